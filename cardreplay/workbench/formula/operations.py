"""The cards for each operation, on the counter and one operand. C, A, B and G are the registers."""

from decimal import ROUND_CEILING, Decimal

from cardreplay.workbench.formula.coder import Coder, Operand, factor, scaled
from cardreplay.workbench.formula.terms import MOST_POWER
from emulator.errors import InputError
from emulator.ibm604.calculator import COUNTER, STORAGE

_TRIALS = 4  # of Heron's rule, which from (1 + a)/2 gives eight digits for any a from 0.1 up
_HALVINGS = 17  # as in the thesis's exponential (Appendix III)
_LN_10 = Decimal(10).ln()


def _fraction(value: Decimal | str) -> Operand:
    return factor(str(value), Decimal(value), 0)


def load(coder: Coder, operand: Operand) -> None:
    coder.step("4", operand, operand.text, operand.power)


def _swap(coder: Coder, operand: Operand) -> None:
    """The counter goes to A, and the operand takes its place."""
    kept = scaled(coder.text, coder.power)
    coder.step("4 6 7", operand, operand.text, operand.power)
    coder.remark(f"A keeps {kept}")


def multiply(coder: Coder, operand: Operand, text: str) -> None:
    coder.step("3 8", operand, text, coder.power + operand.power)
    coder.fill()


def negate(coder: Coder, text: str) -> None:
    multiply(coder, factor("-1", Decimal(-1)), text)


def square(coder: Coder, text: str) -> None:
    coder.card("6 7", why="A = C, to square it")
    coder.step("3", None, text, 2 * coder.power)
    coder.fill()


def divide(coder: Coder, operand: Operand, text: str, *, reverse: bool = False) -> None:
    """C / operand, or with `reverse` operand / C. A quotient must stay below 1."""
    if not (coder.counter if reverse else operand.digits):
        raise InputError(f"in eight digits the divisor of {text} is zero; rearrange the formula")
    punches, divisor, power = (
        ("5 8", None, coder.power) if reverse else ("5", operand, operand.power)
    )
    if reverse:
        _swap(coder, operand)
    while coder.overflows(punches, divisor):
        coder.shift_to(coder.power + 1)
    coder.step(punches, divisor, text, coder.power - power)
    coder.fill()


def add(coder: Coder, operand: Operand, text: str, own_sign: int = 1, sign: int = 1) -> None:
    """The sum of the counter and the operand, each with its sign, at one power of ten."""
    sizes = [
        (own_sign * coder.counter, coder.power),
        (sign * operand.digits * 10**5, operand.power),
    ]
    power = max((each for digits, each in sizes if digits), default=coder.power)
    total = sum((Decimal(digits).scaleb(each - power) for digits, each in sizes), Decimal())
    power += abs(total) >= COUNTER - 2 * 10**5  # each of the two may yet be rounded up
    coder.shift_to(power)
    if not operand.name:
        operand = factor(operand.text, Decimal(operand.digits).scaleb(operand.power - 8), power)
    shifts = power - operand.power if operand.digits else 0
    if own_sign > 0 and not shifts:
        coder.step("6 8" if sign > 0 else "7 8", operand, text, power)
    else:
        _swap(coder, operand)
        with_a = "6" if own_sign > 0 else "7"
        if shifts:  # a stored value can only be shifted in the counter
            coder.step(f"3 {with_a} 8", _fraction(Decimal(sign).scaleb(-shifts)), text, power)
        else:
            coder.step(with_a, None, text, power)
    coder.fill()


def square_root(coder: Coder, text: str) -> None:
    """Heron's rule, r = (r + a/r)/2, on the fraction a; the power of ten is halved apart."""
    if coder.counter < 0:
        raise InputError(f"in eight digits {text} is the root of a negative number; rearrange it")
    if not coder.counter:
        return
    half, (power, odd) = _fraction("0.5"), divmod(coder.power, 2)
    near_one = 100 * coder.counter > 99 * COUNTER  # a/r would then round to 1
    if near_one:
        coder.card(
            "3 8", _fraction("0.25"), "a quarter of it, so that every quotient stays below 1"
        )
    coder.remark("call this fraction a'")
    radicand = coder.store()
    coder.card("3 15", half, "a'/2")
    coder.card("6", why="r' = (a' + 1)/2, the first trial of the root")
    for trial in range(2, _TRIALS + 2):
        coder.card("4 5 6 7", radicand, "A = r', and C = a'/r'")
        coder.card("3 8", half, "a'/2r'")
        coder.card("4 8", why="G = a'/2r', and C = r'")
        coder.card("1 2 3 15", half, f"r' = r'/2 + a'/2r', trial {trial}")
    coder.free(radicand)
    coder.text, coder.power = text, power
    if odd or near_one:
        root = Decimal(10**odd * 4**near_one).sqrt()
        multiply(coder, factor("", root), text)
        coder.remark(f"r' is multiplied by the root of {10**odd * 4**near_one}")
    coder.fill()


def exponential(coder: Coder, text: str) -> None:
    """exp(x) = 10^n exp(-t), where t = n ln 10 - x. The panel's own feature gives exp(-t)."""
    size = Decimal(coder.counter).scaleb(coder.power - 13)
    if abs(size) > MOST_POWER * _LN_10:
        raise InputError(f"{text} is beyond 10 to the power of {MOST_POWER}; check the values")
    # The margin keeps t from rounding to less than zero.
    tens = int((size / _LN_10 + abs(size).scaleb(-7)).to_integral_value(ROUND_CEILING))
    _subtract_from_logarithm(coder, tens)
    coder.shift_to(1)
    coder.card(
        "4", _fraction("0.1"), f"G = t'/10, where t' = {tens} ln 10 less the exponent; C = B = 1/10"
    )
    for halving in range(1, _HALVINGS + 1):
        constant = _fraction((Decimal(-10) / 2**halving).exp())
        coder.card(
            "3 6 7 15", constant, f"times exp(-10/{2**halving}), if t' still holds that much"
        )
    coder.card("6 7", why="A = the product so far")
    coder.card("1 2 3 8", _fraction("0"), f"C = G: the rest of t'/10, doubled {_HALVINGS} times")
    coder.card("2 5", Operand("", 2**_HALVINGS * 100, 0), f"divide by 2^{_HALVINGS}")
    coder.card("3", why="the rest times the product")
    coder.step("3 6 8", _fraction("-0.0001"), text, tens + 1)
    coder.fill()


def _subtract_from_logarithm(coder: Coder, tens: int) -> None:
    """n ln 10 takes two factors, since eight digits of it would cost the result several."""
    if not tens:
        negate(coder, "t'")
        return
    logarithm = tens * _LN_10
    first = factor(f"{tens} ln 10", logarithm, max(coder.power, logarithm.adjusted() + 1))
    add(coder, first, "t'", own_sign=-1)
    if first.power > 1:
        rest = logarithm - (Decimal(first.digits) / STORAGE).scaleb(first.power)
        add(coder, factor("the rest of that logarithm", rest), "t'")
