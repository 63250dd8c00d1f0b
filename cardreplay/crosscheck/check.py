"""Read a user's results, solve their states, and set the values side by side."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from cardreplay import catalog
from cardreplay.crosscheck.method import Choices, Found, Method, ValueColumn, Where
from cardreplay.files.csvfile import Column, Row, Table, open_table
from cardreplay.quantities.systems import SI, UnitSystem
from emulator.errors import InputError

METHODS = catalog.methods()
MOST_ROWS = 20_000
SOURCES = ("replayed", "reference", "real_fluid")
_LABELS = ("label", "name", "case", "id", "point", "run", "source", "note", "comment", "remark")
_NO_VALUE = re.compile(r"|-+|nan|#?n/?a", re.IGNORECASE)
_ALIGNED = "E, H and S are shifted to agree with your first row, so only differences are compared."
_Shifts = dict[tuple[ValueColumn, str], float]


class Value(NamedTuple):
    """One of the user's numbers and the three for it, in the user's unit.

    `digits` is the user's number with the places that it was written to; `places` are those that
    the machine punched, if they are known in this unit.
    """

    quantity: str
    unit: str
    yours: float
    replayed: float | None
    reference: float | None
    real_fluid: float | None
    digits: str
    places: int | None

    def deviation(self, source: str) -> float | None:
        """The percentage by which the user's number exceeds one of `SOURCES`."""
        other: float | None = getattr(self, source)
        return 100 * (self.yours - other) / abs(other) if other else None


class CheckedRow(NamedTuple):
    """`status` is "ok", "no solution" or "bad input"; `failure` explains the last two."""

    line: int
    label: str
    state: str
    status: str
    failure: str = ""
    remarks: tuple[str, ...] = ()
    values: tuple[Value, ...] = ()
    where: Where = Where()


@dataclass(frozen=True)
class CrossCheck:
    """Every row of a file, in order."""

    method: str
    title: str
    rows: tuple[CheckedRow, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    units: UnitSystem = SI


class _Read(NamedTuple):
    """A row that could be read: its state, and its number for each value column."""

    row: CheckedRow
    state: object
    numbers: dict[ValueColumn, tuple[float, str]]


def cross_check(
    path: str | Path,
    method: str = "equilibrium",
    choices: Choices | None = None,
    *,
    modern: bool = False,
    align: bool = False,
) -> CrossCheck:
    """Compare a CSV file with one of `METHODS`. A row that fails is flagged, and the rest go on.

    `align` shifts energies and entropies to the user's datum, as the first row shows it.
    """
    if method.lower() not in METHODS:
        raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
    kind: type[Method[Any]] = catalog.load(METHODS[method.lower()])
    with open_table(path, expect=kind.expects) as table:
        chosen = kind(table, choices or Choices())
        columns, label, warnings = _columns(table, chosen)
        if align and not any(each.quantity.on_datum for each in columns):
            raise InputError(
                "--align is for propane's E, H and S, and there are none; leave it out"
            )
        read, bad = _read(table, chosen, columns, label)
    found = chosen.solve([each.state for each in read], modern)
    shifts: _Shifts | None = {} if align else None
    rows = [_checked(*pair, shifts) for pair in zip(read, found, strict=True)]
    energies = any(re.search("energy|enthalpy|entropy", each.quantity.name) for each in columns)
    notes = (_ALIGNED if align else chosen.note,) if energies else ()
    in_order = sorted(rows + bad, key=lambda row: row.line)
    return CrossCheck(
        chosen.name, chosen.title, tuple(in_order), notes, (*warnings, *chosen.warnings)
    )


def _columns(
    table: Table, method: Method[Any]
) -> tuple[list[ValueColumn], Column | None, list[str]]:
    """The value columns, the one that labels the rows, and a warning of those left out."""
    columns = method.value_columns()
    for index, each in enumerate(columns):
        if any((each.quantity, each.unit) == (one.quantity, one.unit) for one in columns[:index]):
            problem = f"this is a second column of {each.quantity.name}; remove one"
            raise table.error(problem, each.column)
    used = [*method.state_columns, *method.ignored, *(each.column for each in columns)]
    others = [column for column in table.columns if column not in used and column.heading]
    known = f"the method {method.name} has {', '.join(method.headings())}"
    unknown = ", ".join(repr(each.heading[:40]) for each in others if not each.is_named(_LABELS))
    if not columns:
        only = f", only {unknown}" if unknown else ""
        raise table.error(f"no column holds a result to compare{only}; {known}")
    label = next((column for column in others if column.is_named(_LABELS)), None)
    return columns, label, [f"{table.name}: {unknown} left out; {known}"] if unknown else []


def _read(
    table: Table, method: Method[Any], columns: Sequence[ValueColumn], label: Column | None
) -> tuple[list[_Read], list[CheckedRow]]:
    """The good rows and the bad. If there are only bad ones, the first one's error is raised."""
    rows = list(islice(table, MOST_ROWS + 1))
    if len(rows) > MOST_ROWS:
        raise InputError(f"there are more than {MOST_ROWS:,} rows; split the file", file=table.name)
    read, bad, first_error = [], [], None
    for row in rows:
        checked = CheckedRow(row.line, row.text(label) if label else "", "", "ok")
        try:
            state = method.state(row)
            where = method.where(row)
            described = checked._replace(state=str(where), where=where)
            read.append(_Read(described, state, dict(_numbers(row, columns))))
        except InputError as error:
            first_error = first_error or error
            bad.append(checked._replace(status="bad input", failure=error.problem))
    if first_error and not read:
        raise first_error
    return read, bad


def _numbers(
    row: Row, columns: Sequence[ValueColumn]
) -> Iterator[tuple[ValueColumn, tuple[float, str]]]:
    for each in columns:
        if not _NO_VALUE.fullmatch(text := row.text(each.column)):
            number = row.number(each.column)
            yield each, (number, _digits(number, text))


def _digits(number: float, text: str) -> str:
    """A number as Python spells it, with as many significant digits as its cell has.

    >>> _digits(1200.5, "1.200,50"), _digits(0.0123, "1.230E-2"), _digits(3, "3")
    ('1200.50', '0.01230', '3')
    """
    count = len(re.sub(r"\D", "", re.split("[A-Za-z]", text)[0]).lstrip("0"))
    return f"{number:#.{min(max(count, 1), 15)}g}".replace(".e", "e").removesuffix(".")


def _in_unit(
    found: Found, source: str, column: ValueColumn, yours: float, shifts: _Shifts | None
) -> float | None:
    """A source's value in the column's unit. The first on a datum sets its entry in `shifts`."""
    value = getattr(found, source).get(column.quantity.name)
    if value is None or not math.isfinite(value):
        return None
    converted = float(value) * column.factor + column.offset
    if shifts is None or not column.quantity.on_datum:
        return converted
    return converted + shifts.setdefault((column, source), yours - converted)


def _checked(read: _Read, found: Found, shifts: _Shifts | None) -> CheckedRow:
    values = []
    for column, (yours, digits) in read.numbers.items():
        replayed, reference, real = (
            _in_unit(found, source, column, yours, shifts) for source in SOURCES
        )
        name, places = column.quantity.name, column.quantity.places if column.factor == 1 else None
        values.append(Value(name, column.unit, yours, replayed, reference, real, digits, places))
    return read.row._replace(
        status="no solution" if found.failure else "ok",
        failure=found.failure,
        remarks=tuple(filter(None, found.remarks)),
        values=tuple(values),
    )
