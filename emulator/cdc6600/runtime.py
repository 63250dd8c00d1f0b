"""Input and output for a program that runs from source: its units, and the statements on them.

Everything is in memory. Whoever makes a `Runtime` loads its tapes and saves them.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import Any

from emulator.cards import Card
from emulator.cards.codes import code_named
from emulator.cdc6600.columns import write_item
from emulator.cdc6600.double96 import Double96
from emulator.cdc6600.fields import Dialect
from emulator.cdc6600.formats import Format
from emulator.cdc6600.free import FreeRead, free_lines
from emulator.cdc6600.job import Printout
from emulator.cdc6600.layouts import Formatter
from emulator.cdc6600.namelist import Member, NamelistRead, namelist_lines
from emulator.cdc6600.operations import operations_named
from emulator.cdc6600.printer import Origin, overflow_warnings
from emulator.cdc6600.reading import FormattedRead, Read, Reader, UnformattedRead
from emulator.cdc6600.storage import StoredFormats, StoredRecords, encoded
from emulator.cdc6600.tapes import DataFault as DataFault
from emulator.cdc6600.tapes import EndOfFile as EndOfFile
from emulator.cdc6600.tapes import Room, Tape, loaded, saved
from emulator.cdc6600.transcript import Cells, Line, Shape, Transcript
from emulator.cdc6600.units import Unit, Units
from emulator.cdc6600.values import hollerith
from emulator.errors import InputError

MOST_WARNINGS = 50
_BLANK_CARD = (
    "the last card read before the stop is blank, and blanks are read as 0; remove the line if it "
    "is not meant as a card"
)
_COMPOUND = frozenset({complex, str})


class Free(Enum):
    FREE = auto()


FREE = Free.FREE
"""In place of a FORMAT: list-directed. None in its place is unformatted."""
Form = Format | Free | None


class Runtime:
    """One run's input and output. `files` is the PROGRAM card, as {"TAPE5": "INPUT"}.

    `data` and `tapes` hold cards, or lines of any length.

    >>> io, origin = Runtime([Card.from_text("  25")]), Origin(1)
    >>> reading = io.read(5, Format("(F4.2)"), origin)
    >>> io.write(6, Format("(1PE10.2)"), [reading.get("R", "X")], origin)
    >>> io.printout().lines
    ('  2.50E-01',)
    """

    def __init__(
        self,
        data: Iterable[Card | str] = (),
        arithmetic: str = "double",
        dialect: Dialect = Dialect.FTN,
        code: str | None = None,
        *,
        files: Mapping[str, str] | None = None,
        tapes: Mapping[str, Iterable[Card | str]] | None = None,
        first_card: int = 1,
        data_file: str | None = None,
    ) -> None:
        self.operations = operations_named(arithmetic)
        self._arithmetic, self._code = arithmetic, code_named(code)
        cards = loaded(data, self._code, data_file or "INPUT", first_card)
        given = {name: loaded(items, self._code, name) for name, items in (tapes or {}).items()}
        self._units = Units(Tape("INPUT", Room(), cards, data_file, first_card), files or {}, given)
        self._formatter = Formatter(dialect)
        self._reader = Reader(self.operations, self._formatter, self.warn, self._units.data)
        self._paper = Transcript(self.warn)
        self._warnings: dict[str, None] = {}
        self._formats = StoredFormats()
        self._ready = self._formatter.ready

    def warn(self, text: str) -> None:
        """Keep a warning for the user. The same text is reported once."""
        if len(self._warnings) >= MOST_WARNINGS and text not in self._warnings:
            text = "there are further warnings, which are left out"
        self._warnings[text] = None

    def write(self, unit: Unit, form: Form, values: Sequence[Any], origin: Origin) -> None:
        """WRITE, PRINT or PUNCH. A statement that has printed one line before takes a short cut."""
        paper, shape = self._paper, self._ready.get((id(origin), unit, form, len(values)))
        if shape and (room := paper.room - shape.cost) >= 0:
            paper.room = room
            paper.shapes.append(shape)
            paper.values.append(tuple(values))
            return
        tape = self._units.for_writing(unit)
        if form is FREE:
            self._write_lines(tape, free_lines(values), origin)
        elif tape:
            for record in self._records(form, values) if form else [tuple(_words(values))]:
                tape.write(record)
        elif form:
            self._print(unit, form, values, origin)
        else:
            raise InputError("this WRITE goes to the printer without a FORMAT; give it one")

    def _print(self, unit: Unit, form: Format, values: Sequence[Any], origin: Origin) -> None:
        items, start, lines = _items(values), 0, 0
        for layout in self._formatter.layouts(form, len(items)):
            shape, end = Shape(origin, layout, start), start + len(layout.fields)
            self._paper.add(shape, items[start:end])
            start, lines = end, lines + 1
        if lines == 1 and _COMPOUND.isdisjoint(map(type, values)):
            self._ready[id(origin), unit, form, len(values)] = shape

    def _records(self, form: Format, values: Sequence[Any]) -> Iterator[str]:
        items = _items(values)
        remaining, dialect = iter(items), self._formatter.dialect
        for layout in self._formatter.layouts(form, len(items)):
            yield layout.record(
                write_item(edit, next(remaining), dialect) for _, edit in layout.fields
            )

    def _write_lines(self, tape: Tape | None, lines: Iterable[Line], origin: Origin) -> None:
        start = 0
        for line in lines:
            if tape:
                tape.write(line.text)
            else:
                self._paper.add(Shape(origin, None, start), line)
            start += len(line.figures)

    def write_namelist(
        self, unit: Unit, group: str, members: Sequence[Member], origin: Origin
    ) -> None:
        tape = self._units.for_writing(unit)
        self._write_lines(tape, namelist_lines(group, members, printed=not tape), origin)

    def read(self, unit: Unit, form: Form, origin: Origin | None = None) -> Read:
        """Begin a READ. It, and each `get` and `end`, may raise `EndOfFile` or `DataFault`."""
        tape = self._units.for_reading(unit)
        if isinstance(form, Format):
            return FormattedRead(self._reader, tape, form)
        return (FreeRead if form is FREE else UnformattedRead)(self._reader, tape)

    def read_namelist(
        self, unit: Unit, group: str, members: Sequence[Member], origin: Origin | None = None
    ) -> None:
        NamelistRead(self._reader, self._units.for_reading(unit), group, members).run()

    def eof(self, unit: Unit) -> bool:
        """Whether the last READ met an end of file. Once that is known, reading may go on."""
        if not (tape := self._units.named(unit)):
            return False
        at_end, tape.at_end = tape.at_end, False
        return at_end

    def rewind(self, unit: Unit) -> None:
        if tape := self._units.named(unit):
            tape.rewind()

    def backspace(self, unit: Unit) -> None:
        if tape := self._units.named(unit):
            tape.backspace()

    def endfile(self, unit: Unit) -> None:
        if tape := self._units.for_writing(unit):
            tape.write(None)

    def encode(self, count: int, form: Format, values: Sequence[Any]) -> list[int]:
        """The words that ENCODE stores."""
        return encoded(count, self._records(form, values))

    def decode(self, count: int, form: Format, cells: Sequence[Any], offset: int) -> Read:
        """Begin to read records of `count` characters from storage."""
        return FormattedRead(self._reader, StoredRecords(count, cells, offset), form)

    def format_at(self, cells: Sequence[Any], offset: int) -> Format:
        """The FORMAT that an array holds as text."""
        return self._formats.at(cells, offset)

    def records(self, name: Unit) -> list[str]:
        """A tape as the lines of a file, which `tapes` takes back."""
        tape = self._units.named(name)
        return [saved(record) for record in tape.records] if tape else []

    @property
    def written(self) -> list[str]:
        """The names of the tapes that the program has written."""
        return [tape.name for tape in self._units.tapes.values() if tape.was_written]

    def was_written(self, unit: Unit) -> bool:
        return bool((tape := self._units.named(unit)) and tape.was_written)

    def was_rewritten(self, unit: Unit) -> bool:
        """Whether the program read from a given tape, and then wrote over what was on it."""
        return bool((tape := self._units.named(unit)) and tape.is_rewritten)

    def printout(self, stop: InputError | None = None) -> Printout:
        """What the run has left so far."""
        lines = self._paper.lines()
        cells = Cells(lines, self._paper)
        for warning in overflow_warnings(cells.on_lines_with("*")):
            self.warn(warning)
        for tape in self._units.tapes.values():
            if tape.at_end and not stop:
                self.warn(
                    f"a READ met the end of {tape.name}, and the program went on without testing "
                    "it; the variables kept their values"
                )
        if stop and self._units.data.is_at_blank:
            self.warn(str(self._units.data.fault(_BLANK_CARD)))
        punched = self._units.tapes["PUNCH"].records
        return Printout(
            self._arithmetic,
            lines,
            cells,
            self._reader.cards_read(self._code),
            tuple(self._warnings),
            stop,
            tuple([shape.origin for shape in self._paper.shapes]),
            tuple(record.rstrip() for record in punched if isinstance(record, str)),
        )


def _items(values: Sequence[Any]) -> tuple[Any, ...]:
    """What the descriptors take: a complex is two reals, and a string is its words."""
    if _COMPOUND.isdisjoint(map(type, values)):
        return tuple(values)
    items: list[Any] = []
    for value in values:
        if isinstance(value, complex):
            items += value.real, value.imag
        else:
            items += hollerith(value) if isinstance(value, str) else [value]
    return tuple(items)


def _words(values: Sequence[Any]) -> Iterator[Any]:
    for item in _items(values):
        yield from item.halves() if isinstance(item, Double96) else [item]
