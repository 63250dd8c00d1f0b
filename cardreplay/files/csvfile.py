"""The one reader of users' tables, as people, spreadsheets and programs write them.

    with open_table(path, expect=["T", "temperature", "P", "pressure"]) as table:
        t, p = table.column("T", "temperature"), table.column("P", "pressure")
        states = [(row.line, row.temperature(t), row.pressure(p)) for row in table]

Rows are read as they are asked for, so a file may be of any length.
"""

import io
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path

from cardreplay.console.messages import warn
from cardreplay.files import sections
from cardreplay.files.asides import Asides, with_units_from
from cardreplay.files.headings import (
    PRESSURE,
    SCALES,
    TEMPERATURE,
    Column,
    with_coolprop_units,
)
from cardreplay.files.layout import find_layout
from cardreplay.files.opening import display_name, open_lines
from cardreplay.files.records import NUMERIC, Blanks, Delimited, Record, has_number
from cardreplay.files.rows import Row, possible_readings
from cardreplay.quantities import numerals
from cardreplay.quantities.measures import change, pressure_scale, temperature_scale
from emulator.errors import InputError

__all__ = ["PRESSURE", "TEMPERATURE", "Column", "Row", "Table", "open_table"]

# The headings, the separator and the decimal mark are settled from so many lines or characters.
_LOOK_AHEAD, _LOOK_AHEAD_SIZE = 1100, 500_000
_COUNTED_SIZE = 64 << 20  # so many characters are held, to count their rows before any is read
_REDUCED = re.compile("T_?[RCrc]")  # beside another T, it is not in Rankine or Celsius
_HAS_NUMBER = re.compile(r'^(?![#%])(?:[^\n=]*?[,;\t| ])??["\-+]*\.?\d', re.MULTILINE)


class Table:
    """An open table: its `title` lines, its `columns`, and its rows to be gone through once."""

    def __init__(
        self, lines: Iterator[str], name: str, expect: Sequence[str], most_rows: int | None = None
    ) -> None:
        self.name, self._most_rows = name, most_rows
        start = _first_lines(lines)
        layout = find_layout(start, expect, name)
        self.heading_line, self.title = layout.line, start[: layout.line - 1]
        self.columns = [Column.parse(text, index) for index, text in enumerate(layout.headings)]
        self._width = len(self.columns)
        self._asides = Asides(layout.headings, expect, isinstance(layout.splitter, Blanks))
        below = chain(start[layout.last :], lines)
        records = layout.splitter.records(self._counted(below), name, layout.last + 1)
        ahead: list[Record] = []
        for record in records:
            ahead.append(record)
            if record[0] >= len(start):
                break
        self._take_units(ahead)
        self._take_given(ahead, expect)
        self._records = chain(ahead, records)
        self._ahead = [Row(self, *record) for record in ahead if has_number(record[1])]
        self._grouped: dict[Column, bool] = {}
        self.decimal_mark = self._decimal_mark(layout.splitter)

    def groups_thousands(self, column: Column) -> bool:
        """Whether a column has a number such as 1,234.5."""
        if column not in self._grouped:
            cells = self.sample(column)
            self._grouped[column] = any(
                "," in c and "." in c and numerals.readings(c) for c in cells
            )
        return self._grouped[column]

    def error(self, problem: str, column: Column | None = None) -> InputError:
        """An error in the headings."""
        place = column.index + 1 if column else None
        return InputError(problem, file=self.name, line=self.heading_line, columns=place)

    def sample(self, column: Column) -> list[str]:
        """A column's first cells, those that are not empty. No row is used up."""
        return list(filter(None, (row.text(column) for row in self._ahead)))

    def find(self, *names: str) -> Column | None:
        """The column with one of these names, or None.

        Of several, the unit decides, as between P/Pc and P/bar, and then the case, as between t
        and T. The same values in a second unit are no rival.
        """
        found = [column for column in self.columns if column.is_named(names)]
        if scale := SCALES.get(names[0]):
            found = [column for column in found if scale(column.unit or "")] or found
        if len(found) > 1:
            found = [column for column in found if not _REDUCED.fullmatch(column.heading)] or found
            found = [column for column in found if column.is_named(names, str)] or found
        if len(found) > 1 and not all(self._agree(found[0], other) for other in found[1:]):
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
        advice = "add or rename one"
        if all(NUMERIC.match(column.heading) for column in self.columns):
            advice = "put a row of headings above the numbers, such as 'T (K), P (bar)'"
        raise self.error(f"no column is headed {' or '.join(names[:2])}, only {headings}; {advice}")

    def __iter__(self) -> Iterator[Row]:
        count = 0
        for line, cells in self._records:
            row = Row(self, line, cells)
            if not cells[0][:1].isdigit() and self._is_aside(row):
                continue
            if len(cells) > self._width:
                raise row.error(
                    f"the row has {len(cells)} cells but the headings on line {self.heading_line} "
                    f"have {self._width}; head every column, and quote any cell with a comma"
                )
            if self._given:
                cells += [*[""] * (self._width - len(cells)), *self._given.values()]
            count += 1
            self._check_count(count)
            yield row
        self._asides.close(self.name)
        if not count:
            raise InputError("there are no rows below the headings; add some", file=self.name)

    def _check_count(self, count: int) -> None:
        if self._most_rows is not None and count > self._most_rows:
            problem = f"there are more than {self._most_rows:,} rows; split the file"
            raise InputError(problem, file=self.name)

    def _counted(self, lines: Iterator[str]) -> Iterator[str]:
        """Counting lines is far quicker than reading rows, so too many are refused at once."""
        blocks, size, count = [], 0, 0
        while self._most_rows and size < _COUNTED_SIZE and (block := "".join(islice(lines, 200))):
            blocks.append(block)
            size += len(block)
            count += len(_HAS_NUMBER.findall(block))
            self._check_count(count)
        return chain(chain.from_iterable(map(io.StringIO, blocks)), lines)

    def _is_aside(self, row: Row) -> bool:
        if self._given and (given := sections.given_in(" ".join(row.cells))).keys() & self._given:
            self._given |= {name: given[name] for name in self._given if name in given}
            return True
        return self._asides.has(row)

    def _take_units(self, ahead: list[Record]) -> None:
        """From a row below the headings, if that is what it holds; or as CoolProp has them."""
        for line, cells in ahead[:3]:
            if columns := with_units_from(Row(self, line, cells), self.columns):
                self.columns = columns
                self._asides.add_top(cells)
                return
            if has_number(cells):
                break
        if columns := with_coolprop_units(self.columns):
            self.columns = columns
            warn(f"{self.name}: the headings are CoolProp's, so the units are taken to be SI")

    def _take_given(self, ahead: list[Record], expect: Sequence[str]) -> None:
        """Make a column of a T or P that only a title, or a line between the rows, gives."""
        above = {k: v for line in self.title for k, v in sections.given_in(line).items()}
        between = (sections.given_in(" ".join(cells)) for _, cells in ahead[:3])
        named = [name for name in chain(above, *between) if name in expect]
        self._given = {name: above.get(name, "") for name in sections.lacking(self.columns, named)}
        for name in self._given:
            self.columns.append(Column(len(self.columns), name, name, None))
            warn(f"{self.name}: no column holds {name}, so it is taken from the '{name} =' above")

    def _agree(self, one: Column, other: Column) -> bool:
        """Whether two columns are one temperature or pressure, in different units."""
        convert = change(other.unit or "", one.unit or "")
        if not convert or not (temperature_scale(one.unit or "") or pressure_scale(one.unit or "")):
            return False
        slack = 0.16 if temperature_scale(one.unit or "") else 0.0  # 273 for 273.15
        try:
            pairs = [(row.number(one), convert(row.number(other))) for row in self._ahead[:20]]
        except InputError:
            return False
        return all(
            math.isclose(*pair, rel_tol=0 if slack else 2e-3, abs_tol=slack) for pair in pairs
        )

    def _decimal_mark(self, splitter: Delimited | Blanks) -> str | None:
        """What the numbers show. Without a sign, only commas or blanks between cells settle it."""
        marks = set()
        for row in self._ahead:
            for cell, column in zip(row.cells, self.columns, strict=False):
                if len(found := possible_readings(cell, column)) == 1:
                    marks |= set(found)
        if len(marks) == 1:
            return marks.pop()
        is_plain = isinstance(splitter, Blanks) or splitter.separator == ","
        return "." if is_plain and not marks else None


def _first_lines(lines: Iterator[str]) -> list[str]:
    start, size = [], 0
    for line in lines:
        start.append(line)
        size += len(line)
        if len(start) >= _LOOK_AHEAD or size >= _LOOK_AHEAD_SIZE:
            break
    return start


@contextmanager
def open_table(
    path: str | Path, expect: Sequence[str], most_rows: int | None = None
) -> Iterator[Table]:
    """Open a table; "-" is standard input.

    `expect` has names of columns that the caller will look for, needed or not. The row with
    most of them holds the headings, and whatever stands above it is a title.
    """
    with open_lines(path) as lines:
        yield Table(lines, display_name(path), expect, most_rows)
