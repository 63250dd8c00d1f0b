"""What each column of a general-purpose card is for (thesis, section III-D and Table II)."""

from collections.abc import Iterable, Mapping

from emulator.cards.card import COLUMNS, Card, field_mask, field_shift, zone_mask
from emulator.cards.codes import ROW_BIT
from emulator.errors import InputError

PROBLEM = (1, 2)
NUMBER = (3, 6)
SORT = (7, 8)
FACTOR = (9, 16)
GROUPS = range(1, 9)
ZONES = zone_mask(1, COLUMNS)

# Code punches are zones over the digit fields: an X in columns 12 and 15, a 12 in the others.
CODE_ROW = {column: 11 if column in (12, 15) else 12 for column in (*range(1, 14), 15)}
CODE_HOLE = {column: ROW_BIT[row] << field_shift(column) for column, row in CODE_ROW.items()}
CODE_HOLES = sum(CODE_HOLE.values())

# The punches that, with 12, choose a storage group. Odd groups cannot be read.
GROUP_PUNCHES = {2: (9,), 4: (9, 10), 6: (9, 11), 8: (9, 10, 11)}


def group_columns(group: int) -> tuple[int, int]:
    """The columns of a card storage group.

    >>> group_columns(1), group_columns(8)
    ((17, 24), (73, 80))
    """
    return 9 + 8 * group, 16 + 8 * group


def punches_of(card: Card) -> tuple[int, ...]:
    """The columns that have a code punch."""
    return tuple(column for column, hole in CODE_HOLE.items() if card.holes & hole)


def number_of(card: Card) -> str:
    """The card's number as punched, or "" if its columns hold none.

    An X over column 6 does not count: the sorter and the collator read only the digits.
    """
    text = field_text(card, *NUMBER).rstrip("-")
    return text if text.isdigit() else ""


def serial_of(card: Card) -> int | None:
    """`number_of` as an integer, for putting cards in order."""
    return int(text) if (text := number_of(card)) else None


def label(card: Card, position: int) -> str:
    """How a message names a card: by its number, or else by its place in the deck."""
    return number_of(card) or f"#{position}"


def stored(card: Card, group: int) -> int:
    """The signed number in a storage group."""
    return card.number(*group_columns(group))


def field_text(card: Card, first: int, last: int) -> str:
    """A field as the thesis writes it: every digit, then a minus if any. Blank gives ""."""
    try:
        if not card.holes & field_mask(first, last) & ~ZONES:
            return ""
        value = card.number(first, last)
    except InputError:
        return "?" * (last - first + 1)
    return f"{abs(value):0{last - first + 1}d}{'-' if value < 0 else ''}"


def keypunch(
    number: int | None = None,
    punches: Iterable[int] = (),
    *,
    sort: int | None = None,
    factor: int | None = None,
    storage: Mapping[int, int] | None = None,
    problem: int | None = None,
) -> Card:
    """A card in this layout; what is not given stays blank.

    >>> keypunch(1111, [4], factor=-11111111).text().rstrip()
    '  1A11  1111111J'
    """
    card = Card(sum(CODE_HOLE[column] for column in set(punches)))
    fields = {PROBLEM: problem, NUMBER: number, SORT: sort, FACTOR: factor}
    fields |= {group_columns(group): value for group, value in (storage or {}).items()}
    for columns, value in fields.items():
        if value is not None:
            card = card.punch_number(*columns, value)
    return card
