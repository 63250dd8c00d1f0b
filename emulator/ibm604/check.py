"""Faults in a deck that can be seen without running it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from emulator.cards import Card
from emulator.errors import InputError
from emulator.ibm604 import layout
from emulator.ibm604.panel import FACTOR_FIELD, wiring_of

_STORAGE = (layout.group_columns(1)[0], layout.group_columns(8)[1])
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
    stray = card.holes & layout.ZONES & ~layout.CODE_HOLES & ~_SIGNS
    return [n for n, holes in enumerate(Card(stray).columns, 1) if holes] if stray else []


def first_stray(cards: Sequence[Card]) -> InputError | None:
    """A doubt whether this is a 604 deck. Any deck runs, as on the real machine."""
    for position, card in enumerate(cards, 1):
        if stray := stray_columns(card):
            problem = "the panel ignores this zone punch; if this is a 604 deck, try `deck check`"
            problem += ", and if it is a coding sheet, give it bars and headings"
            return InputError(problem, card=layout.label(card, position), columns=stray[0])
    return None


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
        if wiring.reads_a:
            problem = "6 7 overwrites the factor that 15 reads into A; use 12 for B, or two cards"
        else:
            problem = "no punch reads the factor; add 15 for A or 12 without 9 for B, or blank it"
        yield problem, layout.FACTOR
    if punches & {9, 10, 11} and not {9, 12} <= punches:
        yield "punches 9 to 11 read storage only with both 9 and 12; add what is missing", (9, 12)


def _storage(cards: Sequence[Card]) -> Iterator[Finding]:
    """Follow which groups hold a value as they move along the deck."""
    held, coming = [False] * 8, [False, False]
    missed, clashed = [False] * 8, False  # each fault is told once, not on every later card
    for position, card in enumerate(cards, 1):
        held, missed = [coming.pop(0) or held[-1], *held[:-1]], [missed[-1], *missed[:-1]]
        own = [not card.is_blank(*layout.group_columns(group)) for group in layout.GROUPS]
        clash = [group for group in layout.GROUPS if own[group - 1] and held[group - 1]]
        if clash and not clashed:
            problem = (
                f"group {clash[0]} is already punched, and the 604 would punch over it; "
                "use an empty group, or fresh cards if this deck has been run"
            )
            yield Finding(position, problem, layout.group_columns(clash[0]))
        held, clashed = list(map(bool.__or__, own, held)), bool(clash)
        wiring = wiring_of(card)
        coming.append(wiring.punches)
        if (group := wiring.reads_b) and not held[group - 1] and not missed[group - 1]:
            missed[group - 1] = True
            yield Finding(position, _empty_group(group, held), layout.group_columns(group))
        if wiring.punches and (lacking := position + 2 - len(cards)) > 0:
            blanks = "one blank card" if lacking == 1 else "two blank cards"
            yield Finding(position, f"the deck ends before the result is punched; add {blanks}")


def _empty_group(group: int, held: Sequence[bool]) -> str:
    filled = ", ".join(str(each) for each in layout.GROUPS if held[each - 1])
    if filled:
        return (
            f"reads group {group}, which is empty (in use on this card: {filled}); "
            "change punches 9 to 11, or name the value with store= and read="
        )
    return (
        f"reads group {group}, but nothing is stored yet; "
        "add a lead card, or punch 13 at least three cards earlier"
    )


def _numbering(cards: Sequence[Card]) -> Iterator[Finding]:
    """Numbers rise in equal steps, or in the thesis's way: with units 0 to 7 only."""
    serials = enumerate(map(layout.serial_of, cards), 1)
    numbered = [(n, serial) for n, serial in serials if serial is not None]
    if numbered and numbered[0][0] == 1 and not cards[0].is_blank(*_STORAGE):
        del numbered[0]  # a lead card may come from another deck
    pairs = [(a, b) for (_, a), (_, b) in pairwise(numbered)]
    if len(pairs) > 1 and len({b - a for a, b in pairs}) == 1 and pairs[0][0] < pairs[0][1]:
        return
    after_seven = [b - a for a, b in pairs if a % 10 == 7]
    by_eights = after_seven.count(3) > after_seven.count(1)
    places = {number: position for position, number in numbered}
    sound = numbered[0] if numbered else (0, 0)
    for before, (position, number) in pairwise(numbered):
        # One wrong number is one finding: the next card may follow either it or the card before.
        follows = any(_follows(each, position, number, by_eights) for each in (before, sound))
        # Cards without a number may be slipped in, unless the units serve the punch index.
        if follows or (not by_eights and 0 < number - before[1] <= position - before[0]):
            sound = position, number
            continue
        expected = _expected(before, position, by_eights)
        if number == before[1]:
            problem = "the card before has the same number; remove one, or renumber the deck"
        elif number < before[1]:
            problem = f"out of order: it follows card {before[1]:04d}; sort or renumber the deck"
        elif places.get(expected, 0) > position:
            problem = f"out of order: card {expected:04d} belongs here; sort or renumber the deck"
        else:
            problem = f"card {expected:04d} belongs here; put in what is missing, or renumber"
        yield Finding(position, problem, layout.NUMBER)


def _expected(known: tuple[int, int], position: int, by_eights: bool) -> int:
    """The number of the card at `position`, counting on from a known place and number."""
    place, number = known
    if not by_eights:
        return number + position - place
    tens, units = divmod(min(number % 10, 7) + position - place, 8)
    return (number // 10 + tens) * 10 + units


def _follows(known: tuple[int, int], position: int, number: int, by_eights: bool) -> bool:
    new_deck = number % 1000 == 1 and number - known[1] > 500  # as Table III's 2140 and 3001
    return new_deck or number == _expected(known, position, by_eights)
