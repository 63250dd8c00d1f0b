"""The rows of a table that are not data: units, comments, rules, totals and footnotes."""

import re
from collections.abc import Sequence
from dataclasses import replace

from cardreplay.console.messages import warn
from cardreplay.files.headings import Column, tidy, unbracketed
from cardreplay.files.records import has_number, is_comment
from cardreplay.files.rows import Row
from cardreplay.quantities.measures import is_unit

_UNIT_CELL = re.compile(r"[(\[]\D.*[)\]]|k?g|k?(?:J|cal)/.+", re.IGNORECASE)
_SUMMARY = re.compile(r"((grand |sub)?totals?|sum|mean|average):?", re.IGNORECASE)
_RULE = re.compile(r"[-=_+:\u2500-\u257f]*|\[\d+ rows x \d+ columns\]")
_WARNINGS_SHOWN = 5


def with_units_from(row: Row, columns: Sequence[Column]) -> list[Column] | None:
    """The columns with the units in a row below their headings, if that is what it holds."""
    cells = [tidy(cell) for cell in (row.cells[0].lstrip("#% "), *row.cells[1:])]
    units = [unbracketed(cell).strip("-") for cell in cells]
    known = {"", *(column.unit for column in columns)}
    has_unit = any(map(_UNIT_CELL.fullmatch, cells)) or any(map(is_unit, units))
    is_remark = len(cells) < 2 <= len(columns) and (" " in cells[0] or is_comment(row.cells[0]))
    if is_remark or has_number([cell for cell in cells if cell != "1"]) or not any(units):
        return None
    if not (has_unit or known.issuperset(units)):
        return None
    below = (_with_unit(row, *pair) for pair in zip(columns, units, strict=False))
    return [*below, *columns[len(units) :]]


def _with_unit(row: Row, column: Column, unit: str) -> Column:
    if unit in ("", column.unit):
        return column
    if is_unit(column.unit or ""):
        raise row.error(f"{unit!r} is a second unit; keep one", column)
    whole = Column.parse(f"{column.heading} ({unit})", column.index)
    if is_unit(whole.unit or ""):
        return replace(whole, heading=column.heading)
    return replace(column, name=column.heading, unit=unit)


class Asides:
    """Tells which rows are not data, and warns of those that someone might have meant as data.

    `by_blanks` is whether blanks part the cells, so that any sentence seems to have some.
    """

    def __init__(self, headings: list[str], expect: Sequence[str], by_blanks: bool) -> None:
        self._width, self._expect, self._by_blanks = len(headings), expect, by_blanks
        self._tops = {_squeezed(headings)}
        self._count = 0

    def add_top(self, cells: list[str]) -> None:
        """A row that belongs to the headings, and may be repeated as they may."""
        self._tops.add(_squeezed(cells))

    def has(self, row: Row) -> bool:
        cells = row.cells
        label = next(filter(None, cells), "")
        if is_comment(cells[0]) and not (label[1:2].strip() and has_number(cells[1:])):
            return True
        if _squeezed(cells) in self._tops or all(map(_RULE.fullmatch, cells)):
            return True
        if not _SUMMARY.fullmatch(label):
            if has_number(cells):
                return False
            self._refuse_other_headings(row)
            if len(cells) == self._width and not self._by_blanks and "".join(cells).strip("."):
                return False
        self._count += 1
        if self._count <= _WARNINGS_SHOWN:
            place = f"{row.table.name}, line {row.line}"
            warn(f"{place}: the {label[:40]!r} row is not data, so it is left out")
        return True

    def close(self, name: str) -> None:
        if self._count > _WARNINGS_SHOWN:
            warn(f"{name}: {self._count - _WARNINGS_SHOWN:,} more rows are left out")

    def _refuse_other_headings(self, row: Row) -> None:
        """The rows below them would be read in the first table's units."""
        cells = [cell for cell in row.cells[:50] if cell]
        columns = (Column.parse(cell, 0) for cell in cells)
        named = any(each.is_named(self._expect) and is_unit(each.unit or "") for each in columns)
        if named or sum(is_unit(unbracketed(cell)) for cell in cells) > max(len(cells) / 2, 1):
            raise row.error("a second table begins here, with other headings; split the file")


def _squeezed(cells: list[str]) -> str:
    return "".join("".join(cells).split()).lstrip("#%")
