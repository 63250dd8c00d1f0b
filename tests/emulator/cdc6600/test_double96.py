import math
import operator
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator.cdc6600 import fault_name
from emulator.cdc6600.double96 import Double96
from emulator.cdc6600.fields import write_field
from emulator.cdc6600.formats import Edit
from emulator.cdc6600.operations import operations_named

SIXTY = operations_named("cdc6600")
PI = Fraction("3.14159265358979323846264338327950")
E = Fraction("2.71828182845904523536028747135266")
doubles = st.builds(Double96, st.integers(-(2**96), 2**96).filter(bool), st.integers(-200, 50))


def exact(value):
    return Fraction(value.decimal())


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
@given(doubles, doubles)
def test_a_result_is_the_exact_one_cut_to_96_bits(operation, a, b):
    found, wanted = operation(a, b), operation(exact(a), exact(b))
    assert (
        exact(found)
        == math.trunc(wanted / Fraction(2) ** found.exponent) * Fraction(2) ** found.exponent
    )
    assert abs(found.coefficient).bit_length() == (96 if wanted else 0)
    assert (a < b, a >= b, a == b) == (
        exact(a) < exact(b),
        exact(a) >= exact(b),
        exact(a) == exact(b),
    )


@given(doubles)
def test_two_words_hold_a_double_whole(value):
    upper, lower = SIXTY.halves(value)
    assert SIXTY.joined(upper, lower) == value
    assert SIXTY.real(upper) == upper == SIXTY.single(value) and abs(upper) <= abs(value)


@given(st.integers(1, 10**35), st.integers(-200, 200))
def test_digits_become_the_nearest_double(digits, power):
    value = Double96.of(f"{digits}E{power}")
    assert abs(exact(value) - digits * Fraction(10) ** power) <= Fraction(2) ** value.exponent / 2


@pytest.mark.parametrize(
    ("name", "arguments", "value"),
    [
        ("DEXP", [1], E),
        ("DLOG", [E], 1),
        ("DLOG10", [1000], 3),
        ("DSQRT", [PI * PI], PI),
        ("DSIN", [PI / 6], Fraction(1, 2)),
        ("DCOS", [PI * 2 / 3], Fraction(-1, 2)),
        ("DTAN", [PI / 4], 1),
        ("DASIN", [Fraction(1, 2)], PI / 6),
        ("DACOS", [-1], PI),
        ("DATAN", [1], PI / 4),
        ("DATAN2", [-1, -1], PI * -3 / 4),
        ("DSINH", [1], (E - 1 / E) / 2),
        ("DCOSH", [1], (E + 1 / E) / 2),
        ("DTANH", [Fraction(1, 2)], (E - 1) / (E + 1)),
        ("DMOD", [-7, 3], -1),
    ],
)
def test_the_library_is_good_to_28_digits(name, arguments, value):
    texts = [f"{round(each * 10**40)}E-40" for each in arguments]
    found = SIXTY.double_library[name](*map(SIXTY.double, texts))
    assert abs(exact(found) / value - 1) < 1e-28


def test_powers():
    two = Double96.of(2)
    assert (two**10, two**-2, (-two) ** 3, two**0) == (1024, 0.25, -8, 1)
    assert abs(exact(two**0.5) ** 2 - 2) < 1e-28


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (lambda: Double96.of(1) / 0, "a division by zero"),
        (lambda: Double96.of(10) ** 400, "too large"),
        (lambda: SIXTY.double_library["DEXP"](1e300), "too large"),
        (lambda: SIXTY.double_library["DLOG"](0), "a logarithm"),
        (lambda: SIXTY.double_library["DASIN"](2), "an arc sine"),
    ],
)
def test_a_fault_is_named(fault, cause):
    with pytest.raises((ArithmeticError, ValueError)) as caught:
        fault()
    assert cause in fault_name(caught.value)


def test_d_prints_the_exact_value():
    value = Double96(2**95 + 1, -95)
    assert Decimal(write_field(Edit("D", 110, 100), value).replace("D", "E")) == Decimal(
        f"{(2**95 + 1) * 5**95}E-95"
    )
