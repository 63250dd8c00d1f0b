"""Character codes: which holes a keypunch makes for each character.

A column is 12 bits: row 12 is 0x800, row 11 (X) 0x400, row 0 0x200, ... row 9 0x001.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from string import ascii_uppercase

ROWS = (12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9)
ROW_BIT = {row: 0x800 >> place for place, row in enumerate(ROWS)}


def holes_of(*rows: int) -> int:
    """The column that has these rows punched."""
    return sum(ROW_BIT[row] for row in set(rows))


def rows_of(column: int) -> str:
    """A column's holes as the manuals name them.

    >>> rows_of(holes_of(12, 3, 8))
    '12-3-8'
    """
    return "-".join(str(row) for row in ROWS if column & ROW_BIT[row])


@dataclass(frozen=True)
class Code:
    """A keypunch's character set, in both directions."""

    name: str
    holes: Mapping[str, int]
    characters: Mapping[int, str]


def _code(name: str, special: Mapping[str, tuple[int, ...]]) -> Code:
    letters = [(zone, digit) for zone in (12, 11, 0) for digit in range(1, 10)]
    letters.remove((0, 1))
    rows = {
        " ": (),
        **{str(digit): (digit,) for digit in range(10)},
        **dict(zip(ascii_uppercase, letters, strict=True)),
        **{"-": (11,), "/": (0, 1), ".": (12, 3, 8), "$": (11, 3, 8)},
        **{"*": (11, 4, 8), ",": (0, 3, 8)},
        **special,
    }
    holes = {character: holes_of(*punched) for character, punched in rows.items()}
    return Code(name, holes, {column: character for character, column in holes.items()})


FORTRAN_026 = _code(
    "026 Fortran", {"+": (12,), "=": (3, 8), "'": (4, 8), "(": (0, 4, 8), ")": (12, 4, 8)}
)
