"""What the methods for one fluid share: phases, the saturation line, and derived results."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar, NamedTuple

from cardreplay.crosscheck import phases
from cardreplay.crosscheck.cells import numbers
from cardreplay.crosscheck.columns import PHASES, Quantity, ValueColumn, Vocabulary
from cardreplay.crosscheck.method import Choices, Fit, Found, Method, Where
from cardreplay.crosscheck.properties import CP, CV, DENSITY, EVERY, VAPOR_PRESSURE, VOLUME, Z
from cardreplay.crosscheck.substance import SubstanceColumn, refuse_component_columns
from cardreplay.errors import InputError, NoSolution
from cardreplay.files.csvfile import PRESSURE, TEMPERATURE, Column, Row, Table
from cardreplay.quantities.measures import pressure_scale
from cardreplay.quantities.names import find_substance
from cardreplay.quantities.units import Pressure, Temperature

__all__ = ["CAPACITY", "DENSITY", "HEAT_CAPACITIES", "VOLUME", "Ask", "Pure"]
CAPACITY = CP.unit
HEAT_CAPACITIES = CP, CV

_ON_THE_LINE = 0.01  # of the vapor pressure: so near it that a remark says which phase was taken
_OTHER_PHASE = 0.4  # a `phases.distance`: values that differ by a factor of 2.3


class Ask(NamedTuple):
    """One phase for a method to solve.

    `phase` is "liquid", "vapor", or None for the stable one. Without a `pressure`, the phase is
    saturated. `mixture` is what `Pure.mixture` gave for the row.
    """

    temperature: Temperature
    pressure: Pressure | None
    phase: str | None
    mixture: Hashable = None


class Point(NamedTuple):
    """A row: its state, its quality if it has two phases, and the values that tell a phase."""

    ask: Ask
    quality: float | None
    yours: Mapping[str, float]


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
        self._temperature, self._pressure = table.column(*TEMPERATURE), self._pressure_column()
        columns = self._temperature, self._pressure, self._fluid.column, *self._phases.columns
        self.state_columns = [column for column in columns if column]
        self._vapor_pressures: dict[float, Pressure | None] = {}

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
        if found := table.find(*PRESSURE):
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
        return self._vocabulary([*own, *phased, VAPOR_PRESSURE])

    def value_columns(self) -> list[ValueColumn]:
        if self._fluid.name:
            refuse_component_columns(self.table, self._fluid.name, self.state_columns)
        return super().value_columns()

    @cached_property
    def _columns(self) -> list[ValueColumn]:
        return self.value_columns()

    @cached_property
    def _own(self) -> list[ValueColumn]:
        """The columns of the row's own phase."""
        others = (VAPOR_PRESSURE.name,)
        return [c for c in self._columns if not (c.quantity.phase or c.quantity.name in others)]

    def state(self, row: Row) -> Point:
        self._fluid.check(row)
        temperature = row.temperature(self._temperature)
        pressure = row.pressure(self._pressure) if self._pressure else None
        phase, quality = self._phases.read(row)
        given = [(each, number) for each, (number, _) in numbers(row, self._own)]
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
        wanted = [self._asks(point) for point in states]
        answers = self._answers((ask for asks in wanted for ask in asks), modern)
        # A named phase may not reach so far beyond the method's own vapor pressure.
        failed = [
            ask
            for ask, found in answers.items()
            if found.failure and ask.phase and ask.pressure and self._near_the_line(ask)
        ]
        again = self._answers((ask._replace(pressure=None) for ask in failed), modern)
        for ask in failed:
            if not (found := again[ask._replace(pressure=None)]).failure:
                remark = f"the {ask.phase} is taken at the method's own vapor pressure"
                answers[ask] = replace(found, remarks=[*found.remarks, remark])
        return [self._row(point, answers) for point in states]

    def _answers(self, asks: Iterable[Ask], modern: bool) -> dict[Ask, Found]:
        each = list(dict.fromkeys(asks))
        return {
            ask: phases.with_derived(
                found, ask.temperature.to("K"), ask.pressure.to("Pa") if ask.pressure else None
            )
            for ask, found in zip(each, self.at_each(each, modern) if each else [], strict=True)
        }

    def _over_vapor_pressure(self, ask: Ask) -> float | None:
        """The state's pressure as a multiple of the method's vapor pressure."""
        kelvin = ask.temperature.to("K")
        if ask.pressure is None:
            return 1.0
        if kelvin not in self._vapor_pressures:
            try:
                self._vapor_pressures[kelvin] = self.vapor_pressure(kelvin)
            except (InputError, NoSolution):
                self._vapor_pressures[kelvin] = None
        own = self._vapor_pressures[kelvin]
        return ask.pressure.to("Pa") / own.to("Pa") if own and own.to("Pa") > 0 else None

    def _near_the_line(self, ask: Ask) -> bool:
        ratio = self._over_vapor_pressure(ask)
        return ratio is not None and abs(ratio - 1) <= self.band

    def _takes_both(self, point: Point) -> bool:
        return bool(point.quality or (not point.ask.phase and self._near_the_line(point.ask)))

    def _asks(self, point: Point) -> list[Ask]:
        ask = point.ask
        asks = [ask._replace(phase=c.quantity.phase) for c in self._columns if c.quantity.phase]
        if any(each.quantity.name == VAPOR_PRESSURE.name for each in self._columns):
            asks.append(ask._replace(pressure=None, phase="liquid"))
        if self._own:
            asks += [ask._replace(phase=p) for p in PHASES] if self._takes_both(point) else [ask]
        return asks

    def _row(self, point: Point, answers: Mapping[Ask, Found]) -> Found:
        parts = []
        if self._own:
            names = {each.quantity.name: each.quantity.name for each in self._own}
            names["molar_mass"] = "molar_mass"
            parts.append(phases.renamed(self._own_phase(point, answers), names))
        for each in self._columns:
            name, phase = each.quantity.name, each.quantity.phase
            if phase:
                names = {name.removeprefix(f"{phase}_"): name, "molar_mass": f"{phase}_molar_mass"}
                parts.append(phases.renamed(answers[point.ask._replace(phase=phase)], names))
            elif name == VAPOR_PRESSURE.name:
                found = answers[point.ask._replace(pressure=None, phase="liquid")]
                parts.append(phases.renamed(found, {name: name}))
        return phases.joined(parts)

    def _own_phase(self, point: Point, answers: Mapping[Ask, Found]) -> Found:
        ask = point.ask
        ratio = None if ask.phase else self._over_vapor_pressure(ask)
        stable, other = PHASES if ratio and ratio >= 1 else PHASES[::-1]
        if not self._takes_both(point):
            found = answers[ask]
            if (
                ratio
                and 0.5 < ratio < 2
                and (phases.distance(point.yours, found) or 0) > _OTHER_PHASE
            ):
                remark = (
                    f"the method has a {stable} here; if yours is a {other}, add a phase column"
                )
                return replace(found, remarks=[*found.remarks, remark])
            return found
        both = {phase: answers[ask._replace(phase=phase)] for phase in (stable, other)}
        if point.quality:
            return phases.mixed(both["liquid"], both["vapor"], point.quality)
        apart = {phase: phases.distance(point.yours, found) for phase, found in both.items()}
        nearer = min(apart, key=lambda phase: 2 if (far := apart[phase]) is None else far)
        if not point.yours or (nearer == stable and abs((ratio or 1) - 1) > _ON_THE_LINE):
            return both[nearer]
        remark = (
            f"on the saturation line and with no phase given, the {nearer} is taken, "
            "since your value is nearer to it"
        )
        return replace(both[nearer], remarks=[remark, *both[nearer].remarks])


_SATURATED = Vocabulary(
    [
        *(each.of_phase(phase) for each in EVERY for phase in PHASES),
        VAPOR_PRESSURE,
    ],
    None,
)
