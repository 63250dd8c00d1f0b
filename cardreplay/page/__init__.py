"""A job or a deck as one HTML page that needs no server and no network.

Python records and judges everything; the page's scripts only draw the record.
"""

from collections.abc import Sequence

from cardreplay.connolly.tracing import Traced
from cardreplay.jobs import JOBS, check_job
from cardreplay.page import comparison, fortran, machine
from cardreplay.page.document import document
from cardreplay.verdicts import Replay
from decks.machine_room import Operation
from emulator.cdc6600 import Printout

__all__ = ["cards_page", "deck_page", "job_heading", "job_page", "log_page", "printout_page"]

_TABLE_VIII = (
    "In 1950 Connolly made a punched-card calculator work out how a mixture of methane, ethylene "
    "and ethane divides into liquid and vapor. Its control panel has too few steps for that, so "
    "the deck is the program: each card orders one step. Press Play to watch the job."
)
_DECK = (
    "The IBM 604 is a punched-card calculator. With Connolly's control panel of 1950 the deck is "
    "the program: each card orders one step of arithmetic. Press Play to watch this deck run."
)
_FORTRAN = (
    "This Fortran program has been run again, in {} arithmetic. Here are the cards that it read, "
    "the pages that it printed, and each figure beside the one that was published."
)
_PRINTOUT = "This FORTRAN program has been run in {} arithmetic. Here is what it read and printed."
_TABLES = "This calculation has been done again. Here is each figure beside the published one."


def job_heading(job: str) -> tuple[str, str]:
    """A job's author, year and machine; and its subject."""
    source, _, subject = JOBS[job].partition(": ")
    return source, subject[:1].upper() + subject[1:]


def job_page(job: str, result: Replay, *, arithmetic: str = "double") -> str:
    """The page of a replayed job."""
    check_job(job)
    source, title = job_heading(job)
    links: dict[str, str] = {}
    if result.log:
        title, lead = "The IBM 604 at work", _TABLE_VIII
        parts, links = machine.job_parts(result.log), machine.figure_links(result.log)
    elif result.printout:
        lead = _FORTRAN.format(_adjective(arithmetic))
        parts = fortran.parts(result.printout, result, published=True)
    else:
        lead, parts = _TABLES, comparison.grids(result)
    return document(title, source, lead, [*parts, comparison.part(result, links)])


def deck_page(name: str, traced: Sequence[Traced]) -> str:
    """The page of a deck's recorded run on the 604, or of some of its cycles."""
    return document(name, "A deck on the IBM 604", _DECK, machine.deck_parts(traced))


def log_page(
    title: str,
    lead: str,
    log: Sequence[Operation],
    rows: Sequence[Sequence[str]] = (),
    notes: Sequence[str] = (),
) -> str:
    """The page of any work in the machine room. `rows` are its answer, under a row of headings."""
    parts = [*machine.job_parts(log), comparison.answer(rows or [()], notes)]
    return document(title, "Connolly's decks on the IBM 604", lead, parts)


def printout_page(name: str, printout: Printout) -> str:
    """The page of any FORTRAN run."""
    lead = _PRINTOUT.format(_adjective(printout.arithmetic))
    return document(name, "A program on the CDC 6600", lead, fortran.plain_parts(printout))


def cards_page(name: str, printout: Printout) -> str:
    """Only the cards that a FORTRAN run read, each with its fields."""
    return document(name, "Data cards", "", [fortran.cards(printout)])


def _adjective(arithmetic: str) -> str:
    return "double-precision" if arithmetic == "double" else arithmetic
