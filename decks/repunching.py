"""Appendix IV: the parameter decks re-punched for other components."""

from collections.abc import Sequence
from functools import lru_cache

from decks.constants import COMPONENTS
from decks.restoration import filed_deck
from emulator.cards import Card
from emulator.ibm604.layout import CODE_HOLES, FACTOR, NUMBER, group_columns, keypunch
from emulator.unit_record import match, reproduce, sort

PRINTED_COMPONENTS = ("ethane", "methane", "ethylene")
_WITHIN_PHASE = (4, 6)  # the card number without the digit that tells the phase

# For each row of Table VII: the places after its point, and the cards of components 1, 2 and 3.
_CARDS = {
    "c": (6, ((1, 11), (3, 12), (2, 13))),
    "gamma": (7, ((16, 26), (15, 30), (17, 31))),
    "Rb": (7, ((34, 43), (33, 44), (35, 50))),
    "a": (6, ((51, 61), (53, 62), (52, 63))),
    "alpha": (7, ((66, 97), (65, 100), (67, 101))),
    "RB0": (5, ((104, 110), (103, 111), (105, 112))),
    "C0": (5, ((113, 121), (115, 123), (114, 124))),
    "A0": (5, ((125, 133), (127, 135), (126, 136))),
}


def table_vii_factors(number: int) -> list[int]:
    """The constants with which a card may be re-punched; none unless it holds one in Table III."""
    return [
        _constant(name, row)
        for row, (_, numbers) in _CARDS.items()
        if any(number - first in own for own in numbers for first in (2000, 3000))
        for name in COMPONENTS
    ]


def _constant(name: str, row: str) -> int:
    return int(COMPONENTS[name].roots[row].scaleb(_CARDS[row][0]))


def value_cards(names: Sequence[str]) -> list[Card]:
    """The filed cards that carry three components' constants in columns 17-24, in order."""
    cards = [
        keypunch(number, storage={1: _constant(name, row)})
        for row, (_, numbers) in _CARDS.items()
        for name, own in zip(names, numbers, strict=True)
        for number in own
    ]
    return sort(cards, *_WITHIN_PHASE)


def repunch(deck: Sequence[Card], values: Sequence[Card]) -> list[Card]:
    """One phase's deck with new constants: collate, reproduce twice, and sort."""
    chosen, others = match(deck, values, *_WITHIN_PHASE)
    values, _ = match(values, chosen, *_WITHIN_PHASE)
    without_factor = reproduce(chosen, [Card()] * len(chosen), [(1, FACTOR[0] - 1, 1)])
    codes = [_with_code_punches(new, old) for new, old in zip(without_factor, chosen, strict=True)]
    renewed = reproduce(values, codes, [(*group_columns(1), FACTOR[0])], numeric=True)
    return sort([*others, *renewed], *NUMBER)


def _with_code_punches(new: Card, old: Card) -> Card:
    """A column split carries over the zones that lie above the factor's digits."""
    return Card(new.holes | old.holes & CODE_HOLES)


@lru_cache(maxsize=128)
def parameter_decks(
    names: tuple[str, str, str], problem: int | None = None
) -> tuple[tuple[Card, ...], tuple[Card, ...]]:
    """The vapor's and the liquid's deck for components 1, 2 and 3."""
    printed = filed_deck("III", "B", problem)
    half = len(printed) // 2
    return for_components(printed[:half], names), for_components(printed[half:], names)


def for_components(deck: Sequence[Card], names: Sequence[str]) -> tuple[Card, ...]:
    """One phase's deck, re-punched unless the components are the printed ones."""
    return tuple(deck if names == PRINTED_COMPONENTS else repunch(deck, value_cards(names)))
