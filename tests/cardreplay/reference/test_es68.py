"""The reference against thermodynamic identities, by other numerical methods than its own."""

import numpy as np
import pytest

from cardreplay.reference.es68 import Mixture, kwong, modified

ETHANE = Mixture([550.3], [715.5], [0.285])
CONSTANTS = [765.31, 547.49], [550.81, 1070.16], [0.274, 0.2746]
WW = [[0, -0.1], [-0.1, 0]]


@pytest.mark.parametrize(
    ("t", "p", "zk", "log_fk", "z"),
    [(559.68, 2000, 0.452, -0.4527, 0.404), (919.68, 6000, 1.043, -0.1111, 1.052)],
)
def test_the_reports_ethane_within_its_tolerance(t, p, zk, log_fk, z):
    original = kwong(ETHANE, t, p)
    assert (round(original.z, 3), round(original.ln_phi / np.log(10), 4)) == (zk, log_fk)
    assert modified(ETHANE, t, p).z == pytest.approx(z, abs=0.0005 + 0.0004)


@pytest.mark.parametrize(("t", "p"), [(480, 100), (480, 3000), (555, 900), (740, 4000)])
def test_the_slope_of_ln_phi_in_ln_p_is_z_less_one(t, p):
    low, high = (modified(ETHANE, t, p * np.exp(step)).ln_phi for step in (-1e-5, 1e-5))
    assert (high - low) / 2e-5 == pytest.approx(modified(ETHANE, t, p).z - 1, abs=1e-7)


def test_ln_phi_is_the_integral_of_z_less_one_from_the_ideal_gas():
    nodes, weights = np.polynomial.legendre.leggauss(60)
    z = [modified(ETHANE, 500, 200 * np.exp(-11 * (node + 1))).z for node in nodes]
    integral = 11 * weights @ (np.array(z) - 1)
    assert modified(ETHANE, 500, 200).ln_phi == pytest.approx(integral, abs=1e-7)


@pytest.mark.parametrize("equation", [kwong, modified])
@pytest.mark.parametrize(("t", "p"), [(480, 3000), (740, 4000)])
def test_ht_is_the_slope_of_ln_phi_in_ln_t(equation, t, p):
    low, high = (equation(ETHANE, t * np.exp(step), p).ln_phi for step in (-1e-5, 1e-5))
    assert equation(ETHANE, t, p).ht == pytest.approx((low - high) / 2e-5, abs=1e-6)


@pytest.mark.parametrize("t", [560, 920])
def test_an_individual_coefficient_is_a_partial_molar_quantity(t):
    def total(*moles):
        mixture = Mixture(*CONSTANTS, np.array(moles) / sum(moles), WW)
        return sum(moles) * modified(mixture, t, 3000).ln_phi

    slope = (total(0.4 + 1e-5, 0.6) - total(0.4 - 1e-5, 0.6)) / 2e-5
    found = modified(Mixture(*CONSTANTS, [0.4, 0.6], WW), t, 3000).ln_phi_components[0]
    assert found == pytest.approx(slope, abs=1e-6)


def test_there_is_no_liquid_root_where_the_report_prints_9_3():
    assert modified(Mixture([1012.7], [714], [0.274]), 559.68, 600) is None
