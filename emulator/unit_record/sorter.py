"""The sorter: one column a pass, one pocket a row."""

from collections.abc import Iterable, Sequence
from itertools import chain

from emulator.cards.card import Card, field_mask, field_shift
from emulator.cards.codes import ROW_BIT

REJECT = None
_DIGITS = tuple(range(10))
_ZONES = (12, 11, 0)


def sort_column(
    cards: Iterable[Card], column: int, rows: Sequence[int] = _DIGITS
) -> dict[int | None, list[Card]]:
    """One pass: the cards by pocket, `REJECT` first and then `rows`, which the brush senses.

    A card with none of those rows punched is rejected. Of several holes the one nearest the
    9 edge counts, since that edge is fed first.

    >>> pockets = sort_column([Card.from_text(text) for text in ("3", "L", " ")], 1)
    >>> len(pockets[3]), len(pockets[REJECT])
    (2, 1)
    """
    shift = field_shift(column)
    sensed = field_mask(column, column) & sum(ROW_BIT[row] for row in rows) << shift
    pockets: dict[int | None, list[Card]] = {REJECT: [], **{row: [] for row in rows}}
    chutes = {0: pockets[REJECT].append} | {ROW_BIT[row]: pockets[row].append for row in rows}
    for card in cards:
        holes = (card.holes & sensed) >> shift
        chutes[holes & -holes](card)
    return pockets


def sort(cards: Iterable[Card], first: int, last: int, *, alphabetic: bool = False) -> list[Card]:
    """The deck in rising order of a field, a column at a time from the units. Ties keep order.

    A blank comes before 0. Zone punches, and so signs, are ignored unless the sort is
    `alphabetic`, which takes a second pass a column and gives blank, A to Z, 0 to 9.
    """
    field_mask(first, last)
    deck = list(cards)
    for column in range(last, first - 1, -1):
        if alphabetic:
            deck = _sort_letters(deck, column)
        else:
            deck = list(chain.from_iterable(sort_column(deck, column).values()))
    return deck


def _sort_letters(cards: list[Card], column: int) -> list[Card]:
    """A pass on rows 1-9, then one on the zones. Blanks and plain zeros are set aside between."""
    by_digit = sort_column(cards, column, _DIGITS[1:])
    aside = sort_column(by_digit.pop(REJECT), column, _ZONES)
    zoned = chain(aside[12], aside[11], *by_digit.values())
    by_zone = sort_column(zoned, column, _ZONES)
    return [*aside[REJECT], *by_zone[12], *by_zone[11], *by_zone[0], *aside[0], *by_zone[REJECT]]
