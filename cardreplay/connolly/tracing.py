"""A recorded run with what is known of each card: its term, its provenance, its comment."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from decks.edition import in_words
from decks.machine_room import Operation
from decks.orders import VAPOR_START_CARD
from decks.repunching import table_vii_factors
from decks.restoration import RestoredCard, Term, provenance, restored, terms
from emulator.cards import Card
from emulator.cards.sheet import SheetCard
from emulator.ibm604.fields import read_place
from emulator.ibm604.layout import FACTOR, SORT, field_text, punches_of, serial_of
from emulator.ibm604.panel import FACTOR_FIELD
from emulator.ibm604.trace import Cycle, record

# The status of a card that does not run as it is filed: by the job's or the operator's choice,
# by the user's, or as Appendix IV directs for other components.
_ALTERED = ASSUMED, CHANGED, REPUNCHED = "assumed", "changed", "re-punched"

_FEWEST_THESIS_CARDS = 20
_THESIS_SHARE = 0.9
_LEAD_AND_FACTORS = "its lead card and the factors of its A cards"
_BARE = {  # what each table lacks, and the pass of the Table VIII job that has it
    "III": ("its lead cards with the mole fractions", 12),
    "IV": (_LEAD_AND_FACTORS, 3),
    "V": ("the factors of its A cards", 11),
    "VI": (_LEAD_AND_FACTORS, 14),
}
_UNITS = {
    r"-?P\d?( - P\d)?|f\d/n\d": "psia",
    r"d\d?( - d\d)?": "lb-mol/ft3",
    "T": "R",
    "S": "Btu/(lb-mol R)",
    "H": "Btu/lb-mol",
}


@dataclass(frozen=True, slots=True)
class Traced:
    """A cycle, and its card as it was `fed`, before the machine punched storage into it.

    A card of the thesis has `term` and `source`; one from a sheet has the rest.
    """

    cycle: Cycle
    fed: Card
    term: Term | None = None
    source: RestoredCard | None = None
    comment: str = ""
    names: tuple[str | None, ...] = (None,) * 8

    @property
    def printed(self) -> str:
        """The thesis's card, if this one is punched otherwise."""
        if self.source is None or self.source.status not in _ALTERED:
            return ""
        ours = provenance().get(self.source.number)
        return in_words(ours.card()) if ours else ""

    @property
    def remark(self) -> str:
        return remark_on(self.source) if self.source else ""

    @property
    def value(self) -> Decimal | None:
        """The counter in psia, degrees R, ft3, lb-mol and Btu, where the term's scale is known."""
        if self.term is None or self.term.power is None:
            return None
        return Decimal(self.cycle.after.counter).scaleb(self.term.power - 13)

    @property
    def unit(self) -> str:
        """The unit of `value`, if the term is a pressure, a density, T, S or H."""
        term = self.term.term if self.term else ""
        return next((unit for pattern, unit in _UNITS.items() if re.fullmatch(pattern, term)), "")


def remark_on(source: RestoredCard) -> str:
    """The status and its reason, if the card does not run as it is filed."""
    return f"{source.status}: {source.evidence}" if source.status in _ALTERED else ""


def traced(cards: Sequence[Card], sheet: Sequence[SheetCard] = ()) -> list[Traced]:
    """Run a deck. It counts as the thesis's if nearly all of its cards are in the tables."""
    return _traced(cards, _sources(cards) if _is_thesis(cards) else [None] * len(cards), sheet)


def traced_pass(operation: Operation) -> list[Traced]:
    """Run a pass of a machine room's log again."""
    return _traced(operation.fed, pass_sources(operation), ())


def pass_sources(operation: Operation) -> list[RestoredCard | None]:
    """Where each card of a pass came from. A lead card is in no table."""
    leads = int(operation.table != "V")
    return [None] * leads + [source_of(card, operation.replaced) for card in operation.fed[leads:]]


def _traced(
    cards: Sequence[Card], sources: Sequence[RestoredCard | None], sheet: Sequence[SheetCard]
) -> list[Traced]:
    notes = [(each.comment, each.names) for each in sheet] or [("", (None,) * 8)] * len(cards)
    return [
        Traced(cycle, card, terms().get(source.number) if source else None, source, *note)
        for cycle, card, source, note in zip(record(cards), cards, sources, notes, strict=True)
    ]


def _is_thesis(cards: Sequence[Card]) -> bool:
    if not _FEWEST_THESIS_CARDS <= len(cards) <= 2 * len(provenance()):
        return False
    known = [(provenance().get(serial_of(card) or -1), card) for card in cards]
    alike = sum(source.punches == punches_of(card) for source, card in known if source)
    return alike >= _THESIS_SHARE * len(cards)


def _sources(cards: Sequence[Card]) -> list[RestoredCard | None]:
    sources = [source_of(card) for card in cards]
    return sources if cards[0].is_blank(17, 80) else [None, *sources[1:]]


def source_of(card: Card, replaced: bool = False) -> RestoredCard | None:
    """The thesis's record of a card, or an amended one if the card is punched otherwise.

    `replaced` says that it comes from a user's table.
    """
    if (number := serial_of(card)) is None:
        return None
    added = RestoredCard(number, "B", (), None, None, "", "", "")
    ours = provenance().get(number, added)
    sort = card.digits(*SORT) if field_text(card, *SORT).isdigit() else None
    factor = read_place(card, FACTOR_FIELD) if field_text(card, *FACTOR) else None
    receives = ours.deck == "A" and sort is not None
    run = replace(ours, punches=punches_of(card), sort=sort, factor=None if receives else factor)
    if ours is added:
        return replace(run, status=CHANGED, evidence="this card is added; the thesis has none")
    if run == ours and card.is_blank(17, 80):
        return ours
    status, cause = CHANGED, "in this deck"
    if replace(run, factor=ours.factor) == ours and card.is_blank(17, 80):
        if number in VAPOR_START_CARD.values() and not replaced:
            status, cause = ASSUMED, "for another start Z"
        elif factor in table_vii_factors(number):
            status, cause = REPUNCHED, "for another component"
        return replace(run, status=status, evidence=_other_factor(cause, card, ours))
    evidence = f"it is [{in_words(card)}] {cause}; in the thesis, [{in_words(ours.card())}]"
    return replace(run, status=status, evidence=evidence)


def _other_factor(cause: str, card: Card, ours: RestoredCard) -> str:
    used, printed = (field_text(each, *FACTOR) or "blank" for each in (card, ours.card()))
    return f"its factor is {used} {cause}; printed, it is {printed}"


def bare_table(cards: Sequence[Card]) -> str:
    """What a table lacks if it is run as it was filed; nothing for any other deck."""
    if not _is_thesis(cards) or not all(card.is_blank(17, 80) for card in cards):
        return ""
    numbered = {serial_of(card): card for card in cards}
    for table, (lack, number) in _BARE.items():
        own = [each for each in restored(table) if each.number in numbered]
        a_cards = [numbered[each.number] for each in own if each.deck == "A"]
        if 2 * len(own) >= len(restored(table)) and not any(
            field_text(c, *FACTOR) for c in a_cards
        ):
            return (
                f"this is Table {table} as filed, which lacks {lack}; `cardreplay deck pass "
                f"{number}` writes it ready to run, and `replay --deck {table}=FILE` runs yours"
            )
    return ""
