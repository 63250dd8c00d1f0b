"""Integer and masking operations, where Python's own differ from the 6600's."""

import operator
from collections.abc import Callable
from functools import reduce

from emulator.cdc6600.values import LARGEST_INTEGER, as_integer, word_of
from emulator.cdc6600.words import COEFFICIENT_BITS, WORD_MASK

_WORD_BITS = 60


def quotient(dividend: int, divisor: int) -> int:
    """Cut towards zero.

    >>> quotient(-7, 2), remainder(-7, 2)
    (-3, -1)
    """
    return dividend // divisor if (dividend < 0) is (divisor < 0) else -(-dividend // divisor)


def remainder(dividend: int, divisor: int) -> int:
    return dividend % divisor if (dividend < 0) is (divisor < 0) else -(-dividend % divisor)


def power(base: int, exponent: int) -> int:
    if exponent < 0:
        return power(quotient(1, base), 2 - exponent % 2)
    if abs(base) > 1 and (exponent >= _WORD_BITS or abs(base) ** exponent > LARGEST_INTEGER):
        raise OverflowError
    return int(base**exponent)


def sum_in_word(total: int) -> int:
    """A one's-complement sum: what is carried out of the word comes round again."""
    return total if abs(total) <= LARGEST_INTEGER else as_integer(total % WORD_MASK)


def low_product(product: int) -> int:
    """Integers were multiplied in the floating unit, which keeps the low 48 bits."""
    return remainder(product, 1 << COEFFICIENT_BITS)


def _masking(combine: Callable[[int, int], int]) -> Callable[..., int]:
    return lambda *values: as_integer(reduce(combine, map(word_of, values)))


both, either, unlike = _masking(operator.and_), _masking(operator.or_), _masking(operator.xor)


def complement(value: int) -> int:
    return as_integer(word_of(value) ^ WORD_MASK)


def shift(value: int, places: int) -> int:
    """Left, the bits come round. Right, the sign is spread and bits fall off."""
    word = word_of(value)
    if places < 0:
        signed = word - (word >> _WORD_BITS - 1 << _WORD_BITS)
        return as_integer(signed >> min(-places, _WORD_BITS) & WORD_MASK)
    places %= _WORD_BITS
    return as_integer((word << places | word >> _WORD_BITS - places) & WORD_MASK)


def mask(bits: int) -> int:
    """A word with its top bits set."""
    return as_integer(WORD_MASK ^ WORD_MASK >> max(0, min(bits, _WORD_BITS)))
