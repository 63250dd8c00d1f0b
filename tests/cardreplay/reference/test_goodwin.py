import pytest

from cardreplay.reference.goodwin import Reference
from cardreplay.reference.goodwin_real import RealPropane
from fortran_ports.ptherm5.constants import load_constants


@pytest.fixture(scope="module")
def reference():
    return Reference(load_constants())


@pytest.mark.parametrize(("t", "p"), [(300.0, 2.0), (371.0, 60.0), (450.0, 300.0)])
def test_the_integrals_are_converged_enough_to_differentiate(reference, t, p):
    colder, at, warmer = (reference.state(t + dt, p, "GENEOUS") for dt in (-0.005, 0, 0.005))
    assert (warmer.enthalpy - colder.enthalpy) / 0.01 == pytest.approx(at.cp, rel=1e-6)
    assert t * (warmer.entropy - colder.entropy) / 0.01 == pytest.approx(at.cp, rel=1e-6)


def test_the_equation_gives_a_row_of_table_27(reference):
    printed = 108.670, 820.940, 18.1687, -0.002592
    slopes = reference.slopes(160.0, 15.05)
    assert tuple(map(round, slopes, (3, 3, 4, 6))) == printed


def test_the_closed_loop_is_within_a_step_of_table_24(reference):
    assert reference.closed_loop(150.0, 18780.0) == pytest.approx(
        (0.28131e-2, 0.22566e-3, 22121), rel=5e-5
    )


def test_the_real_saturation_line_has_the_slopes_of_its_own_points(reference):
    colder, at, warmer = map(RealPropane(reference).saturation, (299.99, 300.0, 300.01))
    rises = (
        warmer.coexistence.pressure - colder.coexistence.pressure,
        warmer.liquid.density - colder.liquid.density,
        300 * (warmer.liquid.entropy - colder.liquid.entropy),
    )
    assert [rise / 0.02 for rise in rises] == pytest.approx([at.dps_dt, at.ddl_dt, at.cs], rel=1e-6)


def test_the_real_inversion_is_where_enthalpy_is_flat_in_pressure(reference):
    real = RealPropane(reference)
    p, _ = real.inversion(400.0)
    assert real.state(400.0, p + 0.1).enthalpy == pytest.approx(
        real.state(400.0, p - 0.1).enthalpy, abs=1e-4
    )
