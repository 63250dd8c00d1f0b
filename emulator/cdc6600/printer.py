"""The line printer: records from a FORMAT, and pages from records."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from emulator.cdc6600.fields import Dialect, Value, write_field
from emulator.cdc6600.formats import Format
from emulator.cdc6600.layouts import Formatter
from emulator.errors import InputError

MOST_LINES = 500_000  # over 8,000 pages
MOST_CHARACTERS = 100_000_000
_BLANK_LINES = {"0": 1, "-": 2}


class Cell(NamedTuple):
    """A printed figure and its place.

    `line` is an index into the printout's lines. `first` and `last` count from 1 and include the
    carriage-control column, so the field is `lines[line][first - 1 : last]`.
    """

    table: str
    row: str
    column: str
    text: str
    value: Value
    line: int
    first: int
    last: int


class Origin(NamedTuple):
    """The source statement that printed a line. `names` are its list's items, if known."""

    card: int
    file: str = ""
    routine: str = ""
    names: tuple[str, ...] = ()

    def __str__(self) -> str:
        where = f"{self.file}, card {self.card}" if self.file else f"card {self.card}"
        return f"{where} ({self.routine})" if self.routine else where


class LinePrinter:
    """Collects records, each with its carriage control in column 1 and no trailing blanks."""

    def __init__(self, dialect: Dialect = Dialect.RUN) -> None:
        self.formatter = Formatter(dialect)
        self.lines: list[str] = []
        self.cells: list[Cell] = []

    def print(
        self,
        form: Format,
        *values: Value,
        table: str = "",
        row: object = "",
        columns: Sequence[str] = (),
    ) -> None:
        """PRINT. `columns` names the values in order; each that has a name is kept as a `Cell`."""
        remaining, names = iter(values), iter(columns)
        for layout in self.formatter.layouts(form, len(values)):
            if len(self.lines) >= MOST_LINES:
                raise too_much_printing()
            texts = []
            for (before, edit), value in zip(layout.fields, remaining, strict=False):
                texts.append(text := write_field(edit, value, self.formatter.dialect))
                if name := next(names, ""):
                    place = len(self.lines), before + 1, before + edit.width
                    self.cells.append(Cell(table, str(row), name, text.strip(), value, *place))
            self.lines.append(layout.record(texts).rstrip())


def too_much_printing() -> InputError:
    return InputError(
        f"the program prints over {MOST_LINES:,} lines, or as much paper in longer ones; look "
        "for a loop that does not end, or print less"
    )


def overflow_warnings(cells: Iterable[Cell]) -> Iterator[str]:
    """One warning for each table that lost a result to asterisks."""
    lost: dict[str, tuple[Cell, int]] = {}
    for cell in cells:
        if cell.text.startswith("*") and not isinstance(cell.value, str):
            first, count = lost.get(cell.table, (cell, 0))
            lost[cell.table] = first, count + 1
    for first, count in lost.values():
        more = f", and so do {count - 1} more in that table" if count > 1 else ""
        yield (
            f"{first.table}, row {first.row}: {first.column} is {first.value:.7g}, too wide "
            f"for its field, and prints as asterisks{more}"
        )


def paginate(records: Iterable[str]) -> list[list[str]]:
    """The paper: carriage control obeyed and removed.

    `1` starts a page, `0` skips a line, `-` skips two, and `+` prints over the last line.

    >>> paginate(["1A", "0B", "+ C", "1D"])
    [['A', '', 'BC'], ['D']]
    """
    pages: list[list[str]] = []
    page: list[str] = []
    for record in records:
        control, text = record[:1], record[1:]
        if control == "1" or not pages:
            pages.append(page := [])
        if control == "+" and page:
            width = max(len(text), len(page[-1]))
            pairs = zip(page.pop().ljust(width), text.ljust(width), strict=True)
            text = "".join(under if over == " " else over for under, over in pairs)
        elif control in _BLANK_LINES:
            page += [""] * _BLANK_LINES[control]
        page.append(text)
    return pages
