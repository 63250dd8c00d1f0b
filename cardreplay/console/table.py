"""Aligned tables: coloured on a terminal, plain when piped."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cardreplay.console.messages import printable
from cardreplay.console.output import styled

_WIDEST = 100


class Marked(NamedTuple):
    """A cell whose text from index `start` on is shown in a rich style."""

    text: str
    style: str
    start: int = 0


def print_table(
    headings: Sequence[str], rows: Iterable[Sequence[str | Marked]], align: str
) -> None:
    """Print a table; `align` has a "<" or ">" for each column. No cell is ever cut short.

    A very long cell shifts its own row, and does not pad every other.
    """
    table = [[Marked(heading, "bold") for heading in headings]]
    for row in rows:
        cells = [cell if isinstance(cell, Marked) else Marked(cell, "") for cell in row]
        table.append([cell._replace(text=printable(cell.text)) for cell in cells])
    widths = [_width(column) for column in zip(*table, strict=True)]
    colour = styled()
    for cells in table:
        padded = (_padded(*each, colour) for each in zip(cells, widths, align, strict=True))
        print("  ".join(padded).rstrip())


def _width(column: Sequence[Marked]) -> int:
    return max((len(cell.text) for cell in column if len(cell.text) <= _WIDEST), default=0)


def _padded(cell: Marked, width: int, align: str, colour: bool) -> str:
    text, blanks = cell.text, " " * (width - len(cell.text))
    if colour and cell.style:
        from rich.style import Style

        text = text[: cell.start] + Style.parse(cell.style).render(text[cell.start :])
    return text + blanks if align == "<" else blanks + text
