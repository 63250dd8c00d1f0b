"""A READ in progress. It gives one item at a time, since a list may use what it reads."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from emulator.cards import COLUMNS, Card
from emulator.cards.codes import Code
from emulator.cdc6600.columns import misfit_warning
from emulator.cdc6600.double96 import Double96
from emulator.cdc6600.fields import Value, decimal_text
from emulator.cdc6600.formats import DATA_KINDS, REAL_KINDS, REVERSION, Edit, Format, advance
from emulator.cdc6600.layouts import Formatter
from emulator.cdc6600.mispunches import Slot, field_doubts
from emulator.cdc6600.operations import Operations
from emulator.cdc6600.reader import CardRead, Field, field_value
from emulator.cdc6600.tapes import Tape
from emulator.cdc6600.values import CHARACTERS_PER_WORD, hollerith, retyped
from emulator.errors import InputError

MOST_FIELDS_NOTED = 200_000
_DOUBTS_PER_TOPIC = 3


@dataclass
class Reader:
    """What all of a job's READs share, and the record of what each data card gave."""

    operations: Operations
    formatter: Formatter
    warn: Callable[[str], None]
    data: Tape
    _fields: dict[int, list[Field]] = field(default_factory=dict)
    _count: int = 0
    _doubts: Counter[str] = field(default_factory=Counter)

    def next_text(self, tape: Tape) -> str:
        text = tape.text()
        if tape is self.data:
            self._fields.setdefault(tape.position - 1, [])
        return text

    def doubt(self, topic: str, doubt: InputError) -> None:
        """Warn, but not for card after card about one variable."""
        self._doubts[topic] += 1
        if (count := self._doubts[topic]) <= _DOUBTS_PER_TOPIC:
            last = "; any more like this are not reported" * (count == _DOUBTS_PER_TOPIC)
            self.warn(f"{doubt}{last}")

    def note(self, tape: Tape, first: int, last: int, name: str, value: Any) -> None:
        """Keep what a variable took from the card last read."""
        if tape is self.data and first <= COLUMNS and self._count < MOST_FIELDS_NOTED:
            self._count += 1
            shown = float(value) if isinstance(value, Double96) else value
            self._fields[tape.position - 1].append(
                Field(first, min(last, COLUMNS), name, "", shown)
            )

    def cards_read(self, code: Code) -> tuple[CardRead, ...]:
        cards = []
        for index, fields in sorted(self._fields.items()):
            text = str(self.data.records[index])[:COLUMNS]
            card = Card.from_columns(code.holes.get(character, 0) for character in text)
            cards.append(CardRead(self.data.first + index, "data card", card, text, tuple(fields)))
        return tuple(cards)


class Read:
    """`get` gives the next item as kind I, R, D, L or C. `old` is its value so far."""

    def get(self, kind: str, name: str = "", old: Any = 0) -> Any:
        raise NotImplementedError

    def end(self) -> None:
        """Finish the statement."""


class FormattedRead(Read):
    """The descriptor decides what a field means; the variable takes its bits, whatever its type."""

    def __init__(self, reader: Reader, tape: Tape, form: Format) -> None:
        self._reader, self._tape, self._form = reader, tape, form
        self._edits = form.walk()
        self._text, self._column = reader.next_text(tape), 0

    def get(self, kind: str, name: str = "", old: Any = 0) -> Any:
        if kind == "C":
            return complex(self.get("R", name), self.get("R", name))
        while (edit := next(self._edits)).kind not in DATA_KINDS:
            self._obey(edit)
        slot = Slot(name or "a value", edit, self._column + 1, self._column + edit.width)
        self._column = advance(self._column, edit)
        try:
            return self._stored(slot, field_value(self._text, slot), kind)
        except InputError as error:
            raise self._tape.fault(error.problem, error.columns) from None

    def end(self) -> None:
        while (edit := next(self._edits)).kind not in DATA_KINDS and edit is not REVERSION:
            self._obey(edit)

    def _obey(self, edit: Edit) -> None:
        if edit.kind == "/":
            self._text, self._column = self._reader.next_text(self._tape), 0
            return
        if edit.kind == "H":
            text = self._text[self._column : self._column + edit.width].ljust(edit.width)
            self._reader.formatter.replace_text(self._form, edit, text)
        self._column = advance(self._column, edit)

    def _stored(self, slot: Slot, value: Value, kind: str) -> Any:
        reader, edit = self._reader, slot.edit
        if edit.is_decimal and not self._tape.was_written:
            for doubt in field_doubts(self._text, slot, points=False):
                reader.doubt(slot.name, self._tape.fault(doubt.problem, doubt.columns))
        if isinstance(value, float):
            value = reader.operations.real(value)
        reader.note(self._tape, slot.first, slot.last, slot.name, value)
        if isinstance(value, str):
            value = _word(slot, value)
        elif kind == "D" and edit.kind in REAL_KINDS:
            return reader.operations.double(
                decimal_text(edit, slot.text(self._text).ljust(edit.width))
            )
        elif value and edit.is_decimal and (edit.kind == "I") != (kind == "I"):
            reader.warn(misfit_warning(slot.name, "read", edit))
        value = retyped(value, kind)
        return reader.operations.double(value) if kind == "D" else value


def _word(slot: Slot, text: str) -> int:
    """A field wider than a word gives its last ten characters."""
    try:
        return hollerith(text[-CHARACTERS_PER_WORD:], "H" if slot.edit.kind == "A" else "R")[0]
    except ValueError as error:
        raise InputError(f"{error}; retype it", columns=(slot.first, slot.last)) from None


class UnformattedRead(Read):
    """Words come back as they were written. Kind W takes one without changing its type."""

    def __init__(self, reader: Reader, tape: Tape) -> None:
        self._joined, self._tape = reader.operations.joined, tape
        self._words = iter(tape.words())

    def get(self, kind: str, name: str = "", old: Any = 0) -> Any:
        if kind in ("C", "D"):
            first, second = self.get("R", name), self.get("R", name)
            return complex(first, second) if kind == "C" else self._joined(first, second)
        try:
            word = next(self._words)
        except StopIteration:
            raise self._tape.fault(
                f"the record ends before {name or 'the list does'}; read no more than was written"
            ) from None
        return word if kind == "W" or not isinstance(word, int | float) else retyped(word, kind)
