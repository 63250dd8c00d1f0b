"""Where in a machine room's work each figure of the listing was punched."""

from collections.abc import Sequence

from decks import listing
from decks.machine_room import Operation
from decks.repunching import PRINTED_COMPONENTS
from emulator.ibm604.layout import NUMBER

Place = tuple[int, int]  # the index of an operation in the log, and of a card in its deck

_PHASES = {"liq": "liquid", "vap": "vapor"}
_PROPERTIES = {"press": "pressure", "dens": "density", "s": "entropy", "h": "enthalpy"}


def listed_places(log: Sequence[Operation]) -> dict[str, Place]:
    """The card from which the tabulator read each figure, by the name of its row."""
    if not log or log[-1].machine != "tabulator":
        return {}
    places = {
        id(card): (index, place)
        for index, operation in enumerate(log)
        if operation.machine == "604"
        for place, card in enumerate(operation.cards)
    }
    sections = {entry.card: entry.section for entry in listing.entries(PRINTED_COMPONENTS)}
    deck = log[-1].cards
    return {
        f"{sections[title.digits(*NUMBER)]} {listing.title_of(title)}".strip(): places[id(result)]
        for title, result in zip(deck[::2], deck[1::2], strict=True)
    }


def quantity_of(row: str) -> str:
    """The name that results give to a row of the listing. Any other name stays as it is.

    >>> quantity_of("FIN VALUES ETHENE X"), quantity_of("VAP PHASE S BTUPMR")
    ('x_ethylene', 'vapor_entropy')
    """
    match row.lower().replace("ethene", "ethylene").split():
        case ["fin", "values", name, letter]:
            return f"{letter.replace('k', 'K')}_{name}"
        case [count, "itrn", name, "k"]:
            return f"{count}_K_{name}"
        case [phase, "phase", what, _]:
            return f"{_PHASES[phase]}_{_PROPERTIES[what]}"
    return row
