"""Deck files, read and written."""

from collections.abc import Callable, Sequence
from pathlib import Path

from cardreplay.console.messages import warn
from cardreplay.files import deckformats
from cardreplay.files.atomic import replacing
from cardreplay.files.deckformats import DeckFile
from cardreplay.files.opening import display_name, read_bytes
from emulator.cards import Card
from emulator.cards.codes import code_named
from emulator.errors import InputError, located

_WARNINGS_SHOWN = 5


def load_deck(
    path: str | Path,
    format: str | None = None,
    code: str | None = None,
    report: Callable[[InputError], None] | None = None,
) -> DeckFile:
    """A deck file, which may be empty. The format is as given, named or unmistakable."""
    name = display_name(path)
    format, keypunch = (
        deckformats.named_format(str(path), format),
        code_named(code) if code else None,
    )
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
    if format is None and Path(path).suffix.lower() == ".crd":
        raise InputError("this name does not settle the format; give one with --to", file=str(path))
    with replacing(path) as stream:
        if format not in (None, *deckformats.TEXT_FORMATS) and stream.isatty():
            raise InputError(f"a {format} deck is not for a terminal; name an output file")
        stream.write(deckformats.encode(cards, format or "text", keypunch))
