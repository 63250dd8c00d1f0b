"""What the methods for one fluid share: phases, the saturation line, and derived results."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar

from cardreplay.crosscheck import phases
from cardreplay.crosscheck.cells import numbers
from cardreplay.crosscheck.columns import PHASES, Quantity, ValueColumn, Vocabulary
from cardreplay.crosscheck.method import Choices, Fit, Found, Method, Where
from cardreplay.crosscheck.properties import DENSITY, EVERY, VAPOR_PRESSURE, VOLUME, Z
from cardreplay.crosscheck.questions import Ask, Point, Questions, is_own
from cardreplay.crosscheck.substance import SubstanceColumn, refuse_component_columns
from cardreplay.errors import InputError, NoSolution
from cardreplay.files.csvfile import PRESSURE, TEMPERATURE, Column, Row, Table
from cardreplay.quantities.measures import pressure_scale
from cardreplay.quantities.names import find_substance
from cardreplay.quantities.units import Pressure

__all__ = ["Ask", "Point", "Pure"]

_OF_VAPORIZATION = re.compile("[hs][ _]?v(ap)?", re.IGNORECASE)
_BOILING = ("Tsat", "T_sat", "Ts", "saturation temperature", "boiling temperature at pressure P")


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
        named = find_substance(" ".join(choices.names))
        if self.substance and choices.names and (not named or named.name != self.substance):
            raise InputError(
                f"the method {self.name} is for {self.substance}, not {' '.join(choices.names)}; "
                "leave out --method or the name"
            )
        self._fluid = SubstanceColumn(table, self.substance or (named.name if named else ""))
        self._phase = phases.phase_named(choices.phase or "")
        if choices.phase and not self._phase:
            raise InputError(f"--phase is {choices.phase[:40]!r}; give liquid or vapor")
        self._phases = phases.PhaseColumns(table, x_is_quality=bool(self._fluid.name))
        self._temperature, self._pressure = _temperature_column(table), self._pressure_column()
        columns = self._temperature, self._pressure, self._fluid.column, *self._phases.columns
        self.state_columns = [column for column in columns if column]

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

    def mixture(self, row: Row) -> Hashable:
        """Override it if the composition changes from row to row."""
        return None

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

    def _pressure_column(self) -> Column | None:
        """Only a table that shows it is of saturated phases may go without one."""
        table = self.table
        found = table.find(*PRESSURE)
        if found and self._fluid.name and sum(not each.is_index for each in table.columns) == 2:
            self.warnings.append(f"{table.name}: with only T and P, P is taken for vapor pressure")
            return None
        if found:
            return found
        named = [(each, _SATURATED.meanings(each)) for each in table.columns]
        phased = any(each.phase or each == VAPOR_PRESSURE for _, known in named for each in known)
        unread = any(pressure_scale(each.unit or "") and not known for each, known in named)
        if unread or not (phased or self._phase or self._phases.columns):
            return table.column(*PRESSURE)
        return None

    def _results(self) -> list[Quantity]:
        names = {each.name for each in self.quantities}
        derived = (DENSITY, VOLUME, Z) if names & {"density", "Z"} else ()
        return [*self.quantities, *(each for each in derived if each.name not in names)]

    def headings(self) -> list[str]:
        return [*(each.name for each in self._results()), "Psat"]

    def vocabulary(self) -> Vocabulary:
        own = self._results()
        phased = [each.of_phase(phase) for each in own for phase in PHASES]
        aliases = (*VAPOR_PRESSURE.aliases, *(() if self._pressure else PRESSURE))
        return self._vocabulary([*own, *phased, VAPOR_PRESSURE._replace(aliases=aliases)])

    def value_columns(self) -> list[ValueColumn]:
        if self._fluid.name:
            refuse_component_columns(self.table, self._fluid.name, self.state_columns)
        columns = super().value_columns()
        names = {each.quantity.name for each in columns}
        # With no liquid's beside it, Hvap is the heat of vaporization.
        return [
            each
            for each in columns
            if not _OF_VAPORIZATION.fullmatch(each.column.name)
            or each.quantity.name.replace("vapor", "liquid") in names
        ]

    @cached_property
    def _columns(self) -> list[ValueColumn]:
        return self.value_columns()

    def state(self, row: Row) -> Point:
        self._fluid.check(row)
        temperature = row.temperature(self._temperature)
        pressure = row.pressure(self._pressure) if self._pressure else None
        phase, quality = self._phases.read(row)
        given = [(each, number) for each, (number, _) in numbers(row, self._columns)]
        given = [pair for pair in given if is_own(pair[0].quantity)]
        # An energy may be on any datum, so it tells the phase only when nothing else does.
        telling = [pair for pair in given if not pair[0].quantity.on_datum] or given
        yours = {c.quantity.name: (n - c.offset) / c.factor for c, n in telling if not c.mass_power}
        ask = Ask(temperature, pressure, phase or self._phase, self.mixture(row))
        return Point(ask, quality, yours)

    def where(self, row: Row) -> Where:
        phase, quality = self._phases.read(row)
        return Where(
            row.temperature(self._temperature),
            row.pressure(self._pressure) if self._pressure else None,
            {} if quality is None else {"quality": quality},
            "" if quality else phase or self._phase or "",
        )

    def solve(self, states: Sequence[Point], modern: bool) -> list[Found]:
        quantities = [each.quantity for each in self._columns]
        return Questions(self, quantities).answered(states, modern)


def _temperature_column(table: Table) -> Column:
    return table.find(*TEMPERATURE) or table.find(*_BOILING) or table.column(*TEMPERATURE)


_SATURATED = Vocabulary(
    [
        *(each.of_phase(phase) for each in EVERY for phase in PHASES),
        VAPOR_PRESSURE,
    ],
    None,
)
