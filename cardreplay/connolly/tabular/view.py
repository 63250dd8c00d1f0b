"""A sweep's results, a row a state, written as they come."""

from collections.abc import Iterable, Sequence
from typing import Any, TextIO

from cardreplay.connolly import display
from cardreplay.connolly.doubts import k_deviation
from cardreplay.connolly.phases import Phase, Phases
from cardreplay.connolly.posing import rankine
from cardreplay.connolly.sweeping import Solution
from cardreplay.connolly.tabular.question import Asked, Question, seeks_pressure, symbol_of
from cardreplay.console.output import write_csv, write_json
from cardreplay.quantities.systems import FIELD, UnitSystem
from decks.orders import Kind

Result = tuple[Asked, Solution[Any]]


def given_numbers(asked: Asked, units: UnitSystem) -> list[float]:
    """T, P unless it is sought, and the fractions. Degrees R are the thesis's, as punched."""
    t, p = asked.temperature, asked.pressure
    numbers = [rankine(t) if units.temperature == "R" else t.to(units.temperature)]
    if p:
        numbers.append(
            p.value if p.unit == units.pressure else float(f"{p.to(units.pressure):.12g}")
        )
    return [*numbers, *asked.fractions]


class Layout:
    """The columns: the state, the decks' results, and those of each of the `others`.

    The state is in the `typed` units and the results are in the decks' own, unless `chosen` names
    a system for both. `units` has the unit of each column that has one.
    """

    def __init__(
        self,
        question: Question,
        others: Sequence[str],
        typed: UnitSystem,
        chosen: UnitSystem | None,
    ) -> None:
        self.question, self.others, self.chosen = question, others, chosen
        self._state_units = state = chosen or typed
        self._nothing, one_phase = question.nothing(), question.kind is Kind.STATE
        quantities = question.results(self._nothing)
        shown = [display.factor(each.unit, chosen or FIELD) for each in quantities]
        self._factors = [size for _, size in shown] if chosen not in (None, FIELD) else []
        self._watched = "density" if one_phase else "K"
        self.units = {f"T ({state.temperature})": state.temperature}
        if not seeks_pressure(question.kind):
            self.units[f"P ({state.pressure})"] = state.pressure
        self._state = [*self.units]
        self.keys = [
            *self._state,
            *(f"given_{symbol_of(question.kind)}_{n}" for n in question.given),
        ]
        for prefix in ("", *(f"{other}_" for other in others)):
            self.keys += [f"{prefix}status", *["passes"] * (not prefix)]
            self.keys += [f"{prefix}phase"] * one_phase
            for each, (unit, _) in zip(quantities, shown, strict=True):
                self.keys.append(prefix + each.name)
                self.units |= {prefix + each.name: unit} if unit else {}
        self.keys += [*[f"largest_{self._watched}_deviation"] * ("reference" in others), "message"]

    def headings(self) -> list[str]:
        carried = {} if self.chosen is None else self.units.keys() - self._state
        return [f"{key} ({self.units[key]})" if key in carried else key for key in self.keys]

    def _numbers(self, side: Phase | Phases) -> list[object]:
        if isinstance(side, Phases):  # The quick way, for a million states.
            values = [*(each.value for each in side.sought(self.question.kind)), *side.values()]
        else:
            values = [each.value for each in self.question.results(side)]
        if self._factors:
            pairs = zip(values, self._factors, strict=True)
            values = [v if v is None or size == 1 else v * size for v, size in pairs]
        return [side.phase, *values] if isinstance(side, Phase) else [*values]

    def row(self, result: Result) -> list[object]:
        asked, found = result
        own = found.replayed
        row = [*given_numbers(asked, self._state_units), own.status, found.passes]
        row += self._numbers(own)
        for other in self.others:
            side = getattr(found, other) or self._nothing
            row += [side.status, *self._numbers(side)]
        if "reference" in self.others:
            row.append(_deviation(own, found.reference or self._nothing))
        remark = found.real_fluid.message if found.real_fluid else ""
        messages = own.message, *found.warnings, remark and f"real fluid: {remark}"
        return [*row, "; ".join(filter(None, messages))]


def _deviation(own: Phase | Phases, other: Phase | Phases) -> float | None:
    if isinstance(own, Phases) and isinstance(other, Phases):
        return k_deviation(own, other)
    one, true = (getattr(each, "density", None) for each in (own, other))
    return abs(one / true - 1) if one and true else None


def write_sweep(layout: Layout, results: Iterable[Result], stream: TextIO, as_json: bool) -> None:
    """CSV, or JSON with the same names. A state without a solution has no numbers."""
    rows = map(layout.row, results)
    if as_json:
        states = (dict(zip(layout.keys, row, strict=True)) for row in rows)
        write_json({"units": layout.units, "states": states}, stream)
    else:
        write_csv(layout.headings(), rows, stream)
