"""Read a user's results, solve their states, and set the values side by side."""

import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from cardreplay.crosscheck.cells import numbers, spelled
from cardreplay.crosscheck.choosing import candidates, set_up
from cardreplay.crosscheck.method import Choices, Found, Method, ValueColumn, Values
from cardreplay.crosscheck.results import CheckedRow, CrossCheck, Value
from cardreplay.files.csvfile import PRESSURE, Column, Row, Table, open_table
from cardreplay.quantities.measures import Change, change, pressure_scale
from cardreplay.quantities.numerals import readings
from cardreplay.quantities.systems import UnitSystem, as_typed, named_system
from cardreplay.quantities.units import tell_of_gauge
from emulator.errors import InputError

MOST_ROWS = 20_000
_LABELS = ("label", "name", "case", "id", "point", "run", "source", "note", "comment", "remark")
_NAMES_SHOWN = 12
_ALIGNED = "E, H and S are shifted to agree with your first row, so only differences are compared."
_Shifts = dict[tuple[str, int], float]


class _Read(NamedTuple):
    """A row that could be read: its state, and each value with its count of digits."""

    row: CheckedRow
    state: object
    numbers: dict[ValueColumn, tuple[float, int]]


def cross_check(
    path: str | Path,
    method: str | None = None,
    choices: Choices | None = None,
    *,
    modern: bool = False,
    align: bool = False,
    units: str | None = None,
) -> CrossCheck:
    """Compare a table with one of `METHODS`. A row that fails is flagged, and the rest go on.

    `align` shifts energies and entropies to the user's datum, as the first row shows it.
    """
    system, kinds = named_system(units), candidates(method)
    expect = list(dict.fromkeys(name for kind in kinds for name in kind.expects))
    with open_table(path, expect, most_rows=MOST_ROWS) as table:
        chosen = set_up(kinds, table, choices or Choices())
        columns, label = _columns(table, chosen)
        if align and not any(each.quantity.on_datum for each in columns):
            raise InputError(
                "--align is for propane's E, H and S, and there are none; leave it out"
            )
        read, bad = _read(table, chosen, columns, label)
    found = chosen.solve([each.state for each in read], modern)
    shifts: _Shifts | None = {} if align else None
    rows = [_checked(*pair, shifts, system) for pair in zip(read, found, strict=True)]
    energies = any(re.search("energy|enthalpy|entropy", each.quantity.name) for each in columns)
    notes = filter(None, [_ALIGNED if align else chosen.note] * energies)
    return CrossCheck(
        chosen.name,
        chosen.title,
        tuple(sorted(rows + bad, key=lambda row: row.line)),
        (*notes, *chosen.notes),
        tuple(chosen.warnings),
        system or as_typed(*rows[0].where[:2]),
        chosen.chart,
    )


def _columns(table: Table, method: Method[Any]) -> tuple[list[ValueColumn], Column | None]:
    """The value columns, and the one that labels the rows. The method warns of the others."""
    columns, seen = method.value_columns(), set()
    for each in columns:
        if (each.quantity, each.unit) in seen:
            problem = f"this is a second column of {each.quantity.name}; remove one"
            raise table.error(problem, each.column)
        seen.add((each.quantity, each.unit))
        tell_of_gauge(each.unit)
    used = {*method.state_columns, *method.ignored, *(each.column for each in columns)}
    others = [each for each in table.columns if each not in used and not each.is_index]
    label = next((each for each in others if each.is_named(_LABELS)), None)
    others = [each for each in others if not each.is_named(_LABELS)]
    vocabulary = method.vocabulary()
    faults = {each: fault for each in others[:200] if (fault := vocabulary.fault(each))}
    unknown = _listed([each for each in others if each not in faults])
    known = f"the method {method.name} has {', '.join(method.headings())}"
    if not columns:
        if faults:
            raise table.error(*next((fault, each) for each, fault in faults.items()))
        only = f", only {unknown}" if unknown else ""
        raise table.error(f"no column holds a result to compare{only}; {known}")
    method.warnings += [f"{table.name}: {unknown} left out; {known}"] if unknown else []
    for column, fault in list(faults.items())[:_NAMES_SHOWN]:
        method.warnings.append(f"{table.name}: column {column.index + 1} left out: {fault}")
    return columns, label


def _listed(columns: Sequence[Column]) -> str:
    more = f" and {len(columns) - _NAMES_SHOWN:,} more" if len(columns) > _NAMES_SHOWN else ""
    return ", ".join(repr(each.heading[:40]) for each in columns[:_NAMES_SHOWN]) + more


def _read(
    table: Table, method: Method[Any], columns: Sequence[ValueColumn], label: Column | None
) -> tuple[list[_Read], list[CheckedRow]]:
    """The good rows and the bad. If there are only bad ones, the first one's error is raised."""
    read, bad, first_error, vacuums = [], [], None, []
    for row in table:
        checked = CheckedRow(row.line, row.text(label) if label else "", "", "ok")
        try:
            state, where = method.state(row), method.where(row)
            read.append(_Read(checked._replace(where=where), state, dict(numbers(row, columns))))
        except InputError as error:
            first_error = first_error or error
            if _is_vacuum(row, method.state_columns):
                vacuums.append(row.line)
            else:
                bad.append(checked._replace(status="bad input", failure=error.problem))
    if first_error and not read:
        raise first_error
    if vacuums:
        lines = f"line {vacuums[0]}" + f" and {len(vacuums) - 1:,} more" * (len(vacuums) > 1)
        method.warnings.append(f"{table.name}, {lines}: left out, since the pressure is zero")
    return read, bad


def _is_vacuum(row: Row, columns: Sequence[Column]) -> bool:
    """Printed isotherms often begin with the ideal gas at no pressure."""
    return any(
        each.is_named(PRESSURE)
        and (scale := pressure_scale(each.unit or ""))
        and not scale.zero
        and 0 in readings(row.text(each)).values()
        for each in columns
    )


def _in_unit(values: Values, column: ValueColumn) -> float | None:
    """A source's value in the column's unit."""
    phase = column.quantity.phase
    value = values.get(column.quantity.name)
    mass = values.get(f"{phase}_molar_mass" if phase else "molar_mass") if column.mass_power else 1
    if value is None or not mass or not math.isfinite(value):
        return None
    return float(value * column.factor * mass**column.mass_power + column.offset)


def _aligned(
    value: float, yours: float, column: ValueColumn, source: int, shifts: _Shifts
) -> float:
    """The first value of a quantity sets its shift, which serves both phases."""
    name = column.quantity.name.removeprefix(f"{column.quantity.phase}_")
    shift = shifts.setdefault((name, source), (yours - value) / column.factor)
    return yours if shift == (yours - value) / column.factor else value + shift * column.factor


def _value(
    column: ValueColumn, values: Sequence[float | None], digits: int, system: UnitSystem | None
) -> Value:
    """The user's value and the sources', in the column's unit or in the system's."""
    quantity, unit, shown = column.quantity, column.unit, Change(1.0)
    factor, offset = column.factor, column.offset
    if system and quantity.unit and not column.mass_power:
        unit = system.like(quantity.unit)
        factor, offset = change(quantity.unit, unit) or Change(1.0)
        ratio = factor / column.factor
        shown = Change(ratio, offset - column.offset * ratio)
        digits += 0 if shown == (1, 0) else 1
    yours, replayed, reference, real = (None if each is None else shown(each) for each in values)
    assert yours is not None
    places = quantity.places if factor == 1 and not column.mass_power else None
    text = spelled(yours, digits)
    return Value(quantity.name, unit, yours, replayed, reference, real, text, places, offset)


def _checked(
    read: _Read, found: Found, shifts: _Shifts | None, system: UnitSystem | None
) -> CheckedRow:
    values = []
    for column, (yours, digits) in read.numbers.items():
        others = [_in_unit(source, column) for source in found.sources]
        if shifts is not None and column.quantity.on_datum:
            others = [
                None if each is None else _aligned(each, yours, column, source, shifts)
                for source, each in enumerate(others)
            ]
        values.append(_value(column, [yours, *others], digits, system))
    where = read.row.where.in_units(system) if system else read.row.where
    return read.row._replace(
        state=str(where),
        status="no solution" if found.failure else "ok",
        failure=found.failure,
        remarks=tuple(dict.fromkeys(filter(None, found.remarks))),
        values=tuple(values),
        where=where,
    )
