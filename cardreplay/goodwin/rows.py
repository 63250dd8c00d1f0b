"""A printout's named figures as rows of values, for JSON, CSV and the modern columns."""

from collections.abc import Iterator
from typing import NamedTuple

from emulator.cdc6600 import Printout
from emulator.cdc6600.fields import Value
from fortran_ports.ptherm5.run import HEADING


class Record(NamedTuple):
    """One row. `values` begins with those in the heading above it, and has every digit."""

    row: str
    values: dict[str, Value]


def records(printout: Printout) -> dict[str, list[Record]]:
    """The rows of each table, in printed order."""
    tables: dict[str, list[Record]] = {}
    headings: dict[str, dict[str, Value]] = {}
    latest: dict[tuple[str, str], Record] = {}
    for cell in printout.cells:
        heading = headings.setdefault(cell.table, {})
        value = float(cell.value) if isinstance(cell.value, float) else cell.value
        if cell.row == HEADING:
            heading[cell.column] = value
            continue
        record = latest.get((cell.table, cell.row))
        if record is None or cell.column in record.values:
            record = latest[cell.table, cell.row] = Record(cell.row, dict(heading))
            tables.setdefault(cell.table, []).append(record)
        record.values[cell.column] = value
    return tables


def numbers(printout: Printout, table: str) -> Iterator[tuple[str, dict[str, float]]]:
    """One table's rows by name."""
    for row, values in records(printout).get(table, []):
        yield row, {column: float(value) for column, value in values.items()}
