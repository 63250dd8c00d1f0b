"""Table II of the thesis, and the rounding of each operation, against fractions."""

import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator.ibm604 import Fault, MachineStop, run
from emulator.ibm604.layout import keypunch
from emulator.ibm604.trace import record

A, B, C, G = 0.25, 0.4, 0.05, 0.03
EIGHT_DIGITS = st.integers(-(10**8) + 1, 10**8 - 1)


def deck(punches, a, b, c, g=0):
    """Three cards that load the registers, and the card under test."""
    return [
        keypunch(1, [4, 12], factor=g),
        keypunch(2, [4, 12], factor=c),
        keypunch(3, [15], factor=a),
        keypunch(4, [*punches, 12], factor=b),
    ]


def last_cycle(punches, *registers):
    return record(deck(punches, *registers))[-1]


@pytest.mark.parametrize(
    ("punches", "expected"),
    [
        ([], C),
        ([1], C * 10),
        ([2], C / 10),
        ([3], C * A),
        ([4], B),
        ([5], C / B),
        ([6], C + A),
        ([7], C - A),
        ([3, 8], C * B),
        ([4, 8], A),
        ([5, 8], C / A),
        ([6, 8], C + B),
        ([7, 8], C - B),
        ([3, 5], C * A / B),
        ([3, 6], C * A + B),
        ([3, 7], C * A - B),
        ([5, 6], C / B + A),
        ([1, 2, 3], C * A + G),
        ([3, 4, 6], 2 * B),
        ([3, 5, 6], C * A / B + B),
        ([3, 5, 7], C * A / B - B),
        ([3, 5, 8], C * B / A),
        ([3, 6, 8], C * B + A),
        ([5, 6, 8], C / A + B),
        ([3, 4, 6, 8], 2 * A),
        ([3, 5, 6, 8], C * B / A + A),
        ([1, 3], C * 10 * A),
    ],
)
def test_each_combination_of_table_ii_gives_its_function(punches, expected):
    cycle = last_cycle(punches, *(round(value * 1e8) for value in (A, B, C, G)))
    assert (cycle.after.counter, cycle.events) == (round(expected * 1e13), ())


@pytest.mark.parametrize(
    ("punches", "expected"),
    [([4, 5], 0.1 / 0.8), ([3, 4, 5], 0.1 / (0.8 * 0.5)), ([4, 5, 6], 0.1 / 0.8 + 0.5)],
)
def test_punches_4_and_5_divide_by_the_counter(punches, expected):
    cycle = last_cycle(punches, 50_000_000, 10_000_000, 80_000_000)
    assert cycle.after.counter == round(expected * 1e13)


def test_punches_6_and_7_transfer_the_counter_to_a_and_leave_it():
    after = last_cycle([6, 7], 1, 2, 12345678).after
    assert (after.a, after.counter) == (12345678, 12345678_00000)


@pytest.mark.parametrize(
    ("g", "counter", "left"), [(30_000_000, 0.8 * 0.5, 10_000_000), (20_000_000, 0.8, 40_000_000)]
)
def test_the_exponential_feature_multiplies_only_if_2g_covers_10b(g, counter, left):
    after = last_cycle([3, 6, 7], 50_000_000, 5_000_000, 80_000_000, g).after
    assert (after.counter, after.g) == (round(counter * 1e13), left)


@given(EIGHT_DIGITS, EIGHT_DIGITS)
def test_a_product_is_cut_to_the_counters_thirteen_digits(c, a):
    assert last_cycle([3], a, 0, c).after.counter == math.trunc(Fraction(c * a, 10**3))


@given(EIGHT_DIGITS, EIGHT_DIGITS)
def test_a_quotient_is_cut_to_ten_digits(one, other):
    c, b = sorted((one, other), key=abs)
    expected = math.trunc(Fraction(c * 10**10, b)) * 1000 if abs(c) < abs(b) else 0
    assert last_cycle([5], 0, b, c).after.counter == expected


@pytest.mark.parametrize(
    ("c", "rounded"), [(14, 1), (15, 2), (25, 3), (-14, -1), (-15, -2), (-25, -3), (4, 0), (-4, 0)]
)
def test_half_adjusting_rounds_a_half_away_from_zero(c, rounded):
    assert last_cycle([2], 0, 0, c).after.g34 == rounded


@pytest.mark.parametrize(
    ("punches", "a", "b", "c", "fault", "counter"),
    [
        ([6], 70_000_000, 0, 50_000_000, Fault.OVERFLOW, 0.2),
        ([7], 70_000_000, 0, -50_000_000, Fault.OVERFLOW, -0.2),
        ([1], 0, 0, 12_000_000, Fault.OVERFLOW, 0.2),
        ([5], 0, 0, 50_000_000, Fault.DIVISION_BY_ZERO, 0),
        ([5], 0, 0, 0, Fault.DIVISION_BY_ZERO, 0),
        ([5], 0, 50_000_000, 50_000_000, Fault.QUOTIENT_OVERFLOW, 0),
    ],
)
def test_an_event_names_its_card_and_has_its_documented_result(punches, a, b, c, fault, counter):
    cycle = last_cycle(punches, a, b, c)
    assert [(event.card, event.fault) for event in cycle.events] == [("0004", fault)]
    assert cycle.after.counter == round(counter * 1e13)
    assert "assumed" in str(cycle.events[0])
    with pytest.raises(MachineStop, match="card 0004"):
        run(deck(punches, a, b, c), strict=True)
