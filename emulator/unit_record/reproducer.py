"""The reproducer: punches fields of one deck into another, card for card."""

from collections.abc import Iterable, Sequence

from emulator.cards.card import COLUMN_BITS, Card, field_mask, field_shift, zone_mask
from emulator.cards.codes import ROW_BIT
from emulator.errors import InputError


def reproduce(
    source: Sequence[Card],
    target: Sequence[Card],
    fields: Iterable[tuple[int, int, int]],
    *,
    numeric: bool = False,
) -> list[Card]:
    """The target deck with each `(source_first, source_last, target_first)` field punched in.

    All 12 rows are copied, or if `numeric` only the digits and an X over the units. Holes that
    a target card already has stay.

    >>> [card] = reproduce([Card.from_text("A2L")], [Card()], [(1, 3, 5)], numeric=True)
    >>> card.text().rstrip()
    '    12L'
    """
    if len(source) != len(target):
        raise InputError(
            f"the reproducer has {len(source)} cards to read and {len(target)} to punch; "
            "give it two decks of the same length"
        )
    # Fields that move the same distance are copied together.
    masks: dict[int, int] = {}
    for first, last, to in fields:
        field_mask(to, to + last - first)
        move = COLUMN_BITS * (to - first)
        masks[move] = masks.get(move, 0) | _brushes(first, last, numeric)
    punched = [card.holes for card in target]
    for move, mask in masks.items():
        right, left = max(move, 0), max(-move, 0)
        punched = [
            holes | (card.holes & mask) >> right << left
            for card, holes in zip(source, punched, strict=True)
        ]
    return list(map(Card, punched))


def _brushes(first: int, last: int, numeric: bool) -> int:
    """The holes of a field that are read."""
    field = field_mask(first, last)
    if not numeric:
        return field
    return field & ~zone_mask(first, last) | ROW_BIT[11] << field_shift(last)
