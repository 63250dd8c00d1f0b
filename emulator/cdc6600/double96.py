"""DOUBLE PRECISION: a coefficient of 96 bits, kept in two words.

The compiler built each operation from several instructions, and which is not known. Assumed: the
result is the exact one, cut to 96 bits.
"""

import math
from decimal import MAX_PREC, Context, Decimal
from functools import total_ordering

from emulator.cdc6600.words import COEFFICIENT_BITS, LEAST_EXPONENT

BITS = 2 * COEFFICIENT_BITS
_LEAST, _MOST = LEAST_EXPONENT - COEFFICIENT_BITS, 1024 - BITS  # the latter is a double's limit
_EXACT, _AMPLE = Context(prec=MAX_PREC), Context(prec=120)


@total_ordering
class Double96:
    """`coefficient` times two to the `exponent`. The coefficient is zero or has 96 bits.

    >>> f"{(Double96.of(1) / 3).decimal():.30f}"
    '0.333333333333333333333333333329'
    """

    __slots__ = ("coefficient", "exponent")

    def __init__(self, coefficient: int, exponent: int) -> None:
        size = abs(coefficient)
        excess = size.bit_length() - BITS
        size = size >> excess if excess > 0 else size << -excess
        exponent += excess
        if not size or exponent < _LEAST:
            size, exponent = 0, _LEAST
        elif exponent > _MOST:
            raise OverflowError
        self.coefficient = -size if coefficient < 0 else size
        self.exponent = exponent

    @staticmethod
    def of(value: "Double96 | float | str | Decimal") -> "Double96":
        """An integer or a real exactly; decimal digits rounded to the nearest 96 bits."""
        if isinstance(value, Double96):
            return value
        if isinstance(value, str | Decimal):
            return _nearest(value)
        numerator, denominator = value.as_integer_ratio()
        return Double96(numerator, 1 - denominator.bit_length())

    def halves(self) -> tuple[float, float]:
        """The two words: the value cut to a REAL, and the rest."""
        upper, lower = divmod(abs(self.coefficient), 1 << COEFFICIENT_BITS)
        unit = math.ldexp(-1.0 if self.coefficient < 0 else 1.0, self.exponent)
        return math.ldexp(upper * unit, COEFFICIENT_BITS), lower * unit

    def decimal(self) -> Decimal:
        """The exact value."""
        if self.exponent >= 0 or not self.coefficient:
            return Decimal(self.coefficient << max(self.exponent, 0))
        return Decimal(self.coefficient * 5**-self.exponent).scaleb(self.exponent, _EXACT)

    def _aligned(self, other: "Double96 | float") -> tuple[int, int, int]:
        """Both coefficients at one exponent, and that exponent."""
        b = other if isinstance(other, Double96) else Double96.of(other)
        gap = self.exponent - b.exponent
        if gap > 0:
            return self.coefficient << gap, b.coefficient, b.exponent
        return self.coefficient, b.coefficient << -gap, self.exponent

    def __add__(self, other: "Double96 | float") -> "Double96":
        a, b, exponent = self._aligned(other)
        return Double96(a + b, exponent)

    def __sub__(self, other: "Double96 | float") -> "Double96":
        return self + -other

    def __rsub__(self, other: float) -> "Double96":
        return -self + other

    def __mul__(self, other: "Double96 | float") -> "Double96":
        b = Double96.of(other)
        return Double96(self.coefficient * b.coefficient, self.exponent + b.exponent)

    def __truediv__(self, other: "Double96 | float") -> "Double96":
        b = Double96.of(other)
        size = (abs(self.coefficient) << BITS) // abs(b.coefficient)
        negative = (self.coefficient < 0) != (b.coefficient < 0)
        return Double96(-size if negative else size, self.exponent - b.exponent - BITS)

    def __rtruediv__(self, other: float) -> "Double96":
        return Double96.of(other) / self

    def __mod__(self, other: "Double96 | float") -> "Double96":
        """DMOD: the remainder has the sign of the dividend."""
        a, b, exponent = self._aligned(other)
        rest = abs(a) % abs(b)
        return Double96(-rest if a < 0 else rest, exponent)

    def __pow__(self, power: "Double96 | float") -> "Double96":
        if not isinstance(power, int):
            from emulator.cdc6600.double96_library import real_power

            return real_power(self, Double96.of(power))
        product = Double96(1, 0)
        for bit in f"{abs(power):b}":
            product = product * product * self if bit == "1" else product * product
        return 1 / product if power < 0 else product

    def __rpow__(self, base: float) -> "Double96":
        return Double96.of(base) ** self

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Double96":
        return Double96(-self.coefficient, self.exponent)

    def __pos__(self) -> "Double96":
        return self

    def __abs__(self) -> "Double96":
        return Double96(abs(self.coefficient), self.exponent)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Double96 | int | float):
            return NotImplemented
        a, b, _ = self._aligned(other)
        return a == b

    def __lt__(self, other: "Double96 | float") -> bool:
        a, b, _ = self._aligned(other)
        return a < b

    def __hash__(self) -> int:
        return hash(self.decimal())

    def __bool__(self) -> bool:
        return bool(self.coefficient)

    def __float__(self) -> float:
        return math.ldexp(self.coefficient, self.exponent)

    def __int__(self) -> int:
        return int(self.decimal())

    def __repr__(self) -> str:
        return f"Double96.of('{self.decimal():.30E}')"


def _nearest(digits: str | Decimal) -> Double96:
    if not (rough := float(digits)) or math.isinf(rough):
        return Double96.of(rough)
    numerator, denominator = _AMPLE.create_decimal(digits).as_integer_ratio()
    shift = BITS + 3 - math.frexp(rough)[1]
    size = (abs(numerator) << max(shift, 0)) // (denominator << max(-shift, 0))
    size += 1 << size.bit_length() - BITS - 1
    return Double96(-size if numerator < 0 else size, -shift)
