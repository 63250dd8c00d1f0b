"""Connolly's Tables IX to XII: twenty states, each from T, P and the given liquid fraction."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cardreplay.connolly.absolute import absolute_properties
from cardreplay.connolly.jobs.editions import edition_of
from cardreplay.connolly.modern import kelvin, real_phases, reference_phases
from cardreplay.connolly.phases import Phases, from_decks
from cardreplay.connolly.tables import PrintedState, printed_states, printed_table
from cardreplay.jobs import Options
from cardreplay.verdicts import Modern, Replay, Table, compare
from decks.policy import Policy
from decks.procedure import card_count, machine_minutes, run_procedure
from emulator.changes import CardChange

TITLES = {
    "table-ix": "Table IX: K in methane-ethylene-ethane; dev is its distance from the measured, %",
    "table-x": "Table X: the phases of methane-ethylene-ethane, in ft3, Btu, lb-mol and R",
    "table-xi": "Table XI: K in methane-propane; dev is its distance from the measured, %",
    "table-xii": "Table XII: the phases of methane-propane, in ft3, Btu, lb-mol and R",
}
_NOTES = (
    "A row is named by its pressure, its temperature and, in a ternary, its liquid's ethane. The "
    "decks are given nothing else. The thesis does not print its first K or where it stopped, and "
    "the replay iterates further, so last places differ; beside the critical point more does.",
    "The 604 gives only the departures of H and S. Connolly added the ideal gas at his desk, from "
    "tables that he does not reprint. Here today's ideal gas completes the replayed, reference and "
    "real-fluid values, on his datum: H = 0 at 0 R, and third-law S. Its Cp is that of CoolProp's "
    "equations, and its S at 298.15 K the CRC Handbook's.",
)


class Solved(NamedTuple):
    """A state's phases, and its figures by column."""

    phases: Phases
    figures: dict[str, float]

    @classmethod
    def of(cls, state: PrintedState, phases: Phases) -> "Solved":
        figures = {name: value for name, value in phases.by_name().items() if value is not None}
        return cls(phases, figures | absolute_properties(phases, kelvin(state.problem)))


def changes(options: Options) -> list[CardChange]:
    return edition_of(options.tables).changes()


def replay(options: Options) -> Replay:
    states, edition = printed_states(), edition_of(options.tables)
    replayed, cards, minutes = {}, 0, 0.0
    for state in states:
        work = run_procedure(state.problem, Policy(), edition)
        replayed[state.row] = Solved.of(state, from_decks(work.problem, work.outcome))
        cards, minutes = cards + card_count(work.log), minutes + machine_minutes(work.log)
    modern = {state.row: _modern(state) for state in states} if options.modern else {}
    effort = f"{cards:,} cards went through the 604: {minutes / 60:.0f} hours of its time in 1950."
    failures = [
        f"{row}: {each.phases.message}" for row, each in replayed.items() if not each.figures
    ]
    tables = tuple(_judged(name, states, replayed, modern) for name in TITLES)
    unused = (text for state in states for text in edition.overridden(state.problem.components))
    return Replay(tables, (*_NOTES, effort), (*failures, *dict.fromkeys(unused)))


def _judged(
    name: str,
    states: Sequence[PrintedState],
    replayed: Mapping[str, Solved],
    modern: Mapping[str, Mapping[str, Modern]],
) -> Table:
    table = printed_table(name)
    texts = {}
    for state in states:
        like = {column: table.text(state.row, column) for column in state.printed}
        for column, text in _as_printed(state, replayed[state.row].figures, like).items():
            texts[state.row, column] = text
    today = {(row, column): each for row in modern for column, each in modern[row].items()}
    return compare(table, TITLES[name], texts, today)


def _as_printed(
    state: PrintedState, figures: Mapping[str, float], like: Mapping[str, str]
) -> dict[str, str]:
    """Figures rounded to the printed places. His dev are those of the rounded K."""
    texts = {
        column: f"{figures[column]:z.{len(text.partition('.')[2])}f}"
        for column, text in like.items()
        if text and column in figures
    }
    rounded = {column: float(text) for column, text in texts.items()}
    return texts | {column: f"{dev:+z.1f}" for column, dev in _deviations(state, rounded).items()}


def _deviations(state: PrintedState, figures: Mapping[str, float]) -> dict[str, float]:
    """Footnote b of Tables IX and XI."""
    return {
        column.replace("K_", "dev_"): 100 * (figures[column] / measured - 1)
        for column, measured in state.measured.items()
        if column.startswith("K_") and column in figures
    }


def _modern(state: PrintedState) -> dict[str, Modern]:
    both = *reference_phases([state.problem]), real_phases(state.problem)
    reference, real = (
        figures | _deviations(state, figures)
        for figures in (Solved.of(state, phases).figures for phases in both)
    )
    remark = "; ".join(phases.message for phases in both if phases.message)
    return {
        column: Modern(reference.get(column), real.get(column), remark, state.measured.get(column))
        for column in state.printed
    }
