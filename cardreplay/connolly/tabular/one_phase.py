"""One phase by Connolly's decks, as a method for `compare`."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from cardreplay.connolly.display import converted
from cardreplay.connolly.phases import Phase, Phases
from cardreplay.connolly.posing import pose
from cardreplay.connolly.sweeping import Solution
from cardreplay.connolly.tabular import method
from cardreplay.connolly.tabular.components import headings_of
from cardreplay.connolly.tabular.question import Asked, Question
from cardreplay.connolly.tabular.statefile import HEADINGS, StateColumns, kind_of
from cardreplay.connolly.tabular.swept import (
    is_from_sweep,
    sweep_extras,
    was_not_solved,
)
from cardreplay.crosscheck import properties
from cardreplay.crosscheck.method import Choices, Fit, Found, Quantity, ValueColumn, Values, Where
from cardreplay.crosscheck.pure import Ask, Point, Pure
from cardreplay.crosscheck.results import CrossCheck
from cardreplay.files.csvfile import Row, Table
from cardreplay.quantities.measures import change
from cardreplay.quantities.names import find_substance
from cardreplay.quantities.systems import SI, as_typed
from cardreplay.quantities.units import Pressure, Temperature
from decks.constants import COMPONENTS
from decks.orders import Kind
from decks.policy import Policy
from emulator.errors import InputError, located

if TYPE_CHECKING:
    from cardreplay.plots.charts import Chart

_PHI = Quantity("phi", "", ("fugacity coefficient", "fug coeff", "\N{GREEK SMALL LETTER PHI}"))
# The decks have no ideal gas, so a plain H or S of the user's is another quantity than theirs.
_DEPARTURES = {
    "enthalpy": Quantity(
        "residual_enthalpy", SI.enthalpy, ("enthalpy departure", "H dep", "H res", "H residual")
    ),
    "entropy": Quantity("residual_entropy", SI.entropy, ("S res", "S residual")),
}


class OnePhase(Pure):
    """Its values are in SI, as `Pure` needs. A row's mixture is the fractions that it gives."""

    name = "state"
    expects = HEADINGS
    note = method.DEPARTURES
    band = 0.1  # the equation's vapor pressures are too low in the cold

    @classmethod
    def fit(cls, table: Table, choices: Choices) -> Fit:
        named = [find_substance(each.partition("=")[0]) for each in choices.names]
        if kind_of(table, choices.names) is not Kind.STATE or not all(named):
            return Fit.NONE
        if len(named) > 1 or is_from_sweep(table) or any(h.name for h in headings_of(table)):
            return Fit.MADE_FOR_IT
        return Fit.ITS_FLUIDS if named and named[0] and named[0].name in COMPONENTS else Fit.NONE

    def __init__(self, table: Table, choices: Choices) -> None:
        self.states = StateColumns(table, Kind.STATE, choices.names, needs_pressure=False)
        self.question = self.states.question
        names = self.question.components
        super().__init__(table, replace(choices, names=names))
        self.state_columns = [*self.state_columns, *(h.column for h in self.states.fractions)]
        self.ignored, swept = sweep_extras(table), is_from_sweep(table)
        self._departures = {
            what: each._replace(name=what) if swept else each for what, each in _DEPARTURES.items()
        }
        pure = [properties.FUGACITY, _PHI] * (len(names) == 1)
        self.quantities = [properties.DENSITY, properties.Z, *pure, *self._departures.values()]
        fixed = self.states.components.fixed
        words = tuple(f"{fixed[name]:g} {name}" if name in fixed else name for name in names)
        self.title = Question(Kind.STATE, words).title
        self.molar_mass_varies = bool(self.states.fractions) and len(names) > 1
        if not self.molar_mass_varies:
            self.molar_mass = method.molar_mass(self._completed(fixed))
        self._saturation: dict[float, Pressure] = {}

    def headings(self) -> list[str]:
        return [*super().headings(), "fugacity_NAME", "phi_NAME"]

    def value_columns(self) -> list[ValueColumn]:
        own = []
        for (symbol, name), each in self.states.components.columns.items():
            quantity = Quantity(f"{symbol}_{name}", SI.pressure * (symbol == "fugacity"))
            unit = (each.column.unit or "") if quantity.unit else ""
            if symbol in ("fugacity", "phi") and (to_own := change(quantity.unit, unit)):
                own.append(ValueColumn(each.column, quantity, unit, *to_own))
        taken = {each.column for each in own}
        columns = [*own, *(each for each in super().value_columns() if each.column not in taken)]
        return sorted(columns, key=lambda each: each.column.index)

    def mixture(self, row: Row) -> Hashable:
        """None for a row of `sweep` that had no solution."""
        return None if was_not_solved(row) else self.states.given_fractions(row)[0]

    def state(self, row: Row) -> Point:
        point = super().state(row)
        if point.ask.mixture is not None:
            with located(file=self.table.name, line=row.line):
                self._question(point.ask).pose(_asked(point.ask))
        return point

    def where(self, row: Row) -> Where:
        own = super().where(row)
        fractions = {
            h.column.heading: row.number(h.column)
            for h in self.states.fractions
            if not row.is_missing(h.column)
        }
        return own._replace(fractions={**fractions, **own.fractions})

    def _question(self, ask: Ask) -> Question:
        if ask.pressure:
            return self.question
        if len(self.question.components) > 1:
            raise InputError("a mixture's phase needs its pressure; or give --method bubble or dew")
        return replace(self.question, kind=Kind.BUBBLE)

    def solve(self, states: Sequence[Point], modern: bool) -> list[Found]:
        self._find_vapor_pressures({each.ask.temperature for each in states})
        return super().solve(states, modern)

    def _find_vapor_pressures(self, temperatures: set[Temperature]) -> None:
        """They only tell which rows may be of either phase, so the reference's will do."""
        from cardreplay.connolly.modern import reference_phases

        name, *others = self.question.components
        cold = [
            t
            for t in temperatures
            if 100 < t.to("R") < 1.05 * COMPONENTS[name].critical_temperature
        ]
        if cold and not others:
            found = reference_phases([pose([name], each) for each in cold])
            pairs = zip(cold, found, strict=True)
            self._saturation = {
                t.to("K"): Pressure(f.pressure, "psia") for t, f in pairs if f.pressure
            }

    def vapor_pressure(self, kelvin: float) -> Pressure | None:
        return self._saturation.get(kelvin)

    def at_each(self, asks: Sequence[Ask], modern: bool) -> list[Found]:
        found = dict.fromkeys(asks, method.NOT_SWEPT)
        for saturated in (False, True):
            own = [a for a in asks if a.mixture is not None and (a.pressure is None) == saturated]
            if own:
                question, units = self._question(own[0]), as_typed(*own[0][:2])
                solved = question.solve(map(_asked, own), Policy(), modern=modern, units=units)
                found |= {a: self._found(a, each) for a, (_, each) in zip(own, solved, strict=True)}
        return [found[ask] for ask in asks]

    def _completed(self, given: dict[str, float]) -> dict[str, float]:
        rest = 1 - sum(given.values())
        return {name: given.get(name, rest) for name in self.question.components}

    def _found(self, ask: Ask, solution: Solution[Any]) -> Found:
        given = zip(self.question.given, _asked(ask).fractions, strict=True)
        fractions = self._completed(dict(given))
        values = [
            self._values(side, ask, fractions) if side and side.converged else {}
            for side in solution[:3]
        ]
        return method.found_from(solution, values, [name for name, x in fractions.items() if x])

    def _values(self, side: Phase | Phases, ask: Ask, fractions: dict[str, float]) -> Values:
        own = {q.name: converted(q, SI).value for q in self._question(ask).results(side)}
        if isinstance(side, Phases):
            own |= {what: own[f"{ask.phase}_{what}"] for what in ("density", *_DEPARTURES)}
        else:
            for name, x in fractions.items():
                fugacity = side.fugacity[name]
                own[f"phi_{name}"] = (
                    fugacity / (x * side.pressure) if x and fugacity and side.pressure else None
                )
            own |= {"fugacity": own[f"fugacity_{name}"], "phi": own[f"phi_{name}"]}
        own |= {each.name: own[what] for what, each in self._departures.items()}
        return own | {"molar_mass": method.molar_mass(fractions)}

    def chart(self, check: CrossCheck) -> "Chart":
        from cardreplay.connolly.plots.own import worded

        return worded(super().chart(check))


def _asked(ask: Ask) -> Asked:
    fractions = ask.mixture if isinstance(ask.mixture, tuple) else ()
    return Asked(ask.temperature, ask.pressure, fractions, (), ask.phase)
