"""A recorded run with what is known of each card: its term, its provenance, its comment."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from decks.restoration import RestoredCard, Term, provenance, terms
from emulator.cards import Card
from emulator.cards.sheet import SheetCard
from emulator.ibm604.layout import punches_of, serial_of
from emulator.ibm604.trace import Cycle, record

_FEWEST_THESIS_CARDS = 20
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


def _thesis_card(card: Card) -> RestoredCard | None:
    source = provenance().get(serial_of(card) or -1)
    return source if source and source.punches == punches_of(card) else None


def traced(cards: Sequence[Card], sheet: Sequence[SheetCard] = ()) -> list[Traced]:
    """Run a deck. It counts as the thesis's if every card but a lead card is one of its tables'."""
    sources = [_thesis_card(card) for card in cards]
    if len(cards) < _FEWEST_THESIS_CARDS or not all(sources[1:]):
        sources = [None] * len(cards)
    elif not cards[0].is_blank(17, 80):
        sources[0] = None
    notes = [(each.comment, each.names) for each in sheet] or [("", (None,) * 8)] * len(cards)
    return [
        Traced(cycle, card, terms()[source.number] if source else None, source, *note)
        for cycle, card, source, note in zip(record(cards), cards, sources, notes, strict=True)
    ]
