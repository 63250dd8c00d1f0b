import math

import pytest

from cardreplay.errors import NoSolution
from cardreplay.plots.charts import Source
from cardreplay.plots.drawing import picture
from cardreplay.plots.marks import lone
from cardreplay.plots.results import Record, results_chart

UNITS = {"T": "C", "P": "bar", "density": "kg/m3", "enthalpy": "J/mol"}


def record(t, p, yours=110.0, name="density", label="", **more):
    values = {Source.YOURS: yours, Source.REPLAYED: 101.0, Source.REFERENCE: 100.0}
    values |= {Source[key.upper()]: value for key, value in more.items()}
    return Record({"T": t, "P": p}, {s: {name: value} for s, value in values.items()}, label)


def heights(panel):
    return {each.source: each.points[0][1] for each in panel.series}


def test_noisy_temperatures_share_an_isotherm():
    states = [record(t, p) for t, p in [(0.01, 1), (-0.02, 2), (0, 3), (50, 1), (50.1, 4)]]
    panel = results_chart("", states, UNITS).panels[0]
    assert (panel.x.label, panel.y.label) == ("Pressure, bar", "Density, kg/m³")
    assert {each.name for each in panel.series} == {"0 °C", "50.1 °C"}


def test_scattered_states_are_not_joined():
    states = [record(t, p) for t, p in [(0, 5), (10, 1), (20, 9), (30, 2)]]
    curve = results_chart("", states, UNITS).panels[0].series[0]
    assert len(lone(curve.points)) == 4


@pytest.mark.parametrize(
    ("state", "expected"),
    [
        (record(0, 1), {"yours": 10, "replayed": 1}),
        (record(0, 1, real_fluid=50.0), {"yours": 120, "replayed": 102, "reference": 100}),
        (record(0, 1, name="enthalpy", reference=-4.0), {"yours": 114, "replayed": 105}),
    ],
)
def test_deviations_are_from_the_best_source(state, expected):
    assert heights(results_chart("", [state], UNITS).panels[1]) == pytest.approx(expected)


def test_without_a_result_there_is_no_picture():
    with pytest.raises(NoSolution):
        results_chart("", [Record({"T": 1}, {Source.REPLAYED: {"density": None}})], UNITS)


def test_a_users_labels_stay_text_and_extreme_values_are_drawn():
    pytest.importorskip("matplotlib")
    from xml.etree import ElementTree

    states = [record(0, 1, 1e308, label="$\\frac{$"), record(0, 2, 1, label="$a^$ \x1b<-->")]
    drawn = picture(results_chart("$x^$\0", [*states, record(0, 3, math.ulp(0))], UNITS), "svg")
    assert ElementTree.fromstring(drawn) is not None and b"$a^$" in drawn
