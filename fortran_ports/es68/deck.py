"""The parts of reading and printing that both programs do alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from emulator.cdc6600 import Format, Job, Variable
from emulator.errors import InputError

SPACING = Format("(///)")
END_CARD = "-1 in columns 38-39"
TITLE: Variable = ("TI", "title")
KCL: Variable = ("KCL", "9 prints intermediate quantities, -1 ends the run")
NPC: Variable = ("NPC", "punch control, not used")
KS: Variable = ("KS", "positive if another schedule card follows")
NOT: Variable = ("NOT", "number of temperatures")
NOP: Variable = ("NOP", "number of pressures")
TL: Variable = ("TL", "lowest temperature")
DT: Variable = ("DT", "temperature step")
SUBSTANCE: tuple[Variable, ...] = (
    ("SUB", "name of the substance"),
    ("TC", "critical temperature"),
    ("PC", "critical pressure"),
    ("ZC", "critical compressibility factor"),
)


@dataclass(frozen=True)
class Substance:
    """A name and critical constants, in any absolute units."""

    name: str
    tc: float
    pc: float
    zc: float

    def in_floats(self) -> "Substance":
        """The same values, free of the arithmetic that read them."""
        return Substance(self.name, float(self.tc), float(self.pc), float(self.zc))


def title_cards(job: Job, form: Format, variables: Sequence[Variable]) -> Iterator[list[Any]]:
    """Each problem's title card, up to the end card. KCL is not tested on the deck's first card."""
    first = job.read(form, "title card", *variables)
    if first[1] < 0 and job.reader.at_end:
        raise InputError("the deck has only an end card; put a problem before it", card=1)
    yield first
    while not all(card.is_blank(1, 72) for card in job.reader.unread):
        values = job.read(form, "title card", *variables)
        if values[1] < 0:
            if not all(card.is_blank(1, 72) for card in job.reader.unread):
                job.warn(f"card {job.reader.number} ends the run; the cards after it are not read")
            return
        yield values
    job.warn(f"the deck has no end card ({END_CARD}); the original would have run out of cards")


def checked_substance(job: Job, name: str, tc: float, pc: float, zc: float) -> Substance:
    """The substance on the card just read."""
    card = job.reader.number
    for label, value, columns in (("TC", tc, (25, 36)), ("PC", pc, (37, 48))):
        if value <= 0.0:
            raise InputError(
                f"{label} is {'negative' if value else 'blank or zero'}, and the program divides "
                "by it; punch the critical constant, and check that this is the substance card",
                card=card,
                columns=columns,
            )
    if not 0.0 < zc < 1 / 3:
        job.warn(f"card {card}, columns 49-60: ZC is {zc + 0:g}; the equation is for 0 to 0.333")
    return Substance(name.strip(), tc, pc, zc)


def do_loop(last: int) -> range:
    """The indices of DO n I=1,last. A Fortran IV loop runs once even when `last` is below 1."""
    return range(1, max(last, 1) + 1)


def print_results(job: Job, form: Format, *values: float, **names: Any) -> None:
    """PRINT computed values. The 6600's arithmetic leaves no minus zero, as IEEE's can."""
    job.print(form, *(value or abs(value) for value in values), **names)


def spans(numbers: Sequence[int]) -> str:
    """Point numbers for a message.

    >>> spans([1, 2, 3, 7]), spans([4])
    ('points 1-3, 7', 'point 4')
    """
    groups = groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    runs = [[number for _, number in run] for _, run in groups]
    listed = ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
    return f"points {listed}" if numbers[1:] else f"point {listed}"
