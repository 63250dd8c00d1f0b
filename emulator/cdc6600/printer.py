"""The line printer: records from a FORMAT, and pages from records."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from emulator.cdc6600.fields import Dialect, Value, write_field
from emulator.cdc6600.formats import DATA_KINDS, Format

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


class LinePrinter:
    """Collects records, each with its carriage control in column 1 and no trailing blanks."""

    def __init__(self, dialect: Dialect = Dialect.RUN) -> None:
        self.dialect = dialect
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
        record = ""
        remaining, names = iter(values), iter(columns)
        for edit in form.edits(len(values)):
            if edit.kind == "/":
                self.lines.append(record.rstrip())
                record = ""
            elif edit.kind in DATA_KINDS:
                value = next(remaining)
                text = write_field(edit, value, self.dialect)
                if name := next(names, ""):
                    place = len(self.lines), len(record) + 1, len(record) + edit.width
                    self.cells.append(Cell(table, str(row), name, text.strip(), value, *place))
                record += text
            else:
                record += edit.text.ljust(edit.width)
        self.lines.append(record.rstrip())


def paginate(records: Iterable[str]) -> list[list[str]]:
    """The paper: carriage control obeyed and removed.

    `1` starts a page, `0` skips a line, `-` skips two, and `+` prints over the last line.

    >>> paginate(["1A", "0B", "+ C", "1D"])
    [['A', '', 'BC'], ['D']]
    """
    pages: list[list[str]] = []
    for record in records:
        control, text = record[:1], record[1:]
        if control == "1" or not pages:
            pages.append([])
        page = pages[-1]
        if control == "+" and page:
            width = max(len(text), len(page[-1]))
            pairs = zip(page.pop().ljust(width), text.ljust(width), strict=True)
            text = "".join(under if over == " " else over for under, over in pairs)
        page += [""] * _BLANK_LINES.get(control, 0) + [text]
    return pages
