"""The units that results are shown in: `--units si`, `--units field`, or as typed."""

from dataclasses import dataclass, replace
from typing import Literal

from cardreplay.quantities.measures import change, pressure_scale
from cardreplay.quantities.units import Pressure, Temperature
from emulator.errors import InputError

Kind = Literal[
    "temperature", "pressure", "fugacity", "density", "volume", "enthalpy", "entropy", "speed"
]


@dataclass(frozen=True)
class UnitSystem:
    """A unit for each kind of quantity. `enthalpy` serves any energy, and `entropy` Cp and Cv."""

    temperature: str
    pressure: str
    density: str
    volume: str
    enthalpy: str
    entropy: str
    speed: str

    @property
    def fugacity(self) -> str:
        """The unit of pressure, but never a gauge's."""
        scale = pressure_scale(self.pressure)
        if scale is None or not scale.zero:
            return self.pressure
        return "psia" if scale.name == "psig" else scale.name.removesuffix("g")

    def unit(self, kind: Kind) -> str:
        return str(getattr(self, kind))

    def convert(self, value: float, kind: Kind, source: "UnitSystem") -> float:
        """A value in the system `source`, in this one.

        >>> round(SI.convert(1.0, "enthalpy", FIELD), 6)
        2.326
        """
        to_own = change(source.unit(kind), self.unit(kind))
        assert to_own
        return to_own(value)

    def like(self, unit: str) -> str:
        """This system's unit of the same kind as another; the other itself if there is none.

        >>> FIELD.like("kJ/(kmol K)"), FIELD.like("mol%")
        ('Btu/(lb-mol R)', 'mol%')
        """
        return next((own for own in vars(self).values() if change(unit, own)), unit)


SI = UnitSystem("K", "Pa", "mol/L", "L/mol", "J/mol", "J/(mol K)", "m/s")
FIELD = UnitSystem("R", "psia", "lb-mol/ft3", "ft3/lb-mol", "Btu/lb-mol", "Btu/(lb-mol R)", "ft/s")


def named_system(name: str | None) -> UnitSystem | None:
    """The system that `--units` names; None if it was not given."""
    if name is None:
        return None
    if system := {"si": SI, "field": FIELD}.get(name.strip().lower()):
        return system
    raise InputError(f"--units is {name[:40]!r}; give si or field")


def as_typed(temperature: Temperature | None, pressure: Pressure | None = None) -> UnitSystem:
    """T and P in the units that were typed. The rest are field units beside F or R, or else SI.

    >>> units = as_typed(Temperature(25, "C"), Pressure(50, "bar"))
    >>> units.temperature, units.pressure, units.density
    ('C', 'bar', 'mol/L')
    """
    if temperature:
        system = FIELD if temperature.unit in ("F", "R") else replace(SI, pressure="bar")
        system = replace(system, temperature=temperature.unit)
    else:
        system = FIELD if pressure and pressure.unit.startswith("psi") else SI
    return replace(system, pressure=pressure.unit) if pressure else system
