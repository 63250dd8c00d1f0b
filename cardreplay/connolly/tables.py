"""The twenty states of Connolly's Tables IX to XII, with what he printed for each."""

from functools import cache
from importlib.resources import files
from typing import NamedTuple

from cardreplay.connolly.posing import pose
from cardreplay.verdicts import PrintedTable, load_printed
from decks.orders import Problem

# Each system has a table of K and a table of phases, with the same rows.
SYSTEMS = {
    ("methane", "ethylene", "ethane"): ("table-ix", "table-x"),
    ("methane", "propane"): ("table-xi", "table-xii"),
}
_MEASURED = "@measured_"


class PrintedState(NamedTuple):
    """A row of both tables of a system. `printed` and `measured` are keyed by column.

    The columns are K_, x_, y_ and dev_ with a component's name, and liquid_ and vapor_ with
    volume, H or S. `liquid` has the given fraction, and is empty for a binary.
    """

    row: str
    components: tuple[str, ...]
    fahrenheit: float
    psia: float
    liquid: dict[str, float]
    printed: dict[str, float]
    measured: dict[str, float]

    @property
    def problem(self) -> Problem:
        return pose(self.components, f"{self.fahrenheit}F", f"{self.psia}psia", self.liquid)


@cache
def printed_table(name: str) -> PrintedTable:
    return load_printed(files("decks") / "printed", name)


def printed_states() -> list[PrintedState]:
    """Every state, in printed order and after the repairs.

    >>> state = printed_states()[8]
    >>> state.row, state.liquid, state.printed["K_methane"], state.measured["K_methane"]
    ('734.8psia 32F 0.6308', {'ethane': 0.6308}, 1.827, 2.075)
    """
    return [
        _state(row, system, [*map(printed_table, names)])
        for system, names in SYSTEMS.items()
        for row in printed_table(names[0]).rows
    ]


def _state(row: str, system: tuple[str, ...], tables: list[PrintedTable]) -> PrintedState:
    cells = {
        column: float(cell.text)
        for table in tables
        for (own_row, column), cell in table.cells.items()
        if own_row == row
    }
    return PrintedState(
        row,
        tuple(name for name in system if f"K_{name}" in cells),
        cells["@F"],
        cells["@psia"],
        {name: cells[f"@x_{name}"] for name in system if f"@x_{name}" in cells},
        {column: value for column, value in cells.items() if not column.startswith("@")},
        {at.removeprefix(_MEASURED): cells[at] for at in cells if at.startswith(_MEASURED)},
    )
