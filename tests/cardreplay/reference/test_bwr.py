import numpy as np
import pytest

from cardreplay.connolly.converged import reference_fluid
from cardreplay.reference.bwr import BWR
from decks.constants import PSIA_FT3_PER_BTU, R

NAMES = ["ethane", "methane", "ethylene"]
X = np.array([0.6308, 0.1947963, 0.1744037])  # Table VIII
Y = np.array([0.4818996, 0.3558578, 0.1622426])  # the last is raised one unit, to sum to 1
T = 491.69
STATES = [(T, 0.76, X), (T, 0.25, Y), (900.0, 0.01, Y), (350.0, 1.17, X)]


@pytest.fixture(params=["linear", "lorentz"])
def fluid(request):
    return reference_fluid(NAMES, request.param)


def slope(function, at, step=1e-5):
    return (function(at * (1 + step)) - function(at * (1 - step))) / (2 * step * at)


@pytest.mark.parametrize(
    ("density", "x", "pressure", "entropy", "enthalpy"),
    [(0.7619401, X, 734.85, -3.39575, -3857.87), (0.2564352, Y, 734.21, -1.24178, -1569.53)],
)
def test_table_viii_phases_have_their_printed_entropy_and_enthalpy(
    density, x, pressure, entropy, enthalpy
):
    phase = reference_fluid(NAMES).properties(T, density, x).with_energy_unit(PSIA_FT3_PER_BTU)
    assert phase.pressure == pytest.approx(pressure, rel=1e-3)  # he lists the last trial's
    assert phase.residual_entropy == pytest.approx(entropy, rel=1e-4)
    assert phase.enthalpy_departure == pytest.approx(enthalpy, rel=1e-4)


@pytest.mark.parametrize(("t", "d", "x"), STATES)
def test_pressure_is_equation_64_with_the_mixing_rules(fluid, t, d, x):
    b0s, *others = np.array(fluid.components).T
    orders = (2, 2, 3, 3, 3, 2, 3)
    a0, c0, b, a, c, g, alpha = (
        (x @ k ** (1 / n)) ** n for k, n in zip(others, orders, strict=True)
    )
    lorentz = sum(
        x[i] * x[j] * (b0s[i] ** (1 / 3) + b0s[j] ** (1 / 3)) ** 3 / 8 for i, j in np.ndindex(3, 3)
    )
    b0 = x @ b0s if fluid.mixing == "linear" else lorentz
    expected = R * t * d + (b0 * R * t - a0 - c0 / t**2) * d**2 + (b * R * t - a) * d**3
    expected += a * alpha * d**6 + c / t**2 * d**3 * (1 + g * d * d) * np.exp(-g * d * d)
    assert fluid.properties(t, d, x).pressure == pytest.approx(expected, rel=1e-11)
    assert fluid.potentials(np.array([t]), d * x[None]).pressure * R * t == pytest.approx(expected)


@pytest.mark.parametrize(("t", "d", "x"), STATES)
def test_fugacities_are_derivatives_of_the_integrated_pressure(fluid, t, d, x):
    nodes, weights = np.polynomial.legendre.leggauss(40)

    def helmholtz(rho):
        along = rho.sum() * (nodes + 1) / 2
        z = fluid.properties(t, along, rho / rho.sum()).z
        return rho.sum() ** 2 / 2 * (weights @ ((z - 1) / along))

    phase, rho = fluid.properties(t, d, x), d * x
    for i, unit in enumerate(np.eye(3)):
        mu = (helmholtz(rho + 1e-5 * d * unit) - helmholtz(rho - 1e-5 * d * unit)) / (2e-5 * d)
        assert np.log(phase.fugacity[i] / (rho[i] * R * t)) == pytest.approx(mu, abs=1e-7)
    assert phase.fugacity == pytest.approx(x * phase.pressure * np.exp(phase.ln_phi))


@pytest.mark.parametrize(("t", "d", "x"), STATES)
def test_departures_obey_the_thermodynamic_identities(fluid, t, d, x):
    phase = fluid.properties(t, d, x)

    def isobar(t):
        return fluid.properties(t, fluid.density(t, phase.pressure, x), x)

    gibbs = phase.enthalpy_departure - t * phase.entropy_departure
    assert gibbs == pytest.approx(R * t * (x @ phase.ln_phi))
    assert phase.enthalpy_departure == pytest.approx(
        -R * t * t * slope(lambda t: x @ isobar(t).ln_phi, t)
    )
    assert phase.cp_departure == pytest.approx(slope(lambda t: isobar(t).enthalpy_departure, t))
    assert phase.cv_departure == pytest.approx(
        t * slope(lambda t: fluid.properties(t, d, x).residual_entropy, t)
    )


@pytest.mark.parametrize(("t", "d", "x"), STATES)
def test_hessian_is_the_slope_of_the_potentials(fluid, t, d, x):
    ts, step = np.full(3, t), 1e-6 * d * np.eye(3)
    change = fluid.potentials(ts, d * x + step).mu - fluid.potentials(ts, d * x - step).mu
    assert fluid.potentials(ts[:1], d * x[None]).hessian[0] == pytest.approx(change / (2e-6 * d))


@pytest.mark.parametrize(("pressure", "stable"), [(70.0, "vapor"), (90.0, "liquid")])
def test_the_stable_root_changes_at_the_vapor_pressure(pressure, stable):
    propane = reference_fluid(["propane"])  # boils at 78 psia at 40 F
    roots = {name: propane.density(499.69, pressure, [1], name) for name in ("liquid", "vapor")}
    assert roots["liquid"] > 20 * roots["vapor"]
    assert propane.density(499.69, pressure, [1]) == roots[stable]
    assert propane.properties(499.69, roots[stable], [1]).pressure == pytest.approx(pressure, 1e-11)


def test_a_branch_that_does_not_reach_the_pressure_has_no_root():
    propane = reference_fluid(["propane"])
    assert np.isnan(propane.density(499.69, 2000, [1], "vapor"))
    assert np.isnan(propane.density(660, 100, [1], "liquid"))


def test_an_unknown_mixing_rule_is_refused():
    with pytest.raises(ValueError, match="lorentz"):
        BWR(reference_fluid(NAMES).components, R, "cubic")
