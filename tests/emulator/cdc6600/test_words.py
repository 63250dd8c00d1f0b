import math
import operator
import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator.cdc6600 import arithmetic_named, words
from emulator.cdc6600.operations import operations_named
from emulator.cdc6600.words import from_word, last_places, normalize, to_word
from emulator.errors import InputError

INSTRUCTIONS = {"+": words.add, "-": words.subtract, "*": words.multiply, "/": words.divide}
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
coefficients = st.integers(2**47, 2**48 - 1) | st.sampled_from([2**47, 2**47 + 1, 2**48 - 1])
numbers = st.builds(
    lambda sign, coefficient, exponent: sign * math.ldexp(coefficient, exponent),
    st.sampled_from([1, -1]),
    coefficients,
    st.integers(-50, -46) | st.integers(-120, 20),
)


def last_place(*values):
    """The unit of the 48th bit of the largest value."""
    size, unit = max(abs(Fraction(value)) for value in values), Fraction(1, 2**300)
    return unit * 2 ** (int(size / unit).bit_length() - 48)


def test_every_row_of_the_dtcyber_vectors(shared):
    lines = (shared / "cdc6600-vectors.tsv").read_text().splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    assert len(rows) == 1998
    for row in rows:
        op, a, b, result, shift, _ = row
        if op == "NX":
            assert normalize(int(a, 8)) == (int(result, 8), int(shift)), row
        else:
            assert INSTRUCTIONS[op[2]](int(a, 8), int(b, 8), op[0] == "R") == int(result, 8), row


@pytest.mark.parametrize(
    ("value", "word"),
    [
        (1.0, "1720 4000 0000 0000 0000"),
        (-1.0, "6057 3777 7777 7777 7777"),
        (100.0, "1726 6200 0000 0000 0000"),
        (2.0**47, "2000 4000 0000 0000 0000"),
        (-0.0, "7777 7777 7777 7777 7777"),
        (math.inf, "3777 0000 0000 0000 0000"),
    ],
)
def test_the_layout_of_a_word(value, word):
    assert words.octal(to_word(value)) == word
    assert repr(from_word(int(word.replace(" ", ""), 8))) == repr(value)


@given(st.floats(1e-60, 1e60))
def test_a_double_becomes_the_nearest_word(value):
    assert abs(Fraction(from_word(to_word(value))) - Fraction(value)) <= last_place(value) / 2


@pytest.mark.parametrize("sign", "+-*/")
@given(a=numbers, b=numbers)
def test_truncation_cuts_the_exact_result_towards_zero(sign, a, b):
    """A sum is cut before it is normalized, so at the last place of its larger operand."""
    exact = OPERATORS[sign](Fraction(a), Fraction(b))
    unit = last_place(exact, a, b) if sign in "+-" else last_place(exact)
    found = Fraction(OPERATORS[sign](arithmetic_named("cdc6600").real(a), b))
    if sign in "+-" and min(abs(a), abs(b)) < unit:  # bits fall off the 96-bit adder as well
        assert abs(found - exact) <= unit
    else:
        assert found == math.trunc(exact / unit) * unit


@pytest.mark.parametrize("sign", "+-*/")
@given(a=numbers, b=numbers)
def test_rounding_stays_within_one_last_place(sign, a, b):
    exact = OPERATORS[sign](Fraction(a), Fraction(b))
    unit = last_place(exact, a, b) if sign in "+-" else last_place(exact)
    found = OPERATORS[sign](arithmetic_named("cdc6600-rounded").real(a), b)
    assert abs(Fraction(found) - exact) <= unit


@pytest.mark.parametrize("name", ["cdc6600", "cdc6600-rounded"])
@given(a=numbers, b=numbers)
def test_an_operator_is_its_instruction_whichever_side_is_the_word(name, a, b):
    real = arithmetic_named(name).real
    for sign, instruction in INSTRUCTIONS.items():
        word = normalize(instruction(to_word(a), to_word(b), name != "cdc6600"))[0]
        for found in (OPERATORS[sign](real(a), b), OPERATORS[sign](a, real(b))):
            assert (float(found), type(found)) == (from_word(word), type(real(a)))


@pytest.mark.parametrize("name", ["cdc6600", "cdc6600-rounded"])
def test_the_quick_operations_are_the_instructions_at_every_edge(name):
    """Short and extreme coefficients make exact results, ties and carries common."""
    rng, operations = random.Random(name), operations_named(name)
    quick = operations.add, operations.subtract, operations.multiply, operations.divide

    def number():
        short = rng.randrange(2**47, 2**48) & -(1 << rng.randrange(48)) | rng.randrange(2)
        coefficient = rng.choice([short, short, 2**47, 2**48 - 1, rng.randrange(2**47, 2**48)])
        exponent = rng.choice([-48, -47, rng.randrange(-150, 0), rng.randrange(-520, 430)])
        return math.ldexp(rng.choice([-1, 1]) * coefficient, exponent)

    for _ in range(8000):
        a, b = number() * (rng.random() > 0.02), number()
        for instruction, operation in zip(INSTRUCTIONS.values(), quick, strict=True):
            word = normalize(instruction(to_word(a), to_word(b), name != "cdc6600"))[0]
            assert repr(operation(a, b)) == repr(from_word(word)), (a.hex(), b.hex())
        near = a * (1 + rng.randrange(64) * 2.0**-53)
        assert operations.real(near) == from_word(to_word(near))


def test_a_constant_is_rounded_to_a_word_before_it_is_compared():
    fraction = arithmetic_named("cdc6600").real(0.9)
    assert float(fraction) != 0.9
    assert fraction == 0.9 and not fraction > 0.9 and not fraction < 0.9


def test_a_library_function_is_the_double_result_rounded_to_a_word():
    root = arithmetic_named("cdc6600").sqrt(2.0)
    assert Fraction(root) * 2**47 == (math.isqrt(2 << 96) + 1) // 2


def test_last_places_count_in_the_48th_bit():
    assert last_places(1 + 3 * 2.0**-47, 1.0) == 3


def test_an_unknown_arithmetic_lists_the_choices():
    with pytest.raises(InputError, match="double, cdc6600, cdc6600-rounded"):
        arithmetic_named("ibm")
