"""The instructions of `words`, done quickly on floats that hold 48 bits.

Each function gives exactly what the instruction gives, with a normalize after a sum. It works in
the host's doubles, which have five bits to spare, and leaves extremes to `words`.

Three exact devices recur. With c = 33x, c - (c - x) is x rounded to 48 bits (Veltkamp's split).
With q = x(2^52 + 1), q - q(1 - 2^-53) is the leading bit of x, with its sign (Rump). And adding and
subtracting 1.5 * 2^52 rounds to a whole number.
"""

from collections.abc import Callable
from math import frexp, ldexp

from emulator.cdc6600 import words
from emulator.cdc6600.words import from_word, to_word

_TO_LAST_PLACE = (2.0**52 + 1.0) * 2.0**-47
_JUST_UNDER_ONE = 1.0 - 2.0**-53
_JUST_OVER_ONE = 1.0 + 2.0**-51
_A_PLACE_LESS = 1.0 - 1.25 * 2.0**-48  # a word times this is nearest to the next smaller word
_WHOLE = 1.5 * 2.0**52
_HALF, _CARRY = 2.0**47, 2.0**48
_LOST = -(2.0**-48)  # in last places: a smaller subtrahend falls off the 96-bit adder
_SPLIT = 2.0**27 + 1.0


def _by_words(instruction: Callable[[int, int, bool], int], a: float, b: float, rx: bool) -> float:
    word = instruction(to_word(a), to_word(b), rx)
    return from_word(words.normalize(word)[0] if instruction is words.add else word)


def nearest(value: float) -> float:
    """A number rounded to 48 bits, as a plain float. A tie goes away from zero."""
    x = float(value)
    if 1e-300 < x * x < 1e300:
        c = x * 33.0
        word = c - (c - x)
        beyond = x + (x - word)
        c = beyond * 33.0
        return beyond if c - (c - beyond) == beyond and abs(beyond) > abs(word) else word
    return x and from_word(to_word(x))


def add(a: float, b: float) -> float:
    """FX: the sum is cut at the larger operand's last place, before it is normalized."""
    if (square := a * a) < (other := b * b):
        a, b, square = b, a, other
    if not 1e-300 < square < 1e300:
        return _by_words(words.add, a, b, False) if a or b else 0.0
    unit = a * _TO_LAST_PLACE
    unit -= unit * _JUST_UNDER_ONE
    places = b / unit
    whole = places + _WHOLE - _WHOLE
    if whole > places and not _LOST < places < 0.0:
        whole -= 1.0
    whole += a / unit
    if whole > _CARRY:
        whole = (whole * 0.5 - 0.25 + _WHOLE - _WHOLE) * 2.0
    return whole * unit + 0.0


def add_rounded(a: float, b: float) -> float:
    """RX: each operand gets a round bit, which comes to rounding the smaller half away."""
    if (square := a * a) < (other := b * b):
        a, b, square = b, a, other
    if not 1e-300 < square < 1e300:
        return _by_words(words.add, a, b, True) if a or b else 0.0
    unit = a * _TO_LAST_PLACE
    unit -= unit * _JUST_UNDER_ONE
    places = b / unit
    if places == -0.5:  # its round bit falls off the adder
        return a
    whole = places * _JUST_OVER_ONE + _WHOLE - _WHOLE + a / unit
    if places >= _HALF:  # equal exponents: the two round bits make a whole place
        whole += 1.0
    if whole > _CARRY:
        whole = (whole * 0.5 - 0.25 + _WHOLE - _WHOLE) * 2.0
    return whole * unit + 0.0


def subtract(a: float, b: float) -> float:
    return add(a, -b)


def subtract_rounded(a: float, b: float) -> float:
    return add_rounded(a, -b)


def _product_error(a: float, b: float, product: float) -> float:
    """Exactly what the double `product` lacks of a times b (Dekker)."""
    c, d = a * _SPLIT, b * _SPLIT
    a_high, b_high = c - (c - a), d - (d - b)
    a_low, b_low = a - a_high, b - b_high
    return a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low


def multiply(a: float, b: float) -> float:
    """FX: the exact product, cut to 48 bits."""
    product = a * b
    c = product * 33.0
    word = c - (c - product)
    beyond = (product - word) * product
    if beyond > 0.0:
        return word
    if not beyond < 0.0:  # the double is a word itself; the exact product may be just under it
        if not 1e-200 < product * product < 1e200 or not 1e-200 < a * a < 1e200:
            return _extreme_product(a, b, False)
        if _product_error(a, b, product) * product >= 0.0:
            return word
    word *= _A_PLACE_LESS
    c = word * 33.0
    return c - (c - word)


def multiply_rounded(a: float, b: float) -> float:
    """RX: a bit is added 2^46 up the 96-bit product, before it is normalized and cut."""
    a_unit, b_unit = a * _TO_LAST_PLACE, b * _TO_LAST_PLACE
    a_unit -= a_unit * _JUST_UNDER_ONE
    b_unit -= b_unit * _JUST_UNDER_ONE
    product = a * b
    if not 1e-200 < product * product < 1e200 or not 1e-200 < a * a < 1e200:
        return _extreme_product(a, b, True)
    raised = product + a_unit * b_unit * 2.0**46
    c = raised * 33.0
    word = c - (c - raised)
    beyond = (raised - word) * raised
    if beyond > 0.0:
        return word
    if not beyond and _product_error(a, b, product) * product >= 0.0:
        return word
    word *= _A_PLACE_LESS
    c = word * 33.0
    return c - (c - word)


def _extreme_product(a: float, b: float, rx: bool) -> float:
    if (not a or not b) and a * b == 0.0:
        return 0.0 if a or b else a * b  # two zeros multiply as integers, and keep their sign
    return _by_words(words.multiply, a, b, rx)


def divide(a: float, b: float) -> float:
    """FX: the exact quotient, cut to 48 bits."""
    ratio = a / b
    c = ratio * 33.0
    word = c - (c - ratio)
    beyond = (ratio - word) * ratio
    if beyond > 0.0:
        return word
    if not beyond < 0.0:
        if not 1e-200 < ratio * ratio < 1e200 or not 1e-200 < a * a < 1e200:
            return _by_words(words.divide, a, b, False) if a or b != b else 0.0
        back = ratio * b
        if (a - back - _product_error(ratio, b, back)) * a >= 0.0:
            return word
    word *= _A_PLACE_LESS
    c = word * 33.0
    return c - (c - word)


def divide_rounded(a: float, b: float) -> float:
    """RX: a third of a last place is added to the dividend."""
    ratio = a / b
    if not 1e-300 < ratio * ratio < 1e300:
        return _by_words(words.divide, a, b, True) if a or b != b else 0.0
    (top, top_power), (bottom, bottom_power) = frexp(a), frexp(b)
    size = (int(abs(top) * _CARRY) << 48 | words.ONE_THIRD) // int(abs(bottom) * _CARRY)
    carry = size >> 48
    quotient = ldexp(size >> carry, top_power - bottom_power - 48 + carry)
    return quotient if ratio > 0.0 else -quotient
