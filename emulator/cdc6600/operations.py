"""Each arithmetic as plain functions of plain floats, for code that a translator writes."""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from emulator.cdc6600 import double96_library, instructions
from emulator.cdc6600.arithmetic import arithmetic_named
from emulator.cdc6600.double96 import Double96
from emulator.cdc6600.real import Binary
from emulator.cdc6600.values import Bits


@dataclass(frozen=True, slots=True)
class Operations:
    """REAL and DOUBLE arithmetic. If it is `native`, Python's operators do the same.

    Operands must have come from `real` or from another operation. A DOUBLE is a float or a
    `Double96`, and takes Python's operators either way. `halves` gives its two words. Text in a
    DOUBLE stays the `Bits` of its first word.

    >>> sixty = operations_named("cdc6600")
    >>> sixty.multiply(sixty.divide(1.0, 3.0), 3.0) < 1.0
    True
    """

    native: bool
    real: Callable[[float], float]
    add: Binary
    subtract: Binary
    multiply: Binary
    divide: Binary
    double: Callable[[Any], Any]
    halves: Callable[[Any], tuple[float, float]]
    joined: Callable[[float, float], Any]
    double_library: Mapping[str, Callable[..., Any]]

    def single(self, value: Any) -> float:
        """SNGL: a DOUBLE's upper word."""
        return self.halves(value)[0]

    def power(self, base: float, exponent: int) -> float:
        """An integer power, by squaring and multiplying."""
        multiply, product = self.multiply, base if exponent else 1.0
        for bit in f"{abs(exponent):b}"[1:]:
            product = multiply(product, product)
            if bit == "1":
                product = multiply(product, base)
        return self.divide(1.0, product) if exponent < 0 else product


def _sixty_bit(add: Binary, subtract: Binary, multiply: Binary, divide: Binary) -> Operations:
    return Operations(
        False,
        instructions.nearest,
        add,
        subtract,
        multiply,
        divide,
        lambda value: value if type(value) is Bits else Double96.of(value),
        lambda value: (value, 0.0) if type(value) is Bits else Double96.of(value).halves(),
        lambda upper, lower: upper if type(upper) is Bits else Double96.of(upper) + lower,
        double96_library.LIBRARY,
    )


def _remainder(a: float, b: float) -> float:
    if not b:
        raise ZeroDivisionError
    return math.fmod(a, b)


_OPERATIONS = {
    "double": Operations(
        True,
        float,
        operator.add,
        operator.sub,
        operator.mul,
        operator.truediv,
        lambda value: value if type(value) is Bits else float(value),
        lambda value: (value, 0.0),
        lambda upper, lower: upper + lower if lower and type(upper) is not Bits else upper,
        {
            name: _remainder if name == "DMOD" else getattr(math, name[1:].lower())
            for name in double96_library.LIBRARY
        },
    ),
    "cdc6600": _sixty_bit(
        instructions.add, instructions.subtract, instructions.multiply, instructions.divide
    ),
    "cdc6600-rounded": _sixty_bit(
        instructions.add_rounded,
        instructions.subtract_rounded,
        instructions.multiply_rounded,
        instructions.divide_rounded,
    ),
}


def operations_named(name: str) -> Operations:
    """One of double, cdc6600 (truncating) and cdc6600-rounded."""
    return _OPERATIONS[arithmetic_named(name).name]
