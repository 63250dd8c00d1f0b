"""Source decks to a program: every stage before code is written, with all faults gathered."""

import gc
import sys
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from emulator.errors import InputError
from emulator.fortran import limits
from emulator.fortran.findings import DeckFaults, Findings
from emulator.fortran.meaning import actions, calls, data, declaring, flow, sharing, storage
from emulator.fortran.meaning.data import Preset
from emulator.fortran.meaning.routines import routines
from emulator.fortran.meaning.symbols import Routine
from emulator.fortran.syntax import job
from emulator.fortran.syntax.job import Deck
from emulator.fortran.syntax.source import SourceCard, statements


@dataclass
class Program:
    """`cards` is the source with its comments. `data` is what followed it in a job."""

    cards: list[SourceCard]
    data: Deck | None
    routines: list[Routine]
    directory: calls.Directory
    areas: list[storage.Area]
    presets: list[Preset]
    warnings: list[InputError]

    @property
    def main(self) -> Routine:
        return next(routine for routine in self.routines if routine.is_main)

    @property
    def words(self) -> int:
        """The first address past its storage."""
        return storage.ORIGIN + sum(area.words for area in self.areas)


@contextmanager
def elbow_room(frames: int = 8 * limits.OPERATIONS) -> Iterator[None]:
    """Room for the tallest tree that the limits allow, which Python's default has not.

    The collector of cycles rests meanwhile: it would walk the growing trees again and again.
    """
    before, collecting = sys.getrecursionlimit(), gc.isenabled()
    sys.setrecursionlimit(before + frames)
    gc.disable()
    try:
        yield
    finally:
        sys.setrecursionlimit(before)
        if collecting:
            gc.enable()


def translate(decks: Sequence[Deck], stubs: Collection[str] = ()) -> Program:
    """Raises `DeckFaults`. A routine named in `stubs` does nothing, and as a function gives 0."""
    findings = Findings()
    parts = [job.split(deck, findings) for deck in decks]
    cards = [card for source, _ in parts for card in source]
    given = [each for _, each in parts if each]
    for extra in given[1:]:
        problem = f"these data follow a program, and so do those in {given[0].name}; keep one set"
        findings.faults.append(InputError(problem, file=extra.name, card=extra.first))
    with elbow_room():
        sources = statements(job.punched(cards, findings), findings.faults)
        units = list(routines(sources, findings))
        program = _study(units, {name.upper() for name in stubs}, findings)
    program.cards, program.data = cards, given[0] if given else None
    _check_main(units, decks, findings)
    order = {deck.name: number for number, deck in enumerate(decks)}
    for errors in (findings.faults, findings.warnings):
        errors[:] = {str(each): each for each in errors}.values()
        errors.sort(key=lambda each: (order.get(each.file, 0), each.card or 0, each.columns or ()))
    if findings.faults:
        raise DeckFaults(findings.faults)
    return program


def _study(units: list[Routine], stubs: Collection[str], findings: Findings) -> Program:
    directory = calls.directory_of(units, stubs, findings)
    for routine in units:
        declaring.declare(routine, findings)
        data.declare_data(routine, findings)
        actions.make_steps(routine, directory, findings)
        flow.connect(routine, findings)
    links = calls.link(units, directory, findings)
    areas = storage.lay_out(units, findings)
    presets = [each for routine in units for each in data.presets(routine, findings)]
    if not findings.faults:
        sharing.share(units, areas, links)
    return Program([], None, units, directory, areas, presets, findings.warnings)


def _check_main(units: list[Routine], decks: Sequence[Deck], findings: Findings) -> None:
    mains = [routine for routine in units if routine.is_main]
    if any("OVERLAY" in routine.damaged_text for routine in units):
        return
    if not mains and not findings.faults:
        problem = (
            "there is no main program; add one" if units else "there are no FORTRAN statements"
        )
        fix = ", or name its file too" if units else "; check the file"
        findings.faults.append(InputError(problem + fix, file=decks[0].name if decks else None))
    for second in mains[1:]:
        where = mains[0].source.card.named_from(second.source.card.file)
        problem = f"a second main program begins here, after that at {where}"
        fix = "remove one, or look for an END too many or a missing SUBROUTINE card"
        findings.faults.append(second.source.fault(f"{problem}; {fix}"))
