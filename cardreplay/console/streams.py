"""Standard output and standard error themselves: closed, full, dumb, or in a narrow encoding."""

import codecs
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

from cardreplay.console.messages import warn

_SPELLED_OUT = "cardreplay-spelled-out"


class _Forgiving(io.FileIO):
    """Standard error, where a failed write must not cost the result or change the exit status."""

    def write(self, data: Any, /) -> int:
        with suppress(OSError):
            return super().write(data) or len(data)
        return len(data)


def is_terminal(stream: TextIO | None) -> bool:
    """Whether it is a terminal that obeys escape codes."""
    return bool(stream and stream.isatty() and os.environ.get("TERM") not in ("dumb", "unknown"))


def guard_standard_error() -> None:
    """Make the process's own standard error safe to write to, for us and for any library."""
    if sys.stderr is None:
        # This also keeps a file that is opened later from becoming descriptor 2.
        sys.stderr = open(os.devnull, "w")  # noqa: PTH123, SIM115
    elif (own := sys.__stderr__) and sys.stderr is own and os.name == "posix":
        raw = io.BufferedWriter(_Forgiving(own.fileno(), "w", closefd=False))
        sys.stderr = io.TextIOWrapper(raw, own.encoding, "backslashreplace", line_buffering=True)


@contextmanager
def spelling_out() -> Iterator[None]:
    """Write a character that standard output's encoding lacks as an escape, and warn of it."""
    lacking: list[UnicodeError] = []

    def spell(error: UnicodeError) -> tuple[str | bytes, int]:
        lacking[:] = [error]
        return codecs.backslashreplace_errors(error)

    codecs.register_error(_SPELLED_OUT, spell)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors=_SPELLED_OUT)
    try:
        yield
    finally:
        if lacking and not _is_utf8(sys.stdout):
            warn(
                f"standard output is in {sys.stdout.encoding}, which lacks some characters, so "
                "they are written as escapes; set PYTHONUTF8=1 and unset PYTHONIOENCODING"
            )


@contextmanager
def in_utf8() -> Iterator[TextIO]:
    """Standard output for data: UTF-8 into a file or a pipe, whatever the system's code page."""
    stream = sys.stdout
    if not isinstance(stream, io.TextIOWrapper) or stream.isatty() or _is_utf8(stream):
        yield stream
        return
    encoding, errors = stream.encoding, stream.errors
    stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        yield stream
    finally:
        stream.reconfigure(encoding=encoding, errors=errors)


def _is_utf8(stream: TextIO) -> bool:
    return codecs.lookup(stream.encoding).name.startswith("utf-8")


def silence_standard_output() -> None:
    """After it has failed: what is still buffered would fail again at exit, with a traceback."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
