"""Which result a column holds, by its heading and its unit."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cardreplay.files.csvfile import Column, Table
from cardreplay.quantities.measures import change


class Quantity(NamedTuple):
    """A result: its name, the method's unit, other headings for it, and its places in that unit.

    The result of one of two phases is named as in liquid_density.
    """

    name: str
    unit: str = ""
    aliases: tuple[str, ...] = ()
    places: int | None = None
    on_datum: bool = False

    def of_phase(self, phase: str) -> "Quantity":
        """Its aliases stay: a heading's phase is found apart from its name."""
        return self._replace(name=f"{phase}_{self.name}", aliases=(self.name, *self.aliases))


class ValueColumn(NamedTuple):
    """A column of results. `factor` and then `offset` take the method's values into its unit."""

    column: Column
    quantity: Quantity
    unit: str = ""
    factor: float = 1.0
    offset: float = 0.0


def value_columns(
    table: Table, columns: Iterable[Column], quantities: Sequence[Quantity], mass: float | None
) -> list[ValueColumn]:
    named = {_key(name): each for each in quantities for name in (each.name, *each.aliases)}
    return [
        _converted(table, column, named[_key(column.name)], mass)
        for column in columns
        if _key(column.name) in named
    ]


def _converted(table: Table, column: Column, quantity: Quantity, mass: float | None) -> ValueColumn:
    unit = column.unit or ""
    if found := change(quantity.unit, unit, mass):
        return ValueColumn(column, quantity, unit if quantity.unit else "", *found)
    if not quantity.unit:
        advice = "it is a pure number, so remove the unit"
    elif change(quantity.unit, unit, molar_mass=1.0):
        advice = f"the phases' molar masses differ, so give a molar unit, as in {quantity.unit}"
    else:
        advice = f"write one such as '{column.name} [{quantity.unit}]'"
    fault = f"cannot be in {unit}" if unit else "has no unit"
    raise table.error(f"{column.name!r} {fault}; {advice}", column)


def _key(name: str) -> str:
    return re.sub(r"[\s_]", "", name.casefold()).replace("vapour", "vapor")
