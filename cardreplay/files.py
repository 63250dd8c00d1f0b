"""The one place that opens users' files."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from emulator.cards import Card
from emulator.errors import InputError, located


def display_name(path: str | Path) -> str:
    """How messages name a file."""
    return "standard input" if str(path) == "-" else str(path)


def read_bytes(path: str | Path) -> bytes:
    """A file's content; "-" is standard input."""
    try:
        return sys.stdin.buffer.read() if str(path) == "-" else Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"{error.strerror}; check the name", file=display_name(path)) from None


def read_text(path: str | Path) -> str:
    """A text file's content, with newlines as line ends."""
    return read_bytes(path).decode("utf-8-sig")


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
