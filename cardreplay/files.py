"""The one place that opens users' files."""

import io
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from cardreplay.encoding import decoded_lines
from emulator.cards import Card
from emulator.errors import InputError, located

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


def read_text(path: str | Path) -> str:
    """A text file's content, with a newline at the end of every line."""
    return "".join(decoded_lines(io.BytesIO(read_bytes(path)), display_name(path)))


def read_deck(path: str | Path, format: str | None = None, code: str | None = None) -> list[Card]:
    """The cards in a deck file."""
    cards = []
    for number, line in enumerate(read_text(path).splitlines(), 1):
        with located(file=display_name(path), card=number):
            cards.append(Card.from_text(line))
    return cards


@contextmanager
def replacing(path: str | Path) -> Iterator[BinaryIO]:
    """A stream whose content replaces `path` only when it is whole; "-" is standard output."""
    if str(path) == "-":
        yield sys.stdout.buffer
        return
    handle, scratch = tempfile.mkstemp(dir=Path(path).parent, prefix=".cardreplay-")
    try:
        with os.fdopen(handle, "wb") as stream:
            yield stream
        Path(scratch).replace(path)
    finally:
        Path(scratch).unlink(missing_ok=True)
