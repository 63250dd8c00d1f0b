"""The instructions of `words`, done quickly on floats that hold 48 bits.

Each function gives exactly what the instruction gives, with a normalize after a sum. It works in
the host's doubles, which have five bits to spare, and leaves extremes to `words`.

Three exact devices recur. With c = 33x, c - (c - x) is x rounded to 48 bits (Veltkamp's split).
With q = x(2^52 + 1), q - q(1 - 2^-53) is the leading bit of x, with its sign (Rump). And adding and
subtracting a `grid` of 32 times that bit rounds a smaller number to the last of x's 48 places.
"""

from collections.abc import Callable
from math import frexp, ldexp

from emulator.cdc6600 import words
from emulator.cdc6600.words import from_word, to_word

_TO_LAST_PLACE = (2.0**52 + 1.0) * 2.0**-47
_JUST_UNDER_ONE = 1.0 - 2.0**-53
_JUST_OVER_ONE = 1.0 + 2.0**-51
_A_PLACE_LESS = 1.0 - 1.25 * 2.0**-48  # a word times this is nearest to the next smaller word
_TO_GRID = (2.0**52 + 1.0) * 32.0
_LOST = -(2.0**100)  # a subtrahend under 2^-48 last places falls off the 96-bit adder
_CARRY = 2.0**48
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
    """FX: the sum is cut at the last place of the largest of the three, before it is normalized.

    The two signs are written out, since a program spends most of its time here.
    """
    total = a + b
    if total > 1e-280 and total < 1e270:
        if a < b:
            a, b = b, a
        grid = total * 2.0**57 if b > 0.0 else a * _TO_GRID
        grid -= grid * _JUST_UNDER_ONE
        word = total + grid - grid
        if word - a > b and (total != a or b * _LOST >= grid):
            return word - grid * 2.0**-52
        return word
    if total < -1e-280 and total > -1e270:
        if a > b:
            a, b = b, a
        grid = total * 2.0**57 if b < 0.0 else a * _TO_GRID
        grid -= grid * _JUST_UNDER_ONE
        word = total + grid - grid
        if word - a < b and (total != a or b * _LOST <= grid):
            return word - grid * 2.0**-52
        return word
    return _by_words(words.add, a, b, False) if total else 0.0


def add_rounded(a: float, b: float) -> float:
    """RX: each operand gets a round bit, which comes to rounding the smaller half away."""
    total = a + b
    if total > 1e-280 and total < 1e270:
        if a < b:
            a, b = b, a
    elif total < -1e-280 and total > -1e270:
        if a > b:
            a, b = b, a
    else:
        return _by_words(words.add, a, b, True) if total else 0.0
    grid = a * _TO_GRID
    grid -= grid * _JUST_UNDER_ONE
    word = grid + a + b * _JUST_OVER_ONE - grid
    share = b / grid
    if share < 0.0:  # exactly half a place loses its round bit off the end of the adder
        return word if share != -(2.0**-53) else a
    if share >= 2.0**-5:  # equal exponents: the two round bits make a whole place
        word += grid * 2.0**-52
    if word / grid > 2.0**-4:  # a carry drops the last bit
        grid *= 2.0
        return word - grid * 2.0**-54 + grid - grid
    return word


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
    raised = product + a_unit * b_unit * 2.0**46
    c = raised * 33.0
    word = c - (c - raised)
    beyond = (raised - word) * raised
    if beyond > 0.0:
        return word
    if not beyond < 0.0:
        if not 1e-200 < product * product < 1e200 or not 1e-200 < a * a < 1e200:
            return _extreme_product(a, b, True)
        if _product_error(a, b, product) * product >= 0.0:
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
    """RX: a third of a last place is added to the dividend.

    A double holds 11/32 of a place, which moves the quotient by less than one part in 2^53. So
    the double's quotient is cut like the true one, unless it lies next to a word.
    """
    unit = a * _TO_LAST_PLACE
    ratio = (a + (unit - unit * _JUST_UNDER_ONE) * 0.34375) / b
    if not 1e-200 < ratio * ratio < 1e200:
        return _exact_quotient(a, b)
    c = ratio * 33.0
    word = c - (c - ratio)
    beyond = (ratio - word) / ratio
    if beyond > 2.0**-52:
        return word
    if beyond >= -(2.0**-52):
        return _exact_quotient(a, b)
    word *= _A_PLACE_LESS
    c = word * 33.0
    return c - (c - word)


def _exact_quotient(a: float, b: float) -> float:
    ratio = a / b
    if not 1e-300 < ratio * ratio < 1e300:
        return _by_words(words.divide, a, b, True) if a or b != b else 0.0
    (top, top_power), (bottom, bottom_power) = frexp(a), frexp(b)
    size = (int(abs(top) * _CARRY) << 48 | words.ONE_THIRD) // int(abs(bottom) * _CARRY)
    carry = size >> 48
    quotient = ldexp(size >> carry, top_power - bottom_power - 48 + carry)
    return quotient if ratio > 0.0 else -quotient
