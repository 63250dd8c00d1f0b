"""A row of a table, and its cells as numbers, temperatures and pressures."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

from cardreplay.files.headings import Column, tidy
from cardreplay.files.records import BLANKS
from cardreplay.quantities import numerals
from cardreplay.quantities.measures import change
from cardreplay.quantities.units import Pressure, Temperature
from emulator.errors import InputError

if TYPE_CHECKING:
    from cardreplay.files.csvfile import Table

_Quantity = TypeVar("_Quantity", Temperature, Pressure)

# Most cells need no closer look: no sign of a comma, or of points between thousands.
_SIMPLE = re.compile(r"-?(?![1-9]\d{0,2}\.\d{3}$)\d{1,30}(\.\d*)?([eE][-+]?\d\d?)?", re.ASCII)
_WITH_UNIT = re.compile(r"([-+\u2212]?[\d.,].{0,60}?) ?([°º℃℉A-Za-z][^\d.,]*)")
_UNCERTAINTY = re.compile(r"(?<=\d)\(\d{1,3}\)| ?(±|\+/?-) ?[\d.,]+$")
# As spreadsheets, pandas, R, Fortran, NIST's WebBook and REFPROP write "no value".
_MISSING = re.compile(
    r"|-+|\.+|\*+|[-+]?(nan|inf(inite|inity)?)|<?n[/.]?[ad]\.?>?|#[a-z/0]+[!?]?|none|null"
    r"|undefined|not calculated|-9{5}\d0(\.0*)?",
    re.IGNORECASE,
)
# No fluid's table goes beyond these.
_GREATEST = {"K": 3000.0, "Pa": 1e9, "kg/m3": 2e4, "mol/L": 200.0, "m/s": 2e4}


def possible_readings(text: str, column: Column, unit: str | None = None) -> dict[str, float]:
    """By decimal mark, the readings of a cell that its column could hold: not 300,000 K."""
    found = numerals.readings(text)
    if len(set(found.values())) < 2:
        return found
    unit = unit or column.unit
    if not unit and re.match(r"[xyzZ](?![a-z])", column.name):
        return {mark: value for mark, value in found.items() if abs(value) < 1000}
    for own, greatest in _GREATEST.items():
        if convert := change(unit or "", own):
            return {mark: v for mark, v in found.items() if abs(convert(v)) <= greatest} or found
    return found


@dataclass(frozen=True, slots=True)
class Row:
    """A row of data, the line it starts on, and its cells as far as the last that is not empty."""

    table: "Table"
    line: int
    cells: list[str]

    def error(self, problem: str, column: Column | None = None) -> InputError:
        """An error that names the file, this line and the column."""
        if column is None:
            return InputError(problem, file=self.table.name, line=self.line)
        return InputError(
            f"under {column.heading[:80]!r}, {problem}",
            file=self.table.name,
            line=self.line,
            columns=column.index + 1,
        )

    def text(self, column: Column) -> str:
        """A cell's text without the blanks around it; empty if there is none."""
        return numerals.plain(self._cell(column))

    def is_missing(self, column: Column) -> bool:
        """Whether a cell is empty, or says that there is no value, as NaN and "undefined" do."""
        return bool(_MISSING.fullmatch(self.text(column)))

    def number(self, column: Column) -> float:
        """A cell's finite number, which the heading's unit may follow."""
        text, unit = self._cell(column), column.unit or ""
        if unit[:1].isalpha() or unit == "%":
            text = text.removesuffix(unit).strip(BLANKS) or text
        return self._number(text, column)

    def temperature(self, column: Column, unit: str | None = None) -> Temperature:
        """A temperature in the cell's own unit, else the heading's, else `unit`."""
        return self._quantity(Temperature.parse, column, unit, "K")

    def pressure(self, column: Column, unit: str | None = None) -> Pressure:
        """A pressure in the cell's own unit, else the heading's, else `unit`."""
        return self._quantity(Pressure.parse, column, unit, "psia")

    def _cell(self, column: Column) -> str:
        return self.cells[column.index] if column.index < len(self.cells) else ""

    def _number(self, text: str, column: Column, unit: str | None = None) -> float:
        if _SIMPLE.fullmatch(text):
            return float(text)
        if not text:
            raise self.error("the cell is empty; give a number or remove the row", column)
        text = _UNCERTAINTY.sub("", text)
        mark = self.table.decimal_mark
        if mark is None or not (
            mark in numerals.plain(text) or self.table.groups_thousands(column)
        ):
            possible = possible_readings(text, column, unit)
            mark = next(iter(possible)) if len(possible) == 1 else None
        try:
            return numerals.number(text, mark)
        except InputError as error:
            raise self.error(error.problem, column) from None

    def _quantity(
        self, parse: Callable[[str], _Quantity], column: Column, unit: str | None, example: str
    ) -> _Quantity:
        text, unit = self._cell(column), column.unit or unit
        if match := not text[-1:].isdigit() and _WITH_UNIT.fullmatch(text):
            text, unit = match[1], tidy(match[2])
        value = self._number(text, column, unit)
        if unit is None:
            raise self.error(f"there is no unit; write '{column.name} ({example})'", column)
        spelled = f"{value!r} {unit}"
        try:
            return parse(spelled)
        except InputError as error:
            problem = error.problem.replace(spelled, match[0]) if match else error.problem
            raise self.error(problem, column) from None
