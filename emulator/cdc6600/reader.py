"""The card reader: READ statements over a deck, with a record of what each card gave."""

import math
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

from emulator.cards import COLUMNS, Card
from emulator.cards.codes import FORTRAN_026, Code, holes_of
from emulator.cdc6600.arithmetic import DOUBLE, Arithmetic
from emulator.cdc6600.fields import Value, read_field
from emulator.cdc6600.formats import DATA_KINDS, Format
from emulator.cdc6600.mispunches import Slot, check_straddles, doubts, unreadable
from emulator.errors import InputError, located

# In column 1: end of record, of file and of information. Each ends a program's data.
_END_MARKS = frozenset({holes_of(7, 8, 9), holes_of(6, 7, 9), holes_of(6, 7, 8, 9)})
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


def card_text(card: Card, code: Code = FORTRAN_026) -> str:
    """A card's 80 characters. Holes that are no character of the code read as "?"."""
    return "".join([code.characters.get(column, "?") for column in card.columns])


def lay_out(form: Format, names: Sequence[str]) -> list[list[Slot]]:
    """For each card that a READ takes, the columns of its variables."""
    cards: list[list[Slot]] = [[]]
    remaining, used = iter(names), 0
    for edit in form.edits(len(names)):
        if edit.kind == "/":
            cards.append([])
            used = 0
        elif edit.kind in DATA_KINDS:
            cards[-1].append(Slot(next(remaining), edit, used + 1, used + edit.width))
        used += edit.width
        if used > COLUMNS:
            raise ValueError("the FORMAT is wider than a card")
    return cards


class CardReader:
    """A deck in the hopper. Numbers come out in the given arithmetic, text in the given code."""

    def __init__(
        self, deck: Sequence[Card], arithmetic: Arithmetic = DOUBLE, code: Code = FORTRAN_026
    ) -> None:
        self._deck = list(takewhile(lambda card: card.column(1) not in _END_MARKS, deck))
        self._code = code
        self._real = arithmetic.real
        self.cards: list[CardRead] = []
        self.warnings: list[str] = []
        after = deck[len(self._deck) + 1 :]
        if any(card.holes and card.column(1) not in _END_MARKS for card in after):
            self.warnings.append(
                f"card {len(self._deck) + 1} is an end-of-record or end-of-file card; "
                "the cards after it are not read"
            )

    @property
    def number(self) -> int:
        """The number of the last card read; 0 before the first."""
        return len(self.cards)

    @property
    def unread(self) -> Iterator[Card]:
        """The cards still in the hopper."""
        return map(self._deck.__getitem__, range(self.number, len(self._deck)))

    @property
    def at_end(self) -> bool:
        """Whether the hopper is empty."""
        return self.number >= len(self._deck)

    def read(self, form: Format, kind: str, *variables: Variable) -> list[Any]:
        """READ: a str for each A field, an int for each I, a real for each F or E."""
        meanings = iter([meaning for _, meaning in variables])
        values = []
        for slots in lay_out(form, [name for name, _ in variables]):
            if self.at_end:
                raise self._ran_out(kind)
            card, number = self._deck[self.number], self.number + 1
            text = card_text(card, self._code)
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
        try:
            value = read_field(slot.edit, slot.text(text))
        except ValueError:
            raise unreadable(text, slot) from None
        if not isinstance(value, float):
            return value
        if math.isinf(value):
            raise InputError(
                f"{slot.name} is too large; blanks after an exponent are zeros, so end it in the "
                "field's last column",
                columns=(slot.first, slot.last),
            )
        return self._real(value)

    def _ran_out(self, kind: str) -> InputError:
        if not self._deck:
            return InputError(f"the deck is empty; it must begin with the {kind}")
        return InputError(
            f"the deck ends here, but the program reads on; add the {kind}", card=self.number
        )
