"""What the workshop is given, and what it gives back."""

import base64
import io
import json
import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import asdict, dataclass, field
from decimal import Decimal

from cardreplay import catalog
from cardreplay.console.messages import printable
from emulator.errors import InputError

MOST_BYTES = 2_000_000  # of a deck
MOST_FAULTS = 100
Cards = dict[str, dict[int, dict[str, object]]]  # by editor, then by line
Rows = Sequence[Sequence[str]]  # the first holds the headings


@dataclass(frozen=True)
class Work:
    """A deck or a state, with its settings. Every field is text, as a form or a link has it."""

    kind: str = "604"
    name: str = "mine.sheet"
    text: str = ""
    data: str = ""  # a FORTRAN program's data cards
    arithmetic: str = "double"
    dialect: str = "ftn"
    program: str = next(iter(catalog.ports()))
    table: str = "VI"
    question: str = "equilibrium"
    components: str = ""
    temperature: str = ""
    pressure: str = ""
    liquid: str = ""
    vapor: str = ""
    feed: str = ""
    exercise: str = ""

    def changes(self) -> dict[str, str]:
        """The fields that are not as usual."""
        return {name: value for name, value in asdict(self).items() if value != getattr(Work, name)}

    def options(self, *names: str) -> list[str]:
        """These fields as options of the command line, where they are not as usual."""
        changes = self.changes()
        return [word for name in names if name in changes for word in (f"--{name}", changes[name])]

    def address(self) -> str:
        """The end of a link that opens this work, as link.js writes and reads it."""
        packed = zlib.compress(json.dumps(self.changes()).encode())
        return "#deck=" + base64.urlsafe_b64encode(packed).decode().rstrip("=")


@dataclass(frozen=True)
class Fault:
    """`field` says which editor has the line. `place` is line, card and columns, in words."""

    message: str
    place: str
    line: int | None
    columns: tuple[int, int] | None
    field: str
    severity: str

    @classmethod
    def of(cls, error: InputError, field: str = "text", severity: str = "error") -> "Fault":
        """In a deck of card images, a card's place in the deck is its line."""
        line = error.line or (error.card if isinstance(error.card, int) else None)
        place = InputError("", line=error.line, card=error.card, columns=error.columns)
        message = error.problem if line else f"{place}{error.problem}"
        return cls(printable(message), str(place).strip(), line, error.columns, field, severity)


@dataclass
class Reading:
    """A work before it runs: its faults, and for each editor the card of each line."""

    faults: list[Fault] = field(default_factory=list)
    cards: Cards = field(default_factory=lambda: {"text": {}, "data": {}})


@dataclass(frozen=True)
class View:
    """One way to see a run: as tables with notes, as printed text, or `framed` as its HTML page."""

    title: str
    text: str = ""
    tables: Sequence[tuple[str, Rows]] = ()
    notes: Sequence[str] = ()
    framed: bool = False


@dataclass
class Outcome:
    """A run. `output` is what `command` writes, and `lines` has the line of each card that was fed.

    `values` are the results that a 604 deck punched, and `page` makes the framed view.
    """

    status: str
    tone: str = "good"
    command: str = ""
    output: str = ""
    headline: Sequence[str] = ()
    warnings: Sequence[str] = ()
    faults: Sequence[Fault] = ()
    cards: Cards | None = None
    views: Sequence[View] = ()
    lines: Sequence[int] = ()
    values: Sequence[Decimal] = ()
    page: Callable[[], str] = str


class Console:
    """What the command line's own views wrote."""

    def __init__(self) -> None:
        self.out, self.err = io.StringIO(), io.StringIO()

    @property
    def warnings(self) -> list[str]:
        return [line.removeprefix("warning: ") for line in self.err.getvalue().splitlines()]


@contextmanager
def captured() -> Iterator[Console]:
    console = Console()
    with redirect_stdout(console.out), redirect_stderr(console.err):
        yield console


def words_of(text: str) -> list[str]:
    """What was typed into one box, as the words of a command line.

    >>> words_of("methane = 0.9, ethane")
    ['methane=0.9', 'ethane']
    """
    return re.sub(r"[,;](?!\d)", " ", re.sub(r"\s*=\s*", "=", text)).split()


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "card"), counted(4302, "card")
    ('1 card', '4,302 cards')
    """
    return f"{count:,} {noun}{'s' * (count != 1)}"
