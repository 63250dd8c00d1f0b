"""The card reader: READ statements over a deck, with a record of what each card gave."""

import sys
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from emulator.cards import COLUMNS, Card
from emulator.cards.codes import FORTRAN_026, Code
from emulator.cdc6600.arithmetic import DOUBLE, Arithmetic
from emulator.cdc6600.fields import Value, read_field
from emulator.cdc6600.formats import DATA_KINDS, Format, FormatError, advance
from emulator.cdc6600.jobdeck import JobDeck, line_of, split_job
from emulator.cdc6600.jobdeck import card_text as card_text
from emulator.cdc6600.layouts import Formatter
from emulator.cdc6600.mispunches import Slot, check_straddles, doubts, unreadable
from emulator.cdc6600.values import LARGEST_INTEGER
from emulator.errors import InputError, located

_MOST_NAMED = 6
Variable = tuple[str, str]
"""A name in a READ list, and its meaning in a few words."""


class Field(NamedTuple):
    """What one variable took from a card; columns count from 1 and include both ends."""

    first: int
    last: int
    name: str
    meaning: str
    value: Value


class CardRead(NamedTuple):
    """A card as the program saw it. `kind` is the port's name for it, such as "title card"."""

    number: int
    kind: str
    card: Card
    text: str
    fields: tuple[Field, ...]


def lay_out(form: Format, names: Sequence[str]) -> Iterator[list[Slot]]:
    """For each card that a READ takes, the columns of its variables and of its text."""
    slots: list[Slot] = []
    remaining, used = iter(names), 0
    for edit in form.edits(len(names)):
        if edit.kind == "/":
            yield slots
            slots, used = [], 0
        elif edit.kind == "H" or edit.kind in DATA_KINDS:
            name = "" if edit.kind == "H" else next(remaining)
            slots.append(Slot(name, edit, used + 1, used + edit.width))
        if (used := advance(used, edit)) > COLUMNS:
            raise FormatError(f"the FORMAT is wider than a card; keep to {COLUMNS} columns")
    yield slots


def field_value(text: str, slot: Slot) -> Value:
    """What a card has in a variable's columns, or an error that says why it cannot be read."""
    try:
        value = read_field(slot.edit, slot.text(text).ljust(slot.edit.width))
    except ValueError:
        raise unreadable(text, slot) from None
    largest = sys.float_info.max if isinstance(value, float) else LARGEST_INTEGER
    if not isinstance(value, str) and abs(value) > largest:
        cause = "an exponent" if isinstance(value, float) else "a number"
        raise InputError(
            f"{slot.name} is too large; blanks after {cause} are zeros, so end it in the "
            "field's last column",
            columns=(slot.first, slot.last),
        )
    return value


class CardReader:
    """A deck in the hopper. Numbers come out in the given arithmetic, text in the given code.

    Of a whole job it reads the data alone. Cards keep the numbers that they have in the job.
    """

    def __init__(
        self,
        deck: Sequence[Card],
        arithmetic: Arithmetic = DOUBLE,
        code: Code = FORTRAN_026,
        formatter: Formatter | None = None,
    ) -> None:
        self._code = code
        self._real = arithmetic.real
        self._formatter = formatter or Formatter()
        self.cards: list[CardRead] = []
        self.warnings: list[str] = []
        job = split_job([line_of(card, code) for card in deck])
        self._skipped, self._deck = job.data.start, deck[job.data.start : job.data.stop]
        if self._skipped:
            self.warnings.append(_skipping(job))
        if job.has_more:
            self.warnings.append(
                f"card {job.data.stop + 1} is an end-of-record or end-of-file card; "
                "the cards after it are not read"
            )

    @property
    def number(self) -> int:
        """The number of the last card read; 0 before the first."""
        return self._skipped + len(self.cards) if self.cards else 0

    @property
    def unread(self) -> Iterator[Card]:
        """The cards still in the hopper."""
        return map(self._deck.__getitem__, range(len(self.cards), len(self._deck)))

    @property
    def at_end(self) -> bool:
        """Whether the hopper is empty."""
        return len(self.cards) >= len(self._deck)

    def read(self, form: Format, kind: str, *variables: Variable) -> list[Any]:
        """READ: a str for each A or R field, an int for I or O, a bool for L, or else a real."""
        meanings = iter([meaning for _, meaning in variables])
        values = []
        for pieces in lay_out(form, [name for name, _ in variables]):
            if self.at_end:
                raise self._ran_out(kind)
            card, number = self._deck[len(self.cards)], self._skipped + len(self.cards) + 1
            text = card_text(card, self._code)
            slots = [slot for slot in pieces if slot.edit.kind != "H"]
            for slot in pieces:
                if slot.edit.kind == "H":
                    self._formatter.replace_text(form, slot.edit, slot.text(text))
            with located(card=number):
                check_straddles(text, slots)
                fields = tuple(
                    Field(slot.first, slot.last, slot.name, next(meanings), self._value(text, slot))
                    for slot in slots
                )
            for doubt in doubts(text, slots):
                doubt.card = number
                self.warnings.append(str(doubt))
            self.cards.append(CardRead(number, kind, card, text, fields))
            values += [field.value for field in fields]
        return values

    def _value(self, text: str, slot: Slot) -> Value:
        value = field_value(text, slot)
        return self._real(value) if isinstance(value, float) else value

    def _ran_out(self, kind: str) -> InputError:
        if not self._deck:
            return InputError(f"the deck is empty; it must begin with the {kind}")
        return InputError(
            f"the deck ends here, but the program reads on; add the {kind}", card=self.number
        )


def _skipping(job: JobDeck) -> str:
    """What a port leaves out of a job, since it is the program itself."""
    names = [text.split()[0][:20] for text in job.control if text.strip()]
    shown = " ".join(names[:_MOST_NAMED]) + (" ..." if names[_MOST_NAMED:] else "")
    parts = [f"the job's control cards ({shown})"] * bool(job.control)
    parts += ["a FORTRAN program"] * job.has_source
    first = job.data.start + 1
    return (
        f"cards 1-{first - 1}, {' and '.join(parts)}, are skipped; the data begin at card {first}"
    )
