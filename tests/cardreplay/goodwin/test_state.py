import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from cardreplay.errors import InputError, NoSolution
from cardreplay.goodwin import propane

PSIA = 1.01325 / 14.69595


@pytest.mark.parametrize(
    ("fahrenheit", "psia", "path", "density", "cp"),
    [
        (-250, 250, "COMLIQ", 15.930, 85.71),
        (100, 250, "COMPRLQ", 10.723, 127.03),
        (150, 250, "GENEOUS", 0.785, 102.04),
        (200, 1000, "LIQTHRM", 8.694, 159.15),
        (250, 1000, "LIQTHRM", 6.057, 257.01),
        (300, 1500, "GENEOUS", 6.279, 180.02),
    ],
)
def test_each_path_gives_table_16(fahrenheit, psia, path, density, cp):
    state = propane(f"{fahrenheit}F", psia * PSIA)
    assert (state.path, round(state.density, 3), round(state.cp, 2)) == (path, density, cp)


def test_cp_jumps_where_the_path_changes_at_405_kelvins():
    """Appendix C prints both values."""
    below, at = propane(405 - 1e-9, 103.42135), propane(405, 103.42135)
    assert (below.cp, at.cp) == pytest.approx((168.368, 170.706), abs=6e-4)


@pytest.mark.parametrize(
    ("t", "p", "message"),
    [
        (85.46, 1, "give 85.47 to 700 K"),
        (700.01, 1, "give 85.47 to 700 K"),
        (math.nan, 1, "give 85.47 to 700 K"),
        (300, 700.01, "to 700 bar"),
        (300, 0, "to 700 bar"),
        (300, math.inf, "to 700 bar"),
        (85.47, 1, "solid"),
        (90, 600, "solid"),
        ("300", 1, "not a temperature"),
    ],
)
def test_a_state_out_of_range_is_refused(t, p, message):
    with pytest.raises(InputError, match=message):
        propane(t, p)


@pytest.mark.parametrize(("t", "p"), [("700K", "70MPa"), ("-187.68C", 1e-9), (92, 700)])
def test_the_edges_of_the_range_are_inside_it(t, p):
    assert propane(t, p).sound_speed > 100


def test_the_saturation_line_has_no_single_state():
    with pytest.raises(NoSolution, match="saturation line"):
        propane(85.47, 3e-9)


@pytest.mark.parametrize(
    ("t", "p", "doubt"),
    [
        (370, 43, "critical"),
        (650, 10, "extrapolated"),
        (300, 1e-4, "ideal gas"),
        (90, 1.2e-8, "really be a liquid"),
    ],
)
def test_a_doubtful_state_says_why(t, p, doubt):
    assert doubt in propane(t, p).warnings[-1]


def test_an_ordinary_state_has_no_warning():
    assert propane(300, 50).warnings == ()


@given(st.floats(93, 700), st.floats(-3, 2.845))
def test_the_port_agrees_with_the_independent_reference(t, log_p):
    assume(not (360 < t < 380 and 1.55 < log_p < 1.7))
    state = propane(t, 10**log_p, modern=True)
    for name, value in state.modern.reference.items():
        if name in ("energy", "enthalpy"):
            assert 20 < getattr(state, name) - value < 40
        else:
            assert getattr(state, name) == pytest.approx(value, rel=2e-4)


def test_the_real_fluid_is_on_goodwins_datum():
    """Table 11 at 300 K, plus the 27452 J/mol of section 3."""
    real = propane(300, 1e-6, modern=True).modern.real_fluid
    assert real["enthalpy"] == pytest.approx(27452 + 14879.1, abs=0.06)
    assert real["entropy"] == pytest.approx(270.648 + 8.31446 * math.log(1.01325e6), abs=1e-3)


def test_a_real_fluid_in_the_other_phase_is_remarked():
    assert "other side" in propane(90, 1.2e-8, modern=True).modern.remark
