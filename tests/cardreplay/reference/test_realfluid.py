import math
import sys

import pytest

from cardreplay.reference import realfluid
from cardreplay.reference.realfluid_critical import critical_point, critical_points
from cardreplay.reference.realfluid_model import model

library = pytest.importorskip("CoolProp.CoolProp")


def flashed(names, x, inputs, *values):
    """CoolProp's own answer, at states where its flashes are sound."""
    state = library.AbstractState("HEOS", names)
    state.set_mole_fractions(x)
    state.update(inputs, *values)
    return state


@pytest.mark.parametrize(
    ("name", "grams"),
    [
        *{"BENZENE": 78, "N-NONANE": 128, "nonane": 128, "1-BUTENE": 56, "butene": 56}.items(),
        *{"SO2": 64, "H2S": 34, "NH3": 17, "CO2": 44, "H2": 2, "He": 4, "Xe": 131}.items(),
        *{"N2": 28, "O2": 32, "C2H6": 30, "ethene": 28, " Sulfur dioxide ": 64}.items(),
    ],
)
def test_common_names_are_known(name, grams):
    assert round(realfluid.state(name, 400, pressure=1e5).molar_mass * 1000) == grams


def test_departures_are_from_the_ideal_gas_at_the_same_pressure():
    state = realfluid.state("propane", 300, pressure=5e6)
    ideal = realfluid.ideal_gas("propane", 300, 5e6)
    assert state.remark == ideal.remark == ""
    assert state.sound_speed == pytest.approx(library.PropsSI("A", "T", 300, "P", 5e6, "Propane"))
    assert state.enthalpy_departure == pytest.approx(state.enthalpy - ideal.enthalpy)
    assert state.entropy_departure == pytest.approx(state.entropy - ideal.entropy)
    assert state.cp_departure == pytest.approx(state.cp - ideal.cp)
    assert state.cv_departure == pytest.approx(state.cv - ideal.cp + 8.3145, abs=1e-3)


def test_a_mixture_is_coolprops():
    state = realfluid.state(["methane", "propane"], 350, pressure=3e6, x=[3, 1])
    own = flashed("Methane&Propane", [0.75, 0.25], library.PT_INPUTS, 3e6, 350)
    assert state.remark == ""
    assert state.density == pytest.approx(own.rhomolar())
    assert state.fugacity_coefficients == pytest.approx(
        tuple(map(own.fugacity_coefficient, (0, 1)))
    )


def test_an_absent_component_has_its_fugacity_coefficient_at_infinite_dilution():
    absent, trace = (
        realfluid.state(["CO2", "n-butane"], 400, pressure=1e6, x=[x, 1]) for x in (0, 1e-8)
    )
    assert absent.fugacity_coefficients == pytest.approx(trace.fugacity_coefficients)


def test_saturation_by_temperature_and_by_pressure():
    boiling = realfluid.saturation("propane", pressure=101325)
    assert boiling.liquid.temperature == pytest.approx(231.04, abs=0.01)
    cold = realfluid.saturation("propane", temperature=90)
    expected = library.PropsSI("P", "T", 90, "Q", 1, "Propane")
    assert cold.liquid.pressure == cold.vapor.pressure == pytest.approx(expected, rel=1e-3)


def test_two_phases_are_coolprops_bubble_point():
    x = [0.6, 0.2, 0.2]
    own = flashed("Ethane&Methane&Ethylene", x, library.QT_INPUTS, 0, 250)
    found = realfluid.equilibrium(["ethane", "methane", "ethylene"], 250, own.p(), 0.6)
    assert found.converged
    assert found.x == pytest.approx(x, abs=1e-5)
    assert found.y == pytest.approx(own.mole_fractions_vapor(), abs=1e-5)
    assert found.liquid.density == pytest.approx(own.rhomolar(), rel=1e-5)


@pytest.mark.parametrize(
    ("substances", "temperature", "given", "remark", "has_numbers"),
    [
        ("propane", 700, {"pressure": 1e6}, "extrapolated above", True),
        ("propane", 86, {"pressure": 7e7}, "melting line", True),
        ("propane", 300, {"pressure": 9e5, "branch": "liquid"}, "metastable", True),
        ("propane", 300, {"density": 10900}, "tension", True),
        (["methane", "propane"], 280, {"pressure": 3e6, "x": [1, 1]}, "metastable", True),
        ("propane", 300, {"pressure": 9e6, "branch": "vapor"}, "no vapor phase", False),
        ("propane", 300, {"density": 5000}, "false root", False),
        ("propane", math.nan, {"pressure": 1e5}, "above zero", False),
        ("propane", 300, {}, "not at all", False),
        ("phlogiston", 300, {"pressure": 1e5}, "no substance", False),
        (["xenon", "helium"], 300, {"pressure": 1e5, "x": [1, 1]}, "no mixture", False),
        (["methane", "propane"], 300, {"pressure": 1e5}, "one mole fraction", False),
    ],
)
def test_a_doubtful_point_is_flagged(substances, temperature, given, remark, has_numbers):
    state = realfluid.state(substances, temperature, **given)
    assert remark in state.remark
    assert (realfluid.known(state.density) is not None) == has_numbers


def test_no_two_phases_is_a_remark():
    beyond = realfluid.equilibrium(["methane", "propane"], 277.6, 12e6)
    assert "K = 1" in beyond.remark
    assert not beyond.converged
    assert all(map(math.isnan, beyond.K))
    assert "critical" in realfluid.saturation("propane", temperature=400).remark


def test_without_coolprop_every_call_gives_a_remark(monkeypatch):
    monkeypatch.setitem(sys.modules, "CoolProp", None)
    for result in (
        realfluid.state("propane", 300, pressure=1e5),
        realfluid.saturation("propane", temperature=300),
        realfluid.equilibrium(["methane", "propane"], 280, 3e6),
        realfluid.ideal_gas("propane", 300),
    ):
        assert "not installed" in result.remark


def test_a_blend_boils_and_condenses_at_different_pressures():
    both = realfluid.saturation("R407C", temperature=313.15)
    assert (both.liquid.pressure, both.vapor.pressure) == pytest.approx((1.749e6, 1.541e6), 5e-4)
    assert "blend" in both.remark and math.isnan(both.K[0])
    air = realfluid.saturation("air", pressure=101325.0)
    assert (air.liquid.temperature, air.vapor.temperature) == pytest.approx((78.9, 81.7), abs=0.05)


@pytest.mark.parametrize("branch", ["stable", "liquid", "vapor"])
@pytest.mark.parametrize("pressure", [1.6e6, 1.72e6])
def test_a_blend_has_no_single_phase_between_its_dew_and_bubble_points(pressure, branch):
    found = realfluid.state("R407C", 313.15, pressure=pressure, branch=branch)
    assert math.isnan(found.z) and "two phases from 1.541 to 1.749 MPa" in found.remark


@pytest.mark.parametrize("name", ["air", "R404A", "R407C", "R410A", "R507A", "SES36"])
def test_every_blend_is_called_one(name):
    assert "blend" in realfluid.unknown(name)
    gas = realfluid.state(name, 400.0, pressure=1e4)
    assert "blend" in gas.remark and gas.z == pytest.approx(1, abs=0.005)
    assert "blend" in realfluid.state([name, "water"], 400.0, pressure=1e4, x=[1, 1]).remark


def test_the_stored_critical_points_are_coolprops():
    for name, stored in critical_points().items():
        assert stored == pytest.approx(model([name]).critical_point(), rel=0.01, abs=0.001)


@pytest.mark.parametrize("name", ["methane", "propylene", "n-octane", "carbon dioxide", "R134a"])
@pytest.mark.parametrize("reduced", [0.62, 0.75, 0.95])
def test_the_estimated_vapor_pressure_is_within_three_percent(name, reduced):
    point = critical_point(name)
    real = realfluid.saturation(name, temperature=reduced * point.temperature).vapor.pressure
    assert point.vapor_pressure(reduced * point.temperature) == pytest.approx(real, rel=0.03)
