"""The DOUBLE library. A model, not CDC's own code: the true value, rounded to 96 bits."""

from collections.abc import Callable
from decimal import Context, Decimal, Overflow, localcontext
from functools import cache

from emulator.cdc6600.double96 import Double96
from emulator.cdc6600.faults import DOMAIN_ERROR, Fault

_DIGITS = 45  # 96 bits are 29 digits


def _series(term: Decimal, step: Callable[[int], Decimal]) -> Decimal:
    """The sum of terms, each `step(n)` times the one before, until it changes no more."""
    total, count = term, 1
    while total != total + (term := term * step(count)):
        total, count = total + term, count + 1
    return total


def _atan(x: Decimal) -> Decimal:
    halvings = 0
    while abs(x) > Decimal("0.05"):
        x, halvings = x / (1 + (1 + x * x).sqrt()), halvings + 1
    return _series(+x, lambda n: -x * x * (2 * n - 1) / (2 * n + 1)) * (1 << halvings)


@cache
def _pi() -> Decimal:
    with localcontext(prec=400):  # enough to reduce the largest angle
        return 4 * _atan(Decimal(1))


def _sin(x: Decimal, quarter_turns: int = 0) -> Decimal:
    with localcontext(prec=400):
        x += quarter_turns * _pi() / 2
        half_turns = round(x / _pi())
        x -= half_turns * _pi()
    x = -x if half_turns % 2 else +x
    return _series(x, lambda n: -x * x / (2 * n * (2 * n + 1)))


def _atan2(y: Decimal, x: Decimal) -> Decimal:
    if not x:
        if not y:
            raise Fault("the angle of the point (0, 0)")
        return (_pi() / 2).copy_sign(y)
    return _atan(y / x) + (_pi().copy_sign(y) if x < 0 else 0)


def _other_leg(x: Decimal) -> Decimal:
    if abs(x) > 1:
        raise Fault("an arc sine or arc cosine of a number beyond 1")
    return ((1 - x) * (1 + x)).sqrt()


def _sinh(x: Decimal) -> Decimal:
    if abs(x) < 1:
        return _series(+x, lambda n: x * x / (2 * n * (2 * n + 1)))
    return (x.exp() - (-x).exp()) / 2


def _cosh(x: Decimal) -> Decimal:
    return (x.exp() + (-x).exp()) / 2


def _tanh(x: Decimal) -> Decimal:
    return _sinh(x) / _cosh(x) if abs(x) < 100 else Decimal(1).copy_sign(x)


def _positive(x: Decimal) -> Decimal:
    if x <= 0:
        raise ValueError(DOMAIN_ERROR)
    return x


def _power(base: Decimal, power: Decimal) -> Decimal:
    if not base and power > 0:
        return base
    if base < 0 and power == power.to_integral_value():  # as `math.pow` allows
        return _power(-base, power) * (-1 if int(power) % 2 else 1)
    return (_positive(base).ln() * power).exp()


def _modelled(function: Callable[..., Decimal]) -> Callable[..., Double96]:
    def rounded(*arguments: Double96 | float) -> Double96:
        with localcontext(Context(prec=_DIGITS)):
            try:
                return Double96.of(function(*(Double96.of(each).decimal() for each in arguments)))
            except Overflow:
                raise OverflowError from None

    return rounded


real_power = _modelled(_power)
LIBRARY: dict[str, Callable[..., Double96]] = {
    "DSQRT": _modelled(lambda x: x and _positive(x).sqrt()),
    "DEXP": _modelled(Decimal.exp),
    "DLOG": _modelled(lambda x: _positive(x).ln()),
    "DLOG10": _modelled(lambda x: _positive(x).log10()),
    "DSIN": _modelled(_sin),
    "DCOS": _modelled(lambda x: _sin(x, 1)),
    "DTAN": _modelled(lambda x: _sin(x) / _sin(x, 1)),
    "DASIN": _modelled(lambda x: _atan2(x, _other_leg(x))),
    "DACOS": _modelled(lambda x: _atan2(_other_leg(x), x)),
    "DATAN": _modelled(_atan),
    "DATAN2": _modelled(_atan2),
    "DSINH": _modelled(_sinh),
    "DCOSH": _modelled(_cosh),
    "DTANH": _modelled(_tanh),
    "DMOD": lambda a, b: Double96.of(a) % b,
}
