"""Floats whose operators are the 6600's instructions.

Every normalized word below 1.8e308 is exactly a double, so a 60-bit number can be a `float`
subclass, and a port written for floats runs on it unchanged. A plain number that meets one is
first rounded to 48 bits, as a constant was by the compiler.
"""

from functools import lru_cache
from math import fmod, ulp
from typing import Self

from emulator.cdc6600 import words
from emulator.cdc6600.words import from_word, to_word

_SPARE_BITS = 32.0  # a double has five bits more than a word
_SMALL, _LARGE = 1e-280, 1e300  # well inside the range of both


@lru_cache(maxsize=4096)
def _nearest(value: float) -> float:
    return from_word(to_word(value))


def nearest(value: float) -> float:
    """A number rounded to 48 bits, as a plain float."""
    if isinstance(value, Real60) or not value:  # the cache cannot tell 0.0 from -0.0
        return float(value)
    return _nearest(value)


class Real60(float):
    """What the truncating and the rounding arithmetic share. Each sum is followed by NX."""

    __slots__ = ()

    def _sum(self, other: float, rounded: bool) -> Self:
        total = words.add(to_word(float(self)), to_word(float(other)), rounded)
        return type(self)(from_word(words.normalize(total)[0]))

    def _product(self, other: float, rounded: bool) -> Self:
        product = words.multiply(to_word(float(self)), to_word(float(other)), rounded)
        return type(self)(from_word(product))

    def _quotient(self, other: float, rounded: bool) -> Self:
        if not other:
            raise ZeroDivisionError
        quotient = words.divide(to_word(float(self)), to_word(float(other)), rounded)
        return type(self)(from_word(quotient))

    def __sub__(self, other: float) -> float:
        return self.__add__(-float(other))

    def __rsub__(self, other: float) -> float:
        return type(self)(-float(self)).__add__(other)

    def __rtruediv__(self, other: float) -> float:
        return type(self)(nearest(other)).__truediv__(self)

    def __pow__(self, exponent: int) -> float:  # type: ignore[override]
        """An integer power, by repeated multiplication. `Arithmetic.power` takes real ones."""
        if not isinstance(exponent, int):
            return NotImplemented
        product: float = self if exponent else type(self)(1.0)
        for _ in range(abs(exponent) - 1):
            product *= self
        return 1.0 / product if exponent < 0 else product

    def __neg__(self) -> Self:
        return type(self)(float.__neg__(self))

    def __abs__(self) -> Self:
        return type(self)(float.__abs__(self))

    def __lt__(self, other: float) -> bool:
        return float.__lt__(self, nearest(other))

    def __le__(self, other: float) -> bool:
        return float.__le__(self, nearest(other))

    def __gt__(self, other: float) -> bool:
        return float.__gt__(self, nearest(other))

    def __ge__(self, other: float) -> bool:
        return float.__ge__(self, nearest(other))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, int | float) and float(self) == nearest(float(other))

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = float.__hash__


class TruncatedReal60(Real60):
    """A number under the truncating instructions (FX).

    For speed, each operation first tries the double result: if that lies strictly between two
    words, so does the exact one, and the word nearer zero is the answer.

    >>> TruncatedReal60(1.0) / 3.0 * 3.0 < 1.0
    True
    """

    __slots__ = ()

    def __add__(self, other: float) -> float:
        a, b = float(self), float(other) if type(other) is TruncatedReal60 else nearest(other)
        total = a + b
        if _SMALL < abs(total) < _LARGE:
            # The sum is cut at the larger operand's last place, before it is normalized.
            excess = fmod(total, _SPARE_BITS * ulp(max(abs(a), abs(b), abs(total))))
            if excess or (total - a == b and total - b == a):
                return TruncatedReal60(total - excess)
        return self._sum(b, False)

    def __mul__(self, other: float) -> float:
        b = float(other) if type(other) is TruncatedReal60 else nearest(other)
        product = float(self) * b
        if _SMALL < abs(product) < _LARGE and (excess := fmod(product, _SPARE_BITS * ulp(product))):
            return TruncatedReal60(product - excess)
        return self._product(b, False)

    def __truediv__(self, other: float) -> float:
        b = float(other) if type(other) is TruncatedReal60 else nearest(other)
        ratio = float(self) / b
        if _SMALL < abs(ratio) < _LARGE and (excess := fmod(ratio, _SPARE_BITS * ulp(ratio))):
            return TruncatedReal60(ratio - excess)
        return self._quotient(b, False)

    __radd__ = __add__
    __rmul__ = __mul__


class RoundedReal60(Real60):
    """A number under the rounding instructions (RX), which do not round to nearest."""

    __slots__ = ()

    def __add__(self, other: float) -> float:
        return self._sum(other, True)

    def __mul__(self, other: float) -> float:
        return self._product(other, True)

    def __truediv__(self, other: float) -> float:
        return self._quotient(other, True)

    __radd__ = __add__
    __rmul__ = __mul__
