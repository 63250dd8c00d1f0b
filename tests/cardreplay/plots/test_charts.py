"""The plotted numbers, against the printed tables and against independent calculations."""

from functools import cache

import numpy as np
import pytest

from cardreplay import plots
from cardreplay.connolly.plots.isotherms import isotherm
from cardreplay.es68 import report_deck, run_es68z
from decks import edition, machine_room

chart = cache(plots.chart)


def points(plot, name, source, panel=0):
    [found] = [s for s in chart(plot).panels[panel].series if (s.name, s.source) == (name, source)]
    return np.array(found.points).reshape(-1, 2)


def solid(curve):
    return curve[np.isfinite(curve).all(axis=1)]


def height(curve, x):
    return np.interp(x, *solid(curve).T)


def has(marks, x, y):
    return np.isclose(marks, [x, y], rtol=1e-9).all(axis=1).any()


def test_isotherm_passes_through_the_bubble_point_of_table_xii():
    curve = points("connolly-1", "40 °F", "replayed")
    pressure, density = curve[curve[:, 0] > 0.7].T[::-1]
    assert 1 / np.interp(1000, pressure, density) == pytest.approx(1.282, abs=0.001)
    assert has(points("connolly-1", "40 °F", "printed"), 1 / 1.282, 1000)


@pytest.mark.parametrize("name", ["-20 °F", "100 °F", "280 °F"])
def test_the_604s_isotherms_are_the_equations_from_zero_to_the_top(name):
    replayed, reference = (points("connolly-1", name, each) for each in ("replayed", "reference"))
    assert tuple(replayed[0]) == (0, 0) and replayed[-1, 1] > 4000
    inner = replayed[1:-2]
    assert height(reference, inner[:, 0]) == pytest.approx(inner[:, 1], abs=2)


def test_isotherms_come_from_the_cards(monkeypatch):
    filed = edition.filed_deck

    def with_twice_r(table, deck, problem=None):
        cards = filed(table, deck, problem)
        return machine_room.with_factor(cards, 6123, 2146370) if deck == "B" else cards

    right = isotherm(500, 0.5)[5]
    monkeypatch.setattr(edition, "filed_deck", with_twice_r)
    wrong = isotherm(500, 0.5)[5]
    assert wrong[1] - right[1] == pytest.approx(right[0] * 10.73185 * 500, abs=0.02)


# Ethane and methane of a liquid and its vapor in Table X.
@pytest.mark.parametrize(
    ("plot", "liquid", "vapor"),
    [
        ("connolly-5", (0.2525, 0.4286), (0.0115, 0.9507)),
        ("connolly-6", (0.2200, 0.7482), (0.0380, 0.9531)),
        ("connolly-7", (0.6308, 0.1948), (0.4819, 0.3559)),
        ("connolly-8", (0.9085, 0.0915), (0.8503, 0.1497)),
    ],
)
def test_ternary_curves_and_tie_lines_meet_table_x(plot, liquid, vapor):
    ties = points(plot, "tie lines", "replayed").reshape(-1, 3, 2)[:, :2]
    assert np.nanmin(np.abs(ties - [liquid, vapor]).max(axis=(1, 2))) < 0.001
    for name, printed in (("bubble point", liquid), ("dew point", vapor)):
        marks, curve = points(plot, name, "printed"), points(plot, name, "replayed")
        assert has(marks, *printed)
        # Figure 8's first state is close to the critical point, and is not reproduced as printed.
        marks = marks[plot == "connolly-8" :]
        assert height(curve, marks[:, 0]) == pytest.approx(marks[:, 1], abs=0.002)
        assert curve[-1].sum() == pytest.approx(1, abs=1e-4)  # it ends without ethylene


def test_a_state_that_the_decks_cannot_solve_is_a_gap():
    # At 70 F, ethylene is above its critical temperature, and has no liquid without much ethane.
    curve = points("connolly-8", "bubble point", "replayed")
    assert np.isnan(curve[:40]).all() and solid(curve)[:, 0].min() > 0.45


def test_measured_compositions_give_back_the_k_of_table_ix():
    x, y = (points("connolly-7", name, "measured")[2] for name in ("bubble point", "dew point"))
    assert [*(y / x), (1 - y.sum()) / (1 - x.sum())] == pytest.approx([0.800, 2.075, 0.775])


@pytest.mark.parametrize(
    ("name", "psia", "printed", "measured"),
    [
        ("40 °F", 100, (0.0109, 0.1969), (0.0099, 0.2034)),
        ("40 °F", 1000, (0.4227, 0.8284), (0.4226, 0.8208)),
    ],
)
def test_pressure_composition_curves_meet_table_xi(name, psia, printed, measured):
    def fractions(source):
        found = points("connolly-9", name, source)
        return tuple(found[found[:, 1] == psia, 0])

    assert (fractions("printed"), fractions("measured")) == (printed, measured)
    assert fractions("replayed") == pytest.approx(printed, abs=0.0005)
    assert fractions("reference") == pytest.approx(printed, abs=0.0005)


def test_at_190_f_the_decks_follow_the_reference_and_table_xi_is_richer_in_methane():
    replayed, reference, printed = (
        found[found[:, 1] == 600, 0]
        for found in (
            points("connolly-9", "190 °F", s) for s in ("replayed", "reference", "printed")
        )
    )
    assert replayed == pytest.approx(reference, abs=0.0001)
    assert tuple(printed) == (0.0288, 0.0665)
    assert printed - replayed == pytest.approx([0.001, 0.001], abs=0.0004)


@pytest.mark.parametrize(("panel", "printed"), [(0, 0.244554), (1, 0.034015)])
def test_tassoneys_curve_ends_at_his_first_row(panel, printed):
    assert has(points("tassoney-cp", "450 K", "printed", panel), 1251.6147, printed)
    end = points("tassoney-cp", "450 K", "replayed", panel)[-1]
    assert end == pytest.approx([1251.6147, printed], rel=0.001)


def test_tassoneys_reference_differs_by_his_a0_for_a():
    his, right = (points("tassoney-cp", "550 K", each)[-1] for each in ("replayed", "reference"))
    assert his[0] - right[0] == pytest.approx((81.891 - 10.371) * 14.696, abs=0.1)


def test_cells_damaged_in_the_scan_are_left_out():
    pressures = points("tassoney-cp", "900 K", "printed")[:, 0]
    assert len(pressures) == 6 and 2338.069 not in pressures


@pytest.mark.parametrize("panel", [0, 1])
@pytest.mark.parametrize("tr", [0.8, 1.0, 1.1, 1.4, 4.0])
def test_printed_z_lies_on_its_curve_but_for_the_stale_dc(panel, tr):
    curve = solid(points("es68-z", f"Tr = {tr}", "replayed", panel))
    marks = points("es68-z", f"Tr = {tr}", "printed", panel)
    rows = report_rows()[panel]
    stale = {round(row.pr, 6): row.stale_dc for row in rows if round(row.tr, 6) == tr}
    assert len(marks) >= 12
    for pr, z in marks:
        highest = curve[np.isclose(curve[:, 0], pr), 1].max()
        assert highest + stale[round(pr, 6)] == pytest.approx(z, abs=0.00051)


@cache
def report_rows():
    return [problem.points for problem in run_es68z(report_deck("es68z")).problems]


def test_z_chart_has_the_printed_critical_point_and_no_line_between_the_phases():
    assert has(points("es68-z", "Tr = 1.0", "printed"), 1, 0.288)
    assert has(points("es68-z", "Tr = 1.0", "measured"), 1, 0.291)
    assert np.nanmax(np.abs(np.diff(points("es68-z", "Tr = 0.8", "replayed")[:, 1]))) < 0.1


@pytest.mark.parametrize(
    ("panel", "name", "source", "output", "kelvin", "bar", "printed"),
    [
        (0, "68.948 bar", "printed", "Dmolar", 394.261, 68.948, 6057),
        (1, "68.948 bar", "printed", "Cpmolar", 394.261, 68.948, 257.01),
        (1, "68.948 bar", "measured", "Cpmolar", 394.261, 68.948, 267.53),
        (2, "298.15 K", "printed", "speed_of_sound", 298.15, 1013.25, 1540),
        (2, "298.15 K", "measured", "speed_of_sound", 298.15, 1013.25, 1482),
    ],
)
def test_goodwins_points_are_percent_from_coolprop(
    panel, name, source, output, kelvin, bar, printed
):
    coolprop = pytest.importorskip("CoolProp.CoolProp")
    real = coolprop.PropsSI(output, "T", kelvin, "P", bar * 1e5, "propane")
    plotted = height(
        points("goodwin-deviation", name, source, panel), bar if panel == 2 else kelvin
    )
    assert plotted == pytest.approx(100 * (printed / real - 1), abs=0.005)


# Percent: half the last place of a gas density, the bend of Cp's peak, and 1 m/s in 185.
@pytest.mark.parametrize(("panel", "tolerance"), [(0, 0.09), (1, 0.03), (2, 0.55)])
def test_goodwins_printed_points_lie_on_the_replayed_curves(panel, tolerance):
    pytest.importorskip("CoolProp")
    for name in {each.name for each in chart("goodwin-deviation").panels[panel].series}:
        marks = points("goodwin-deviation", name, "printed", panel)
        curve = points("goodwin-deviation", name, "replayed", panel)
        assert len(marks) >= 10
        assert height(curve, marks[:, 0]) == pytest.approx(marks[:, 1], abs=tolerance)


@pytest.mark.parametrize("plot", plots.PLOTS)
def test_every_point_is_inside_the_picture_and_every_source_is_labelled(plot):
    if plot == "goodwin-deviation":
        pytest.importorskip("CoolProp")
    for panel in chart(plot).panels:
        for _, source, marks in panel.series:
            assert source in chart(plot).sources
            if source in ("printed", "measured"):
                assert all(panel.x.low <= x <= panel.x.high for x, _ in marks)
                assert all(panel.y.low <= y <= panel.y.high for _, y in marks)


def test_the_real_fluid_is_coolprops():
    coolprop = pytest.importorskip("CoolProp")
    state = coolprop.AbstractState("HEOS", "Methane&Propane")
    state.set_mole_fractions([0.4227, 0.5773])
    state.specify_phase(coolprop.iphase_gas)
    state.update(coolprop.DmolarT_INPUTS, 0.25 * 16018.46, (280 + 459.67) / 1.8)
    series = plots.chart("connolly-1", modern=True).panels[0].series
    [curve] = [each.points for each in series if each[:2] == ("280 °F", "real fluid")]
    assert height(np.array(curve), 0.25) == pytest.approx(state.p() / 6894.757, rel=1e-5)
