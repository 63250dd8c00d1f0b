"""A card: 80 columns of 12 holes."""

from collections.abc import Iterable
from dataclasses import dataclass

from emulator.cards.codes import FORTRAN_026, ROW_BIT, Code, rows_of
from emulator.errors import InputError

COLUMNS = 80
COLUMN_BITS = 12
_DIGIT_ROWS = 0x3FF
_DIGIT_OF = {0: 0} | {ROW_BIT[digit]: digit for digit in range(10)}


def field_shift(last: int) -> int:
    """How far a field that ends in column `last` lies from the low end of `Card.holes`."""
    return COLUMN_BITS * (COLUMNS - last)


def field_mask(first: int, last: int) -> int:
    """Every hole of the columns `first` to `last`, as a mask for `Card.holes`."""
    if not 1 <= first <= last <= COLUMNS:
        raise InputError(f"columns {first}-{last} are not on a card; use 1 to {COLUMNS}")
    return ((1 << COLUMN_BITS * (last - first + 1)) - 1) << field_shift(last)


def zone_mask(first: int, last: int) -> int:
    """The 12 and X holes of the columns `first` to `last`."""
    zones = ROW_BIT[12] | ROW_BIT[11]
    return sum(zones << field_shift(column) for column in range(first, last + 1))


def _row_bit(row: int) -> int:
    if row not in ROW_BIT:
        raise InputError(f"row {row} is not on a card; use 12, 11 or 0 to 9")
    return ROW_BIT[row]


def number_holes(value: int, width: int) -> int:
    """The holes of a signed number: every digit punched, and an X over the units for minus."""
    holes = 0
    for digit in f"{abs(value):0{width}d}":
        holes = holes << COLUMN_BITS | 0x200 >> ord(digit) - 48
    return holes | ROW_BIT[11] if value < 0 else holes


@dataclass(frozen=True, slots=True)
class Card:
    """The holes of one card as one integer, column 1 in its highest 12 bits.

    Columns count from 1 and ranges include both ends, as on the card. Punching returns a new
    card and, like a real punch, only ever adds holes.

    >>> Card.from_text("12L").number(1, 3)
    -123
    """

    holes: int = 0

    @classmethod
    def from_columns(cls, columns: Iterable[int]) -> "Card":
        """A card from up to 80 12-bit columns; the rest are blank."""
        holes = count = 0
        for count, column in enumerate(columns, 1):
            if count > COLUMNS or not 0 <= column <= 0xFFF:
                raise InputError("a card has 80 columns of 12 holes", columns=count)
            holes = holes << COLUMN_BITS | column
        return cls(holes << field_shift(count))

    @classmethod
    def from_text(cls, text: str, code: Code = FORTRAN_026) -> "Card":
        """Keypunch a line of text."""
        try:
            return cls.from_columns([code.holes[character] for character in text])
        except KeyError as error:
            raise InputError(
                f"{error.args[0]!r} is not in the {code.name} code; retype it or use another code",
                columns=text.index(error.args[0]) + 1,
            ) from None

    @property
    def columns(self) -> tuple[int, ...]:
        """All 80 columns, 12 bits each."""
        holes = self.holes
        return tuple([holes >> shift & 0xFFF for shift in range(field_shift(1), -1, -COLUMN_BITS)])

    def column(self, number: int) -> int:
        """The 12 bits of one column."""
        return (self.holes & field_mask(number, number)) >> field_shift(number)

    def text(self, code: Code = FORTRAN_026) -> str:
        """The card as 80 characters."""
        columns = self.columns
        try:
            return "".join([code.characters[column] for column in columns])
        except KeyError as error:
            raise InputError(
                f"the holes {rows_of(error.args[0])} are no character of the {code.name} code; "
                "repunch the column or use another code",
                columns=columns.index(error.args[0]) + 1,
            ) from None

    def has(self, column: int, row: int) -> bool:
        """Whether this position is punched."""
        return bool(self.column(column) & _row_bit(row))

    def is_blank(self, first: int = 1, last: int = COLUMNS) -> bool:
        """Whether these columns have no hole."""
        return not self.holes & field_mask(first, last)

    def digits(self, first: int, last: int) -> int:
        """The unsigned number in rows 0-9. Zone punches are ignored and a blank reads as 0."""
        field = (self.holes & field_mask(first, last)) >> field_shift(last)
        value = 0
        for number in range(first, last + 1):
            column = field >> COLUMN_BITS * (last - number) & _DIGIT_ROWS
            if column not in _DIGIT_OF:
                raise InputError(
                    f"the holes {rows_of(column)} are not one digit; repunch the column",
                    columns=number,
                )
            value = value * 10 + _DIGIT_OF[column]
        return value

    def number(self, first: int, last: int) -> int:
        """The signed number in a field: an X over the units makes it negative."""
        value = self.digits(first, last)
        return -value if self.has(last, 11) else value

    def punch(self, column: int, row: int) -> "Card":
        """This card with one more hole."""
        return Card(self.holes | field_mask(column, column) & _row_bit(row) << field_shift(column))

    def punch_number(self, first: int, last: int, value: int) -> "Card":
        """This card with a signed number punched into a field."""
        width = field_mask(first, last).bit_count() // COLUMN_BITS
        if abs(value) >= 10**width:
            raise InputError(f"{value} does not fit {width} columns", columns=(first, last))
        return Card(self.holes | number_holes(value, width) << field_shift(last))
