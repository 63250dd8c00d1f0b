"""The digits that F, E, D and G print for a real: its exact value, rounded half away from zero."""

from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal
from enum import Enum, auto
from functools import cache

from emulator.cdc6600.double96 import Double96
from emulator.cdc6600.formats import Edit

_EXACT = Context(prec=MAX_PREC, rounding=ROUND_HALF_UP)
_EXPONENT_COLUMNS = 4


class Dialect(Enum):
    """The two compilers differ in how they print an exact zero."""

    RUN = auto()  # `0.` and blanks, as in the 1969 report
    FTN = auto()  # `0.000`, as in the 1977 report


def numeral(edit: Edit, value: float | Double96, dialect: Dialect) -> str:
    """A real's characters, not yet fitted to the field's width.

    >>> numeral(Edit("E", 12, 4, scale=1), 1234.5, Dialect.FTN)
    '1.2345E+03'
    """
    exact = exact_decimal(value)
    if not exact.is_finite():
        return "I" if exact.is_nan() else "R"  # assumed: indefinite, out of range
    sign, size = "-" * exact.is_signed(), exact.copy_abs()
    if not size:
        return _zero(edit, sign, dialect)
    if edit.kind == "F":
        return sign + _fixed(size.scaleb(edit.scale, _EXACT), edit.decimals)
    if edit.kind == "G":
        _, before = significant(size, max(edit.decimals, 1))
        if 0 <= before <= edit.decimals:
            return sign + _fixed(size, edit.decimals - before) + " " * _exponent_columns(edit)
    return sign + _exponential(size, edit)


def exact_decimal(value: float | Double96) -> Decimal:
    return value.decimal() if isinstance(value, Double96) else Decimal(float(value))


def significant(size: Decimal, count: int) -> tuple[str, int]:
    """The first `count` digits, and the power of ten that goes with a point before them."""
    digits, _, power = f"{_rounding(count).plus(size):.{count - 1}E}".partition("E")
    return digits.replace(".", ""), int(power) + 1


@cache
def _rounding(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def _exponent_columns(edit: Edit) -> int:
    return edit.digits + 2 if edit.digits else _EXPONENT_COLUMNS


def _zero(edit: Edit, sign: str, dialect: Dialect) -> str:
    if edit.kind != "F" or dialect is Dialect.RUN:
        blanks = edit.decimals + (0 if edit.kind == "F" else _exponent_columns(edit))
        return f"{sign}0.".ljust(min(len(sign) + 2 + blanks, edit.width))
    text = f"{sign}0.{'0' * edit.decimals}"
    return text if len(text) <= edit.width else text.replace("0", "", 1)


def _fixed(size: Decimal, decimals: int) -> str:
    text = f"{size.quantize(Decimal((0, (1,), -decimals)), context=_EXACT):f}"
    return text.removeprefix("0") if decimals else f"{text}."


def _exponential(size: Decimal, edit: Edit) -> str:
    """A scale factor moves the point to the right, and lowers the exponent to match."""
    scale = edit.scale
    count = max(edit.decimals + 1, scale) if scale > 0 else max(edit.decimals + scale, 1)
    digits, power = significant(size, count)
    point = f"{digits[:scale]}.{digits[scale:]}" if scale > 0 else f".{'0' * -scale}{digits}"
    return point + exponent_text(edit, power - scale)


def exponent_text(edit: Edit, power: int) -> str:
    """A third digit takes the letter's place."""
    letter = "D" if edit.kind == "D" else "E"
    if not edit.digits:
        return f"{letter * (abs(power) < 100)}{power:+03d}"
    fits = abs(power) < 10**edit.digits
    return f"{letter}{power:+0{edit.digits + 1}d}" if fits else "*" * edit.width
