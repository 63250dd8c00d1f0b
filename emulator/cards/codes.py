"""Character codes: which holes a keypunch makes for each character.

A column is 12 bits: row 12 is 0x800, row 11 (X) 0x400, row 0 0x200, ... row 9 0x001.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from string import ascii_uppercase

from emulator.errors import InputError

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
    """A keypunch's character set, in both directions. Two characters may share their holes."""

    name: str
    holes: Mapping[str, int]
    characters: Mapping[int, str]


def _code(name: str, special: str) -> Code:
    """Letters, digits and `special`: characters, each before its rows. The first named prints."""
    letters = [(zone, digit) for zone in (12, 11, 0) for digit in range(1, 10)]
    letters.remove((0, 1))
    holes = {" ": 0} | {str(digit): holes_of(digit) for digit in range(10)}
    for letter, rows in zip(ascii_uppercase, letters, strict=True):
        holes[letter] = holes_of(*rows)
    for entry in f"{_COMMON} {special}".split():
        holes[entry[0]] = holes_of(*map(int, entry[1:].split("-")))
    return Code(name, holes, {column: key for key, column in reversed(holes.items())})


# What the keypunches lacked has the holes that SIMH gives it (sim_card.c), so that text decks
# mean the same there. That includes the signed zeros, 12-0 and 11-0.
_COMMON = "-11 /0-1 .12-3-8 $11-3-8 *11-4-8 ,0-3-8"
_COMMERCIAL = "&12 #3-8 @4-8 %0-4-8 <12-4-8"
_KEYS_029 = (
    f"{_COMMERCIAL} (12-5-8 )11-5-8 +12-6-8 =6-8 '5-8 :2-8 ;11-6-8 >0-6-8 ?0-7-8 !11-2-8 "
    '"7-8 _0-5-8 `1-8'
)

_FORTRAN = "+12 =3-8 '4-8 (0-4-8 )12-4-8"
_REST_026 = (
    '&12-0 !11-0 "7-8 #0-2-8 :5-8 ;11-6-8 <12-6-8 >6-8 [12-5-8 \\0-6-8 ]11-5-8 ^11-7-8 _2-8 '
    "`0-5-8 |12-7-8 }12-7-9 ~7-9 %0-4-8 @4-8 {11-7-8"
)

FORTRAN_026 = _code("026 Fortran", f"{_FORTRAN} ?12-2-8 {_REST_026}")
# As SIMH's decks for these two machines spell the signed zeros. The 1620's files also have
# record marks and group marks, plain and flagged; their holes are assumed from the 1620's codes.
IBM_650 = _code("650", f"{_FORTRAN} ?12-0 {_REST_026}")
IBM_1620 = _code("1620", f'@4-8 {_FORTRAN} ]11-0 |0-2-8 !11-2-8 }}0-7-8 "12-7-8')
# The lozenge is typed as <. The signed zeros are spelled as in SIMH's decks for the IBM 650.
COMMERCIAL_026 = _code("026 commercial", f"{_COMMERCIAL} ?12-0 !11-0")
IBM_029 = _code(
    "029",
    f"{_KEYS_029} [12-11-0-2-8 \\0-2-8 ]12-11-0-3-8 ^11-7-8 |12-7-8 }}12-7-9 ~12-11-0-1-8 {{11-7-8",
)
DEC_029 = _code(
    "DEC 029", f"{_KEYS_029} [12-2-8 \\11-7-8 ]0-2-8 ^12-7-8 {{12-0 |12-11 }}11-0 ~11-0-1"
)
CODES = {
    "026-fortran": FORTRAN_026,
    "026-commercial": COMMERCIAL_026,
    "029": IBM_029,
    "029-dec": DEC_029,
    "650": IBM_650,
    "1620": IBM_1620,
}


def code_named(name: str | None) -> Code:
    """A code by its name in `CODES`; 026 Fortran if there is no name."""
    key = "026-fortran" if name in (None, "026") else str(name).lower()
    if key not in CODES:
        raise InputError(f"there is no code {name!r}; use {', '.join(CODES)}")
    return CODES[key]
