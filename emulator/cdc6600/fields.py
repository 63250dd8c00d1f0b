"""One field: from punched characters to a value, and from a value to printed characters."""

import re

from emulator.cdc6600.double96 import Double96
from emulator.cdc6600.formats import REAL_KINDS, Edit
from emulator.cdc6600.numerals import Dialect as Dialect
from emulator.cdc6600.numerals import numeral
from emulator.cdc6600.values import CHARACTERS_PER_WORD, as_integer, retyped, text_of, word_of
from emulator.cdc6600.values import MINUS_ZERO as MINUS_ZERO
from emulator.cdc6600.words import WORD_MASK

Value = int | float | str
TEXT_KINDS = frozenset("AR")
RADIXES = {"O": (8, "020o"), "Z": (16, "015X")}
"""The descriptors that show a word's bits, each with its base and the spelling of a whole word."""
_INTEGER = re.compile(r"[-+]?[0-9]*")
_DIGITS = re.compile("([-+]?)([0-9A-F]*)")
_REAL = re.compile(r"([-+]?)(\d*)(\.\d*)?(?:([ED][-+]?\d*)|([-+]\d+))?", re.ASCII)
_LOGICAL = re.compile(r" *(?:\.?([TF]).*)?")


def read_field(edit: Edit, text: str) -> Value:
    """A field's value. ValueError if the characters are no value of this kind.

    A blank field is minus zero, other blanks are zeros, and a punched point overrides the
    descriptor's.

    >>> read_field(Edit("F", 6, 4), "  85  "), read_field(Edit("F", 6, 4), "      ")
    (0.85, -0.0)
    """
    if edit.kind in TEXT_KINDS:
        return text
    if edit.kind in REAL_KINDS:
        return float(decimal_text(edit, text))
    if edit.kind == "L":
        return _matched(_LOGICAL, text)[1] == "T"
    if edit.kind in RADIXES:
        sign, digits = _matched(_DIGITS, _blanks_as_zeros(text)).groups()
        if (word := int(digits or "0", RADIXES[edit.kind][0])) > WORD_MASK:
            raise ValueError(text)
        return as_integer(word ^ WORD_MASK if sign == "-" else word)
    digits = _matched(_INTEGER, _blanks_as_zeros(text))[0]
    size = int(digits.lstrip("+-") or 0)
    return (-size or MINUS_ZERO) if digits[0] == "-" else size


def decimal_text(edit: Edit, text: str) -> str:
    """A real field as Python spells it. A scale factor counts only if no exponent is punched."""
    digits = _blanks_as_zeros(text)
    if digits[0] in "ED":
        raise ValueError(text)
    sign, whole, fraction, lettered, signed = _matched(_REAL, digits).groups("")
    exponent = int((lettered[1:] or signed).rstrip("+-") or 0)
    exponent -= (0 if fraction else edit.decimals) + (0 if lettered or signed else edit.scale)
    return f"{sign}0{whole}{fraction}e{exponent}"


def _blanks_as_zeros(text: str) -> str:
    return (text.lstrip(" ") or "-").replace(" ", "0")


def _matched(pattern: re.Pattern[str], text: str) -> re.Match[str]:
    if not (match := pattern.fullmatch(text)):
        raise ValueError(text)
    return match


def write_field(edit: Edit, value: Value | Double96, dialect: Dialect = Dialect.RUN) -> str:
    """A value in exactly the field's width. I, O, Z, L, A and R show the bits of any number.

    >>> write_field(Edit("F", 7, 3), -0.0004), write_field(Edit("F", 7, 3), 0.0)
    ('  -.000', '  0.   ')
    """
    if isinstance(value, str):
        if edit.kind not in TEXT_KINDS:
            raise TypeError(f"{value!r} does not go with {edit}")
        kept = value[: edit.width] if edit.kind == "A" else value[-edit.width :].rjust(edit.width)
        return kept.ljust(edit.width)
    if edit.kind in REAL_KINDS:
        text = numeral(edit, value, dialect)
    else:
        text = _word_text(edit, value.halves()[0] if isinstance(value, Double96) else value)
    # Assumed: no printout shows a number that is too wide for its field.
    return text.rjust(edit.width) if len(text) <= edit.width else "*" * edit.width


def _word_text(edit: Edit, value: float) -> str:
    if edit.kind == "I":
        text = str(retyped(value, "I"))
        return text.zfill(edit.decimals + text.startswith("-"))
    if edit.kind == "L":
        return "T" if retyped(value, "L") else "F"
    if edit.kind in RADIXES:  # assumed: a narrow field shows the low digits
        return format(word_of(value), RADIXES[edit.kind][1])[-edit.width :]
    count = min(edit.width, CHARACTERS_PER_WORD)
    first = 0 if edit.kind == "A" else CHARACTERS_PER_WORD - count
    return text_of(word_of(value), first, first + count)
