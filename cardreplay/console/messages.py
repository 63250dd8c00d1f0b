"""Lines on standard error. They are no view, so the readers of files may use them."""

import re
import sys
from contextlib import suppress

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    r"""Text with its control characters, and a file name's undecodable bytes, spelled out.

    >>> print(printable("\x1b[31m"))
    \x1b[31m
    """
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def note(text: str) -> None:
    """A line on standard error. If that is closed or full, the result still goes out."""
    if sys.stdout:
        sys.stdout.flush()
    if sys.stderr:
        with suppress(OSError):
            print(printable(text), file=sys.stderr)


def warn(text: str) -> None:
    """A warning on standard error."""
    note(f"warning: {text}")
