"""One field: from punched characters to a value, and from a value to printed characters."""

import math
import re
from decimal import ROUND_HALF_UP, Context
from enum import Enum, auto

from emulator.cdc6600.formats import Edit

Value = int | float | str
_INTEGER = re.compile(r"[-+]?\d*")
_REAL = re.compile(r"([-+]?)(\d*)(\.\d*)?(?:[ED]([-+]?\d*)|([-+]\d+))?")


class Dialect(Enum):
    """The two printouts differ in one thing: an exact zero in an F field."""

    RUN = auto()  # `0.` and blanks, as in the 1969 report
    FTN = auto()  # `0.000`, as in the 1977 report


class _MinusZero(int):
    """The one's-complement integer with all bits set: it tests as zero and prints as -0."""

    def __str__(self) -> str:
        return "-0"


MINUS_ZERO: int = _MinusZero()


def read_field(edit: Edit, text: str) -> Value:
    """A field's value. ValueError if the characters are no number of this kind.

    A blank field is minus zero, other blanks are zeros, and a punched point overrides the
    descriptor's.

    >>> read_field(Edit("F", 6, 4), "  85  "), read_field(Edit("F", 6, 4), "      ")
    (0.85, -0.0)
    """
    if edit.kind == "A":
        return text
    digits = (text.lstrip() or "-").replace(" ", "0")
    if edit.kind == "I":
        if not _INTEGER.fullmatch(digits):
            raise ValueError(text)
        size = int(digits.lstrip("+-") or 0)
        return (-size or MINUS_ZERO) if digits[0] == "-" else size
    match = _REAL.fullmatch(digits)
    if not match or digits[0] in "ED":
        raise ValueError(text)
    sign, whole, fraction, lettered, signed = match.groups("")
    exponent = int((lettered or signed).rstrip("+-") or 0) - (0 if fraction else edit.decimals)
    return float(f"{sign}0{whole}{fraction}e{exponent}")


def write_field(edit: Edit, value: Value, dialect: Dialect = Dialect.RUN) -> str:
    """A value in exactly the field's width.

    >>> write_field(Edit("F", 7, 3), -0.0004), write_field(Edit("F", 7, 3), 0.0)
    ('  -.000', '  0.   ')
    """
    if isinstance(value, str) != (edit.kind == "A") or (
        edit.kind == "I" and not isinstance(value, int)
    ):
        raise TypeError(f"{value!r} does not go with {edit}")
    if isinstance(value, str):
        return value[: edit.width].ljust(edit.width)
    text = str(value) if edit.kind == "I" else _real(edit, float(value), dialect)
    # Assumed: neither report shows a number that is too wide for its field.
    return text.rjust(edit.width) if len(text) <= edit.width else "*" * edit.width


def _real(edit: Edit, value: float, dialect: Dialect) -> str:
    if not math.isfinite(value):
        return "I" if math.isnan(value) else "R"  # assumed: indefinite, out of range
    sign = "-" if math.copysign(1.0, value) < 0 else ""
    if value:
        convert = _fixed if edit.kind == "F" else _exponential
        return sign + convert(abs(value), edit.decimals)
    if edit.kind == "E" or dialect is Dialect.RUN:
        blanks = edit.decimals + (4 if edit.kind == "E" else 0)
        return f"{sign}0.".ljust(min(len(sign) + 2 + blanks, edit.width))
    text = f"{sign}0.{'0' * edit.decimals}"
    return text if len(text) <= edit.width else text.replace("0", "", 1)


def _fixed(size: float, decimals: int) -> str:
    if size * 2.0 ** (decimals + 1) % 2 == 1:  # an exact tie goes away from zero, not to even
        size = math.nextafter(size, math.inf)
    text = f"{size:#.{decimals}f}"
    return text.removeprefix("0") if decimals else text


def _exponential(size: float, decimals: int) -> str:
    rounded = Context(prec=decimals, rounding=ROUND_HALF_UP).create_decimal_from_float(size)
    digits = "".join(map(str, rounded.as_tuple().digits)).ljust(decimals, "0")
    exponent = f"{rounded.adjusted() + 1:+03d}"
    return f".{digits}{'E' if len(exponent) == 3 else ''}{exponent}"
