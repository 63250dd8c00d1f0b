"""The historical jobs. Each is a module of its work, with `replay(options) -> Replay`.

A job that takes "deck" also has `deck()`, its data cards, and runs `Options.deck` in their place.
One that takes "tables" runs `Options.tables`, and has `changes(options)`, the cards that differ.
The default job also has `filed_table(name, others)`, for `deck table`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from cardreplay import catalog
from cardreplay.jobs.changes import ChangedReplay, beside, changed_data_cards
from cardreplay.jobs.given import GivenDeck, Replacement, given_deck
from cardreplay.verdicts import Replay
from emulator.cards import Card
from emulator.errors import InputError, located

DEFAULT_JOB = "table-viii"
JOBS = {name: job.about for name, job in catalog.jobs().items()}


@dataclass(frozen=True)
class Options:
    """`modern` adds the reference and real-fluid values; `arithmetic` is for the Fortran jobs."""

    modern: bool = False
    arithmetic: str = "double"
    vapor_z: float | None = None
    deck: Sequence[Card] | None = None
    tables: Mapping[str, GivenDeck] = field(default_factory=dict)


def jobs_taking(option: str) -> list[str]:
    return [name for name, job in catalog.jobs().items() if option in job.takes]


def check_job(job: str, arithmetic: str = "double") -> None:
    if job not in JOBS:
        raise InputError(f"there is no job {job!r}; choose from {', '.join(JOBS)}")
    if arithmetic != "double" and job not in (fortran := jobs_taking("arithmetic")):
        raise InputError(f"{job} has no choice of arithmetic; only {', '.join(fortran)} have")


def check_reads_cards(job: str) -> None:
    if job not in (readers := [*jobs_taking("tables"), *jobs_taking("deck")]):
        raise InputError(f"{job} reads no deck; the jobs that do are {', '.join(readers)}")


def job_module(job: str) -> Any:
    return catalog.load(catalog.jobs()[job].code)


def replay(
    job: str = DEFAULT_JOB,
    *,
    modern: bool = False,
    arithmetic: str = "double",
    deck: Replacement | None = None,
) -> Replay:
    """Run a historical job and judge every printed figure.

    `deck` is a data deck, or for the 604's jobs a mapping like {"VI": deck}; each deck is a file's
    name or a list of cards. The result then also has `cards`, `moved` and `lost`.
    """
    return run_job(job, Options(modern, arithmetic), deck)


def run_job(job: str, options: Options, deck: Replacement | None = None) -> Replay:
    check_job(job, options.arithmetic)
    if deck is not None:
        return _run_changed(job, options, deck)
    result: Replay = job_module(job).replay(options)
    return result


def _run_changed(job: str, options: Options, deck: Replacement) -> ChangedReplay:
    check_reads_cards(job)
    module = job_module(job)
    if isinstance(deck, Mapping) != (job in jobs_taking("tables")):
        example = '"my.deck"' if isinstance(deck, Mapping) else '{"VI": "my.sheet"}'
        raise InputError(f"give {job} its deck like this: deck={example}")
    if isinstance(deck, Mapping):
        tables = {name: given_deck(source) for name, source in deck.items()}
        options = replace(options, tables=tables)
        yours, cards = module.replay(options), module.changes(options)
    else:
        given = given_deck(deck)
        with located(file=given.file):
            yours = module.replay(replace(options, deck=given.cards))
        cards = changed_data_cards(module.deck(), given.cards)
    return beside(module.replay(Options(arithmetic=options.arithmetic)), yours, cards)


def deck_table(name: str) -> list[Card]:
    """The data deck of a job, such as "es68z", or one of the default job's tables, such as "VI"."""
    if name in jobs_taking("deck"):
        return list(job_module(name).deck())
    return list(filed_table(name).cards)


def filed_table(name: str) -> Any:
    """One of the default job's tables, with its `name`, `cards`, `sheet` and `records()`."""
    if name in JOBS:
        check_reads_cards(name)
    return job_module(DEFAULT_JOB).filed_table(name, jobs_taking("deck"))
