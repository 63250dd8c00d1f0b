"""Temperatures and pressures as users type them: a number and its unit."""

import math
import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass

from cardreplay.console import invocation
from cardreplay.console.messages import warn
from cardreplay.quantities.measures import (
    DEGREES,
    PASCAL_PER_PSI,
    Scale,
    conversion,
    pressure_scale,
    temperature_scale,
)
from cardreplay.quantities.numerals import plain
from emulator.errors import InputError

__all__ = ["PASCAL_PER_PSI", "Pressure", "Temperature", "amount"]

# Far beyond every method here, and far within what a double can take to the sixth power.
KELVINS = (1e-3, 1e5)
PASCALS = (1e-15, 1e12)
AMOUNTS = (1e-20, 1e20)
_QUANTITY = re.compile(r"([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)
_PRESSURE_UNITS = "psia, bar, atm, Pa, kPa, MPa, mbar, mmHg, torr, psig, barg"


def _split(text: str) -> tuple[float, str]:
    """The number and what follows it. Without a number, the unit is empty."""
    match = _QUANTITY.fullmatch(plain(text).strip())
    return (float(match[1]), match[2]) if match else (math.nan, "")


def _not_a(text: str, what: str, units: str, example: str) -> InputError:
    return InputError(
        f"{text[:60]!r} is not a {what}; give a number and a unit ({units}), such as {example}"
    )


def _check_range(text: str, value: float, limits: tuple[float, float], unit: str) -> None:
    low, high = limits
    if not low <= value <= high:
        raise InputError(
            f"{text[:60]!r} is too {'small' if value < low else 'large'}; "
            f"the range is {low:g} to {high:g} {unit}, so check the exponent and the unit"
        )


def amount(text: str, unit: str, what: str, molar_mass: float | None = None) -> float:
    """A positive quantity that was typed in any unit of its kind, in `unit`.

    >>> round(amount("500 cc/mol", "L/mol", "molar volume"), 12)
    0.5
    """
    value, typed = _split(text)
    factor = conversion(typed, unit, molar_mass)
    if factor is None:
        raise _not_a(text, what, f"{unit} or the like", f"0.5{unit}")
    _check_range(text, value * factor, AMOUNTS, unit)
    return value * factor


def _scale(find: Callable[[str], Scale | None], unit: str) -> Scale:
    if scale := find(unit):
        return scale
    raise InputError(f"{unit!r} is not a unit of this quantity; check its spelling")


def tell_of_gauge(unit: str) -> None:
    """Say which atmosphere a gauge pressure is taken to be above: once a command."""
    scale = pressure_scale(unit)
    if scale is None or not scale.zero:
        return
    text = (
        f"{scale.name} is a gauge pressure, so the standard atmosphere is added: "
        f"{-scale.zero:.6g} {scale.name[:-1]}. For another atmosphere, give the absolute pressure"
    )
    if (run := invocation.current()) is None:
        warnings.warn(text, stacklevel=1)
    elif "gauge" not in run.said:
        run.said.add("gauge")
        warn(text)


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
        value, unit = _split(text)
        if (scale := temperature_scale(unit)) is None:
            raise _not_a(text, "temperature", ", ".join(DEGREES), "32F or 300K")
        if value <= scale.zero:
            raise InputError(f"{text!r} is not above absolute zero; check the sign and the unit")
        _check_range(text, (value - scale.zero) * scale.size, KELVINS, "K")
        return cls(value, scale.name)

    @classmethod
    def of(cls, given: object) -> "Temperature":
        """A temperature, or its text."""
        return given if isinstance(given, cls) else cls.parse(str(given))

    def to(self, unit: str) -> float:
        if unit == self.unit:
            return self.value
        own, new = _scale(temperature_scale, self.unit), _scale(temperature_scale, unit)
        return round((self.value - own.zero) * own.size / new.size + new.zero, 10)

    def __str__(self) -> str:
        return f"{self.value:.10g} {self.unit}"


@dataclass(frozen=True)
class Pressure:
    """A pressure in the unit it was given in. That may be a gauge's, so compute with `to`.

    >>> Pressure.parse("5 MPa").to("bar"), Pressure(100, "kPag").to("kPa")
    (50.0, 201.325)
    """

    value: float
    unit: str

    @classmethod
    def parse(cls, text: str) -> "Pressure":
        value, unit = _split(text)
        if (scale := pressure_scale(unit)) is None:
            raise _not_a(text, "pressure", _PRESSURE_UNITS, "500psia or 50bar")
        if value <= scale.zero:
            advice = (
                "a vacuum; check the sign" if scale.zero else "zero; give the absolute pressure"
            )
            raise InputError(f"{text!r} is not above {advice}")
        _check_range(text, (value - scale.zero) * scale.size, PASCALS, "Pa")
        tell_of_gauge(scale.name)
        return cls(value, scale.name)

    @classmethod
    def of(cls, given: object) -> "Pressure":
        """A pressure, or its text."""
        return given if isinstance(given, cls) else cls.parse(str(given))

    def to(self, unit: str) -> float:
        if unit == self.unit:
            return self.value
        own, new = _scale(pressure_scale, self.unit), _scale(pressure_scale, unit)
        return (self.value - own.zero) * (own.size / new.size) + new.zero

    def __str__(self) -> str:
        return f"{self.value:.10g} {self.unit}"
