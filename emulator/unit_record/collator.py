"""The collator: merges, matches and selects cards by the digits of a field.

Zone punches are ignored and a blank column counts as 0.
"""

from collections.abc import Iterable, Sequence

from emulator.cards.card import Card, field_mask
from emulator.errors import InputError, located

FEEDS = ("primary deck", "secondary deck")


def _keys(cards: Iterable[Card], first: int, last: int, deck: str | None) -> list[int]:
    """Each card's number in the field. A pattern of holes is decoded only once."""
    mask = field_mask(first, last)
    known: dict[int, int] = {}
    keys = []
    for number, card in enumerate(cards, 1):
        holes = card.holes & mask
        if holes not in known:
            with located(file=deck, card=number):
                known[holes] = card.digits(first, last)
        keys.append(known[holes])
    return keys


def _rising_keys(cards: Iterable[Card], first: int, last: int, deck: str) -> list[int]:
    keys = _keys(cards, first, last, deck)
    for index in range(1, len(keys)):
        if keys[index] < keys[index - 1]:
            raise InputError(
                f"{keys[index]} follows {keys[index - 1]}; sort the deck on these columns first",
                file=deck,
                card=index + 1,
                columns=(first, last),
            )
    return keys


def merge(
    primary: Sequence[Card],
    secondary: Sequence[Card],
    first: int,
    last: int,
    *,
    names: tuple[str, str] = FEEDS,
) -> list[Card]:
    """Two decks in rising order as one; on a tie, primary cards go first.

    A card out of sequence stops the machine. `names` are the decks' names in that message.
    """
    keys = _rising_keys(primary, first, last, names[0])
    keys += _rising_keys(secondary, first, last, names[1])
    cards = [*primary, *secondary]
    # A stable sort of two rising runs is one merge.
    return [cards[index] for index in sorted(range(len(cards)), key=keys.__getitem__)]


def match(
    primary: Sequence[Card], secondary: Sequence[Card], first: int, last: int
) -> tuple[list[Card], list[Card]]:
    """The primary cards whose field is also on a secondary card, and the others."""
    wanted = set(_keys(secondary, first, last, FEEDS[1]))
    return _divide(primary, _keys(primary, first, last, FEEDS[0]), wanted)


def select(
    cards: Sequence[Card], first: int, last: int, value: int
) -> tuple[list[Card], list[Card]]:
    """The cards whose field holds `value`, and the others."""
    return _divide(cards, _keys(cards, first, last, None), {value})


def _divide(
    cards: Sequence[Card], keys: list[int], wanted: set[int]
) -> tuple[list[Card], list[Card]]:
    chosen: list[Card] = []
    others: list[Card] = []
    for card, key in zip(cards, keys, strict=True):
        (chosen if key in wanted else others).append(card)
    return chosen, others
