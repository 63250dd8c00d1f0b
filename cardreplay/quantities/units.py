"""Temperatures and pressures as users type them: a number and its unit."""

import math
import re
from dataclasses import dataclass

from emulator.errors import InputError

PASCAL_PER_PSI = 6894.757293168361
_PASCALS = {
    "psia": PASCAL_PER_PSI,
    "psi": PASCAL_PER_PSI,
    "bar": 1e5,
    "atm": 101325.0,
    "Pa": 1.0,
    "kPa": 1e3,
    "MPa": 1e6,
}
# Kelvins a degree, and absolute zero on that scale.
_SCALES = {"F": (5 / 9, -459.67), "C": (1.0, -273.15), "K": (1.0, 0.0), "R": (5 / 9, 0.0)}
_QUANTITY = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(?:°|deg)?\s*(\S*)\s*")


def split_quantity(text: str, units: list[str], what: str, example: str) -> tuple[float, str]:
    """The number and the unit, spelled as in `units`."""
    match = _QUANTITY.fullmatch(text.replace("\N{MINUS SIGN}", "-"))
    unit = {unit.lower(): unit for unit in units}.get(match[2].lower()) if match else None
    if match is None or unit is None or not math.isfinite(float(match[1])):
        raise InputError(
            f"{text!r} is not a {what}; give a number and a unit ({', '.join(units)}), "
            f"such as {example}"
        )
    return float(match[1]), unit


@dataclass(frozen=True)
class Temperature:
    """A temperature on the scale it was given in, so that no digit is lost on the way.

    >>> Temperature.parse("32F").to("K")
    273.15
    """

    value: float
    unit: str

    @classmethod
    def parse(cls, text: str) -> "Temperature":
        temperature = cls(*split_quantity(text, list(_SCALES), "temperature", "32F or 300K"))
        if temperature.to("K") <= 0:
            raise InputError(f"{text!r} is not above absolute zero; check the sign and the unit")
        return temperature

    @classmethod
    def of(cls, given: object) -> "Temperature":
        """A temperature, or its text."""
        return given if isinstance(given, cls) else cls.parse(str(given))

    def to(self, unit: str) -> float:
        if unit == self.unit:
            return self.value
        (size, zero), (new_size, new_zero) = _SCALES[self.unit], _SCALES[unit]
        return round((self.value - zero) * size / new_size + new_zero, 10)

    def __str__(self) -> str:
        return f"{self.value:.10g} {self.unit}"


@dataclass(frozen=True)
class Pressure:
    """An absolute pressure in the unit it was given in.

    >>> Pressure.parse("5 MPa").to("bar")
    50.0
    """

    value: float
    unit: str

    @classmethod
    def parse(cls, text: str) -> "Pressure":
        pressure = cls(*split_quantity(text, list(_PASCALS), "pressure", "500psia or 50bar"))
        if pressure.value <= 0:
            raise InputError(f"{text!r} is not above zero; give the absolute pressure")
        return pressure

    @classmethod
    def of(cls, given: object) -> "Pressure":
        """A pressure, or its text."""
        return given if isinstance(given, cls) else cls.parse(str(given))

    def to(self, unit: str) -> float:
        return self.value * (_PASCALS[self.unit] / _PASCALS[unit])

    def __str__(self) -> str:
        return f"{self.value:.10g} {self.unit}"
