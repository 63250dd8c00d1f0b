"""List-directed READ and PRINT: an asterisk in place of a FORMAT."""

from collections.abc import Iterable, Iterator
from itertools import chain, repeat
from typing import Any

from emulator.cdc6600.constants import Constant, Scanner
from emulator.cdc6600.double96 import Double96
from emulator.cdc6600.formats import Edit
from emulator.cdc6600.numerals import exact_decimal, exponent_text, significant
from emulator.cdc6600.reading import Read, Reader
from emulator.cdc6600.tapes import Tape
from emulator.cdc6600.transcript import Line

REAL_DIGITS, DOUBLE_DIGITS = 14, 28  # what a word holds for certain, and what two do
_LINE = 132
_FIXED_POWERS = range(-5, 10)  # from 1E-6 up to 1E9


class FreeRead(Read):
    """Values are parted by commas or blanks. A slash, or nothing between commas, keeps the old."""

    def __init__(self, reader: Reader, tape: Tape) -> None:
        self._scanner = Scanner(reader, tape)
        self._scanner.next_record()
        self._repeats: Iterator[Constant | None] = iter(())
        self._rest: list[Any] = []
        self._follows_value = False

    def get(self, kind: str, name: str = "", old: Any = 0) -> Any:
        name = name or "the next item"
        if not self._rest:
            if (constant := next(chain(self._repeats, self._scan(name)))) is None:
                return old
            self._rest = self._scanner.values(constant, kind, name)
        return self._rest.pop(0)

    def _scan(self, name: str) -> Iterator[Constant | None]:
        scanner = self._scanner
        if scanner.peek() == "," and self._follows_value:
            scanner.at += 1
        mark = scanner.peek()
        self._follows_value = True
        if mark in ",/":
            yield None
            return
        count, constant = scanner.repeated(name)
        self._repeats = repeat(constant, count - 1)
        yield constant


def shortest(value: Any, *, fixed: bool = True) -> str:
    """A value without trailing zeros. A real that is not `fixed` has its point before its digits.

    >>> shortest(0.25), shortest(1e12), shortest(0.25, fixed=False)
    ('.25', '1.E+12', '.25E+00')
    """
    if isinstance(value, bool):
        return "FT"[value]
    if isinstance(value, complex):
        return f"({shortest(value.real, fixed=fixed)},{shortest(value.imag, fixed=fixed)})"
    if not isinstance(value, float | Double96):
        return value if isinstance(value, str) else f"{value:d}"
    exact, is_double = exact_decimal(value), isinstance(value, Double96)
    if not exact.is_finite():
        return "I" if exact.is_nan() else "R"
    if not exact:
        return "0." if fixed else "0.0"
    sign = "-" * exact.is_signed()
    digits, power = significant(exact.copy_abs(), DOUBLE_DIGITS if is_double else REAL_DIGITS)
    digits, edit = digits.rstrip("0"), Edit("D" if is_double else "E")
    if not fixed:
        return f"{sign}.{digits}{exponent_text(edit, power)}"
    if power not in _FIXED_POWERS:
        return f"{sign}{digits[0]}.{digits[1:]}{exponent_text(edit, power - 1)}"
    before = max(power, 0)
    return f"{sign}{digits[:before].ljust(before, '0')}.{'0' * -power}{digits[before:]}"


def free_lines(values: Iterable[Any]) -> Iterator[Line]:
    """Assumed: a blank begins each line and parts two numbers, and no number is broken."""
    line, follows_number = Line(" "), False
    for value in values:
        text, is_number = shortest(value), not isinstance(value, str)
        if len(line.text) > 1 and len(line.text) + len(text) >= _LINE:
            yield line
            line = Line(" ")
        elif is_number and follows_number:
            line.text += " "
        line.add(text, value)
        follows_number = is_number
    yield line
