"""How alike two texts are, once the usual misreadings of a scan are allowed for."""

import re
from functools import lru_cache

_LOOKALIKES = str.maketrans(
    "OQDUIL|!]SBZG,\N{MIDDLE DOT}\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}\N{DEGREE SIGN}",
    "0000111115826..---0",
)
_SHAPES = str.maketrans("012345678-", "999999999+")
_ZERO_BEFORE_POINT = re.compile(r"(?<![\d.])0(?=\.)")


def folded(text: str) -> str:
    """Without blanks, and with each character as the digit or sign that it may be taken for.

    >>> folded("l,O5 e-O2")
    '1.05E-02'
    """
    return "".join(text.upper().translate(_LOOKALIKES).split())


def line_key(line: str) -> str:
    """Equal for lines that differ only by blanks, lookalikes or a zero before the point."""
    return folded(_ZERO_BEFORE_POINT.sub("", line))


def shape(key: str) -> str:
    """A folded text with all digits alike, and both signs."""
    return key.translate(_SHAPES)


@lru_cache(maxsize=65_536)
def distance(one: str, other: str) -> int:
    """The characters to change, add or drop: exact up to 1, and beyond that never too few.

    >>> distance("1.2345", "1.245"), distance("1.2345", "7.2346")
    (1, 2)
    """
    if len(one) == len(other):
        return sum(map(str.__ne__, one, other))
    shorter = min(len(one), len(other))
    start = next((n for n in range(shorter) if one[n] != other[n]), shorter)
    end = next((n for n in range(shorter - start) if one[~n] != other[~n]), shorter - start)
    return max(len(one), len(other)) - start - end


def pieces(key: str, length: int) -> frozenset[str]:
    """Every run of so many characters, or the whole if it is shorter."""
    return frozenset(key[n : n + length] for n in range(max(len(key) - length + 1, 1)))


def overlap(one: frozenset[str], other: frozenset[str]) -> float:
    """Dice's coefficient: 1 for the same pieces, 0 for none in common."""
    return 2 * len(one & other) / (len(one) + len(other))
