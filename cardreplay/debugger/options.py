"""What `trace` and `step` share: the choice of a deck, or of the Table VIII job."""

from typing import Annotated, NamedTuple

import typer

from cardreplay import files
from cardreplay.connolly.jobs import table_viii
from cardreplay.console.messages import warn
from cardreplay.debugger.passes import Pass, job_passes
from cardreplay.jobs import DEFAULT_JOB
from decks.table_viii import Job
from emulator.errors import InputError
from emulator.ibm604.check import first_stray

Deck = Annotated[
    str,
    typer.Argument(
        metavar="DECK",
        show_default=False,
        help="A coding sheet or card images. Default: table-viii, the job of 1950.",
    ),
]
WhichPass = Annotated[
    str | None,
    typer.Option("--pass", metavar="PASS", help="table-viii: a pass, 1 to 15, or a table, as VI."),
]
VaporZ = Annotated[
    float | None,
    typer.Option(help="table-viii: the vapor's start Z. Default 0.9; the card shows 0.7."),
]


class Watched(NamedTuple):
    """The passes, and the job if they are a job's."""

    passes: list[Pass]
    job: Job | None


def watched(deck: str, format: str | None, code: str | None, vapor_z: float | None) -> Watched:
    """Read a deck, or do the job's work."""
    if deck == DEFAULT_JOB:
        if format or code:
            raise InputError("--format and --code are for a deck file; name one, or leave them out")
        job = table_viii.run() if vapor_z is None else table_viii.run(vapor_z)
        return Watched(job_passes(job.log), job)
    if vapor_z is not None:
        raise InputError(f"--vapor-z is for {DEFAULT_JOB}; leave it out, or leave out the deck")
    cards, _, sheet = files.not_empty(files.load_deck(deck, format, code), deck)
    name = files.display_name(deck)
    if doubt := first_stray(cards):
        warn(f"{name}, {doubt}")
    return Watched([Pass(1, "", name, cards, sheet)], None)
