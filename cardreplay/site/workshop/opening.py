"""The text in an editor as a deck, and a deck file as the text for an editor."""

import base64
import io
from dataclasses import replace

from cardreplay.files import deckformats, not_empty
from cardreplay.files.encoding import decoded_lines, refuse_documents
from cardreplay.site.workshop.work import Work
from emulator.cards.binary import Warn
from emulator.cards.codes import code_named
from emulator.cards.sheet import is_sheet, write_sheet
from emulator.cards.text import write_lines
from emulator.errors import InputError, located

_SHEETS = ("604", "table")


def _refuse(doubt: InputError) -> None:
    raise doubt


def loaded(text: str, name: str, format: str, doubt: Warn = _refuse) -> deckformats.DeckFile:
    deck = deckformats.decode(text.encode(), name, format, None, doubt)
    return not_empty(deck, name)


def opened(work: Work, name: str, content: str, field: str) -> Work:
    """A file, in base64, in any deck format. `work` is the one in view, and has the settings."""
    data = base64.b64decode(content)
    with located(file=name):
        text, as_it_was = _text(data, name)
        kind = work.kind if field == "data" else _kind(work.kind, text)
        if kind in _SHEETS and not is_sheet(text):
            text, as_it_was = _as_sheet(text, name), False
    if field == "data":
        return replace(work, data=text)
    if not as_it_was:
        name = f"{name.rsplit('.', 1)[0]}.{'sheet' if kind in _SHEETS else 'deck'}"
    return replace(work if kind == work.kind else Work(kind), name=name, text=text, data="")


def _text(data: bytes, name: str) -> tuple[str, bool]:
    """Text is taken as it stands, with any faults, which the editor then marks."""
    format = deckformats.named_format(name, None)
    if format is None:
        refuse_documents(data, name)
        format = deckformats.evident_binary(data)
    if format in (None, *deckformats.TEXT_FORMATS):
        return "".join(decoded_lines(io.BytesIO(data), name)), True
    cards = deckformats.decode(data, name, format, None, _refuse).cards
    return write_lines(cards, code_named(None)), False


def _kind(in_view: str, text: str) -> str:
    """The kind in view, unless the text is plainly of another."""
    from emulator.fortran.syntax.job import Deck, is_source

    if is_sheet(text):
        return in_view if in_view in _SHEETS else "604"
    return "fortran" if is_source(Deck.of(text)) else in_view


def _as_sheet(text: str, name: str) -> str:
    cards = loaded(text, name, "text").cards
    try:
        return write_sheet(cards)
    except InputError as error:
        error.problem = (
            "this is no card for the 604; choose the tab for this deck, and open it there"
        )
        raise
