"""How a figure came about: the named values behind it as a tree, and every card that had a part."""

from collections import Counter, deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from cardreplay.connolly.tracing import ASSUMED, CHANGED, REPUNCHED
from cardreplay.debugger.lineage import Lineage, Origin, Spot, Value, ancestry
from cardreplay.debugger.passes import Pass
from decks import scaling
from decks.machine_room import Operation
from emulator.ibm604 import layout
from emulator.ibm604.panel import FACTOR_FIELD

STATUSES = ("as-read", "repaired", "from-twin", "reconstructed", ASSUMED, CHANGED, REPUNCHED)
_NAMED = (Origin.RESULT, Origin.KEY_PUNCHED)
_SCALES = {  # of the thesis's key-punched values, by the first letter of their names
    **dict.fromkeys("nx", scaling.FRACTION),
    **{"K": scaling.K_VALUE, "T": scaling.TEMPERATURE, "P": scaling.PRESSURE},
    **{"d": scaling.DENSITY, "s": scaling.SLOPE},
}


@dataclass
class Term:
    """A value that was punched: by the 604, or by key. `value` is at its true scale, if known.

    `cards` worked on it since the values in `inputs`; `constants` are their factors, by card.
    A value that left its pass has the `sort` number, and the A cards that it was `reproduced` into.
    """

    name: str
    origin: str
    pass_: int
    card: str
    punched: int
    value: Decimal | None = None
    unit: str = ""
    cards: list[str] = field(default_factory=list)
    constants: dict[str, str] = field(default_factory=dict)
    sort: int | None = None
    reproduced: list[str] = field(default_factory=list)
    inputs: list[int] = field(default_factory=list)  # places in `Why.terms`


class Part(NamedTuple):
    """A card that had a part in a figure. A lead card has no status."""

    pass_: int
    card: str
    punches: tuple[int, ...]
    factor: str
    term: str
    status: str
    evidence: str


@dataclass(frozen=True)
class Why:
    """`terms` begins with the figure's own, and goes back from there. `cards` are in order."""

    figure: str
    terms: tuple[Term, ...]
    cards: tuple[Part, ...]

    def by_status(self) -> dict[str, list[str]]:
        """The cards' numbers. A card that ran in several passes counts once."""
        found = sorted({(each.card, each.status) for each in self.cards})
        return {status: [card for card, own in found if own == status] for status in STATUSES}

    def counts(self) -> Counter[str]:
        return Counter({status: len(cards) for status, cards in self.by_status().items()})


def why_at(figure: str, log: Sequence[Operation], decks: Sequence[Pass], spot: Spot) -> Why:
    """Follow back what a storage group of a punched card holds. `decks` are the log's passes."""
    passes = dict(zip(runs_in(log), decks, strict=True))
    if (root := Lineage(log).stored(*spot)) is None:
        return Why(figure, (), ())
    values = list(ancestry([root]))
    places = sorted({(each.operation, each.place) for each in values})
    parts = (_part(passes[operation], place) for operation, place in places)
    return Why(figure, tuple(_terms(values, passes)), tuple(parts))


def runs_in(log: Sequence[Operation]) -> list[int]:
    return [index for index, operation in enumerate(log) if operation.machine == "604"]


def _part(deck: Pass, place: int) -> Part:
    each = deck.cards[place]
    return Part(
        deck.number,
        each.cycle.label,
        layout.punches_of(each.fed),
        layout.field_text(each.fed, *layout.FACTOR),
        each.term.term if each.term else "",
        each.source.status if each.source else "",
        each.source.evidence if each.source else "",
    )


def _terms(values: Sequence[Value], passes: dict[int, Pass]) -> Iterable[Term]:
    """Breadth first from `values[0]`, so that the nearest come first.

    A result stands for the counter from which it was punched too, which may go on being used.
    """
    named = {value: value for value in values if value.origin in _NAMED}
    named |= {counter: value for value in named for counter in value.sources}
    root = values[0]
    terms, places, waiting = {root: _term(root, passes[root.operation])}, {root: 0}, deque([root])
    while waiting:
        value = waiting.popleft()
        steps = [source for counter in value.sources for source in counter.sources]
        behind = sorted(ancestry(steps, named), key=_in_order, reverse=True)
        for each in dict.fromkeys(named[each] for each in behind if each in named):
            if each not in terms:
                terms[each], places[each] = _term(each, passes[each.operation]), len(terms)
                waiting.append(each)
            terms[value].inputs.append(places[each])
        work = [each for each in reversed(behind) if each not in named]
        _describe_work(terms[value], [value, *value.sources, *work], passes, terms)
    return terms.values()


def _in_order(value: Value) -> tuple[int, int, int]:
    return value.operation, value.place, value.group or 0


def _describe_work(
    term: Term, values: Sequence[Value], passes: dict[int, Pass], terms: dict[Value, Term]
) -> None:
    """Its own cards and constants; and on each value that it was handed, how that travelled."""
    cards = set()
    for value in values:
        each = passes[value.operation].cards[value.place]
        if value.origin is Origin.CONSTANT:
            term.constants[each.cycle.label] = (
                layout.field_text(each.fed, *layout.FACTOR) or "blank"
            )
        if value.origin is Origin.REPRODUCED:
            for source in (terms[stored] for stored in value.sources[0].sources):
                source.sort = each.fed.digits(*layout.SORT)
                source.reproduced = sorted({*source.reproduced, each.cycle.label})
        own = value is values[0] and value.origin is Origin.RESULT
        if own or value.origin in (Origin.STEP, Origin.CONSTANT, Origin.REPRODUCED):
            cards.add(each.cycle.label)
    term.cards = sorted(cards)


def _term(value: Value, deck: Pass) -> Term:
    each = deck.cards[value.place]
    where = value.origin.value, deck.number, each.cycle.label
    if value.origin is Origin.RESULT:
        held = deck.storage[value.place + 2][0]
        punched, power = each.cycle.after.g34, each.term.power if each.term else None
        scaled = None if power is None else Decimal(punched).scaleb(power - 8)
        return Term((held and held.name) or "result", *where, punched, scaled, each.unit)
    if value.group:
        held = deck.storage[value.place][value.group - 1]
        name = (held and held.name) or f"group {value.group}"
    else:  # an A card of Table V; the one that takes x1 goes on to a longer term
        name = each.term.term if each.term and each.term.term.startswith("K") else "x1"
    punched, scale = each.cycle.field(value.group or FACTOR_FIELD), _SCALES.get(name[0])
    if scale is None or not any(card.term for card in deck.cards[:2]):
        return Term(name, *where, punched)
    return Term(name, *where, punched, Decimal(scale.text(punched)), scale.unit)
