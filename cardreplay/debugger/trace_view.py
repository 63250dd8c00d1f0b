"""A trace's rows as text in fixed columns, as CSV or as JSON."""

import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain, islice
from typing import NamedTuple

from cardreplay.console.messages import printable
from cardreplay.console.output import Form, styled, write_csv, write_json
from cardreplay.debugger.passes import Chosen, Pass
from cardreplay.debugger.trace_rows import DIGITS, Row, fraction, real
from emulator.errors import InputError

# A column's width never depends on the data, so that two traces differ only where their runs do.
_WIDTHS = {
    **{"pass": 4, "place": 6, "card": 5, "punches": 24, "program": 7, "meaning": 58, "mq": 6},
    **{column: digits + 2 for column, digits in DIGITS.items()},
    **{"value": 18, "unit": 14, "term": 78, "comment": 40, "part": 27, "status": 13, "events": 17},
    **{"group": 5, "columns": 7, "name": 12, "printed": 36, "remark": 100},
}
_BATCH = 10_000  # rows that a terminal gets under one line of headings
_HEADINGS = {"a": "A", "b": "B", "g": "G", "g34": "G3-4", "mq": "MQ"}
_WORDS = ("meaning", "value", "unit", "term", "comment", "remark", "part")
_REGISTERS = ("counter", "a", "b", "g")
_NOTES = ("value", "unit", "term", "comment", "remark")


class Kind(NamedTuple):
    """A kind of row: its key in JSON, every column, and those that text leaves out unasked."""

    key: str
    columns: tuple[str, ...]
    hidden: tuple[str, ...] = ("pass", "place")


_CARD = ("pass", "place", "card", "punches")
_PROVENANCE = ("part", "status", "printed", "events")
CARDS = Kind(
    "cards",
    (*_CARD, "factor", "meaning", *_REGISTERS, *_NOTES, *_PROVENANCE),
    ("pass", "place", "factor", *_PROVENANCE),
)
STEPS = Kind("steps", (*_CARD, "program", "meaning", *_REGISTERS, "g34", "mq", *_NOTES))
SIGHTINGS = Kind(
    "sightings",
    (*_CARD, "group", "columns", "stored", "name", "meaning"),
    ("pass", "place", "punches"),
)


class Section(NamedTuple):
    """A pass, and the rows that are shown of it."""

    deck: Pass
    rows: Iterable[Row]


def choose_columns(kind: Kind, wanted: str | None, form: Form, chosen: Chosen) -> list[str]:
    """The columns asked for, or else all; in text, those that the deck has something for."""
    if wanted is not None:
        columns = wanted.lower().replace(",", " ").split()
        if unknown := [column for column in columns or [""] if column not in kind.columns]:
            raise InputError(
                f"there is no column {unknown[0]!r} here; choose from {', '.join(kind.columns)}"
            )
        return columns
    if form is not Form.TEXT:
        return list(kind.columns)
    deck = chosen[0][0]
    if any(each.term for each in deck.cards):
        unused = ["comment"]
    else:
        unused = ["value", "unit", "term", *["comment"] * (not deck.sheet)]
    if not any(deck.cards[place].remark for deck, places in chosen for place in places):
        unused.append("remark")
    return [column for column in kind.columns if column not in (*kind.hidden, *unused)]


def cell(column: str, value: object) -> str:
    """A value as the trace prints it."""
    if isinstance(value, int) and column in DIGITS:
        return fraction(value, DIGITS[column])
    if isinstance(value, int) and column == "mq":
        return f"{value:+06d}"
    if isinstance(value, Decimal):
        return real(value)
    if isinstance(value, tuple):
        return " ".join(map(str, value))
    return "" if value is None else printable(str(value))


def show_trace(kind: Kind, sections: Sequence[Section], columns: Sequence[str], form: Form) -> None:
    """Write the rows. In text, each pass of a job begins with a line that starts with #."""
    rows = chain.from_iterable(section.rows for section in sections)
    if form is Form.JSON:
        records = ({column: _for_json(row[column]) for column in columns} for row in rows)
        write_json({"passes": [pass_record(each.deck) for each in sections], kind.key: records})
    elif form is Form.CSV:
        write_csv(columns, ([_for_csv(row[column]) for column in columns] for row in rows))
    else:
        for line in _text(sections, columns):
            print(line)


def pass_record(deck: Pass) -> Row:
    return {"pass": deck.number, "table": deck.table, "cards": len(deck.fed), "what": deck.what}


def _for_json(value: object) -> object:
    """A double keeps all of the counter's 13 digits."""
    return float(value) if isinstance(value, Decimal) else None if value == "" else value


def _for_csv(value: object) -> object:
    return cell("", value) if isinstance(value, Decimal | tuple) else value


def _text(sections: Sequence[Section], columns: Sequence[str]) -> Iterator[str]:
    headings = {column: _HEADINGS.get(column, column) for column in columns}
    for section in sections:
        if section.deck.table:
            yield _styled(f"# {section.deck.title}", "bold")
        rows = ({column: cell(column, row[column]) for column in columns} for row in section.rows)
        if sys.stdout.isatty():
            while batch := list(islice(rows, _BATCH)):
                yield from _fitted([headings, *batch], shutil.get_terminal_size().columns)
        else:
            widths = {column: _WIDTHS[column] for column in columns}
            yield from (_line(row, widths, "  ") for row in chain([headings], rows))


def _line(row: dict[str, str], widths: dict[str, int], gap: str) -> str:
    return gap.join(row[column].ljust(width) for column, width in widths.items()).rstrip()


def _fitted(rows: list[dict[str, str]], room: int) -> Iterator[str]:
    """A terminal gets narrow columns, and if it is still too narrow, the words on a second line."""
    widths = {column: max(len(row[column]) for row in rows) for column in rows[0]}
    figures = {column: width for column, width in widths.items() if column not in _WORDS}
    if not figures or all(len(_line(row, widths, "  ")) <= room for row in rows):
        yield _styled(_line(rows[0], widths, "  "), "bold")
        yield from (_line(row, widths, "  ") for row in rows[1:])
        return
    if "program" in figures:
        figures.pop("punches", None)  # They are the same for a whole card, and 80 columns are few.
    gap = "  " if sum(figures.values()) + 2 * len(figures) <= room else " "
    yield _styled(_line(rows[0], figures, gap), "bold")
    for row in rows[1:]:
        yield _line(row, figures, gap)
        yield from (_styled(line, "cyan") for line in _in_words(row, room))


def _in_words(row: dict[str, str], room: int) -> list[str]:
    amount = f"{row.get('value', '')} {row.get('unit', '')}".strip()
    term = " = ".join(filter(None, [row.get("term"), amount]))
    parts = [*filter(None, [row.get("meaning"), term, row.get("comment"), row.get("part")])]
    parts += textwrap.wrap(row.get("remark", ""), max(room - 6, 20))
    together = "  ->  ".join(parts)
    return [f"      {part}" for part in ([together] if 0 < len(together) <= room - 6 else parts)]


def _styled(text: str, style: str) -> str:
    if not styled():
        return text
    from rich.style import Style

    return Style.parse(style).render(text)
