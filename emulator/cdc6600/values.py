"""A value as the 60 bits that hold it: integers, reals, logicals and display code.

An INTEGER is the `int` that its word stands for, a REAL a `float` and a LOGICAL a `bool`. Text has
no type of its own. It is ten six-bit characters in a word of either of the first two.
"""

import math
from typing import Self

from emulator.cdc6600.words import COEFFICIENT_BITS, WORD_MASK, from_word, to_word, unpack

CHARACTERS_PER_WORD = 10
LARGEST_INTEGER = WORD_MASK >> 1
DISPLAY_CODE = ":ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%\"_!&'?<>@\\^;"
# Lower case, and the five signs that follow it in ASCII, fold onto the 64 characters.
_CODES = {each: code for code, each in enumerate(DISPLAY_CODE)}
_CODES |= {chr(ord(each) + 32): code for each, code in _CODES.items() if "@" <= each <= "^"}


class _MinusZero(int):
    """The one's-complement integer with all bits set: it tests as zero and prints as -0."""

    def __str__(self) -> str:
        return "-0"


MINUS_ZERO: int = _MinusZero()


class Bits(float):
    """A REAL whose word a float cannot keep: one that is not normalized, such as most text."""

    __slots__ = ("word",)
    word: int

    @classmethod
    def of(cls, word: int, value: float) -> Self:
        bits = cls(value)
        bits.word = word
        return bits


def word_of(value: float) -> int:
    """The 60 bits of an integer, a real or a logical. True is -1.

    >>> oct(word_of(-1))
    '0o77777777777777777776'
    """
    if isinstance(value, float):
        return value.word if isinstance(value, Bits) else to_word(float(value))
    if value is MINUS_ZERO:
        return WORD_MASK
    if value is True:
        return WORD_MASK - 1
    return (value if value >= 0 else value - 1) & WORD_MASK


def as_integer(word: int) -> int:
    """A word read as a one's-complement integer."""
    return word if word <= LARGEST_INTEGER else (word - WORD_MASK or MINUS_ZERO)


def as_real(word: int) -> float:
    """A word read as a real. `word_of` gives the same word back."""
    try:
        value = from_word(word)
    except OverflowError:
        value = math.inf
    if to_word(value) == word:
        return value
    if not math.isfinite(value):
        # Text must still equal itself alone, so it gets a huge double that no other word has.
        negative, coefficient, exponent = unpack(word)
        value = math.ldexp(coefficient * 32 + 1, exponent - COEFFICIENT_BITS - 5)
        value = -value if negative else value
    return Bits.of(word, value)


def as_logical(word: int) -> bool:
    """A word read as a logical. Assumed: true is any negative word."""
    return word > LARGEST_INTEGER


def retyped(value: float, kind: str) -> float:
    """The same bits as an integer (I), a logical (L) or a real (any other kind)."""
    wanted, convert = _TYPES.get(kind, (float, as_real))
    if isinstance(value, wanted) and (wanted is bool or not isinstance(value, bool)):
        return value
    return convert(word_of(value))


_TYPES = {"I": (int, as_integer), "L": (bool, as_logical)}


def hollerith(text: str, justify: str = "H") -> list[int]:
    """Text as integers, ten characters to each.

    A short last word is filled with blanks after the text (H), with zeros after it (L) or with
    zeros before it (R). ValueError names a character that display code lacks.

    >>> hollerith("A", "R"), text_of(word_of(hollerith("CDC 6600")[0]))
    ([1], 'CDC 6600  ')
    """
    integers = []
    for start in range(0, len(text) or 1, CHARACTERS_PER_WORD):
        part, word = text[start : start + CHARACTERS_PER_WORD], 0
        if justify != "R":
            part = part.ljust(CHARACTERS_PER_WORD, " " if justify == "H" else DISPLAY_CODE[0])
        for character in part:
            if character not in _CODES:
                raise ValueError(f"{character!r} is not one of the 64 characters of display code")
            word = word << 6 | _CODES[character]
        integers.append(as_integer(word))
    return integers


def text_of(word: int, first: int = 0, last: int = CHARACTERS_PER_WORD) -> str:
    """A word's ten characters, or a slice of them.

    The colon is code zero. Assumed: two or more zeros at the end are filling, and show as blanks.
    """
    text = "".join([DISPLAY_CODE[word >> 54 - 6 * place & 63] for place in range(first, last)])
    return text.rstrip(":").ljust(len(text)) if text.endswith("::") else text
