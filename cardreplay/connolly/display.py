"""The decks' field units, turned into the units that a result is shown in."""

import math
from functools import cache

from cardreplay.connolly.phases import PARAMETER_UNITS, Quantity, parameter_unit
from cardreplay.quantities.systems import FIELD, UnitSystem
from cardreplay.quantities.systems import Kind as Measured
from cardreplay.quantities.units import Temperature
from decks.constants import RANKINE_OFFSET

_KINDS: dict[str, Measured] = {
    FIELD.pressure: "fugacity",
    FIELD.density: "density",
    FIELD.enthalpy: "enthalpy",
    FIELD.entropy: "entropy",
}


@cache
def factor(unit: str, units: UnitSystem) -> tuple[str, float]:
    """A field unit's counterpart, and what to multiply by. A pressure is taken as absolute.

    >>> from cardreplay.quantities.systems import SI
    >>> unit, size = factor("Btu/lb-mol", SI)
    >>> unit, round(size, 6)
    ('J/mol', 2.326)
    """
    if unit in _KINDS:
        return units.unit(_KINDS[unit]), units.convert(1, _KINDS[unit], FIELD)
    if unit not in PARAMETER_UNITS:
        return unit, 1.0
    pressure, temperature, volume = powers = PARAMETER_UNITS[unit]
    degree, size = ("R", 1.0) if units.temperature in ("F", "R") else ("K", 5 / 9)
    size = size**temperature * units.convert(1, "fugacity", FIELD) ** pressure
    size *= units.convert(1, "volume", FIELD) ** volume
    return parameter_unit(powers, units.fugacity, degree, units.volume), size


def temperature_in(rankine: float, units: UnitSystem) -> float:
    """The thesis's degrees R stay as punched. Any other scale gets the true temperature."""
    if units.temperature == "R":
        return rankine
    return round(Temperature(rankine - RANKINE_OFFSET, "F").to(units.temperature), 8)


def converted(quantity: Quantity, units: UnitSystem) -> Quantity:
    """The same quantity, with enough places to tell its last punched digit."""
    name, unit, places, value = quantity
    unit, size = factor(unit, units)
    places = max(places - math.floor(math.log10(size) + 1e-9), 0)
    if name == "pressure":
        return Quantity(name, units.pressure, places, value and pressure_in(value, units))
    return Quantity(name, unit, places, value if value is None or size == 1 else value * size)


def pressure_in(psia: float, units: UnitSystem) -> float:
    return psia if units.pressure == FIELD.pressure else units.convert(psia, "pressure", FIELD)


def pressure_text(psia: float, units: UnitSystem, unit: bool = True) -> str:
    """Four figures, for a sentence."""
    return f"{float(f'{pressure_in(psia, units):.4g}'):.10g}" + f" {units.pressure}" * unit
