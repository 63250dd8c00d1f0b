"""A result's error, split into its parts, for a state of Connolly's problem or for any deck."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from cardreplay.connolly.phases import present
from cardreplay.connolly.state import Equilibrium
from cardreplay.errors import InputError, NoSolution
from cardreplay.explain.rounding import MOST_CARDS, Loss, Place, Rounding
from decks import orders
from decks.machine_room import Operation, last_pass
from decks.procedure import Work
from decks.restoration import terms
from emulator import ibm604
from emulator.cards import Card
from emulator.ibm604.fields import read_place
from emulator.ibm604.layout import label, number_of
from emulator.ibm604.panel import wiring_of

_PROPERTY_SIGHTS = {"density": (2, 5), "entropy": (9, 10), "enthalpy": (11, 12)}


class Split(NamedTuple):
    """One result, punched with `places` places. `exact` is from the same cards, unrounded."""

    name: str
    unit: str
    places: int
    replayed: float
    exact: float
    reference: float | None = None
    real_fluid: float | None = None

    @property
    def rounding(self) -> float:
        return self.replayed - self.exact

    @property
    def cut_short(self) -> float | None:
        return None if self.reference is None else self.exact - self.reference

    @property
    def equation(self) -> float | None:
        if self.reference is None or self.real_fluid is None:
            return None
        return self.reference - self.real_fluid


@dataclass(frozen=True)
class Explanation:
    """Every result's split, and the cards behind the rounding error of the one named `focus`.

    `meanings` says what is in the counter after a card, where that is known.
    """

    splits: tuple[Split, ...]
    focus: Split
    losses: tuple[Loss, ...]
    meanings: Mapping[str, str]
    warnings: tuple[str, ...] = ()


def _explanation(
    rounding: Rounding,
    splits: Sequence[Split],
    places: Mapping[str, Place],
    focus: str | None,
    meanings: Mapping[str, str],
) -> Explanation:
    named = {split.name.lower(): split for split in splits}
    if focus is None:
        # A mole fraction's error is only that of the K behind it.
        own = [split for split in splits if split.name.startswith("K_")] or splits
        chosen = max(own, key=lambda split: abs(split.rounding) * 10**split.places)
    elif (key := focus.lower().replace(" ", "_")) in named:
        chosen = named[key]
    else:
        raise InputError(f"there is no result {focus!r}; choose from {', '.join(places)}")
    return Explanation(tuple(splits), chosen, tuple(rounding.losses(places[chosen.name])), meanings)


def _places(work: Work) -> dict[str, Place]:
    """Where each quantity of the answer is punched."""
    found: dict[str, list[Place]] = {}
    for table in ("V", "VI"):
        cards = {number_of(card): card for card in last_pass(work.log, table).cards}
        found[table] = [(cards[f"{number:04d}"], group) for number, group in orders.SIGHTS[table]]
    names = present(work.problem)
    places = {
        f"{letter}_{name}": found["V"][3 * row + index]
        for row, letter in enumerate("Kxy")
        for index, name in enumerate(names, 3 - len(names))
    }
    for what, sights in _PROPERTY_SIGHTS.items():
        for phase, sight in zip(("liquid", "vapor"), sights, strict=True):
            places[f"{phase}_{what}"] = found["VI"][sight]
    return places


def explain(result: Equilibrium, focus: str | None = None) -> Explanation:
    """Split the error of a result of `equilibrium`. `focus` defaults to the worst K."""
    if not result.replayed.converged:
        raise NoSolution(result.failure)
    rounding, places = Rounding(result._work.log), _places(result._work)
    reference = result.reference.by_name()
    real = result.real_fluid.by_name() if result.real_fluid else {}
    splits = [
        Split(
            *(name, unit, digits, value or 0.0),
            float(rounding.exact(places[name]).scaleb(-digits)),
            reference[name],
            real.get(name),
        )
        for name, unit, digits, value in result.replayed.quantities()
    ]
    meanings = {f"{n:04d}": f"{each.part}: {each.term}" for n, each in terms().items()}
    return _explanation(rounding, splits, places, focus, meanings)


def explain_deck(
    cards: Sequence[Card], comments: Sequence[str] = (), focus: str | None = None
) -> Explanation:
    """The rounding error of every result that a deck punches, each named by its card."""
    if len(cards) > MOST_CARDS:
        raise InputError(f"explain takes a deck of at most {MOST_CARDS:,} cards; split it")
    # The shadow tells cards apart by identity, and a list may hold one card twice.
    fed = [Card(card.holes) for card in cards]
    run = ibm604.run(fed)
    punched = run.punched
    labels = [label(card, position) for position, card in enumerate(fed, 1)]
    if len(set(labels)) < len(labels):
        raise InputError("two cards have the same number, so that neither can be named; renumber")
    places = {
        name: (later, 1)
        for name, card, later in zip(labels, fed, punched[2:], strict=False)
        if wiring_of(card).punches
    }
    if not places:
        raise InputError("the deck punches no result; add punch 13, and two cards after it")
    rounding = Rounding([Operation("604", "a deck", punched, fed=fed)])
    splits = [
        Split(name, "", 8, read_place(*place) / 10**8, float(rounding.exact(place).scaleb(-8)))
        for name, place in places.items()
    ]
    found = _explanation(rounding, splits, places, focus, dict(zip(labels, comments, strict=False)))
    warnings = (f"{event}. This is no rounding, but is counted with it" for event in run.events)
    return replace(found, warnings=tuple(warnings))
