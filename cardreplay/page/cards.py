"""A card as the page's data holds it: one character a column, from which card.js has the holes."""

from collections.abc import Mapping

from emulator.cards import Card
from emulator.cards.codes import FORTRAN_026

_PRIVATE_USE = 0xE000

CODE: Mapping[str, object] = {"code": dict(FORTRAN_026.holes), "privateUse": _PRIVATE_USE}


def spelled(card: Card) -> str:
    """A card's text. Holes that spell no character are added to the first private-use one.

    >>> spelled(Card.from_text("12L")), hex(ord(spelled(Card.from_columns([0xFFF]))))
    ('12L', '0xefff')
    """
    characters = FORTRAN_026.characters
    columns = [characters.get(holes) or chr(_PRIVATE_USE + holes) for holes in card.columns]
    return "".join(columns).rstrip(" ")
