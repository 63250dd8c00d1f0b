"""Floats whose operators are the 6600's instructions.

Every normalized word below 1.8e308 is exactly a double, so a 60-bit number can be a `float`
subclass, and a port written for floats runs on it unchanged. A plain number that meets one is
first rounded to 48 bits, as a constant was by the compiler.
"""

from functools import lru_cache
from typing import ClassVar, Self

from emulator.cdc6600 import words
from emulator.cdc6600.words import from_word, to_word


@lru_cache(maxsize=4096)
def _nearest(value: float) -> float:
    return from_word(to_word(value))


def nearest(value: float) -> float:
    """A number rounded to 48 bits."""
    return _nearest(value) if value else float(value)  # the cache cannot tell 0.0 from -0.0


class Real60(float):
    """A number under the truncating instructions (FX), with NX after each sum.

    >>> Real60(1.0) / 3.0 * 3.0 < 1.0
    True
    """

    __slots__ = ()
    rounded: ClassVar[bool] = False

    def __add__(self, other: float) -> Self:
        total = words.add(to_word(self), to_word(other), self.rounded)
        return type(self)(from_word(words.normalize(total)[0]))

    def __mul__(self, other: float) -> Self:
        return type(self)(from_word(words.multiply(to_word(self), to_word(other), self.rounded)))

    def __truediv__(self, other: float) -> Self:
        if not other:
            raise ZeroDivisionError
        return type(self)(from_word(words.divide(to_word(self), to_word(other), self.rounded)))

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other: float) -> Self:
        return self + -other

    def __rsub__(self, other: float) -> Self:
        return -self + other

    def __rtruediv__(self, other: float) -> Self:
        return type(self)(nearest(other)) / self

    def __pow__(self, exponent: int) -> Self:  # type: ignore[override]
        """An integer power, by repeated multiplication. `Arithmetic.power` takes real ones."""
        if not isinstance(exponent, int):
            return NotImplemented
        product = self if exponent else type(self)(1.0)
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


class RoundedReal60(Real60):
    """A number under the rounding instructions (RX), which do not round to nearest."""

    __slots__ = ()
    rounded = True
