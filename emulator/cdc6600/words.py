"""The 6600's floating-point instructions on 60-bit words.

A word is a sign, an 11-bit exponent field and a 48-bit integer coefficient; a negative number is
the complement of all 60 bits. The rules are those of the DtCyber emulator (float.c, shift.c).
"""

import math

COEFFICIENT_BITS = 48
WORD_MASK = (1 << 60) - 1
INFINITE = 0o3777 << COEFFICIENT_BITS
MINUS_INFINITE = 0o4000 << COEFFICIENT_BITS
INDEFINITE = 0o1777 << COEFFICIENT_BITS
LEAST_EXPONENT = -0o1777
_INFINITE_EXPONENT = 0o1777
_COEFFICIENT_MASK = (1 << COEFFICIENT_BITS) - 1
_NORMALIZED = 1 << 47
ONE_THIRD = 0o2525252525252525


def unpack(word: int) -> tuple[bool, int, int]:
    """Whether the word is negative, the size of its coefficient, and its exponent."""
    negative = bool(word >> 59)
    size = word ^ WORD_MASK if negative else word
    field = size >> COEFFICIENT_BITS
    return negative, size & _COEFFICIENT_MASK, field - (0o2000 if field >= 0o2000 else 0o1777)


def pack(negative: bool, coefficient: int, exponent: int) -> int:
    """The word for a coefficient times two to an exponent."""
    word = exponent + (0o2000 if exponent >= 0 else 0o1777) << COEFFICIENT_BITS | coefficient
    return word ^ WORD_MASK if negative else word


def _is_infinite(word: int) -> bool:
    return word >> COEFFICIENT_BITS in (0o3777, 0o4000)


def _is_indefinite(word: int) -> bool:
    return word >> COEFFICIENT_BITS in (0o1777, 0o6000)


def _infinite(negative: bool) -> int:
    return MINUS_INFINITE if negative else INFINITE


def _in_range(negative: bool, coefficient: int, exponent: int) -> int:
    if exponent > _INFINITE_EXPONENT:
        return _infinite(negative)
    return 0 if exponent < LEAST_EXPONENT else pack(negative, coefficient, exponent)


def add(a: int, b: int, rounded: bool = False) -> int:
    """FX (or RX) Xj + Xk. The result is not normalized."""
    (a_minus, ca, ea), (b_minus, cb, eb) = unpack(a), unpack(b)
    if _is_indefinite(a) or _is_indefinite(b):
        return INDEFINITE
    if _is_infinite(a):
        return INDEFINITE if _is_infinite(b) and a_minus != b_minus else _infinite(a_minus)
    if _is_infinite(b):
        return _infinite(b_minus)
    if ea > eb:
        (a_minus, ca, ea), (b_minus, cb, eb) = (b_minus, cb, eb), (a_minus, ca, ea)
    small, large = ca << COEFFICIENT_BITS, cb << COEFFICIENT_BITS
    if rounded:
        large |= _NORMALIZED
        if ca & cb & _NORMALIZED or a_minus != b_minus:
            small |= _NORMALIZED
    small >>= eb - ea
    total = (-small if a_minus else small) + (-large if b_minus else large)
    coefficient = abs(total) >> COEFFICIENT_BITS
    carry = coefficient >> COEFFICIENT_BITS
    return pack(total < 0 or (a_minus and b_minus), coefficient >> carry, eb + carry)


def subtract(a: int, b: int, rounded: bool = False) -> int:
    """FX (or RX) Xj - Xk. The result is not normalized."""
    return add(a, b ^ WORD_MASK, rounded)


def multiply(a: int, b: int, rounded: bool = False) -> int:
    """FX (or RX) Xj * Xk: the upper half of the 96-bit product."""
    (a_minus, ca, ea), (b_minus, cb, eb) = unpack(a), unpack(b)
    negative = a_minus != b_minus
    has_zero = LEAST_EXPONENT in (ea, eb)
    if _is_indefinite(a) or _is_indefinite(b):
        return INDEFINITE
    if _is_infinite(a) or _is_infinite(b):
        return INDEFINITE if has_zero else _infinite(negative)
    if has_zero and ea != eb:
        return 0
    product = ca * cb + (rounded << 46)
    shift = COEFFICIENT_BITS - bool(ca & cb & _NORMALIZED and not product >> 95)
    if has_zero:  # two zero exponent fields multiply as integers, and keep their sign
        return pack(negative, product >> shift, LEAST_EXPONENT)
    return _in_range(negative, product >> shift, ea + eb + shift)


def divide(a: int, b: int, rounded: bool = False) -> int:
    """FX (or RX) Xj / Xk."""
    (a_minus, ca, ea), (b_minus, cb, eb) = unpack(a), unpack(b)
    negative = a_minus != b_minus
    if _is_indefinite(a) or _is_indefinite(b):
        return INDEFINITE
    if _is_infinite(a):
        return INDEFINITE if _is_infinite(b) else _infinite(negative)
    if eb == LEAST_EXPONENT:
        return INDEFINITE if ea == LEAST_EXPONENT else _infinite(negative)
    if ea == LEAST_EXPONENT or _is_infinite(b):
        return 0
    if ca >= 2 * cb:
        return INDEFINITE
    quotient = (ca << COEFFICIENT_BITS | (ONE_THIRD if rounded else 0)) // cb
    carry = quotient >> COEFFICIENT_BITS
    return _in_range(negative, quotient >> carry, ea - eb - COEFFICIENT_BITS + carry)


def normalize(word: int) -> tuple[int, int]:
    """NX: the word with its coefficient's top bit set, and the number of places shifted."""
    if _is_infinite(word) or _is_indefinite(word):
        return word, 0
    negative, coefficient, exponent = unpack(word)
    shift = COEFFICIENT_BITS - coefficient.bit_length()
    if not coefficient or exponent - shift < LEAST_EXPONENT:
        return 0, shift
    return pack(negative, coefficient << shift, exponent - shift), shift


def to_word(value: float) -> int:
    """The nearest normalized word.

    Assumed: the compiler and the input routine rounded decimal numbers to the nearest word.

    >>> octal(to_word(1.0))
    '1720 4000 0000 0000 0000'
    """
    negative = math.copysign(1.0, value) < 0
    if not math.isfinite(value):
        return INDEFINITE if math.isnan(value) else _infinite(negative)
    if not value:
        return WORD_MASK if negative else 0
    fraction, exponent = math.frexp(abs(value))
    coefficient = int(math.ldexp(fraction, COEFFICIENT_BITS) + 0.5)
    carry = coefficient >> COEFFICIENT_BITS
    return _in_range(negative, coefficient >> carry, exponent - COEFFICIENT_BITS + carry)


def from_word(word: int) -> float:
    """A word's exact value. OverflowError if it is beyond the range of a double."""
    if _is_indefinite(word):
        return math.nan
    negative, coefficient, exponent = unpack(word)
    size = math.inf if _is_infinite(word) else math.ldexp(coefficient, exponent)
    return -size if negative else size


def octal(word: int) -> str:
    """A word as a dump shows it: 20 octal digits in groups of four."""
    digits = f"{word:020o}"
    return " ".join(digits[start : start + 4] for start in range(0, 20, 4))


def last_places(value: float, other: float) -> float:
    """How far `value` lies above `other`, in units of the last of the larger one's 48 bits."""
    exponent = math.frexp(max(abs(value), abs(other)))[1]
    return math.ldexp(value - other, COEFFICIENT_BITS - exponent)
