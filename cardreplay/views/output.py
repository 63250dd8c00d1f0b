"""Standard output and standard error. Whatever a user wrote stays text on the way out."""

import csv
import json
import math
import os
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto
from typing import TextIO

from emulator.errors import InputError

JSON_FORMAT_VERSION = 1
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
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


def printable(text: str) -> str:
    r"""Text with its control characters spelled out, so that a terminal obeys none.

    >>> print(printable("\x1b[31m"))
    \x1b[31m
    """
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def styled() -> bool:
    """Whether standard output is a terminal that wants colour."""
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")


def say(text: str = "") -> None:
    """A line of the result."""
    print(printable(text))


def note(text: str) -> None:
    """A line on standard error."""
    sys.stdout.flush()
    print(printable(text), file=sys.stderr)


def warn(text: str) -> None:
    """A warning on standard error."""
    note(f"warning: {text}")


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
