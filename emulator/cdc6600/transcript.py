"""What a source program printed: each line, the statement that printed it, and its values.

A run only notes the values. They become text a few thousand lines at a time, which is quicker,
and become cells only if someone asks.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple, overload

from emulator.cdc6600.columns import misfit_warning
from emulator.cdc6600.double96 import Double96
from emulator.cdc6600.formats import REAL_KINDS, Edit
from emulator.cdc6600.layouts import Layout
from emulator.cdc6600.printer import MOST_CHARACTERS, MOST_LINES, Cell, Origin, too_much_printing
from emulator.cdc6600.values import Bits, retyped, word_of

_VALUE_COST = 10  # a kept value counts as so many characters
_LINE_COST = MOST_CHARACTERS // MOST_LINES  # and a line as so many at least
_BATCH = 2000 * _LINE_COST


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


class Shape:
    """What some lines have in common. `start` is the place of their first value in its list.

    Without a layout, a line brings its own text and figures.
    """

    __slots__ = ("cost", "layout", "origin", "start")

    def __init__(self, origin: Origin, layout: Layout | None, start: int) -> None:
        self.origin, self.layout, self.start = origin, layout, start
        self.cost = (
            max(_LINE_COST, layout.width + _VALUE_COST * len(layout.fields)) if layout else 0
        )


class Transcript:
    """`shapes` and `values` have an item for each line.

    Whoever takes a shape's cost from `room` may append to both. When there is none left, `add`
    turns the batch into text and makes more.
    """

    def __init__(self, warn: Callable[[str], None]) -> None:
        self.shapes: list[Shape] = []
        self.values: list[Any] = []
        self.room, self._reserve = 0, MOST_CHARACTERS
        self._lines: list[str] = []
        self._warn = warn

    def add(self, shape: Shape, values: tuple[Any, ...] | Line) -> None:
        cost = shape.cost
        if isinstance(values, Line):
            cost = max(_LINE_COST, len(values.text) + 4 * _VALUE_COST * len(values.figures))
        if self.room < cost:
            self._write_batch()
            more = min(self._reserve, cost + _BATCH)
            self.room, self._reserve = self.room + more, self._reserve - more
            if self.room < cost:
                raise too_much_printing()
        self.room -= cost
        self.shapes.append(shape)
        self.values.append(values)

    def lines(self) -> tuple[str, ...]:
        del self.shapes[len(self.values) :]  # a time limit may fall between the two appends
        self._write_batch()
        return tuple(self._lines)

    def _write_batch(self) -> None:
        done = len(self._lines)
        if shapes := self.shapes[done:]:
            self._lines += map(str.rstrip, self._texts(shapes, self.values[done:]))

    def _texts(self, shapes: list[Shape], values: list[Any]) -> Iterable[str]:
        layouts = [shape.layout for shape in shapes]
        if layouts.count(layouts[0]) == len(layouts):
            return self._written(layouts[0], values, shapes)
        groups = defaultdict(list)
        for layout, row in zip(layouts, values, strict=True):
            groups[layout].append(row)
        texts = {each: iter(self._written(each, rows, shapes)) for each, rows in groups.items()}
        return map(next, map(texts.__getitem__, layouts))

    def _written(self, layout: Layout | None, rows: list[Any], batch: list[Shape]) -> list[str]:
        def misfit(edit: Edit, row: int) -> None:
            origin = [shape.origin for shape in batch if shape.layout is layout][row]
            self._warn(misfit_warning(f"{origin}: an item", "written", edit))

        return layout.records(rows, misfit) if layout else [line.text for line in rows]


class Cells(Sequence[Cell]):
    """Every number that was printed.

    A cell's table is its statement, its row counts that statement's lines, and its column is the
    list's item. So two runs of one deck name a figure alike, even if one prints more elsewhere.
    """

    def __init__(self, lines: Sequence[str], transcript: Transcript) -> None:
        self._lines, self._shapes, self._values = lines, transcript.shapes, transcript.values

    def on_lines_with(self, text: str) -> Iterator[Cell]:
        """The cells of the lines that hold this text, without keeping them."""
        rows: Counter[Origin] = Counter()
        for number, line in enumerate(self._lines if text in "".join(self._lines) else ()):
            shape = self._shapes[number]
            rows[shape.origin] += 1
            if text in line:
                yield from _cells(number, rows[shape.origin], line, shape, self._values[number])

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


def _cells(line: int, row: int, text: str, shape: Shape, values: Any) -> Iterator[Cell]:
    table, seen = str(shape.origin), set()
    figures = _figures(shape.layout, values) if shape.layout else values.figures
    for item, (before, width, value, name) in enumerate(figures, shape.start):
        if isinstance(value, str | bool):
            continue
        name = name or "".join(shape.origin.names[item : item + 1])
        if not name or name in seen:
            name = f"{name} item {item + 1}".lstrip()
        seen.add(name)
        field = text[before : before + width].strip()
        number = _number(value)
        yield Cell(table, str(row), name, field, number, line, before + 1, before + width)


def _number(value: float | Double96) -> float:
    """A DOUBLE becomes the nearest float, and keeps its upper word."""
    if isinstance(value, Double96):
        return Bits.of(word_of(value.halves()[0]), float(value))
    return value


def _figures(layout: Layout, values: Sequence[Any]) -> Iterator[Figure]:
    for (before, edit), value in zip(layout.fields, values, strict=True):
        if not edit.is_decimal:
            value = ""
        elif isinstance(value, int | float):
            value = retyped(value, "R" if edit.kind in REAL_KINDS else "I")
        yield Figure(before, edit.width, value)
