"""The decks that a user gives a job in place of ours."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from cardreplay import files
from emulator.cards import Card
from emulator.errors import InputError


class GivenDeck(NamedTuple):
    """A deck, and the file that it came from, if it did."""

    cards: Sequence[Card]
    file: str | None = None


Source = str | Path | Sequence[Card] | GivenDeck
Replacement = Source | Mapping[str, Source]  # a data deck, or tables by name


def given_deck(source: Source, format: str | None = None, code: str | None = None) -> GivenDeck:
    """Read a deck, unless it is cards already."""
    if isinstance(source, GivenDeck):
        return source
    if isinstance(source, str | Path):
        return GivenDeck(files.read_deck(source, format, code), files.display_name(source))
    if not (cards := list(source)) or not all(isinstance(card, Card) for card in cards):
        raise InputError("a deck is a file's name, or a list of one Card or more")
    return GivenDeck(cards)
