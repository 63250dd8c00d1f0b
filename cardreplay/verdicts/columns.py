"""Printed, replayed, reference and real-fluid values side by side, as text, JSON or CSV."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from cardreplay.console.output import Form, say, write_csv, write_json
from cardreplay.console.table import Marked, print_table
from cardreplay.verdicts.judge import as_decimal

MARKER = "|"
LEGEND = f"{MARKER} stands before the first digit that differs from the value to its left."
_STYLE = "bold red"
_VALUES = ("printed", "replayed", "reference", "real_fluid")
_NUMBER = re.compile(r"\s*[-+]?(\d*)\.?(\d*)(?:[eE]([-+]?\d{1,3}))?\s*")

Value = str | float | None


class Row(NamedTuple):
    """One quantity. A value given as text keeps its digits; None and NaN are missing values."""

    label: str
    unit: str = ""
    printed: Value = None
    replayed: Value = None
    reference: Value = None
    real_fluid: Value = None
    remark: str = ""


def _places(text: str) -> dict[int, int]:
    """Where in a number's text the digit of each power of ten is; empty for other text."""
    match = _NUMBER.fullmatch(text)
    if match is None:
        return {}
    indexes = [*range(*match.span(1)), *range(*match.span(2))]
    top = len(match[1]) - 1 + int(match[3] or 0)
    return {top - count: index for count, index in enumerate(indexes)}


def first_difference(text: str, neighbour: str) -> int | None:
    """The index in `text` of the first digit that differs from the neighbour's of the same place.

    None if either is blank, or if the longer number rounds to the shorter.

    >>> first_difference("1.82599", "1.82682"), first_difference("1.82682", "1.827")
    (4, None)
    """
    if text == neighbour or not text.strip() or not neighbour.strip():
        return None
    own, other = _places(text), _places(neighbour)
    if not own or not other:
        pairs = zip(text, neighbour, strict=False)
        return next((index for index, (a, b) in enumerate(pairs) if a != b), len(text) - 1)
    last, value, other_value = max(min(own), min(other)), Decimal(text), Decimal(neighbour)
    if 2 * abs(value - other_value) <= Decimal(1).scaleb(last):
        return None
    if value * other_value < 0:
        return len(text) - len(text.lstrip())
    for place in range(max(*own, *other), last - 1, -1):
        digit = text[own[place]] if place in own else "0"
        if digit != (neighbour[other[place]] if place in other else "0"):
            return own.get(place, min(own.values()))
    return own.get(last - 1, max(own.values()))


def mark(text: str, neighbour: str) -> Marked:
    """A table cell with MARKER before the first differing digit, and colour from there on.

    >>> mark("1.82599", "1.82682").text
    '1.82|599'
    """
    index = first_difference(text, neighbour)
    if index is None:
        return Marked(text, "")
    return Marked(text[:index] + MARKER + text[index:], _STYLE, index)


def shown(value: Value, like: str = "", digits: int = 7) -> str:
    """A value as text: to the last place of the number `like`, or else to so many digits.

    >>> shown(1.8259903, like="1.82682"), shown(0.25), shown(float("nan"))
    ('1.82599', '0.2500000', '')
    """
    if isinstance(value, str):
        return value
    if value is None or not math.isfinite(value):
        return ""
    places = _places(like)
    if not places or abs(value) >= 1e15:
        return f"{value:#.{digits}g}".removesuffix(".")
    if "e" in like.lower():
        return f"{value:.{max(len(places) - 1, 0)}e}"
    return f"{value:.{-min(places)}f}"


def marked_values(values: Sequence[Value], digits: int = 7) -> list[Marked]:
    """Neighbouring columns, each marked against the nearest value to its left."""
    cells, left, like = [], "", ""
    for value in values:
        text = shown(value, like, digits)
        cells.append(mark(text, left))
        left = text or left
        if isinstance(value, str):
            like = text or like
    return cells


def _number(value: Value) -> Value:
    if not isinstance(value, str):
        return None if value is None else float(value)
    number = as_decimal(value)
    return value or None if number is None else float(number)


def as_records(rows: Sequence[Row]) -> list[dict[str, object]]:
    """The rows for a JSON document, with every value that is a number as a number."""
    return [row._asdict() | {name: _number(getattr(row, name)) for name in _VALUES} for row in rows]


def print_columns(rows: Sequence[Row], digits: int = 7) -> None:
    """The rows as a table, without its empty columns. Each remark is printed once, below it."""
    names = [name for name in _VALUES if any(shown(getattr(row, name)) for row in rows)]
    remarks = list(dict.fromkeys(row.remark for row in rows if row.remark))
    keys = {remark: f"[{number}]" for number, remark in enumerate(remarks, 1)}
    cells = [marked_values([getattr(row, name) for name in names], digits) for row in rows]
    print_table(
        ["", "unit", *(name.replace("_", " ") for name in names), ""],
        (
            [row.label, row.unit, *values, keys.get(row.remark, "")]
            for row, values in zip(rows, cells, strict=True)
        ),
        "<<" + ">" * len(names) + "<",
    )
    legend = [LEGEND] if any(cell.style for values in cells for cell in values) else []
    footer = [*legend, *(f"{key} {remark}" for remark, key in keys.items())]
    if footer:
        say("\n".join(["", *footer]))


def show_columns(rows: Sequence[Row], form: Form, title: str = "", digits: int = 7) -> None:
    """Write the rows in the form chosen. JSON and CSV hold every digit, and no marks."""
    if form is Form.JSON:
        write_json({"title": title, "rows": as_records(rows)})
    elif form is Form.CSV:
        write_csv(Row._fields, rows)
    else:
        if title:
            say(f"{title}\n")
        print_columns(rows, digits)
