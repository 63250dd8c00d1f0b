"""What the operator asks of the machines, and what is sight-read from the cards afterwards.

Every number here is an integer as punched (see `decks.scaling`), and every triple is in the
order of components 1, 2, 3. Where a value came off a card, that card travels with it.
"""

from collections.abc import Callable, Sequence
from enum import StrEnum
from typing import NamedTuple, TypeVar

from emulator.cards import Card
from emulator.ibm604 import Fault

T = TypeVar("T")
Triple = tuple[int, int, int]
Sight = tuple[int, int]  # a card's number and a storage group


class Kind(StrEnum):
    """What is asked. The thesis asks only the first."""

    EQUILIBRIUM = "equilibrium"
    BUBBLE = "bubble point"
    DEW = "dew point"
    FLASH = "flash"
    STATE = "state"


class Problem(NamedTuple):
    """The given state. A binary has x1 = 0, and a pressure that is sought is 0.

    `fractions` are those of a bubble point's liquid, a dew point's vapor, a flash's feed or a
    state's one phase. `phase` asks for a state's "liquid" or "vapor", stable or not.
    """

    components: tuple[str, str, str]
    temperature: int
    pressure: int
    x1: int
    kind: Kind = Kind.EQUILIBRIUM
    fractions: Triple = (0, 0, 0)
    phase: str | None = None


def present(problem: Problem) -> Sequence[str]:
    """The problem's components. A binary lacks the first, and a pure fluid the second too."""
    return problem.components[3 - len(set(problem.components)) :]


class Composition(NamedTuple):
    x: Triple
    y: Triple
    cards: tuple[Card, ...] = ()  # the liquid's and the vapor's lead card


class Start(NamedTuple):
    """The first trial of both density searches. `vapor_zr` is the factor of card 0277 or 6387."""

    density: int
    slope: int
    vapor_zr: int
    card: Card | None = None
    pressure: int = 0  # a trial pressure, where the problem gives none


class Search(NamedTuple):
    """The end of a density search: its last trial, the pressure there, and the final density."""

    trial: int
    pressure: int
    density: int


class Slope(NamedTuple):
    """The liquid's s as the deck left it, and the second trial, to check it by."""

    s: int
    trial: int
    pressure: int


class Spoiled(NamedTuple):
    """An event that bears on a pass's results."""

    card: int
    fault: Fault


class Iterate(NamedTuple):
    """Tables III and IV: new K and compositions from trial ones."""

    composition: Composition
    start: Start


class Iteration(NamedTuple):
    K: Triple
    composition: Composition
    liquid: Search
    vapor: Search
    slope: Slope
    fugacities: Triple  # the vapor's f/n; the liquid's are not punched
    spoiled: Sequence[Spoiled]
    lead: Card | None = None  # card 0281
    k_cards: tuple[Card, ...] = ()  # sort numbers 91 to 94


class Extrapolate(NamedTuple):
    """Table V: the limit of three successive sets of K."""

    K: tuple[Triple, ...]
    cards: tuple[tuple[Card, ...], ...] = ()  # each iteration's `k_cards`


class Extrapolation(NamedTuple):
    K: Triple
    composition: Composition
    spoiled: Sequence[Spoiled]


class Finish(NamedTuple):
    """Tables III and VI: densities, entropies and enthalpies at the final compositions."""

    composition: Composition
    start: Start


class Properties(NamedTuple):
    liquid: Search
    vapor: Search
    slope: Slope
    entropy: tuple[int, int]  # liquid, vapor
    enthalpy: tuple[int, int]
    spoiled: Sequence[Spoiled]
    parameters: tuple[int, ...] = ()  # by `PARAMETER_SORTS`

    @property
    def searches(self) -> tuple[Search, Search]:
        return self.liquid, self.vapor


Order = Iterate | Extrapolate | Finish
Reading = Iteration | Extrapolation | Properties


def _fractions(card: int) -> tuple[Sight, ...]:
    return (card, 3), (card, 2), (card, 1)


SIGHTS: dict[str, tuple[Sight, ...]] = {
    "IV": (
        *((1046, 1), (1043, 1), (1047, 1), *_fractions(1061), *_fractions(1064)),
        *((271, 1), (270, 1), (281, 2), (557, 1), (556, 1), (566, 1)),
        *((281, 4), (71, 1), (130, 1)),
        *((672, 1), (734, 1), (793, 1)),
    ),
    "V": ((5051, 1), (5046, 1), (5053, 1), *_fractions(5076), *_fractions(5083)),
    "VI": (
        *((6271, 1), (6270, 1), (6280, 1), (6667, 1), (6666, 1), (6676, 1)),
        *((6281, 4), (6071, 1), (6130, 1)),
        *((6355, 1), (6745, 1), (6387, 1), (6777, 1)),
    ),
}
# The sort numbers of the vapor's R B0, A0, C0, R b, a, c, gamma and alpha in Table III.
PARAMETER_SORTS = (16, 17, 18, 15, 14, 12, 11, 13)
NEXT_LEAD = 281
COMPOSITION_CARDS = {"IV": (1061, 1064), "V": (5076, 5083)}
VAPOR_START_CARD = {"IV": 277, "VI": 6387}
FIRST_COMPOSITION_CARD = 1036  # an event from here on leaves Table IV's K as they are

# A search that has converged divides 0 by 0, and one that went astray shows in its pressure. So
# does Table V when a K no longer changes. Events on these cards, and on lead cards, spoil nothing.
_HARMLESS = (range(565), range(6000, 6285), range(6387, 6675), (5016, 5031, 5044))


def spoils(card: int) -> bool:
    """Whether an event on this card makes the pass's results worthless."""
    return not any(card in cards for cards in _HARMLESS)


def _triple(values: Sequence[int], first: int) -> Triple:
    return values[first], values[first + 1], values[first + 2]


def _searches(values: Sequence[int]) -> tuple[Search, Search, Slope]:
    """The liquid's second and last pressures are punched with a minus."""
    liquid, vapor = Search(values[0], -values[1], values[2]), Search._make(values[3:6])
    return liquid, vapor, Slope(values[6], values[7], -values[8])


def iteration(values: Sequence[int], spoiled: Sequence[Spoiled]) -> Iteration:
    """The reading of Table IV's `SIGHTS`."""
    composition = Composition(_triple(values, 3), _triple(values, 6))
    searches, fugacities = _searches(values[9:]), _triple(values, 18)
    return Iteration(_triple(values, 0), composition, *searches, fugacities, spoiled)


def extrapolation(values: Sequence[int], spoiled: Sequence[Spoiled]) -> Extrapolation:
    """The reading of Table V's `SIGHTS`."""
    composition = Composition(_triple(values, 3), _triple(values, 6))
    return Extrapolation(_triple(values, 0), composition, spoiled)


def properties(values: Sequence[int], spoiled: Sequence[Spoiled]) -> Properties:
    """The reading of Table VI's `SIGHTS`."""
    return Properties(
        *_searches(values), (values[9], values[10]), (values[11], values[12]), spoiled
    )


READINGS: dict[str, Callable[[Sequence[int], Sequence[Spoiled]], Reading]] = {
    "IV": iteration,
    "V": extrapolation,
    "VI": properties,
}


def fraction_storage(fractions: Sequence[T]) -> dict[int, T]:
    """A parameter deck's lead card, by storage group (heading of Table III)."""
    return {3: fractions[0], 2: fractions[1], 1: fractions[2]}


def start_storage(problem: Problem, start: Start) -> dict[int, int]:
    """A density deck's lead card, by storage group (heading of Table VI B)."""
    pressure = start.pressure or problem.pressure
    return {2: start.density, 4: start.slope, 6: pressure, 7: problem.temperature}


def k_factors(order: Extrapolate, x1: int) -> list[int]:
    """The factors of Table V's A deck, in its order: components 2, 1, 3 thrice, then x1."""
    return [*(k[index] for k in order.K for index in (1, 0, 2)), x1]
