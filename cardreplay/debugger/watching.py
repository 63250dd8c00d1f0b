"""The run that a command is about: a user's deck, the Table VIII job, or any state."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from cardreplay import files
from cardreplay.connolly import report
from cardreplay.connolly.jobs import table_viii
from cardreplay.connolly.jobs.editions import edition_of
from cardreplay.connolly.posing import named_numbers
from cardreplay.connolly.state import Result, ask
from cardreplay.connolly.tracing import bare_table
from cardreplay.console.messages import note, warn
from cardreplay.debugger.options import Subject
from cardreplay.debugger.passes import Pass, job_passes
from cardreplay.errors import InputError, NoSolution
from cardreplay.jobs import DEFAULT_JOB, JOBS
from cardreplay.jobs.changes import ChangedReplay, beside
from cardreplay.jobs.changes_view import cards_note, change_notes, lost_note, moved_note
from cardreplay.jobs.given import Replacement
from cardreplay.jobs.options import named_decks
from cardreplay.verdicts import Replay
from decks.edition import Edition
from decks.machine_room import Operation, Stopped
from decks.policy import Policy
from emulator.ibm604.check import first_stray

_CHOICES = "give components with -T and -P, or one deck, or nothing for Table VIII"
_FRACTIONS = ("liquid", "vapor", "feed")


@dataclass(frozen=True)
class Watched:
    """A deck file has one pass and no `log`. The job has its `replay`, and a state its `result`.

    `notes` say what a user's tables changed, and `failure` why the work did not come to its end,
    or that it lost a figure.
    """

    title: str
    passes: list[Pass]
    log: Sequence[Operation] = ()
    replay: Replay | None = None
    result: Result[Any] | None = None
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    failure: str = ""

    def report(self) -> None:
        """What belongs on standard error; last of all, a failure."""
        for text in self.warnings:
            warn(text)
        for text in self.notes:
            note(text)
        if self.failure:
            raise NoSolution(self.failure)


def watched(subject: Subject, reference: bool = False, modern: bool = False) -> Watched:
    """Read the deck, or do the work. A state has its `reference` anyway; `modern` is the fluid."""
    if (path := deck_file(subject)) is not None:
        return _deck(path, subject)
    if (subject.format or subject.code) and not subject.deck:
        raise InputError("--format and --code are for a deck file; name one, or leave them out")
    decks = named_decks(subject.deck, subject.format, subject.code)
    if subject.is_state or replace(subject.policy, vapor_z=None) != Policy():
        return _state(subject, decks, modern)
    return _job(subject.vapor_z, edition_of(decks), reference, modern)


def deck_file(subject: Subject) -> str | None:
    """The one deck that is to run alone, if the arguments name one. `--deck FILE` does too."""
    alone = [text for text in subject.deck or () if "=" not in text or _exists(text)]
    words = [] if subject.is_state or subject.words == [DEFAULT_JOB] else subject.words or []
    if not (paths := [*words, *alone]):
        return None
    if len(words) > 1 or (words and "=" in words[0] and not _exists(words[0])):
        raise InputError(_CHOICES)
    if subject.is_state or len([*(subject.words or ()), *(subject.deck or ())]) > 1:
        raise InputError(
            f"{paths[0]} would run alone; leave out the rest, or let it replace a table, as in "
            f"--deck VI={paths[0]}"
        )
    if paths[0] in JOBS and not _exists(paths[0]):
        raise InputError(
            f"of the jobs, only {DEFAULT_JOB} is one run of the 604; name a deck file or a state"
        )
    if subject.policy != Policy():
        flag = "the operator's choice" if subject.vapor_z is None else "--vapor-z"
        raise InputError(f"{flag} is for {DEFAULT_JOB} or a state; leave it out, or the deck")
    return paths[0]


def _exists(path: str) -> bool:
    try:
        return Path(path).exists()
    except OSError:
        return False


def _deck(path: str, subject: Subject) -> Watched:
    deck = files.not_empty(files.load_deck(path, subject.format, subject.code), path)
    name = files.display_name(path)
    if doubt := bare_table(deck.cards) or first_stray(deck.cards):
        warn(f"{name}, {doubt}")
    return Watched(name, [Pass(1, "", name, deck.cards, deck.sheet)])


def _job(vapor_z: float | None, edition: Edition, reference: bool, modern: bool) -> Watched:
    """The Table VIII job, as far as it gets."""
    try:
        replay = table_viii.judge(table_viii.run(vapor_z, edition), modern, reference)
    except Stopped as stop:
        notes = [cards_note(edition.changes())]
        return Watched(
            table_viii.TITLE, job_passes(stop.log), stop.log, notes=notes, failure=str(stop)
        )
    if edition:
        replay = beside(
            table_viii.judge(table_viii.run()), replay, table_viii.changed_cards(edition)
        )
    return of_replay(replay)


def of_replay(replay: Replay) -> Watched:
    run = Watched(table_viii.TITLE, job_passes(replay.log), replay.log, replay)
    if isinstance(replay, ChangedReplay):
        run = replace(run, notes=change_notes(replay), failure=lost_note(replay))
    return replace(run, warnings=replay.warnings)


def _state(subject: Subject, decks: Replacement, modern: bool) -> Watched:
    """The operator's choices alone put Table VIII's state through the whole procedure."""
    question: Sequence[Any]
    *question, liquid = table_viii.printed_state()
    given: dict[str, Any] = {"liquid": liquid}
    if subject.is_state:
        if not (subject.words and subject.temperature):
            raise InputError(_CHOICES)
        question = subject.words, subject.temperature, subject.pressure
        given = {key: named_numbers(getattr(subject, key), f"--{key}") for key in _FRACTIONS}
    given |= {"policy": subject.policy, "modern": modern, "deck": decks, "phase": subject.phase}
    return of_result(ask(*question, **given))


def of_result(result: Result[Any]) -> Watched:
    notes = []
    if result.ours:
        notes = [cards_note(result.changed_cards), moved_note(report.moved(result, result.units))]
    passes, ending = job_passes(result.log), (notes, result.warnings, result.failure)
    return Watched(report.heading(result), passes, result.log, None, result, *ending)
