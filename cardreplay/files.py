"""The one place that opens users' files."""

import io
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from cardreplay import deckformats
from cardreplay.atomic import replacing
from cardreplay.console.messages import warn
from cardreplay.deckformats import DeckFile
from cardreplay.encoding import decoded_lines
from emulator.cards import Card
from emulator.cards.codes import code_named
from emulator.errors import InputError, located

__all__ = [
    "DeckFile",
    "display_name",
    "load_deck",
    "not_empty",
    "open_lines",
    "protect_input",
    "read_bytes",
    "read_deck",
    "read_text",
    "replacing",
    "write_deck",
]

# Room for the longest deck in its longest form, ~raw lines in UTF-16.
MAX_BYTES = 128 << 20
_WARNINGS_SHOWN = 5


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


def load_deck(
    path: str | Path,
    format: str | None = None,
    code: str | None = None,
    report: Callable[[InputError], None] | None = None,
) -> DeckFile:
    """A deck file, which may be empty. The format is as given, named or unmistakable."""
    name = display_name(path)
    format, keypunch = deckformats.named_format(str(path), format), code_named(code)
    doubts = 0

    def doubt(error: InputError) -> None:
        nonlocal doubts
        doubts += 1
        if doubts <= _WARNINGS_SHOWN:
            error.file = name
            warn(str(error))

    with located(file=name):
        deck = deckformats.decode(read_bytes(path), name, format, keypunch, doubt, report)
    if doubts > _WARNINGS_SHOWN:
        warn(f"{name}: {doubts - _WARNINGS_SHOWN} more warnings are not shown")
    return deck


def read_deck(path: str | Path, format: str | None = None, code: str | None = None) -> list[Card]:
    """The cards in a deck file, of which there must be some; "-" is standard input."""
    return not_empty(load_deck(path, format, code), path).cards


def not_empty(deck: DeckFile, path: str | Path) -> DeckFile:
    """The deck that was loaded from `path`, unless it has no cards."""
    if not deck.cards:
        raise InputError(
            "the deck is empty, with no cards; check the file", file=display_name(path)
        )
    return deck


def write_deck(
    path: str | Path, cards: Sequence[Card], format: str | None = None, code: str | None = None
) -> None:
    """Write a whole deck or nothing, in the format given or named, or else as text."""
    format, keypunch = deckformats.named_format(str(path), format), code_named(code)
    if format is None and Path(path).suffix.lower() in (".crd", ".bcd"):
        raise InputError("this name does not settle the format; give one with --to", file=str(path))
    with replacing(path) as stream:
        if format not in (None, *deckformats.TEXT_FORMATS) and stream.isatty():
            raise InputError(f"a {format} deck is not for a terminal; name an output file")
        stream.write(deckformats.encode(cards, format or "text", keypunch))


def protect_input(source: str | Path, output: str | Path) -> None:
    """Refuse an output file that is the input, under whatever name."""
    with suppress(OSError):
        named = "-" not in (str(source), str(output))
        if named and Path(source).is_file() and Path(source).samefile(output):
            raise InputError(
                "this is the input file, whose content would be lost; name another",
                file=str(output),
            )
