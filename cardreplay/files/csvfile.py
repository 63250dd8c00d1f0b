"""The one reader of users' CSV files, as people and spreadsheets write them.

    with open_table(path, expect=["T", "temperature", "P", "pressure"]) as table:
        t, p = table.column("T", "temperature"), table.column("P", "pressure")
        states = [(row.line, row.temperature(t), row.pressure(p)) for row in table]

Rows are read as they are asked for, so a file may be of any length.
"""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import TypeVar

from cardreplay.console.messages import warn
from cardreplay.files import display_name, open_lines
from cardreplay.quantities import numerals
from cardreplay.quantities.units import Pressure, Temperature
from emulator.errors import InputError

TEMPERATURE = ("T", "temperature", "temp")
PRESSURE = ("P", "pressure", "press")
__all__ = ["Column", "Row", "Table", "open_table"]

_Quantity = TypeVar("_Quantity", Temperature, Pressure)
_Record = tuple[int, list[str]]

# The headings, the separator and the decimal mark are settled from this many lines.
_LOOK_AHEAD = 1000
_SEPARATORS = ",;\t|"
_BLANKS = " \t\n\0\xa0\u2009\u202f\u3000\u200b"
_STATE_UNIT = r"(?:°|deg ?)?[FCKR]|psi[ag]?|barg?|atm|[kM]?Pa"
_HEADINGS = [
    re.compile(pattern, re.IGNORECASE | re.DOTALL)
    for pattern in (
        r"([^(\[/]+)[(\[](.*)[)\]]",
        r"([^/]+)/ ?[(\[]([^()]*)[)\]]",
        r"([^/,]+)[/,](.+)",
        rf"(.+?)(?: in |[ _])({_STATE_UNIT})",
    )
]
_UNIT_CELL = re.compile(rf"[(\[]\D.*[)\]]|k?g|k?(?:J|cal)/.+|{_STATE_UNIT}", re.IGNORECASE)
_SUMMARY = re.compile(r"((grand |sub)?totals?|sum|mean|average):?", re.IGNORECASE)
# Most cells need no closer look: no sign of a comma, or of points between thousands.
_SIMPLE = re.compile(r"-?(?![1-9]\d{0,2}\.\d{3}$)\d{1,30}(\.\d*)?", re.ASCII)
_WITH_UNIT = re.compile(r"([-+\u2212]?[\d.,].*?) ?([°º℃℉A-Za-z][^\d.,]*)")


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text.replace("º", "°")).split())


@dataclass(frozen=True)
class Column:
    """A column: its place from 0, its heading, and the name and unit in that heading.

    >>> [(each.name, each.unit) for each in map(Column.parse, ["T/K", "P [psia]", "x"], range(3))]
    [('T', 'K'), ('P', 'psia'), ('x', None)]
    """

    index: int
    heading: str
    name: str
    unit: str | None

    @classmethod
    def parse(cls, heading: str, index: int) -> "Column":
        heading = _tidy(heading).removeprefix("#").strip()
        for pattern in _HEADINGS:
            if match := pattern.fullmatch(heading):
                return cls(index, heading, match[1].strip(" ,"), match[2].strip() or None)
        return cls(index, heading, heading, None)

    def is_named(self, names: Iterable[str], fold: Callable[[str], str] = str.casefold) -> bool:
        """Whether the name, or the whole heading, is one of these."""
        return any(fold(name) in (fold(self.name), fold(self.heading)) for name in names)


@dataclass(frozen=True, slots=True)
class Row:
    """A row of data, the line it starts on, and a cell for every column."""

    table: "Table"
    line: int
    cells: list[str]

    def error(self, problem: str, column: Column | None = None) -> InputError:
        """An error that names the file, this line and the column."""
        if column is None:
            return InputError(problem, file=self.table.name, line=self.line)
        return InputError(
            f"under {column.heading!r}, {problem}",
            file=self.table.name,
            line=self.line,
            columns=column.index + 1,
        )

    def text(self, column: Column) -> str:
        """A cell's text without the blanks around it; empty if there is none."""
        return numerals.plain(self.cells[column.index])

    def number(self, column: Column) -> float:
        """A cell's finite number, which the heading's unit may follow."""
        text, unit = self.cells[column.index], column.unit or ""
        if unit[:1].isalpha() or unit == "%":
            text = text.removesuffix(unit).strip(_BLANKS) or text
        return self._number(text, column)

    def temperature(self, column: Column, unit: str | None = None) -> Temperature:
        """A temperature in the cell's own unit, else the heading's, else `unit`."""
        return self._quantity(Temperature.parse, column, unit, "K")

    def pressure(self, column: Column, unit: str | None = None) -> Pressure:
        """A pressure in the cell's own unit, else the heading's, else `unit`."""
        return self._quantity(Pressure.parse, column, unit, "psia")

    def _number(self, text: str, column: Column) -> float:
        if _SIMPLE.fullmatch(text):
            return float(text)
        if not text:
            raise self.error("the cell is empty; give a number or remove the row", column)
        try:
            return numerals.number(text, self.table.decimal_mark)
        except InputError as error:
            raise self.error(error.problem, column) from None

    def _quantity(
        self, parse: Callable[[str], _Quantity], column: Column, unit: str | None, example: str
    ) -> _Quantity:
        text, unit = self.cells[column.index], column.unit or unit
        if match := not text[-1:].isdigit() and _WITH_UNIT.fullmatch(text):
            text, unit = match[1], _tidy(match[2])
        value = self._number(text, column)
        if unit is None:
            raise self.error(f"there is no unit; write '{column.name} ({example})'", column)
        spelled = f"{value!r} {unit}"
        try:
            return parse(spelled)
        except InputError as error:
            problem = error.problem.replace(spelled, match[0]) if match else error.problem
            raise self.error(problem, column) from None


class Table:
    """An open CSV file: its `columns`, and its rows to be gone through once."""

    def __init__(self, lines: Iterator[str], name: str, expect: Sequence[str]) -> None:
        self.name = name
        start = list(islice(lines, _LOOK_AHEAD))
        separator, self.heading_line, headings = _find_headings(start, expect, name)
        self.columns = [Column.parse(heading, index) for index, heading in enumerate(headings)]
        self._headings = headings
        records = _records(chain(start, lines), separator, name, self.heading_line)
        next(records)
        data = (record for record in records if not _is_remark(record[1]))
        ahead = list(islice(data, _LOOK_AHEAD))
        if ahead and self._took_units(*ahead[0]):
            del ahead[0]
        self._records = chain(ahead, data)
        self.decimal_mark = _decimal_mark(ahead, separator)

    def error(self, problem: str, column: Column | None = None) -> InputError:
        """An error in the headings."""
        place = column.index + 1 if column else None
        return InputError(problem, file=self.name, line=self.heading_line, columns=place)

    def find(self, *names: str) -> Column | None:
        """The column with one of these names, or None. Case counts only to tell T from t."""
        found = [column for column in self.columns if column.is_named(names)]
        if len(found) > 1:
            found = [column for column in found if column.is_named(names, str)] or found
        if len(found) > 1:
            raise self.error(
                f"columns {found[0].index + 1} and {found[1].index + 1} are both {names[0]}; "
                "rename or remove one"
            )
        return found[0] if found else None

    def column(self, *names: str) -> Column:
        """The column with one of these names, which must be there."""
        if found := self.find(*names):
            return found
        headings = ", ".join(repr(column.heading[:40]) for column in self.columns[:12])
        raise self.error(
            f"no column is headed {' or '.join(names)}, only {headings}; add or rename one"
        )

    def __iter__(self) -> Iterator[Row]:
        width, empty = len(self.columns), True
        for line, cells in self._records:
            row = Row(self, line, cells)
            if len(cells) > width:
                raise row.error(
                    f"the row has {len(cells)} cells but the headings on line {self.heading_line} "
                    f"have {width}; head every column, and put quotes round a cell with a comma"
                )
            if _SUMMARY.fullmatch(label := next(filter(None, cells))):
                warn(f"{self.name}, line {line}: the {label!r} row is not data, so it is left out")
            elif cells != self._headings:
                cells += [""] * (width - len(cells))
                empty = False
                yield row
        if empty:
            raise InputError("there are no rows below the headings; add some", file=self.name)

    def _took_units(self, line: int, cells: list[str]) -> bool:
        """Take the columns' units from a row below the headings, if that is what it holds."""
        cells = [_tidy(cell) for cell in cells]
        has_data = any(re.match(r"[-+]?[.,]?\d", numerals.plain(cell)) for cell in cells)
        known = {"", "-", *(column.unit for column in self.columns)}
        if has_data or not (any(map(_UNIT_CELL.fullmatch, cells)) or known.issuperset(cells)):
            return False
        for column, cell in zip(list(self.columns), cells, strict=False):
            unit = cell[1:-1] if cell.startswith(("(", "[")) else cell
            if unit.strip("-") and column.unit not in (None, unit):
                raise Row(self, line, cells).error(f"{cell!r} is a second unit; keep one", column)
            self.columns[column.index] = replace(column, unit=unit.strip("-") or column.unit)
        return True


@contextmanager
def open_table(path: str | Path, expect: Sequence[str]) -> Iterator[Table]:
    """Open a CSV file; "-" is standard input.

    `expect` has names of columns that the caller will look for, needed or not. The row with
    most of them holds the headings, and whatever stands above it is a title.
    """
    with open_lines(path) as lines:
        yield Table(lines, display_name(path), expect)


def _records(lines: Iterable[str], separator: str, name: str, first: int) -> Iterator[_Record]:
    """Rows from line `first` on that are not empty, without their empty cells at the end."""
    source = _Watched(islice(lines, first - 1, None))
    reader = csv.reader(source, delimiter=separator, skipinitialspace=True)
    line = first
    with suppress(csv.Error):
        for record in reader:
            if source.ended:
                break
            cells = [cell.strip(_BLANKS) for cell in record]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield line, cells
            line = first + reader.line_num
        else:
            return
    raise InputError('a quote (") is not closed; close or remove it', file=name, line=line)


class _Watched:
    """Lines that know when they have run out: a row that ends only then has an open quote."""

    def __init__(self, lines: Iterable[str]) -> None:
        self.lines, self.ended = lines, False

    def __iter__(self) -> Iterator[str]:
        yield from self.lines
        self.ended = True


def _is_remark(cells: list[str]) -> bool:
    """A comment, or the code fence that came along from a web page."""
    return cells[0] == "#" or cells[0].startswith(("# ", "```"))


def _find_headings(
    lines: list[str], expect: Sequence[str], name: str
) -> tuple[str, int, list[str]]:
    """The separator, line and cells of the first and widest row with most expected names."""
    best: tuple[str, int, list[str]] | None = None
    best_score = (-1, 0)
    for line in range(1, min(len(lines), 100) + 1):
        if not lines[line - 1].strip(_BLANKS + _SEPARATORS + '"'):
            continue
        for separator in _SEPARATORS:
            with suppress(InputError):
                start, cells = next(_records(lines, separator, name, line), (0, []))
                named = sum(Column.parse(cell[:200], 0).is_named(expect) for cell in cells)
                score = (named, sum(map(bool, cells)))
                if start == line and score > best_score and not _is_data(cells, named, best):
                    best, best_score = (separator, line, cells), score
    if best is None:
        raise InputError("there is no table here; give a row of headings, then the data", file=name)
    return best


def _is_data(cells: list[str], named: int, above: object) -> bool:
    """A row with a number and no expected name cannot displace headings above it."""
    return bool(above) and not named and any(map(numerals.readings, cells))


def _decimal_mark(records: list[_Record], separator: str) -> str | None:
    """What the file's other numbers show. Without a sign, only commas between cells settle it."""
    marks = numerals.decimal_marks(cell for _, cells in records for cell in cells)
    if len(marks) == 1:
        return marks.pop()
    return "." if not marks and separator == "," else None
