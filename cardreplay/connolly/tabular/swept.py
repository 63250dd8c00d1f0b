"""A table that `sweep` wrote, read back."""

import re
from dataclasses import replace

from cardreplay.files.csvfile import Column, Row, Table
from cardreplay.quantities.systems import FIELD
from decks.operator import Status
from decks.orders import Kind

_EXTRA = re.compile("(reference|real_fluid)_.*|status|passes|message|largest_.*_deviation")
_MEASURED = ("density", "enthalpy", "entropy", "pressure", "fugacity")


def is_from_sweep(table: Table) -> bool:
    return {"status", "passes"} <= {column.heading for column in table.columns[:10]}


def sweep_extras(table: Table) -> list[Column]:
    """The columns that hold neither the state nor the decks' results."""
    return [c for c in table.columns if _EXTRA.fullmatch(c.heading)] if is_from_sweep(table) else []


def swept_kind(table: Table) -> Kind:
    """The state stands before `status`, and the results after it."""
    headings = [each.heading for each in table.columns]
    given, found = headings[: headings.index("status")], headings[headings.index("status") :]
    if not any(re.match(r"P\b", each) for each in given):
        return Kind.DEW if any(each.startswith("given_y") for each in given) else Kind.BUBBLE
    if "vapor_fraction" in found:
        return Kind.FLASH
    return Kind.STATE if "Z" in found else Kind.EQUILIBRIUM


def add_field_units(table: Table) -> None:
    """Without --units, a heading leaves the decks' own unit unsaid."""
    for column in list(table.columns) if is_from_sweep(table) else ():
        for what in _MEASURED:
            if what in column.heading.split("_") and not column.unit:
                table.columns[column.index] = replace(column, unit=getattr(FIELD, what))


def was_not_solved(row: Row) -> bool:
    """Whether this is a row of `sweep` that has no numbers."""
    status = row.table.find("status") if is_from_sweep(row.table) else None
    return status is not None and row.text(status) != Status.CONVERGED
