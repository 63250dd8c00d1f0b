"""Connolly's decks as coding sheets: a table as it was filed, or a pass as it was fed."""

from collections.abc import Sequence

from cardreplay.connolly.tracing import pass_sources, source_of
from decks.machine_room import Operation, with_factor
from decks.orders import VAPOR_START_CARD
from decks.policy import vapor_zr
from decks.restoration import RestoredCard, restored, terms
from decks.table_viii import VAPOR_Z
from emulator.cards import Card
from emulator.cards.sheet import write_sheet

_DENSITY_NEEDS = (
    "To run, it needs a lead card with the liquid's trial density, s, P and T in groups\n"
    "2, 4, 6 and 7, and Table III's results as the factors of its A cards."
)
_NEEDS = {
    "III": "To run, 2001 and 3001 each need a lead card before them, with the mole fractions\n"
    "of ethane, methane and ethylene in groups 3, 2 and 1.",
    "IV": _DENSITY_NEEDS,
    "V": "To run, it needs three iterations' K, and x1, as the factors of its A cards.",
    "VI": _DENSITY_NEEDS,
}


def table_sheet(table: str, as_run: bool = False) -> str:
    """A restored table, with each card's term and provenance.

    `as_run` puts the start Z on it that the Table VIII job assumes.
    """
    remark = (
        f"Table {table}. {_NEEDS[table]}\n"
        f"`cardreplay replay --deck {table}=FILE` supplies these, and runs the cards as punched."
    )
    cards = [each.card() for each in restored(table)]
    if table in VAPOR_START_CARD:
        number, factor = VAPOR_START_CARD[table], vapor_zr(VAPOR_Z)
        remark += f"\nWithout --deck, the job runs card {number:04d} with {factor:08d} (assumed)."
        cards = with_factor(cards, number, factor) if as_run else cards
    return _sheet(remark, cards, [source_of(card) for card in cards])


def pass_sheet(title: str, operation: Operation) -> str:
    """A pass with its lead card and its A cards' factors."""
    return _sheet(
        f"{title}\nThese are its cards as they were fed.", operation.fed, pass_sources(operation)
    )


def _sheet(remark: str, cards: Sequence[Card], sources: Sequence[RestoredCard | None]) -> str:
    first, _, rest = write_sheet(cards, [*map(_comment, sources)]).partition("\n")
    return "\n".join([first, *(f"# {line}" for line in remark.split("\n")), rest])


def _comment(each: RestoredCard | None) -> str:
    if each is None:
        return "lead card"
    term = terms()[each.number].term if each.number in terms() else ""
    history = f" [{each.status}: {each.evidence}]" if each.evidence else ""
    return f"{'A deck; ' * (each.deck == 'A')}{term}{history}".strip()
