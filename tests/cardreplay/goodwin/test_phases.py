import json

import pytest

from cardreplay.errors import InputError, NoSolution
from cardreplay.goodwin import propane

# Table 29: K, bar, the liquid's mol/L, H and Cp, and the vapor's L/mol.
TABLE_29 = [
    (150, 0.002741, 15.144, 11054.0, 88.21, 4560),
    (300, 9.997, 11.095, 26154.6, 121.56, 2.032),
    (365, 38.90, 7.171, 36111.6, 420.78, 0.3402),
]


@pytest.mark.parametrize(("t", "p", "density", "enthalpy", "cp", "volume"), TABLE_29)
@pytest.mark.parametrize("off", [None, 0.02])
def test_a_saturated_phase_is_that_of_table_29(t, p, density, enthalpy, cp, volume, off):
    liquid = propane(t, off and p * (1 - off), phase="liquid")
    vapor = propane(t, off and p * (1 + off), phase="vapor")
    assert (round(liquid.density, 3), round(liquid.enthalpy, 1)) == (density, enthalpy)
    assert round(liquid.cp, 2) == cp
    assert (vapor.pressure, 1 / vapor.density) == pytest.approx((p, volume), rel=3e-4)
    for state in (liquid, vapor):
        assert state.saturated
        assert any("so this is his saturated" in each for each in state.warnings) == bool(off)


def test_naming_the_stable_phase_changes_nothing():
    assert propane(300, 50, phase="liquid") == propane(300, 50)
    assert propane(300, 5, phase="gas") == propane(300, 5)


@pytest.mark.parametrize(
    ("t", "p", "phase", "error"),
    [
        (300, 5, "liquid", NoSolution),
        (300, 20, "vapor", NoSolution),
        (400, None, "liquid", NoSolution),
        (300, None, None, InputError),
        (300, 5, "solid", InputError),
    ],
)
def test_a_phase_that_is_not_there_is_refused(t, p, phase, error):
    with pytest.raises(error):
        propane(t, p, phase=phase)


@pytest.mark.parametrize("phase", ["liquid", "vapor"])
def test_the_modern_columns_have_the_same_phase(phase):
    pytest.importorskip("CoolProp")
    for p in (None, 9.977):  # the real vapor pressure
        state = propane(300, p, phase=phase, modern=True)
        assert state.modern.reference["density"] == pytest.approx(state.density, rel=1e-5)
        assert state.modern.real_fluid["density"] == pytest.approx(state.density, rel=0.005)
        assert state.modern.remark == ""


def test_units_change_every_value_and_name_it(cli):
    def run(*more):
        return json.loads(cli("propane", "-T", "80F", "-P", "500psia", "--json", *more).out)

    his, si, field = run(), run("--units", "si"), run("--units", "field")
    assert (his["units"]["pressure"], his["pressure"]) == ("bar", pytest.approx(34.47379))
    assert (si["units"]["dp_dt"], si["pressure"]) == ("Pa/K", pytest.approx(3447379))
    assert (field["temperature"], field["pressure"]) == pytest.approx((539.67, 500))
    factors = {
        **{"density": 0.06242796, "enthalpy": 1 / 2.326, "cp": 1 / 4.1868},
        **{"sound_speed": 1 / 0.3048, "dp_dt": 14.503774 / 1.8, "dp_dd": 14.503774 / 0.06242796},
    }
    for name, factor in factors.items():
        assert field["replayed"][name] == pytest.approx(his["replayed"][name] * factor, rel=1e-6)


def test_the_table_follows_the_units_typed(cli):
    out = cli("propane", "-T", "80F", "-P", "500psia").out
    assert "80 F and 500 psia" in out and "Btu/lb-mol" in out and "J/mol" not in out
