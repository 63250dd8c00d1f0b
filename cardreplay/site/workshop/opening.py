"""The text in an editor as a deck, and a deck file as the text for an editor."""

import base64
import io
from dataclasses import replace

from cardreplay.files import deckformats, not_empty
from cardreplay.files.encoding import decoded_lines, refuse_documents
from cardreplay.site.workshop.work import Work
from emulator.cards.binary import Warn
from emulator.cards.codes import code_named
from emulator.cards.sheet import is_sheet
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
        format = _format(data, name)
        kind = "604" if format == "sheet" and work.kind not in _SHEETS else work.kind
        wanted = "sheet" if kind in _SHEETS else "text"
        if format == wanted:  # as it stands, with any faults, which the editor then marks
            text = "".join(decoded_lines(io.BytesIO(data), name))
        else:
            cards = deckformats.decode(data, name, format, None, _refuse).cards
            text = deckformats.encode(cards, wanted, code_named(None)).decode()
            name = f"{name.rsplit('.', 1)[0]}.{'sheet' if kind in _SHEETS else 'deck'}"
    if field == "data" and kind == "fortran":
        return replace(work, data=text)
    return replace(work, kind=kind, name=name, text=text, data="", exercise="")


def _format(data: bytes, name: str) -> str:
    if named := deckformats.named_format(name, None):
        return named
    refuse_documents(data, name)
    if binary := deckformats.evident_binary(data):
        return binary
    return "sheet" if is_sheet("".join(decoded_lines(io.BytesIO(data), name))) else "text"
