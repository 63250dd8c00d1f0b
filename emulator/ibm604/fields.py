"""Eight-digit numbers as the brushes read them and the punches punch them."""

from emulator.cards.card import COLUMN_BITS, Card, number_holes
from emulator.cards.codes import ROW_BIT

FIELD_BITS = 8 * COLUMN_BITS
FIELD = (1 << FIELD_BITS) - 1
_HALF_BITS = FIELD_BITS // 2
_DIGIT_ROWS = int("3ff" * 4, 16)
_MINUS = ROW_BIT[11]

# Four columns at a time, by table: this is the inner loop of a run.
_PAIRS = [number_holes(pair, 2) for pair in range(100)]
_HOLES = [high << 2 * COLUMN_BITS | low for high in _PAIRS for low in _PAIRS]
_VALUES = {holes: value for value, holes in enumerate(_HOLES)} | {0: 0}


def punch_field(value: int) -> int:
    """A true figure, with an X over the units if it is negative."""
    high, low = divmod(abs(value), 10_000)
    return _HOLES[high] << _HALF_BITS | _HOLES[low] | (_MINUS if value < 0 else 0)


def read_field(holes: int) -> tuple[int, bool]:
    """The number in the lowest eight columns of `holes`, and whether a column has two digits."""
    try:
        value = _VALUES[holes >> _HALF_BITS & _DIGIT_ROWS] * 10_000 + _VALUES[holes & _DIGIT_ROWS]
        double = False
    except KeyError:
        value, double = _read_by_column(holes)
    return -value if holes & _MINUS else value, double


def read_place(card: Card, place: int) -> int:
    """The factor (0) or a storage group (1-8), as the brushes read it."""
    return read_field(card.holes >> (8 - place) * FIELD_BITS)[0]


def _read_by_column(holes: int) -> tuple[int, bool]:
    value, double = 0, False
    for shift in range(FIELD_BITS - COLUMN_BITS, -1, -COLUMN_BITS):
        digits = [digit for digit in range(10) if holes >> shift & ROW_BIT[digit]]
        value = value * 10 + sum(digits) % 10  # as the Manual of Operation has it
        double |= len(digits) > 1
    return value, double
