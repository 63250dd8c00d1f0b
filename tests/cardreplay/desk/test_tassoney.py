import math
from decimal import Decimal

import pytest

from cardreplay.desk.tassoney import propylene
from cardreplay.desk.tassoney.state import ideal_gas_cp
from cardreplay.desk.tassoney.worksheet import AS_HE_DID_IT, PRINTED, SETS, constants, work
from cardreplay.errors import InputError, NoSolution
from cardreplay.reference.bwr import BWR, Constants
from cardreplay.verdicts import load_printed


def test_the_sample_at_one_liter_is_his_digit_for_digit():
    sheet = propylene(650, volume=1).replayed
    printed = {"a alpha/V^6": 0.002785, "dP/dT": 0.093037, "(dP/dT)^2": 0.008656, "Cp-Cv": 0.113620}
    assert {entry: sheet[entry] for entry in printed} == printed


@pytest.mark.parametrize("name", SETS)
@pytest.mark.parametrize(("t", "v"), [(450, 0.3), (650, 0.18), (1500, 5.0), (300, 0.08)])
def test_the_sheet_as_it_should_be_is_the_reference_equation(name, t, v):
    r, *eight = map(float, constants(name))
    phase = BWR([Constants(*eight)], r).properties(t, 1 / v, [1])
    sheet = propylene(t, volume=v, constants=name).reference
    assert [sheet["P atm"], sheet["Cv-Cv*"], sheet["Cp-Cp*"]] == pytest.approx(
        [*map(float, (phase.pressure, phase.cv_departure, phase.cp_departure))], rel=1e-10
    )


def test_a0_for_a_changes_the_pressure_and_not_the_heat_capacities():
    state = propylene(650, volume=0.2)
    assert state.replayed["P psia"] == pytest.approx(4421.7869, rel=2e-6)  # Table I
    excess = (6.11220 - 0.774056) * 0.000455696 / 0.2**6
    assert state.replayed["P atm"] - state.reference["P atm"] == pytest.approx(excess, abs=1e-3)
    assert state.replayed["Cp-Cp*"] == pytest.approx(state.reference["Cp-Cp*"], rel=1e-4)
    assert "A0 for a" in state.warnings[0]


@pytest.mark.parametrize(
    ("name", "t", "v", "slips", "entry", "printed"),
    [
        ("benedict", 500, "0.25", {"bRT-a": abs}, "P psia", 1928.8535),
        ("benedict", 500, "0.25", {"bRT-a": abs}, "Cp-Cv", 0.353783),
        ("benedict", 500, "0.30", {"(bRT-a)/V^3": abs}, "P psia", 1574.2751),
        ("benedict", 700, "2.0", {"exp term of P": lambda x: 2 * x}, "P psia", 415.663),
        ("benedict", 800, "0.50", {"B0RT-A0-C0/T^2": "-1.2341"}, "P psia", 1932.025),
        ("benedict", 1100, "1.0", {"RT": "90.027"}, "P psia", 1355.476),
        ("benedict", 1100, "0.35", {"RT": "90.027", "2C0/T^3": "0.000066"}, "Cp-Cv", 0.116378),
        ("marchman", 550, "0.18", {"R/V": "0.431865"}, "Cp-Cv", 0.295364),
        ("marchman", 550, "5.0", {"(dP/dT)^2": "0.0003"}, "Cp-Cv", 0.094432),
    ],
)
def test_a_named_slip_gives_the_printed_figure(name, t, v, slips, entry, printed):
    def write(name, value):
        slip = slips.get(name, lambda value: AS_HE_DID_IT.write(name, value))
        return slip(value) if callable(slip) else Decimal(slip)

    without, with_slip = (
        float(work(constants(name), Decimal(t), Decimal(v), method)[entry])
        for method in (AS_HE_DID_IT, AS_HE_DID_IT._replace(write=write))
    )
    assert abs(with_slip - printed) < abs(without - printed) / 15


def test_at_a_pressure_each_method_has_its_own_volume():
    state = propylene(650, pressure=4421.7869 / 14.696)  # Table I, V = 0.20
    assert state.replayed["V"] == pytest.approx(0.2, rel=1e-5)
    assert state.reference["V"] < 0.19
    assert state.reference["P psia"] == pytest.approx(4421.7869, rel=1e-10)


def test_ideal_gas_cp_agrees_with_the_other_half_of_table_iv():
    table = load_printed(PRINTED, "table-iv")
    for row in table.rows[:14]:
        kelvin, calories = (float(table.text(row, column)) for column in ("@K", "@Cp* cal"))
        assert ideal_gas_cp(kelvin) * 42.1 == pytest.approx(calories, rel=1e-3)
    assert math.isnan(ideal_gas_cp(250))
    assert math.isnan(ideal_gas_cp(1501))


def test_absolute_cp_is_table_iv_plus_the_departure():
    sheet = propylene((400 + 459.69) / 1.8, pressure=50).reference
    assert sheet["Cp Btu"] == pytest.approx(0.5192 + sheet["Cp-Cp* Btu"])
    assert sheet["Cp Btu"] - sheet["Cv Btu"] == pytest.approx(sheet["Cp-Cv"] * 0.57567)


def test_a_liquid_that_his_pressure_cannot_give_has_no_replayed_figures():
    state = propylene(300, pressure=50)
    assert state.replayed == {}
    assert state.reference["V"] == pytest.approx(0.082, rel=0.02)


@pytest.mark.parametrize(
    ("t", "given", "error"),
    [
        (300, {"volume": 0.3}, NoSolution),
        (500, {"volume": 0}, InputError),
        (500, {"volume": 1, "pressure": 1}, InputError),
        (math.nan, {"volume": 1}, InputError),
        (500, {"volume": 1, "constants": "starling"}, InputError),
    ],
)
def test_an_impossible_state_is_refused(t, given, error):
    with pytest.raises(error):
        propylene(t, **given)


def test_the_rounding_of_a_low_pressure_is_not_blamed_on_a0():
    state = propylene(500, volume=1e7)
    assert state.replayed["P atm"] != pytest.approx(state.reference["P atm"], rel=0.01)
    assert not any("A0" in warning for warning in state.warnings)


@pytest.mark.parametrize(("t", "least", "most"), [(250, 1.7, 2.7), (150, 10, 20)])
def test_a_cold_liquid_is_as_wrong_as_its_warning_says(t, least, most):
    pytest.importorskip("CoolProp")
    for name in SETS:
        state = propylene(t, pressure=5, constants=name, real_fluid=True)
        assert least < state.reference["Cp-Cp*"] / state.real_fluid["Cp-Cp*"] < most
        assert any("cold liquid" in warning for warning in state.warnings)
    assert not any("cold liquid" in warning for warning in propylene(t, volume=1e6).warnings)


def test_a_real_fluid_of_the_other_phase_is_remarked_on():
    pytest.importorskip("CoolProp")
    # Propylene boils at about 0.004 atm at 150 K; the equation condenses it far lower.
    assert "other side" in propylene(150, pressure=0.001, real_fluid=True).remark
    assert propylene(150, pressure=1, real_fluid=True).remark == ""
