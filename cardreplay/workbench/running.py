"""A deck on the 604 as `run 604` and `deck check` see it, without any input or output."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from cardreplay.files import DeckFile
from emulator.cards.sheet import SheetCard, write_sheet
from emulator.errors import InputError
from emulator.ibm604 import Run, layout
from emulator.ibm604.check import check
from emulator.ibm604.events import Fault
from emulator.ibm604.fields import read_place

_EVENTS_SHOWN = 20
_SCALING = (
    "every number in the 604 must stay below 1, so scale it: divide by 10 with punch 2 before "
    "that step, and raise the result's power= by 1"
)


class Result(NamedTuple):
    """A result that a sheet names: the digits that `card` had punched, and their power of ten."""

    name: str
    card: str
    punched: int
    power: int

    @property
    def value(self) -> Decimal:
        return Decimal(self.punched).scaleb(self.power - 8).normalize()

    def __str__(self) -> str:
        """
        >>> print(Result("y", "0009", 78000, 3), Result("z", "0012", -12500000, 20), sep="; ")
        y = 0.78; z = -1.25e+19
        """
        return f"{self.name} = {self.value:{'f' if -7 < self.value.adjusted() < 8 else 'e'}}"


def results_of(run: Run, sheet: Sequence[SheetCard]) -> list[Result]:
    """A result lies in group 1 of the card after next, if the deck is that long."""
    return [
        Result(each.store, layout.label(each.card, position), read_place(card, 1), each.power)
        for position, (each, card) in enumerate(zip(sheet, run.punched[2:], strict=False), 1)
        if each.store and each.power is not None
    ]


def punched_sheet(run: Run, sheet: Sequence[SheetCard]) -> str:
    """The punched deck with its comments and names, and then a line for each result."""
    try:
        text = write_sheet(run.punched, [each.comment for each in sheet], sheet)
    except InputError as error:
        error.problem = "the punched deck has holes that a sheet cannot show; add --to text"
        raise
    return text + "".join(f"{result}\n" for result in results_of(run, sheet))


def scaling_hint(fault: Fault) -> str:
    return _SCALING if fault in (Fault.OVERFLOW, Fault.QUOTIENT_OVERFLOW) else ""


def warnings_of(run: Run) -> Iterator[str]:
    """The first events. The first that scaling would mend says so."""
    shown = run.events[:_EVENTS_SHOWN]
    hinted = next((event for event in shown if scaling_hint(event.fault)), None)
    yield from (f"{event}; {_SCALING}" if event is hinted else str(event) for event in shown)
    if len(run.events) > _EVENTS_SHOWN:
        yield f"{len(run.events) - _EVENTS_SHOWN:,} more events; --json lists them all"


def faults_of(deck: DeckFile) -> Iterator[InputError]:
    """What can be seen without running it, each with its line if the deck is a sheet."""
    for finding in check(deck.cards):
        yield InputError(
            finding.problem,
            line=deck.sheet[finding.position - 1].line if deck.sheet else None,
            card=layout.label(deck.cards[finding.position - 1], finding.position),
            columns=finding.columns,
        )
