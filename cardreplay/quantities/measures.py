"""The one unit parser: kJ/(kg K), kJ/kgK, J/mol/K, J mol-1 K-1, kg_m3, lb-mol/ft3, bara, degF."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

ATMOSPHERE = 101325.0
PASCAL_PER_PSI = 6894.757293168361
_POUND, _FOOT = 453.59237, 0.3048
_MM_OF_MERCURY = 133.322387415

# Pascals in each unit of pressure. A final "a" means absolute, and a final "g" gauge.
_PASCALS = {
    **{"psi": PASCAL_PER_PSI, "bar": 1e5, "atm": ATMOSPHERE, "Pa": 1.0, "kPa": 1e3, "MPa": 1e6},
    **{"hPa": 1e2, "GPa": 1e9, "mbar": 1e2, "kbar": 1e8, "torr": ATMOSPHERE / 760},
    **{"mmHg": _MM_OF_MERCURY, "cmHg": 10 * _MM_OF_MERCURY, "inHg": 25.4 * _MM_OF_MERCURY},
    **{"kgf/cm2": 98066.5},
}
_SAME_PRESSURE = {
    **{"pascal": "pa", "kilopascal": "kpa", "megapascal": "mpa", "millibar": "mbar"},
    **{"atmosphere": "atm", "n/m2": "pa", "kn/m2": "kpa", "mn/m2": "mpa", "n/mm2": "mpa"},
    **{"kg/cm2": "kgf/cm2", "lbf/in2": "psi", "lb/in2": "psi", "lb/sqin": "psi"},
}
# Kelvins a degree, and absolute zero on that scale.
DEGREES = {"F": (5 / 9, -459.67), "C": (1.0, -273.15), "K": (1.0, 0.0), "R": (5 / 9, 0.0)}
_DEGREE = re.compile(
    r"(?:°|o|deg(?:rees?)?)?(k(?:elvins?)?|c(?:elsius)?|f(?:ahrenheit)?|r(?:ankine)?)"
)

# Each unit's size in J, mol, g, m, K or s, and its dimension, as a letter for each power.
_FACTORS = {
    **{"j": (1.0, "E"), "kj": (1e3, "E"), "megaj": (1e6, "E"), "btu": (1055.05585262, "E")},
    **{"cal": (4.184, "E"), "kcal": (4184.0, "E"), "s": (1.0, "T"), "sec": (1.0, "T")},
    **{"mol": (1.0, "N"), "gmol": (1.0, "N"), "lbmol": (_POUND, "N"), "mmol": (1e-3, "N")},
    **{"kmol": (1e3, "N"), "kgmol": (1e3, "N")},
    **{"g": (1.0, "M"), "gm": (1.0, "M"), "mg": (1e-3, "M"), "kg": (1e3, "M"), "tonne": (1e6, "M")},
    **{"lb": (_POUND, "M"), "lbm": (_POUND, "M"), "lbs": (_POUND, "M")},
    **{"m": (1.0, "L"), "dm": (0.1, "L"), "cm": (0.01, "L"), "km": (1e3, "L")},
    **{"ft": (_FOOT, "L"), "in": (_FOOT / 12, "L"), "gal": (231 * (_FOOT / 12) ** 3, "LLL")},
    **{"l": (1e-3, "LLL"), "ml": (1e-6, "LLL"), "cc": (1e-6, "LLL")},
    **{name.lower(): (size, "K") for name, (size, _) in DEGREES.items()},
}
# In this order, on lower-case text.
_RESPELLINGS = [
    (re.compile(pattern), spelled)
    for pattern, spelled in (
        (r"°|deg(?:rees?)?[ _.]?|[${}^]|\*\*|\\mathrm", ""),
        (r"\\cdot|[_*.·⋅•∙\xd7]", " "),
        (r"moles?", "mol"),
        (r"kilo|kelvin", "k"),
        (r"joules?", "j"),
        (r"grams?", "g"),
        (r"met(?:er|re)s?", "m"),
        (r"lit(?:er|re)s?", "l"),
        (r"seconds?", "s"),
        (r" +(?=-?\d)", ""),
        (r"\b(k?g|lb)m?[- ]?mol", r"\1mol"),
        (r"\bcu *(ft|in|c?m)\b", r"\g<1>3"),
        (r" ?per ?", "/"),
    )
]
# "gm3" is g and m3, so gm counts only where no power follows.
_NAMES = "|".join(sorted(_FACTORS, key=len, reverse=True)).replace("|gm|", r"|gm(?!-?\d)|")
_FACTOR = re.compile(rf"({_NAMES})(?:\(?(-?[1-3])(?!\d))?[ ()\[\]-]*")
_PURE_NUMBER = {"", "-", "1", "dimensionless", "unitless", "none", "adim"}
_LONGEST = 60


class Measure(NamedTuple):
    """A unit's size in J, mol, g, m, K and s, and the power of each dimension."""

    size: float
    powers: tuple[int, ...]


class Scale(NamedTuple):
    """A unit of temperature or pressure: its usual spelling, its size, and absolute zero in it."""

    name: str
    size: float
    zero: float = 0.0


class Change(NamedTuple):
    """From one unit to another: multiply, then add."""

    factor: float
    offset: float = 0.0

    def __call__(self, value: float) -> float:
        return value * self.factor + self.offset


def plain_unit(unit: str) -> str:
    """A unit without superscripts and typographic dashes.

    >>> plain_unit("10³ kg m⁻³")
    '10^3 kg m-3'
    """
    text = re.sub("(?<=10)(?=[⁻¹²³⁴-⁹])", "^", re.sub("[º˚]", "°", unit))
    return re.sub("[\u2010-\u2014\u2212]", "-", unicodedata.normalize("NFKC", text)).strip()


def _power_of_ten(unit: str) -> tuple[int, str]:
    """The 5 and the Pa of "10^5 Pa"."""
    match = re.fullmatch(r"(?:10\^|1[eE])([-+]?\d\d?)[ *·]*(\D.*)", text := plain_unit(unit))
    return (int(match[1]), match[2]) if match else (0, text)


@lru_cache(maxsize=256)
def temperature_scale(unit: str) -> Scale | None:
    """The scale that a unit such as K, °C, degF or Rankine names."""
    match = _DEGREE.fullmatch(re.sub(r"[\s_.]", "", plain_unit(unit).lower()))
    name = match[1][0].upper() if match else ""
    return Scale(name, *DEGREES[name]) if name else None


@lru_cache(maxsize=256)
def pressure_scale(unit: str) -> Scale | None:
    """The scale that a unit names. A gauge's zero is one standard atmosphere.

    >>> pressure_scale("bar(a)"), pressure_scale("KPAG")
    (Scale(name='bar', size=100000.0, zero=0.0), Scale(name='kPag', size=1000.0, zero=-101.325))
    """
    tens, text = _power_of_ten(unit)
    text = re.sub(r"[\s_.,()^-]", "", text.lower())
    names = {name.lower(): name for name in _PASCALS}
    for ending in ("", "s", "a", "abs", "absolute", "g", "gauge", "gage"):
        stem = text.removesuffix(ending)
        if name := names.get(_SAME_PRESSURE.get(stem, stem)):
            size, name = _PASCALS[name] * 10**tens, f"10^{tens} " * bool(tens) + name
            if ending.startswith("g"):
                return Scale(f"{name}g", size, -ATMOSPHERE / size)
            return Scale("psia" if name == "psi" and ending.startswith("a") else name, size)
    return None


@lru_cache(maxsize=256)
def measure(unit: str, molar_mass: float | None = None) -> Measure | None:
    """None if the unit is not understood. With a molar mass in g/mol, a mass counts as moles.

    Whatever follows the first slash divides. Without a slash or a negative power, as in kg_m3,
    whatever follows the first factor divides: no quantity here is a product.

    >>> measure("kJ/kg-K") == measure("J g-1 K-1") == measure("kJ_kgK")
    True
    """
    tens, text = _power_of_ten(unit[: _LONGEST + 1])
    text = text.replace("MJ", "megaJ").replace("Mg", "tonne").lower()
    for pattern, spelled in _RESPELLINGS:
        text = pattern.sub(spelled, text)
    factors = [] if text.strip() in _PURE_NUMBER else _factors(text)
    if factors is None or len(unit) > _LONGEST:
        return None
    size, powers = 10.0**tens, dict.fromkeys("ENMLKT", 0)
    for name, power in factors:
        each, dimensions = _FACTORS[name]
        if dimensions == "M" and molar_mass:
            each, dimensions = each / molar_mass, "N"
        size *= each**power
        for dimension in dimensions:
            powers[dimension] += power
    return Measure(size, tuple(powers.values()))


def _factors(text: str) -> list[tuple[str, int]] | None:
    factors = []
    for index, part in enumerate(each.strip(" ()[]") for each in text.split("/")):
        if not part or _FACTOR.sub("", part):
            return None
        sign = -1 if index else 1
        factors += [(name, int(power or 1) * sign) for name, power in _FACTOR.findall(part)]
    if all(power > 0 for _, power in factors):
        factors[1:] = [(name, -power) for name, power in factors[1:]]
    return factors


def conversion(unit: str, wanted: str, molar_mass: float | None = None) -> float | None:
    """What to multiply a value in `unit` by to have it in `wanted`; None if nothing will do.

    >>> round(conversion("mol/L", "kg/m3", 44.097), 6), conversion("mol/L", "kg/m3")
    (44.097, None)
    """
    one, other = measure(unit, molar_mass), measure(wanted, molar_mass)
    if one is None or other is None or one.powers != other.powers:
        return None
    return one.size / other.size


def change(unit: str, wanted: str, molar_mass: float | None = None) -> Change | None:
    """As `conversion`, and also between scales of temperature or of pressure.

    >>> change("C", "K")(25), change("bar", "kPag")(2)
    (298.15, 98.675)
    """
    for scale in (temperature_scale, pressure_scale):
        if (one := scale(unit)) and (other := scale(wanted)):
            factor = one.size / other.size
            return Change(factor, other.zero - one.zero * factor)
    ratio = conversion(unit, wanted, molar_mass)
    return Change(ratio) if ratio else None


def is_unit(text: str) -> bool:
    """Whether this is a unit of temperature, of pressure, or of a property of a fluid.

    >>> [is_unit(text) for text in ("degC", "kg_m3", "J/K", "Cv", "C1", "l")]
    [True, True, True, False, False, False]
    """
    found = measure(text, 1.0)
    return bool(
        temperature_scale(text) or pressure_scale(text) or (found and found.powers in _KINDS)
    )


_KINDS = {
    found.powers
    for unit in ("mol/L", "L/mol", "J/mol", "J/mol/K", "J/K", "m/s")
    if (found := measure(unit))
}
