"""The one place that opens users' files."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import BinaryIO

from cardreplay.files.encoding import decoded_lines
from cardreplay.files.protection import register_input
from emulator.errors import InputError

# Room for the longest deck in its longest form, ~raw lines in UTF-16.
MAX_BYTES = 128 << 20


def display_name(path: str | Path) -> str:
    """How messages name a file."""
    return "standard input" if str(path) == "-" else str(path)


@contextmanager
def _named_errors(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        fix = "check the name" if error.filename else "check the file and its disk"
        problem = f"{error.strerror or 'It cannot be read'}; {fix}"
        raise InputError(problem, file=display_name(path)) from None


@contextmanager
def _opened(path: str | Path, protect: bool = True) -> Iterator[BinaryIO]:
    if "\0" in str(path):
        raise InputError("a file's name cannot hold a null character", file=str(path))
    if str(path) == "-" and sys.stdin is None:
        raise InputError("it is closed; name a file instead", file=display_name(path))
    with _named_errors(path):
        opened = nullcontext(sys.stdin.buffer) if str(path) == "-" else Path(path).open("rb")  # noqa: SIM115
    with opened as stream:
        if protect:
            register_input(stream, display_name(path))
        yield stream


def read_bytes(path: str | Path, *, protect: bool = True) -> bytes:
    """A file's content, up to `MAX_BYTES`; "-" is standard input.

    Unless `protect` is false, the running command cannot then write over the file.
    """
    with _opened(path, protect) as stream, _named_errors(path):
        too_long = str(path) != "-" and os.fstat(stream.fileno()).st_size > MAX_BYTES
        data = b"" if too_long else stream.read(MAX_BYTES + 1)
    if too_long or len(data) > MAX_BYTES:
        raise InputError(
            f"this is over the limit of {MAX_BYTES >> 20} MiB; split it", file=display_name(path)
        )
    return data


@contextmanager
def open_lines(path: str | Path) -> Iterator[Iterator[str]]:
    """The lines of a text file of any length, each ending in a newline."""
    with _opened(path) as stream:
        yield _read_lines(stream, path)


def _read_lines(stream: BinaryIO, path: str | Path) -> Iterator[str]:
    with _named_errors(path):
        yield from decoded_lines(stream, display_name(path))
