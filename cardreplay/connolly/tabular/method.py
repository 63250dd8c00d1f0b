"""Connolly's two-phase questions as methods for `compare`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from cardreplay.connolly.doubts import constant_doubts
from cardreplay.connolly.phases import Phase, Phases
from cardreplay.connolly.sweeping import Solution
from cardreplay.connolly.tabular.components import headings_of
from cardreplay.connolly.tabular.question import Asked, seeks_pressure
from cardreplay.connolly.tabular.statefile import (
    HEADINGS,
    VAPOR_FRACTION,
    StateColumns,
    measured_kind,
    saturation_column,
)
from cardreplay.connolly.tabular.swept import (
    is_from_sweep,
    sweep_extras,
    was_not_solved,
)
from cardreplay.crosscheck import properties
from cardreplay.crosscheck.columns import PHASES
from cardreplay.crosscheck.method import (
    Choices,
    Fit,
    Found,
    Method,
    Quantity,
    ValueColumn,
    Values,
    with_volumes,
)
from cardreplay.crosscheck.results import CrossCheck
from cardreplay.files.csvfile import Column, Row, Table
from cardreplay.quantities.names import find_substance
from cardreplay.quantities.systems import FIELD, as_typed
from decks import scaling
from decks.orders import Kind
from decks.policy import Policy
from emulator.errors import located

if TYPE_CHECKING:
    from cardreplay.plots.charts import Chart

DENSITY = properties.DENSITY._replace(unit=FIELD.density, places=scaling.DENSITY.places)
VOLUME = properties.VOLUME._replace(unit=FIELD.volume)
ENTHALPY = Quantity("enthalpy", FIELD.enthalpy, ("H",), scaling.ENTHALPY.places)
ENTROPY = Quantity("entropy", FIELD.entropy, ("S",), scaling.ENTROPY.places)
DEPARTURES = "H and S are departures from the ideal gas at the phase's temperature and density."
NOT_SWEPT = Found(remarks=["the sweep found no solution here, so there is nothing to compare"])
_PRESSURE = properties.VAPOR_PRESSURE._replace(
    unit=FIELD.pressure,
    aliases=(*properties.PRESSURE.aliases, *properties.VAPOR_PRESSURE.aliases),
    places=scaling.PRESSURE.places,
)
_SHARE = Quantity("vapor_fraction", places=scaling.K_VALUE.places)
_TRY_BUBBLE = "The states are your T and P. To find P and y for your x, give --method bubble."


def molar_mass(fractions: Values) -> float:
    masses = ((find_substance(name), x) for name, x in fractions.items())
    return sum(each.molar_mass * x for each, x in masses if each and x)


def found_from(solution: Solution[Any], values: Sequence[Values], names: Sequence[str]) -> Found:
    """One state's `values`, with every warning that `equilibrium` or `state` would give."""
    replayed: Phase | Phases = solution.replayed
    _, reference, real, _, warnings = solution
    remarks = [*warnings, *([real.message] if real else [])]
    if reference and not reference.converged and reference.status != replayed.status:
        remarks.append(f"reference: {reference.message}")
    remarks += constant_doubts(names)
    failure = "" if replayed.converged else replayed.message
    return Found(failure=failure, remarks=remarks).with_sources(values)


class Equilibria(Method[Asked | None]):
    """A row of `sweep` that had no solution has no state."""

    name = "equilibrium"
    kind: ClassVar[Kind] = Kind.EQUILIBRIUM
    takes: ClassVar[tuple[str, ...]] = ("names", "given")
    expects = HEADINGS
    note = DEPARTURES
    molar_mass_varies = True

    @classmethod
    def fit(cls, table: Table, choices: Choices) -> Fit:
        mixture = is_from_sweep(table) or any(each.name for each in headings_of(table))
        mixture = mixture or (len(choices.names) > 1 and all(map(find_substance, choices.names)))
        return (
            Fit.MADE_FOR_IT
            if mixture and measured_kind(table, choices.names) is cls.kind
            else Fit.NONE
        )

    def __init__(self, table: Table, choices: Choices) -> None:
        super().__init__(table, choices)
        if not choices.names and not headings_of(table):
            raise table.error(
                "no heading names a component, as K_methane does; name the components or the "
                "substance after the file, or give --method"
            )
        self.states = StateColumns(table, self.kind, choices.names, choices.given)
        self.question, self.state_columns = self.states.question, self.states.columns
        self.ignored = sweep_extras(table)
        self.quantities = [
            q.of_phase(p) for p in PHASES for q in (DENSITY, VOLUME, ENTHALPY, ENTROPY)
        ]
        if seeks_pressure(self.kind):
            named = saturation_column(table, self.name[:3])
            self.quantities.append(
                _PRESSURE._replace(aliases=(named.name,)) if named else _PRESSURE
            )
        self.title = self.question.title
        whole = len(self.states.components.of("x")) >= len(self.question.components) - 1
        if whole and self.kind is Kind.EQUILIBRIUM and not self.ignored:
            self.notes.append(_TRY_BUBBLE)
        self._modern = False

    def state(self, row: Row) -> Asked | None:
        if was_not_solved(row):
            return None
        self.states.components.check(row)
        asked = self.states.asked(row)
        with located(file=self.table.name, line=row.line):
            self.question.pose(asked)
        return asked

    def headings(self) -> list[str]:
        share = [_SHARE.name] * (self.kind is Kind.FLASH)
        return ["K_NAME", "x_NAME", "y_NAME", *share, *super().headings()]

    def value_columns(self) -> list[ValueColumn]:
        own = self.states.components.columns
        taken = {each.column for each in own.values()}
        columns = [each for each in super().value_columns() if each.column not in taken]
        for (symbol, name), each in own.items():
            if symbol in ("K", "x", "y") and each.column not in self.state_columns:
                places = (scaling.K_VALUE if symbol == "K" else scaling.FRACTION).places
                columns.append(
                    _share(each.column, Quantity(f"{symbol}_{name}", places=places), each.size)
                )
        if self.kind is Kind.FLASH and (share := self.table.find(*VAPOR_FRACTION, "quality")):
            columns.append(_share(share, _SHARE, 0.01 if "%" in (share.unit or "") else 1))
        return sorted(columns, key=lambda each: each.column.index)

    def solve(self, states: Sequence[Asked | None], modern: bool) -> list[Found]:
        self._modern, asked = modern, [each for each in states if each]
        units = as_typed(*asked[0][:2]) if asked else FIELD
        solved = self.question.solve(asked, Policy(), modern=modern, units=units)
        return [self._found(*next(solved)) if each else NOT_SWEPT for each in states]

    def _found(self, asked: Asked, solution: Solution[Phases]) -> Found:
        present = [name for name in self.question.components if name not in asked.absent]
        return found_from(solution, [*map(self._values, solution[:3])], present)

    def _values(self, phases: Phases | None) -> Values:
        if phases is None:
            return {}
        masses = {
            "liquid_molar_mass": molar_mass(phases.x),
            "vapor_molar_mass": molar_mass(phases.y),
        }
        return with_volumes({q.name: q.value for q in self.question.results(phases)} | masses)

    def chart(self, check: CrossCheck) -> "Chart":
        from cardreplay.connolly.plots.own import compared_chart

        return compared_chart(check, self.question, self.states.fractions, self._modern)


def _share(column: Column, quantity: Quantity, size: float) -> ValueColumn:
    return ValueColumn(column, quantity, "" if size == 1 else "mol%", 1 / size)


class BubblePoints(Equilibria):
    name, kind, takes = "bubble", Kind.BUBBLE, ("names",)


class DewPoints(Equilibria):
    name, kind, takes = "dew", Kind.DEW, ("names",)


class Flashes(Equilibria):
    name, kind, takes = "flash", Kind.FLASH, ("names",)
