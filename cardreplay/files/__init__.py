"""Users' files: opening, encodings, decks, tables, and writes that are whole or not at all."""

from cardreplay.files.atomic import replacing
from cardreplay.files.deckformats import DeckFile
from cardreplay.files.decks import load_deck, not_empty, read_deck, write_deck
from cardreplay.files.opening import display_name, open_lines, read_bytes

__all__ = [
    "DeckFile",
    "display_name",
    "load_deck",
    "not_empty",
    "open_lines",
    "read_bytes",
    "read_deck",
    "replacing",
    "write_deck",
]
