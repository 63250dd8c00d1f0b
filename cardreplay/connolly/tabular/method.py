"""Connolly's phase equilibria as a method for `compare`."""

from collections.abc import Sequence

from cardreplay.connolly.doubts import constant_doubts
from cardreplay.connolly.phases import Phases
from cardreplay.connolly.sweeping import Solution, solve_together
from cardreplay.connolly.tabular.statefile import HEADINGS, StateColumns, component_columns
from cardreplay.crosscheck.method import (
    Choices,
    Found,
    Method,
    Quantity,
    ValueColumn,
    Values,
    with_volumes,
)
from cardreplay.files.csvfile import Row, Table
from decks.orders import Problem
from decks.policy import Policy
from decks.scaling import DENSITY, ENTHALPY, ENTROPY, FRACTION, K_VALUE


def _phase_quantities(phase: str) -> tuple[Quantity, ...]:
    def quantity(what: str, symbol: str, unit: str, places: int | None) -> Quantity:
        aliases = f"{what}_{phase}", f"{symbol}_{phase}", f"{symbol}_{phase[:3]}"
        return Quantity(f"{phase}_{what}", unit, aliases, places)

    return (
        quantity("density", "rho", "lb-mol/ft3", DENSITY.places),
        quantity("volume", "V", "ft3/lb-mol", None),
        quantity("enthalpy", "H", "Btu/lb-mol", ENTHALPY.places),
        quantity("entropy", "S", "Btu/(lb-mol R)", ENTROPY.places),
    )


class Equilibria(Method[Problem]):
    name = "equilibrium"
    takes = ("names", "given")
    expects = HEADINGS
    quantities = (*_phase_quantities("liquid"), *_phase_quantities("vapor"))
    note = "H and S are departures from the ideal gas at the phase's temperature and density."

    def __init__(self, table: Table, choices: Choices) -> None:
        super().__init__(table, choices)
        if not choices.names and not component_columns(table):
            raise table.error(
                "no heading names a component, as K_methane does; name the components after the "
                "file, or for a pure substance give --method"
            )
        self.states = StateColumns.of(table, choices.names, choices.given)
        self.state_columns = self.states.columns
        self.title = f"Connolly's decks (1950): {', '.join(self.states.components)}"

    def state(self, row: Row) -> Problem:
        return self.states.problem(row)

    def headings(self) -> list[str]:
        return ["K_NAME", "x_NAME", "y_NAME", *super().headings()]

    def value_columns(self) -> list[ValueColumn]:
        columns = super().value_columns()
        for (letter, name), (column, size) in component_columns(self.table).items():
            if column != self.states.fraction:
                places = (K_VALUE if letter == "K" else FRACTION).places
                quantity = Quantity(f"{letter}_{name}", places=places)
                columns.append(ValueColumn(column, quantity, "" if size == 1 else "mol%", 1 / size))
        return sorted(columns, key=lambda each: each.column.index)

    def solve(self, states: Sequence[Problem], modern: bool) -> list[Found]:
        return [_found(each) for each in solve_together(states, Policy(), modern=modern)]


def _found(solution: Solution) -> Found:
    replayed, reference, real, *_ = solution
    remarks = [real.message] if real else []
    if reference and reference.message and reference.status != replayed.status:
        remarks.append(f"reference: {reference.message}")
    remarks += constant_doubts([*replayed.K])
    return Found(_values(replayed), _values(reference), _values(real), replayed.message, remarks)


def _values(phases: Phases | None) -> Values:
    return with_volumes(phases.by_name()) if phases else {}
