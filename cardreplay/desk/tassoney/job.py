"""Tassoney's sample calculations and Tables I-III, worked again as he worked them."""

from decimal import Decimal

from cardreplay.desk.tassoney.state import Propylene, propylene
from cardreplay.desk.tassoney.tables import TABLES, Given, entry_of, given
from cardreplay.desk.tassoney.worksheet import PRINTED, rounded
from cardreplay.jobs import Options
from cardreplay.reference.realfluid import known
from cardreplay.verdicts import Modern, Replay, Table, compare, load_printed

_NOTES = (
    "Rows are T and V (L/mol). Heat capacities are in L atm/(mol K), or in Btu/(lb F) where "
    "marked Btu. In the samples, the number before a column's name is his equation's.",
    "The replay follows his method: A0 for a in the pressure, e = 2.7183, six decimal places, and "
    "the cut reciprocals of V and other factors that he reused. He did not print those: each was "
    "read from one cell, which counts as fitted.",
    "The replay does not repeat his single slips, which are named beside their cells.",
    "The reference is the equation as it should be, at the same T and V (in Table III, T and P).",
)
_WARNING = (
    "every pressure of Tassoney's has A0 alpha/V^6 for a alpha/V^6, and so has the replay; "
    "his heat capacities belong to the T and V beside them, not to the P"
)
_WITH_A0 = ("a alpha/V^6", "P atm", "P psia")


def replay(options: Options) -> Replay:
    tables = tuple(_table(*table, options.modern) for table in TABLES)
    return Replay(tables, _NOTES, (_WARNING,))


def _table(name: str, constants: str, title: str, modern: bool) -> Table:
    printed = load_printed(PRINTED, name)
    states = {row: _state(given(printed, row), constants, modern) for row in printed.rows}
    replayed, today = {}, {}
    for (row, column), cell in printed.cells.items():
        if not column.startswith("@"):
            entry, places = entry_of(column), len(cell.text.partition(".")[2])
            value = Decimal(repr(states[row].replayed[entry]))
            replayed[row, column] = f"{rounded(value, places):f}"
            today[row, column] = _modern(states[row], entry)
    return compare(printed, title, replayed, today if modern else None)


def _state(at: Given, constants: str, modern: bool) -> Propylene:
    return propylene(
        at.temperature,
        volume=at.volume,
        pressure=at.pressure,
        constants=constants,
        real_fluid=modern,
    )


def _modern(state: Propylene, entry: str) -> Modern:
    remarks = ["printed and replayed have A0 for a"] if entry in _WITH_A0 else []
    if entry not in state.real_fluid:
        return Modern(state.reference[entry], remark="; ".join(remarks))
    remark = "; ".join(filter(None, [*remarks, state.remark]))
    return Modern(state.reference[entry], known(state.real_fluid[entry]), remark)
