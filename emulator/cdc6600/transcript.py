"""What a source program printed: each line, the statement that printed it, and its values.

A run only appends to one list. The figures and their places are worked out if someone asks.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple, overload

from emulator.cdc6600.double96 import Double96
from emulator.cdc6600.fields import TEXT_KINDS
from emulator.cdc6600.formats import REAL_KINDS
from emulator.cdc6600.layouts import Layout
from emulator.cdc6600.printer import MOST_CHARACTERS, MOST_LINES, Cell, Origin
from emulator.cdc6600.values import retyped

ENTRY = 5
"""A line's items in the log: text, origin, layout, values, and their place in the list."""
VALUE_COST = 10  # a kept value counts as so many characters
LINE_COST = MOST_CHARACTERS // MOST_LINES


class Figure(NamedTuple):
    """A value on a line. `before` columns precede its field."""

    before: int
    width: int
    value: Any
    name: str = ""


class Line:
    """A record that is built without a FORMAT."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.figures: list[Figure] = []

    def add(self, text: str, value: Any, name: str = "") -> None:
        if isinstance(value, complex):
            real, imaginary = text[1:-1].split(",")
            self.text += "("
            self.add(real, value.real, name and f"REAL({name})")
            self.text += ","
            self.add(imaginary, value.imag, name and f"AIMAG({name})")
            self.text += ")"
            return
        self.figures.append(Figure(len(self.text), len(text), value, name))
        self.text += text


class Cells(Sequence[Cell]):
    """Every number that was printed.

    A cell's table is its statement, its row counts that statement's lines, and its column is the
    list's item. So two runs of one deck name a figure alike, even if one prints more elsewhere.
    """

    def __init__(self, log: Sequence[Any]) -> None:
        self._log = log

    def on_lines_with(self, text: str) -> Iterator[Cell]:
        """The cells of the lines that hold this text, without keeping them."""
        log = self._log
        if not any(text in line for line in log[::ENTRY]):
            return
        rows: Counter[Origin] = Counter()
        for at in range(0, len(log), ENTRY):
            rows[log[at + 1]] += 1
            if text in log[at]:
                yield from _cells(at // ENTRY, rows[log[at + 1]], *log[at : at + ENTRY])

    @cached_property
    def _all(self) -> tuple[Cell, ...]:
        return tuple(iter(self))

    def __iter__(self) -> Iterator[Cell]:
        return self.on_lines_with("")

    @overload
    def __getitem__(self, index: int) -> Cell: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Cell]: ...
    def __getitem__(self, index: int | slice) -> Cell | Sequence[Cell]:
        return self._all[index]

    def __len__(self) -> int:
        return len(self._all)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._all == tuple(other)


def _cells(
    line: int, row: int, text: str, origin: Origin, layout: Layout | None, values: Any, start: int
) -> Iterator[Cell]:
    table, seen = str(origin), set()
    figures = _figures(layout, values) if layout else values
    for item, (before, width, value, name) in enumerate(figures, start):
        if isinstance(value, str | bool):
            continue
        name = name or "".join(origin.names[item : item + 1])
        if not name or name in seen:
            name = f"{name} item {item + 1}".lstrip()
        seen.add(name)
        field = text[before : before + width].strip()
        number = float(value) if isinstance(value, Double96) else value
        yield Cell(table, str(row), name, field, number, line, before + 1, before + width)


def _figures(layout: Layout, values: Sequence[Any]) -> Iterator[Figure]:
    for (before, edit), value in zip(layout.fields, values, strict=True):
        if edit.kind in TEXT_KINDS or edit.kind in "LO":
            value = ""
        elif isinstance(value, int | float):
            value = retyped(value, "R" if edit.kind in REAL_KINDS else "I")
        yield Figure(before, edit.width, value)
