"""For each descriptor, a function that prints its usual values quickly.

The host's formatting does the work where it is sure to agree with `write_field`, which takes the
rest: zeros, ties, overflows and scaled or double values.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from emulator.cdc6600.double96 import Double96
from emulator.cdc6600.fields import TEXT_KINDS, Dialect, write_field
from emulator.cdc6600.formats import REAL_KINDS, Edit
from emulator.cdc6600.numerals import exponent_text, may_tie

Writer = Callable[[Any], str]
_MOST_DIGITS = 40


class Misfit(TypeError):
    """A value of one type under the descriptor of another. The caller says what it means."""


@lru_cache(maxsize=4096)
def writer(edit: Edit, dialect: Dialect) -> Writer:
    """It raises `Misfit` for a complex, a real under I, or an integer under F, E, D or G."""

    def general(value: Any) -> str:
        if is_misfit(edit, value):
            raise Misfit
        return write_field(edit, value, dialect)

    if edit.kind in TEXT_KINDS:
        return _text(general)
    if edit.width > _MOST_DIGITS or edit.decimals > _MOST_DIGITS:
        return general
    if edit.kind == "I" and not edit.decimals:
        return _integer(edit.width, general)
    if edit.kind == "F" and not edit.scale:
        return _fixed(edit, general)
    if edit.kind in "ED" and edit.scale in (0, 1) and edit.decimals > 1 and not edit.digits:
        return (
            _exponential(edit, general) if edit.width > edit.decimals + edit.scale + 5 else general
        )
    return general


def is_misfit(edit: Edit, value: object) -> bool:
    """Zero fits everywhere, since its word is the same in every type."""
    if isinstance(value, complex):
        return True
    if isinstance(value, str):
        return edit.kind not in TEXT_KINDS
    if edit.kind in REAL_KINDS:
        return isinstance(value, int) and str(value) != "0"
    return edit.kind == "I" and isinstance(value, float | Double96) and bool(value)


def _text(general: Writer) -> Writer:
    known = lru_cache(maxsize=256)(general)
    return lambda value: known(value) if type(value) is int else general(value)


def _integer(width: int, general: Writer) -> Writer:
    template, least, most = f"%{width}d", -(10 ** (width - 1)), 10**width

    def write(value: Any) -> str:
        return template % value if type(value) is int and least < value < most else general(value)

    return write


def _fixed(edit: Edit, general: Writer) -> Writer:
    width, decimals = edit.width, edit.decimals
    template, to_halves = f"%#{width}.{decimals}f", 2.0 ** (decimals + 1)
    most = 10.0 ** min(width - decimals - 1, 15) - 1.0
    least = -(10.0 ** min(width - decimals - 2, 15)) + 1.0
    has_room = width > decimals + 2 and decimals > 0
    zero = general(0.0)

    def write(value: Any) -> str:
        if type(value) is float and value * to_halves % 2.0 != 1.0:
            if 1.0 <= value < most or least < value <= -1.0:
                return template % value
            if has_room and 0.0 < value < 1.0:
                return (template % value).replace("0.", " .")
            if has_room and -1.0 < value < 0.0:
                return (template % value).replace("-0.", " -.")
            if str(value) == "0.0":
                return zero
        return general(value)

    return write


def _exponential(edit: Edit, general: Writer) -> Writer:
    """The host puts one digit before the point, as 1P does."""
    scale = edit.scale
    count = edit.decimals + scale
    template, longer, to_whole = f"% .{count - 1}e", f"% .{count}e", may_tie(count)
    end, blanks = count + 2, " " * (edit.width - count - 6)
    heads = {
        f"{sign}{digit}": f"{blanks}{sign}{digit}." if scale else f"{blanks}{sign}.{digit}"
        for sign in " -"
        for digit in range(1, 10)
    }
    tails = _exponents(edit.kind, scale)
    zero = general(0.0)

    def write(value: Any) -> str:
        if type(value) is float:
            if 1e-290 < value * value < 1e290:
                if (value * to_whole).is_integer() and (longer % value)[end] == "5":
                    return general(value)
                text = template % value
                return f"{heads[text[:2]]}{text[3:end]}{tails[text[end:]]}"
            if str(value) == "0.0":
                return zero
        return general(value)

    return write


@lru_cache
def _exponents(kind: str, scale: int) -> dict[str, str]:
    edit = Edit(kind)
    return {f"e{power:+03d}": exponent_text(edit, power + 1 - scale) for power in range(-150, 150)}
