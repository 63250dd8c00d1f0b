"""Results on standard output. Whatever a user wrote stays text on the way out."""

import csv
import json
import math
import os
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from enum import Enum, auto
from functools import lru_cache
from typing import TextIO

from cardreplay.console.messages import printable
from cardreplay.console.streams import in_utf8, is_terminal
from emulator.errors import InputError

JSON_FORMAT_VERSION = 1
_PIECES_HELD = 1000
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?%?")


class Form(Enum):
    """How a command writes its result."""

    TEXT = auto()
    JSON = auto()
    CSV = auto()

    @classmethod
    def chosen(cls, as_json: bool, as_csv: bool) -> "Form":
        if as_json and as_csv:
            raise InputError("--json and --csv exclude each other; give one")
        return cls.JSON if as_json else cls.CSV if as_csv else cls.TEXT


def styled() -> bool:
    """Whether standard output is a terminal that wants colour."""
    return is_terminal(sys.stdout) and not os.environ.get("NO_COLOR")


def say(text: str = "") -> None:
    """A line of the result."""
    print(printable(text))


def paragraph(text: str, indent: str = "") -> None:
    width = min(shutil.get_terminal_size().columns, 100) if sys.stdout.isatty() else 100
    say(textwrap.fill(text, width, subsequent_indent=indent, break_on_hyphens=False))


def write_json(document: Mapping[str, object], stream: TextIO | None = None) -> None:
    """One JSON object, marked with its format version. NaN and infinity become null.

    An iterator at any depth is written as a list, an item at a time, and is never held whole.
    """
    pieces: list[str] = []
    target = stream or sys.stdout

    def write(piece: str) -> None:  # an unbuffered stream would make a system call of each
        pieces.append(piece)
        if len(pieces) >= _PIECES_HELD:
            target.write("".join(pieces))
            pieces.clear()

    _write_value({"format_version": JSON_FORMAT_VERSION, **document}, write, "\n")
    target.write("".join([*pieces, "\n"]))


@lru_cache(maxsize=1024)
def _label(key: str) -> str:
    return f"{json.dumps(key)}: "


def _write_value(value: object, write: Callable[[str], object], line: str) -> None:
    """As `json.dump` with an indent of 1, which takes no iterators. `line` begins a new line."""
    if isinstance(value, float):
        write(float.__repr__(value) if math.isfinite(value) else "null")
    elif value is None or isinstance(value, str | int):
        write(str(value) if type(value) is int else json.dumps(value))
    elif isinstance(value, Mapping):
        named = ((_label(str(key)), item) for key, item in value.items())
        _write_items(named, "{}", write, line)
    elif isinstance(value, list | tuple | Iterator):
        _write_items((("", item) for item in value), "[]", write, line)
    else:
        raise TypeError(f"JSON has no {type(value).__name__}")


def _write_items(
    items: Iterable[tuple[str, object]], brackets: str, write: Callable[[str], object], line: str
) -> None:
    before, inner = brackets[0], f"{line} "
    for label, item in items:
        write(f"{before}{inner}{label}")
        _write_value(item, write, inner)
        before = ","
    write(f"{line}{brackets[1]}" if before == "," else brackets)


def _csv_cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    if not isinstance(value, str):
        return None if isinstance(value, float) and not math.isfinite(value) else value
    text = printable(value)
    formula = text.lstrip().startswith(("=", "+", "-", "@")) and not _NUMBER.fullmatch(text.strip())
    return f"'{text}" if formula else text


def write_csv(
    headings: Sequence[str], rows: Iterable[Sequence[object]], stream: TextIO | None = None
) -> None:
    """A table as CSV, a row at a time. None and NaN are empty cells."""
    with nullcontext(stream) if stream else in_utf8() as target:
        writer = csv.writer(target, lineterminator="\n")
        writer.writerow(map(_csv_cell, headings))
        writer.writerows(map(_csv_cell, row) for row in rows)
