"""What the methods for one fluid share: phases, the saturation line, and derived results."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar, NamedTuple

from cardreplay.crosscheck.method import Choices, Fit, Found, Method
from cardreplay.crosscheck.properties import CP, CV, DENSITY, VOLUME
from cardreplay.errors import InputError, NoSolution
from cardreplay.files.csvfile import PRESSURE, TEMPERATURE, Row, Table
from cardreplay.quantities.names import find_substance
from cardreplay.quantities.units import Pressure, Temperature

__all__ = ["CAPACITY", "DENSITY", "HEAT_CAPACITIES", "VOLUME", "Ask", "Pure"]
CAPACITY = CP.unit
HEAT_CAPACITIES = CP, CV

Point = tuple[Temperature, Pressure]


class Ask(NamedTuple):
    """One phase for a method to solve.

    `phase` is "liquid", "vapor", or None for the stable one. Without a `pressure`, the phase is
    saturated.
    """

    temperature: Temperature
    pressure: Pressure | None
    phase: str | None


class Pure(Method[Point]):
    """A method gives `at`, and `vapor_pressure` if it has one. Z and volume follow from density."""

    takes: ClassVar[tuple[str, ...]] = ("names", "phase")
    substance: str = ""  # as `find_substance` names it, if the method is for only one
    band: ClassVar[float] = 0.03  # how far its vapor pressure may be from the real one

    @classmethod
    def fit(cls, table: Table, choices: Choices) -> Fit:
        named = find_substance(" ".join(choices.names))
        return Fit.MADE_FOR_IT if named and named.name == cls.substance else Fit.NONE

    def __init__(self, table: Table, choices: Choices) -> None:
        super().__init__(table, choices)
        self.state_columns = table.column(*TEMPERATURE), table.column(*PRESSURE)

    def state(self, row: Row) -> Point:
        return row.temperature(self.state_columns[0]), row.pressure(self.state_columns[1])

    def solve(self, states: Sequence[Point], modern: bool) -> list[Found]:
        return self.at_each([Ask(*state, None) for state in states], modern)

    def vapor_pressure(self, kelvin: float) -> Pressure | None:
        """The method's own; None above its critical point, or if it has none."""
        return None

    def at(
        self, kelvin: float, pressure: Pressure, modern: bool, phase: str | None = None
    ) -> Found:
        """One state. A phase that is named is wanted even a little beyond the vapor pressure."""
        raise NotImplementedError

    def saturated(self, kelvin: float, modern: bool, phase: str) -> Found:
        """A saturated phase. Override it to give each source's at its own vapor "pressure"."""
        pressure = self.vapor_pressure(kelvin)
        if pressure is None:
            raise NoSolution("the method has no saturated phases at this temperature")
        found = self.at(kelvin, pressure, modern, phase)
        return replace(found, replayed={**found.replayed, "pressure": pressure.to("Pa")})

    def at_each(self, asks: Sequence[Ask], modern: bool) -> list[Found]:
        """Override it to solve many states at once."""
        return [self._answer(ask, modern) for ask in asks]

    def _answer(self, ask: Ask, modern: bool) -> Found:
        kelvin = ask.temperature.to("K")
        try:
            if ask.pressure is None:
                return self.saturated(kelvin, modern, ask.phase or "liquid")
            if ask.phase is None:
                return self.at(kelvin, ask.pressure, modern)
            return self.at(kelvin, ask.pressure, modern, ask.phase)
        except (InputError, NoSolution) as error:
            return Found(failure=str(error))
