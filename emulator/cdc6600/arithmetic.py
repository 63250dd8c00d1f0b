"""The choice of arithmetic, through which one copy of a port runs in any of them."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from emulator.cdc6600.instructions import nearest
from emulator.cdc6600.real import RoundedReal60, TruncatedReal60
from emulator.errors import InputError

Function = Callable[[float], float]


@dataclass(frozen=True, slots=True)
class Arithmetic:
    """A kind of REAL, and the library functions that go with it.

    A port uses ordinary operators. An operation is done in this arithmetic if either operand came
    from `real`, from a card, from a function here or from another such operation. So wrap one
    side where both would be plain: `real(0.5) * 0.3`, `real(n) / 3`, `x = real(0.0)`.

    In double, `real` is `float` and the functions are `math`'s own. A bad
    argument raises ValueError, ZeroDivisionError or OverflowError in every arithmetic.
    """

    name: str
    real: Function
    power: Callable[[float, float], float]
    sqrt: Function
    exp: Function
    alog: Function
    alog10: Function
    sin: Function
    cos: Function
    atan: Function


def _sixty_bit(name: str, kind: type[float]) -> Arithmetic:
    """The library is a model, not CDC's own code: the double result, rounded to 48 bits."""

    def real(value: float) -> float:
        return kind(nearest(value))

    def word(value: float) -> float:
        return value if type(value) is kind else nearest(value)

    def modelled(function: Function) -> Function:
        return lambda argument: kind(nearest(function(word(argument))))

    def power(base: float, exponent: float) -> float:
        return kind(nearest(math.pow(word(base), word(exponent))))

    return Arithmetic(name, real, power, *map(modelled, _LIBRARY))


def _of_angle(function: Function) -> Function:
    """`math` reports an infinite angle as it does the root of a negative number."""

    def checked(angle: float) -> float:
        if math.isinf(angle):
            raise OverflowError
        return function(angle)

    return checked


_SIN, _COS = _of_angle(math.sin), _of_angle(math.cos)
_LIBRARY = (math.sqrt, math.exp, math.log, math.log10, _SIN, _COS, math.atan)
DOUBLE = Arithmetic("double", float, math.pow, *_LIBRARY)
_ARITHMETICS = {
    each.name: each
    for each in (
        DOUBLE,
        _sixty_bit("cdc6600", TruncatedReal60),
        _sixty_bit("cdc6600-rounded", RoundedReal60),
    )
}
ARITHMETIC_NAMES = tuple(_ARITHMETICS)


def arithmetic_named(name: str) -> Arithmetic:
    """One of double, cdc6600 (truncating) and cdc6600-rounded."""
    if name not in _ARITHMETICS:
        raise InputError(f"there is no arithmetic {name!r}; choose from {', '.join(_ARITHMETICS)}")
    return _ARITHMETICS[name]
