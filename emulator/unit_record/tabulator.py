"""The tabulator: lists fields of cards, and prints totals when a control field changes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from emulator.cards.card import Card, field_mask
from emulator.cards.codes import FORTRAN_026, Code
from emulator.errors import InputError, located

Value = int | str | None
# Type bars for the carries of a totalled field: enough for a million cards.
_CARRY_DIGITS = 6
_MARKS = {"card": "", "total": " *", "final": " **"}


@dataclass(frozen=True)
class Field:
    """The wiring of one field from the brushes to the type bars.

    A number prints with a trailing minus if it has an X over its units or, where `minus` names
    a (column, row), that hole instead. `decimals` places a point. `total` adds it in a counter.
    """

    first: int
    last: int
    alphabetic: bool = False
    suppress_zeros: bool = False
    decimals: int = 0
    total: bool = False
    minus: tuple[int, int] | None = None

    def __post_init__(self) -> None:
        field_mask(self.first, self.last)
        where = (self.first, self.last)
        if self.alphabetic and self.total:
            raise InputError("letters cannot be added; total a numeric field", columns=where)
        if not 0 <= self.decimals <= self.digits:
            raise InputError(f"use 0 to {self.digits} decimals in this field", columns=where)

    @property
    def digits(self) -> int:
        """How many columns are read."""
        return self.last - self.first + 1

    @property
    def width(self) -> int:
        """How many type bars print it."""
        if self.alphabetic:
            return self.digits
        return self.digits + bool(self.decimals) + 1 + (_CARRY_DIGITS if self.total else 0)

    def read(self, card: Card, code: Code) -> Value:
        """The field's text or number on a card; None for a number that is not punched."""
        if self.alphabetic:
            only = Card(card.holes & field_mask(self.first, self.last))
            return only.text(code)[self.first - 1 : self.last]
        if card.is_blank(self.first, self.last):
            return None
        size = card.digits(self.first, self.last)
        return -size if card.has(*(self.minus or (self.last, 11))) else size

    def printed(self, value: Value) -> str:
        """A value as the type bars print it."""
        if not isinstance(value, int):
            return (value or "").ljust(self.width)
        figures = str(abs(value)).zfill(self.decimals if self.suppress_zeros else self.digits)
        if self.decimals:
            figures = f"{figures[: -self.decimals]}.{figures[-self.decimals :]}"
        return (figures + ("-" if value < 0 else " ")).rjust(self.width)


@dataclass(frozen=True, slots=True)
class Line:
    """A printed line, and the value of each field on it; a point is not part of a value."""

    kind: Literal["card", "total", "final"]
    values: tuple[Value, ...]
    text: str

    @property
    def mark(self) -> str:
        """The stars that end a total's line."""
        return _MARKS[self.kind]


def tabulate(
    cards: Iterable[Card],
    fields: Sequence[Field],
    *,
    control: tuple[int, int] | None = None,
    code: Code = FORTRAN_026,
) -> list[Line]:
    """A line for each card; if a field is totalled, also the totals.

    A group's total (*) follows its last card, where the holes in the `control` columns change,
    and repeats the fields that lie in those columns. The final total (**) ends the listing.

    >>> deck = [Card.from_text(text) for text in ("1012", "100N", "2100")]
    >>> fields = [Field(1, 1), Field(2, 4, total=True)]
    >>> [line.values for line in tabulate(deck, fields, control=(1, 1)) if line.kind != "card"]
    [(1, 7), (2, 100), (None, 107)]
    """
    totalled = any(field.total for field in fields)
    lines = []
    for group in _groups(cards, fields, control, code):
        lines += [_line("card", fields, values) for values in group]
        if totalled and control:
            lines.append(_line("total", fields, _totals(fields, group, control)))
    if totalled:
        listed = [line.values for line in lines if line.kind == "card"]
        lines.append(_line("final", fields, _totals(fields, listed, None)))
    return lines


def _groups(
    cards: Iterable[Card], fields: Sequence[Field], control: tuple[int, int] | None, code: Code
) -> Iterator[list[tuple[Value, ...]]]:
    """The cards' values, in runs with the same control field."""
    mask = field_mask(*control) if control else 0
    group: list[tuple[Value, ...]] = []
    held = 0
    for number, card in enumerate(cards, 1):
        if group and card.holes & mask != held:
            yield group
            group = []
        held = card.holes & mask
        with located(card=number):
            group.append(tuple([field.read(card, code) for field in fields]))
    if group:
        yield group


def _totals(
    fields: Sequence[Field], rows: list[tuple[Value, ...]], control: tuple[int, int] | None
) -> tuple[Value, ...]:
    def total(index: int, field: Field) -> Value:
        if field.total:
            return sum(value for row in rows if isinstance(value := row[index], int))
        indicated = control and control[0] <= field.first and field.last <= control[1]
        return rows[0][index] if indicated else None

    return tuple(total(index, field) for index, field in enumerate(fields))


def _line(
    kind: Literal["card", "total", "final"], fields: Sequence[Field], values: tuple[Value, ...]
) -> Line:
    text = " ".join([field.printed(value) for field, value in zip(fields, values, strict=True)])
    return Line(kind, values, (text + _MARKS[kind]).rstrip())
