"""Results on standard output. Whatever a user wrote stays text on the way out."""

import csv
import json
import math
import os
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto
from typing import TextIO

from cardreplay.console.messages import printable
from emulator.errors import InputError

JSON_FORMAT_VERSION = 1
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
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")


def say(text: str = "") -> None:
    """A line of the result."""
    print(printable(text))


def paragraph(text: str, indent: str = "") -> None:
    width = min(shutil.get_terminal_size().columns, 100) if sys.stdout.isatty() else 100
    say(textwrap.fill(text, width, subsequent_indent=indent, break_on_hyphens=False))


def finite(value: object) -> object:
    """JSON has no NaN or infinity: they become null."""
    if isinstance(value, Mapping):
        return {key: finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def write_json(document: Mapping[str, object]) -> None:
    """One JSON object, marked with its format version."""
    print(json.dumps(finite({"format_version": JSON_FORMAT_VERSION, **document}), indent=1))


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
    writer = csv.writer(stream or sys.stdout, lineterminator="\n")
    writer.writerow(map(_csv_cell, headings))
    writer.writerows(map(_csv_cell, row) for row in rows)
