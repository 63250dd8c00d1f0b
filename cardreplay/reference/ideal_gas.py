"""Absolute H and S of four hydrocarbons as ideal gases, in K, Pa, J/mol and J/(mol K).

H is zero at 0 K and S is the third-law entropy without nuclear spin, as in Connolly's tables.

Cp is the ideal part of each reference equation of state, as CoolProp 8.1 has it: Setzmann and
Wagner (1991), Smukala et al. (2000), Buecker and Wagner (2006), Lemmon et al. (2009). S at 298.15 K
and 1 bar is the CRC Handbook's (2014), as the `chemicals` package has it, to 0.1 J/(mol K).
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

R = 8.314462618
_STANDARD_KELVIN, _STANDARD_PASCAL = 298.15, 1e5


class _Gas(NamedTuple):
    """Cp/R is `constant` and a sum of Planck-Einstein terms, whose temperatures are over `unit`."""

    standard_entropy: float
    constant: float
    weights: tuple[float, ...]
    temperatures: tuple[float, ...]
    unit: float

    def integrals(self, kelvin: float) -> tuple[float, float]:
        """H/RT from 0 K, and S/R but for a constant."""
        h, s = self.constant, self.constant * math.log(kelvin)
        for weight, temperature in zip(self.weights, self.temperatures, strict=True):
            u = temperature * self.unit / kelvin
            h += weight * u / math.expm1(u)
            s += weight * (u / math.expm1(u) - math.log(-math.expm1(-u)))
        return h, s


_GASES = {
    "methane": _Gas(
        186.3, 4.0016, (0.008449, 4.6942, 3.4865, 1.6572, 1.4115), (648, 1957, 3895, 5705, 15080), 1
    ),
    "ethylene": _Gas(
        219.3,
        4.0,
        (2.49395851, 3.0027152, 2.5126584, 3.99064217),
        (4.43266896, 5.74840149, 7.8027825, 15.5851154),
        282.35,
    ),
    "ethane": _Gas(
        229.2,
        4.003039265,
        (1.117433359, 3.467773215, 6.94194464, 5.970850948),
        (1.409105233, 4.009917071, 6.596709834, 13.97981027),
        305.322,
    ),
    "propane": _Gas(
        270.3, 4.0, (3.043, 5.874, 9.337, 7.922), (1.062478, 3.344237, 5.363757, 11.762957), 369.89
    ),
}


def enthalpy(fractions: Mapping[str, float], kelvin: float) -> float:
    """A mixture's H. Assumed: Cp holds down to 0 K, where rotation is still classical.

    >>> round(enthalpy({"ethylene": 1}, 50) / (R * 50), 6)  # translation, rotation and PV
    4.0
    """
    return R * kelvin * sum(x * _GASES[name].integrals(kelvin)[0] for name, x in fractions.items())


def entropy(fractions: Mapping[str, float], kelvin: float, pascal: float) -> float:
    """A mixture's S, with the entropy of mixing."""
    total = 0.0
    for name, x in fractions.items():
        if x > 0:
            gas = _GASES[name]
            heated = gas.integrals(kelvin)[1] - gas.integrals(_STANDARD_KELVIN)[1]
            total += x * (
                gas.standard_entropy + R * (heated - math.log(x * pascal / _STANDARD_PASCAL))
            )
    return total
