"""Compound units as people write them: kJ/(kg K), J/mol/K, J mol-1 K-1, lb-mol/ft3."""

import re
from typing import NamedTuple

_POUND, _FOOT = 453.59237, 0.3048
_NONE = {"", "-", "1", "dimensionless"}
# Each unit's size in J, mol, g, m, K or s, and its dimension, as a letter for each power.
_UNITS = {
    **{"j": (1.0, "E"), "kj": (1e3, "E"), "cal": (4.184, "E"), "kcal": (4184.0, "E")},
    **{"btu": (1055.05585262, "E"), "s": (1.0, "T"), "sec": (1.0, "T")},
    **{"mol": (1.0, "N"), "gmol": (1.0, "N"), "lbmol": (_POUND, "N")},
    **{"kmol": (1e3, "N"), "kgmol": (1e3, "N")},
    **{"g": (1.0, "M"), "kg": (1e3, "M"), "lb": (_POUND, "M"), "lbm": (_POUND, "M")},
    **{"m": (1.0, "L"), "dm": (0.1, "L"), "cm": (0.01, "L"), "ft": (_FOOT, "L")},
    **{"l": (1e-3, "LLL"), "ml": (1e-6, "LLL")},
    **{"k": (1.0, "K"), "c": (1.0, "K"), "r": (5 / 9, "K"), "f": (5 / 9, "K")},
}
_FACTOR = re.compile(r"([a-z]+)\^?(-?[1-3])?[ *.·⋅()-]*")


class Measure(NamedTuple):
    """A unit's size in J, mol, g, m, K and s, and the power of each dimension."""

    size: float
    powers: dict[str, int]


def measure(unit: str, molar_mass: float | None = None) -> Measure | None:
    """None if the unit is not understood. With a molar mass in g/mol, a mass counts as moles.

    Whatever follows the first slash divides.

    >>> measure("kJ/kg-K") == measure("J g-1 K-1")
    True
    """
    text = re.sub(r"°|deg ?", "", unit.lower().replace("\N{MINUS SIGN}", "-").replace("**", "^"))
    text = re.sub(r"\b(k?g|lb)[- ]?mole?\b", r"\1mol", text).replace("mole", "mol").strip()
    size, powers = 1.0, dict.fromkeys("ENMLKT", 0)
    for index, part in enumerate([] if text in _NONE else re.split("/| per ", text)):
        part = part.strip(" ()")
        factors = _FACTOR.findall(part)
        if not factors or _FACTOR.sub("", part) or any(name not in _UNITS for name, _ in factors):
            return None
        for name, exponent in factors:
            each, dimensions = _UNITS[name]
            if dimensions == "M" and molar_mass:
                each, dimensions = each / molar_mass, "N"
            power = int(exponent or 1) * (-1 if index else 1)
            size *= each**power
            for dimension in dimensions:
                powers[dimension] += power
    return Measure(size, powers)


def conversion(unit: str, wanted: str, molar_mass: float | None = None) -> float | None:
    """What to multiply a value in `unit` by to have it in `wanted`; None if nothing will do.

    >>> round(conversion("mol/L", "kg/m3", 44.097), 6), conversion("mol/L", "kg/m3")
    (44.097, None)
    """
    one, other = measure(unit, molar_mass), measure(wanted, molar_mass)
    if one is None or other is None or one.powers != other.powers:
        return None
    return one.size / other.size
