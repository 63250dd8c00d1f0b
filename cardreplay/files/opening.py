"""The one place that opens users' files."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from cardreplay.files.encoding import decoded_lines
from emulator.errors import InputError

# Room for the longest deck in its longest form, ~raw lines in UTF-16.
MAX_BYTES = 128 << 20


def display_name(path: str | Path) -> str:
    """How messages name a file."""
    return "standard input" if str(path) == "-" else str(path)


@contextmanager
def _opened(path: str | Path) -> Iterator[BinaryIO]:
    if str(path) == "-":
        if sys.stdin is None:
            raise InputError("it is closed; name a file instead", file=display_name(path))
        yield sys.stdin.buffer
        return
    try:
        stream = Path(path).open("rb")  # noqa: SIM115
    except OSError as error:
        raise InputError(f"{error.strerror}; check the name", file=str(path)) from None
    with stream:
        yield stream


def read_bytes(path: str | Path) -> bytes:
    """A file's content, up to `MAX_BYTES`; "-" is standard input."""
    with _opened(path) as stream:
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
        yield decoded_lines(stream, display_name(path))


def protect_input(source: str | Path, output: str | Path) -> None:
    """Refuse an output file that is the input, under whatever name."""
    with suppress(OSError):
        named = "-" not in (str(source), str(output))
        if named and Path(source).is_file() and Path(source).samefile(output):
            raise InputError(
                "this is the input file, whose content would be lost; name another",
                file=str(output),
            )
