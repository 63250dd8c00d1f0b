"""The Python calls on plain values, and the decks that they punch."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cardreplay.es68 import Substance, es68m, es68z, punch_es68m, punch_es68z
from emulator.errors import InputError

SO2 = Substance("SO2", 430.65, 77.808, 0.2697)
ETHANE = Substance("ETHANE", 550.3, 715.5, 0.285)
GASES = [Substance(f"GAS {n}", 300.0 + 5 * n, 50.0 + n, 0.28) for n in range(10)]


def values(low, high):
    return st.lists(st.integers(low, high).map(lambda n: n / 10), min_size=1, max_size=4)


def test_plain_values_give_the_reports_figures():
    run = es68m([SO2], [430.65, 523.15], [75, 150], subdivisions=12)
    assert [round(point.z, 3) for point in run.points] == [0.449, 0.278, 0.809, 0.601]
    assert [round(point.ht, 4) for point in run.points] == [-1.9962, -4.6217, -0.7323, -1.6987]


@given(values(4500, 9000), values(1, 3000))
def test_any_schedule_is_computed_at_the_points_asked_for(temperatures, pressures):
    wanted = [value for t in temperatures for p in pressures for value in (t, p)]
    pure = es68z(SO2, temperatures, pressures)
    for run in (pure, es68m([SO2], temperatures, pressures, subdivisions=1)):
        assert [value for each in run.points for value in (each.t, each.p)] == pytest.approx(wanted)
    assert pure.printout.warnings == ()


def test_500_points_fit_a_deck():
    assert len(es68z(SO2, [500, 600], range(1, 251)).points) == 500


def test_observations_stay_with_their_points():
    run = es68z(SO2, [500, 600], [10, 20], observed=[0.1, 0.2, 0.3, 0.4])
    assert [point.z_observed for point in run.points] == [0.1, 0.2, 0.3, 0.4]


def test_ten_components_and_an_interaction_that_counts_in_full():
    pair = {("gas 9", "gas 4"): -0.125}
    run = es68m(GASES, [400], [20], compositions=[[0.1] * 10] * 2, interactions=pair)
    ww = run.compositions[1].interactions
    assert (ww[9][4], ww[4][9], run.printout.warnings) == (-0.125, -0.125, ())
    assert [each.name for each in run.points[1].components] == [gas.name for gas in GASES]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: punch_es68z(SO2, [], [1]), "0 points"),
        (lambda: punch_es68z(SO2, [-40], [1]), "give absolute values"),
        (lambda: punch_es68z(SO2, [math.nan], [1]), "not a finite number"),
        (lambda: punch_es68z(SO2, [500], [1, 2], observed=[1]), "1 observations for 2 points"),
        (lambda: punch_es68z(SO2, [500], [1], title="X" * 37), "does not fit its 36 columns"),
        (lambda: punch_es68m([SO2], [500], range(1, 102)), "101 points"),
        (lambda: punch_es68m([SO2], [500], [1, 5], edition=1969), "P, 2P, 3P"),
        (lambda: punch_es68m([SO2, ETHANE], [500], [1]), "needs a composition"),
        (lambda: punch_es68m(GASES[:2], [500], [1], compositions=[[0.5, 0.6]]), "sum to 1"),
        (lambda: punch_es68m([*GASES, SO2], [500], [1]), "11 substances"),
        (lambda: punch_es68m([SO2], [500], [1], interactions={("A", "B"): 1}), "check the names"),
        (lambda: es68m([ETHANE], [740], [4e5], subdivisions=1, edition=1969), "logarithm"),
    ],
)
def test_values_that_make_no_deck_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
