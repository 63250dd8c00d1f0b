"""A difference between two editions of a deck, whatever machine reads them."""

from typing import NamedTuple


class CardChange(NamedTuple):
    """A card of ours and the user's, as text. A card that one deck lacks is "" there.

    `table` names the deck, where a job has several.
    """

    table: str
    card: str
    ours: str
    yours: str
