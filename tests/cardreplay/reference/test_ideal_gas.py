import math
from importlib.resources import files

import pytest

from cardreplay.reference import ideal_gas, realfluid
from cardreplay.verdicts import load_printed

GASES = ["methane", "ethylene", "ethane", "propane"]


@pytest.mark.parametrize("name", GASES)
@pytest.mark.parametrize("kelvin", [169.0, 361.0])
def test_differences_are_coolprops(name, kelvin):
    pytest.importorskip("CoolProp")
    start, end = realfluid.ideal_gas(name, 298.15, 1e5), realfluid.ideal_gas(name, kelvin, 3e6)
    h = ideal_gas.enthalpy({name: 1}, kelvin) - ideal_gas.enthalpy({name: 1}, 298.15)
    s = ideal_gas.entropy({name: 1}, kelvin, 3e6) - ideal_gas.entropy({name: 1}, 298.15, 1e5)
    assert (h, s) == pytest.approx(
        (end.enthalpy - start.enthalpy, end.entropy - start.entropy), 2e-5
    )


def test_the_datum_is_goodwins_for_propane():
    """His Table 11 is also counted from 0 K, with S at 1 atm."""
    table = load_printed(files("fortran_ports.ptherm5") / "printed", "table-11")
    h, s = (float(table.text("300 K", column)) for column in ("HZ", "SZ"))
    assert ideal_gas.enthalpy({"propane": 1}, 300) == pytest.approx(h, abs=30)
    assert ideal_gas.entropy({"propane": 1}, 300, 101325) == pytest.approx(s, abs=0.15)


def test_mixing_equal_parts_adds_r_ln_2():
    pure = [ideal_gas.entropy({name: 1, "propane": 0}, 250, 1e6) for name in ("methane", "ethane")]
    mixed = ideal_gas.entropy({"methane": 0.5, "ethane": 0.5}, 250, 1e6)
    assert mixed - sum(pure) / 2 == pytest.approx(8.314462618 * math.log(2))
