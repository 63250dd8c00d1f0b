"""Tassoney's printed tables, and the state that each row stands for."""

from typing import NamedTuple

from cardreplay.desk.tassoney.state import kelvin
from cardreplay.desk.tassoney.worksheet import PRINTED
from cardreplay.verdicts import PrintedTable, Verdict, load_printed

# Name, constants and title.
TABLES = (
    ("sample-benedict", "benedict", "Sample calculation at 650 K, Benedict's constants"),
    ("table-i", "benedict", "Table I: calculated data, Benedict's constants"),
    ("sample-marchman", "marchman", "Sample calculation at 650 K, Marchman's constants"),
    ("table-ii", "marchman", "Table II: calculated data, Marchman's constants"),
    ("table-iii", "benedict", "Table III: Cp-Cp* at round pressures, as read from his graphs"),
)
_WORTH_A_REMARK = (Verdict.SLIP, Verdict.DAMAGED, Verdict.UNEXPLAINED)


class Given(NamedTuple):
    """K, and either L/mol or atm."""

    temperature: float
    volume: float | None
    pressure: float | None


def given(table: PrintedTable, row: str) -> Given:
    def number(column: str) -> float | None:
        return float(text) if (text := table.text(row, column)) else None

    temperature = number("@K") or kelvin(float(table.text(row, "@F")))
    return Given(temperature, number("@V"), number("@P atm"))


def entry_of(column: str) -> str:
    """The worksheet's name for a column. In the samples, his equation's number comes first."""
    return column.rpartition(": ")[2]


def printed_at(constants: str, temperature: float, volume: float) -> dict[str, tuple[str, str]]:
    """What he printed for this state, if anything: by entry, the figure and its fault."""
    found = {}
    for table in (load_printed(PRINTED, name) for name, used, _ in TABLES if used == constants):
        rows = [row for row in table.rows if given(table, row)[:2] == (temperature, volume)]
        for (row, column), cell in table.cells.items():
            if row in rows and not column.startswith("@"):
                known = table.mismatches.get((row, column))
                wrong = known is not None and known.verdict in _WORTH_A_REMARK
                remark = f"{known.verdict}: {known.evidence}" if known and wrong else ""
                found[entry_of(column)] = cell.text, remark
    return found
