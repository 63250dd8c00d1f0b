"""Floats whose operators are the 6600's instructions.

Every normalized word below 1.8e308 is exactly a double, so a 60-bit number can be a `float`
subclass, and a port written for floats runs on it unchanged. A plain number that meets one is
first rounded to 48 bits, as a constant was by the compiler.

A port spends its time here, so each operator is written out, and `+x` stands for `float(x)`.
"""

from collections.abc import Callable

from emulator.cdc6600 import instructions
from emulator.cdc6600.instructions import nearest

Binary = Callable[[float, float], float]
_MOST_CONSTANTS = 4096


class _Constants(dict[float, float]):
    """Each plain number's nearest word. It cannot tell 0.0 from -0.0, so is not asked for them."""

    def __missing__(self, value: float) -> float:
        if len(self) >= _MOST_CONSTANTS:
            self.clear()
        self[value] = word = nearest(value)
        return word


_WORDS = _Constants()


def _kind(name: str, add: Binary, multiply: Binary, divide: Binary) -> type[float]:
    word = _WORDS

    class Real60(float):
        __slots__ = ()

        def __add__(self, b: float) -> float:
            return Real60(add(+self, +b if type(b) is Real60 else b and word[+b]))

        def __sub__(self, b: float) -> float:
            return Real60(add(+self, -(+b if type(b) is Real60 else b and word[+b])))

        def __rsub__(self, a: float) -> float:
            return Real60(add(a and word[+a], -(+self)))

        def __mul__(self, b: float) -> float:
            return Real60(multiply(+self, +b if type(b) is Real60 else b and word[+b]))

        def __truediv__(self, b: float) -> float:
            return Real60(divide(+self, +b if type(b) is Real60 else b and word[+b]))

        def __rtruediv__(self, a: float) -> float:
            return Real60(divide(a and word[+a], +self))

        def __pow__(self, exponent: int) -> float:  # type: ignore[override]
            """An integer power, by repeated multiplication. `Arithmetic.power` takes real ones."""
            if not isinstance(exponent, int):
                return NotImplemented
            base = +self
            product = base if exponent else 1.0
            for _ in range(abs(exponent) - 1):
                product = multiply(product, base)
            return Real60(divide(1.0, product) if exponent < 0 else product)

        def __neg__(self) -> float:
            return Real60(-(+self))

        def __abs__(self) -> float:
            return Real60(abs(+self))

        def __lt__(self, b: float) -> bool:
            return +self < (+b if type(b) is Real60 else b and word[+b])

        def __le__(self, b: float) -> bool:
            return +self <= (+b if type(b) is Real60 else b and word[+b])

        def __gt__(self, b: float) -> bool:
            return +self > (+b if type(b) is Real60 else b and word[+b])

        def __ge__(self, b: float) -> bool:
            return +self >= (+b if type(b) is Real60 else b and word[+b])

        def __eq__(self, b: object) -> bool:
            return isinstance(b, int | float) and +self == (b and word[+b])

        def __ne__(self, b: object) -> bool:
            return not self == b

        __radd__ = __add__
        __rmul__ = __mul__
        __hash__ = float.__hash__

    Real60.__name__ = Real60.__qualname__ = name  # so that results can be pickled
    return Real60


TruncatedReal60 = _kind(
    "TruncatedReal60", instructions.add, instructions.multiply, instructions.divide
)
RoundedReal60 = _kind(
    "RoundedReal60",
    instructions.add_rounded,
    instructions.multiply_rounded,
    instructions.divide_rounded,
)
