"""Faults in a deck that can be seen without running it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from emulator.cards import Card
from emulator.cards.card import field_mask
from emulator.errors import InputError
from emulator.ibm604 import layout
from emulator.ibm604.panel import FACTOR_FIELD, wiring_of

_STORAGE = (layout.group_columns(1)[0], layout.group_columns(8)[1])
_ZONES = Card.from_columns([0xC00] * 80).holes
_SIGNS = sum(Card().punch(last, 11).holes for last in range(16, 81, 8))


class Finding(NamedTuple):
    """A fault on the card at `position`, from 1."""

    position: int
    problem: str
    columns: tuple[int, int] | None = None


def check(cards: Sequence[Card]) -> list[Finding]:
    """Every finding, in the order of the deck."""
    findings = [*_numbering(cards), *_storage(cards)]
    for position, card in enumerate(cards, 1):
        findings += [Finding(position, *found) for found in (*_holes(card), *_punches(card))]
    return sorted(findings, key=lambda finding: finding.position)


def stray_columns(card: Card) -> list[int]:
    """The columns with a zone punch that is neither a code punch nor a sign."""
    stray = card.holes & _ZONES & ~layout.CODE_HOLES & ~_SIGNS
    return [n for n, holes in enumerate(Card(stray).columns, 1) if holes] if stray else []


def _holes(card: Card) -> Iterator[tuple[str, tuple[int, int] | None]]:
    try:
        card.digits(1, 80)
    except InputError as error:
        yield error.problem, error.columns
    if stray := stray_columns(card):
        problem = "the panel ignores this zone punch; is this a 604 deck? Repunch the card"
        yield problem, (stray[0], stray[0])


def _punches(card: Card) -> Iterator[tuple[str, tuple[int, int] | None]]:
    punches, wiring = set(layout.punches_of(card)), wiring_of(card)
    transfers = any(step.programs == "1" for step in wiring.steps)
    read = (wiring.reads_a and not transfers) or wiring.reads_b == FACTOR_FIELD
    if layout.field_text(card, *layout.FACTOR) and not read:
        fix = "6 7 overwrites A" if wiring.reads_a else "add 15 for A, or 12 without 9 for B"
        yield f"no punch reads the factor; {fix}", layout.FACTOR
    if punches & {9, 10, 11} and not {9, 12} <= punches:
        yield "punches 9 to 11 read storage only with both 9 and 12; add what is missing", (9, 12)


def _storage(cards: Sequence[Card]) -> Iterator[Finding]:
    """Follow which groups hold a value as they move along the deck."""
    held, coming = [False] * 8, [False, False]
    for position, card in enumerate(cards, 1):
        held = [coming.pop(0) or held[-1], *held[:-1]]
        if card.holes & field_mask(*_STORAGE):
            own = [not card.is_blank(*layout.group_columns(group)) for group in layout.GROUPS]
            if any(map(bool.__and__, own, held)):
                problem = "storage is already punched, and would be punched over; use a fresh card"
                yield Finding(position, problem, _STORAGE)
            held = list(map(bool.__or__, own, held))
        wiring = wiring_of(card)
        coming.append(wiring.punches)
        if wiring.reads_b and not held[wiring.reads_b - 1]:
            filled = ", ".join(str(group) for group in layout.GROUPS if held[group - 1])
            where = f"values are in group {filled}" if filled else "nothing is stored yet"
            problem = f"reads group {wiring.reads_b}, which is empty; on this card {where}"
            yield Finding(position, problem, layout.group_columns(wiring.reads_b))
        if wiring.punches and position > len(cards) - 2:
            yield Finding(position, "the deck ends before the result is punched; add blank cards")


def _numbering(cards: Sequence[Card]) -> Iterator[Finding]:
    """Numbers rise by one, or in the thesis's way: with units 0 to 7 only."""
    numbers = [
        (n, int(text)) for n, card in enumerate(cards, 1) if (text := layout.number_of(card))
    ]
    if numbers and numbers[0][0] == 1 and not cards[0].is_blank(*_STORAGE):
        del numbers[0]  # a lead card may come from another deck
    by_eights = any(a % 10 == 7 and b == a + 3 for (_, a), (_, b) in pairwise(numbers))
    for (before, last), (position, number) in pairwise(numbers):
        expected = last
        for _ in range(position - before):
            expected += 3 if by_eights and expected % 10 == 7 else 1
        if number <= last:
            problem = f"out of order: it follows card {last:04d}; sort or renumber the deck"
            yield Finding(position, problem, layout.NUMBER)
        elif number != expected:
            problem = f"misnumbered, or a card is missing: {expected:04d} belongs here"
            yield Finding(position, problem, layout.NUMBER)
