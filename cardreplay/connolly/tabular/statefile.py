"""The state columns of a user's CSV file: T, P and the given liquid fraction.

with open_table(path, expect=HEADINGS) as table:
    states = StateColumns.of(table, components)
    problems = [states.problem(row) for row in table]
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from cardreplay.connolly.state import pose
from cardreplay.files.csvfile import PRESSURE, TEMPERATURE, Column, Row, Table
from decks.constants import COMPONENTS, component
from decks.orders import Problem
from decks.procedure import arrange
from emulator.errors import InputError, located

HEADINGS = (*TEMPERATURE, *PRESSURE, *(f"x_{name}" for name in COMPONENTS))
_PER_COMPONENT = re.compile(r"([kxy])[\s_(\[-]+([a-z][a-z _-]*?)[)\]]?", re.IGNORECASE)
_FRACTION_UNITS = {"": 1.0, "-": 1.0, "1": 1.0, "mol/mol": 1.0, "molefraction": 1.0}
_FRACTION_UNITS |= {"%": 0.01, "mol%": 0.01, "mole%": 0.01}


def per_component(column: Column) -> tuple[str, str, str] | None:
    """The letter, component and unit in a heading such as K_methane, x(ethane) or y ethene (%).

    >>> per_component(Column.parse("Y ethene (mol%)", 0))
    ('y', 'ethylene', 'mol%')
    """
    for text in (column.name, column.heading):
        if match := _PER_COMPONENT.fullmatch(text):
            name = component(re.sub("[ _]", "-", match[2])).name
            letter = "K" if match[1] in "kK" else match[1].lower()
            unit = column.unit or ""
            return letter, name, "" if unit == match[2] else unit
    return None


def component_columns(table: Table) -> dict[tuple[str, str], tuple[Column, float]]:
    """Each K, x and y column by letter and component, with the size of its unit."""
    found: dict[tuple[str, str], tuple[Column, float]] = {}
    for column in table.columns:
        try:
            parts = per_component(column)
        except InputError as error:
            raise table.error(f"in {column.heading!r}, {error.problem}", column) from None
        if parts is None:
            continue
        letter, name, unit = parts
        size = _FRACTION_UNITS.get(unit.lower().replace(" ", ""))
        if size is None or (letter == "K" and size != 1):
            wanted = "no unit" if letter == "K" else "a mole fraction or mol%"
            raise table.error(f"{column.heading!r} is in {unit}; give {wanted}", column)
        if (letter, name) in found:
            raise table.error(f"this is a second column of {letter}_{name}; remove one", column)
        found[letter, name] = column, size
    return found


@dataclass(frozen=True)
class StateColumns:
    """Where a file has its states. A binary has no `given` component, and so no `fraction`."""

    components: tuple[str, ...]
    temperature: Column
    pressure: Column
    given: str | None = None
    fraction: Column | None = None
    fraction_size: float = 1.0

    @classmethod
    def of(
        cls, table: Table, components: Sequence[str] = (), given: str | None = None
    ) -> "StateColumns":
        """Without `components`, they are those in the headings.

        A ternary's given fraction is that of `given`, or else of the heaviest component with an x
        column, for which the iteration is surest.
        """
        temperature, pressure = table.column(*TEMPERATURE), table.column(*PRESSURE)
        columns = component_columns(table)
        named = tuple(dict.fromkeys(name for _, name in columns))
        names = tuple(component(name).name for name in components) or named
        for (_, name), (column, _) in columns.items():
            if name not in names:
                raise table.error(f"{name} is not among {', '.join(names)}; name it too", column)
        if not components and len(names) not in (2, 3):
            raise table.error(
                f"the headings name {', '.join(names) or 'no component'}, and the decks take two "
                "or three components; name them after the file"
            )
        if len(names) != 3:
            arrange(names, given)
            return cls(names, temperature, pressure)
        liquid = [name for name in COMPONENTS if ("x", name) in columns]
        heaviest = max(liquid or names, key=list(COMPONENTS).index)
        given = component(given).name if given else heaviest
        arrange(names, given)
        if given not in liquid:
            raise table.error(f"three components need a liquid fraction; add a column x_{given}")
        return cls(names, temperature, pressure, given, *columns["x", given])

    @property
    def columns(self) -> list[Column]:
        return [self.temperature, self.pressure, *filter(None, [self.fraction])]

    def problem(self, row: Row) -> Problem:
        """A row's state as it is punched."""
        temperature, pressure = row.temperature(self.temperature), row.pressure(self.pressure)
        liquid = {}
        if self.given and self.fraction:
            liquid[self.given] = row.number(self.fraction) * self.fraction_size
        with located(file=row.table.name, line=row.line):
            return pose(self.components, temperature, pressure, liquid)
