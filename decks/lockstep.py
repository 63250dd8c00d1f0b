"""Figure 4 for many problems at once: each has its own operator, and they share the machines.

Orders of one kind go through the 604 together, as lanes. Sorting, reproducing and collating
come down to handing a column of numbers from a sort number to the cards that bear it.
"""

import gc
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from decks import orders
from decks.operator import Outcome
from decks.orders import Extrapolate, Finish, Iterate, Order, Problem, Reading, Spoiled
from decks.policy import Policy
from decks.procedure import operator_for
from decks.repunching import parameter_decks
from decks.restoration import RestoredCard, restored
from emulator.cards import Card
from emulator.ibm604.lanes import Instruction, Lanes, run_lanes

_FEW = 6  # so many lanes are quicker one by one, on plain integers
_LEAD = RestoredCard(0, "B", (), None, None, "", "", "")


class _Deck(NamedTuple):
    cards: tuple[RestoredCard, ...]
    instructions: list[Instruction]


@cache
def _deck(table: str) -> _Deck:
    cards = (_LEAD, *restored(table))
    return _Deck(cards, [Instruction.of(each.card()) for each in cards])


@cache
def _parameter_decks(components: tuple[str, str, str]) -> list[_Deck]:
    """The vapor's and the liquid's."""
    cards = restored("III")
    halves = cards[: len(cards) // 2], cards[len(cards) // 2 :]
    return [
        _Deck((_LEAD, *half), [Instruction.of(card) for card in (Card(), *deck)])
        for half, deck in zip(halves, parameter_decks(components), strict=True)
    ]


def _columns(rows: Sequence[Iterable[int]]) -> list[Lanes]:
    numbers = np.fromiter(chain.from_iterable(rows), dtype=np.int64)
    return list(numbers.reshape(len(rows), -1).T.copy())


def _storage(rows: Sequence[dict[int, int]]) -> dict[int, Lanes]:
    return dict(zip(rows[0], _columns([row.values() for row in rows]), strict=True))


class _Pass:
    """One order for each lane, and the events that spoil some lanes."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        self.problems = problems
        self.spoiled: dict[int, list[Spoiled]] = {}

    def run(
        self, deck: _Deck, lead: dict[int, Lanes], factors: dict[int, Lanes], wanted: set[int]
    ) -> dict[int, list[Lanes]]:
        given: list[dict[int, Any]] = [lead, factors]
        if len(self.problems) == 1:
            given = [{key: int(lanes[0]) for key, lanes in each.items()} for each in given]
        run = run_lanes(deck.instructions, len(self.problems), given[0], given[1], wanted)
        for place, fault, lanes in run.events:
            number = deck.cards[place].number
            if orders.spoils(number):
                event = Spoiled(number, fault)
                for lane in np.flatnonzero(lanes).tolist():
                    self.spoiled.setdefault(lane, []).append(event)
        return run.storage

    def parameters(self, given: Sequence[Iterate | Finish]) -> dict[int | None, Lanes]:
        """Table III's results by sort number."""
        values: dict[int | None, Lanes] = {}
        phases = [each.composition.y for each in given], [each.composition.x for each in given]
        for deck, phase in zip(_parameter_decks(self.problems[0].components), phases, strict=True):
            sorts = {place: each.sort for place, each in enumerate(deck.cards) if each.sort}
            lead = orders.fraction_storage(_columns(phase))
            storage = self.run(deck, lead, {}, set(sorts))
            values |= {sort: storage[place][0] for place, sort in sorts.items()}
        return values

    def density_pass(self, table: str, given: Sequence[Iterate | Finish]) -> list[Any]:
        parameters = self.parameters(given)
        factors = {}
        for place, each in enumerate(_deck(table).cards):
            if each.deck == "A":
                factors[place] = parameters[each.sort]
            elif each.number == orders.VAPOR_START_CARD[table]:
                factors[place] = np.array([order.start.vapor_zr for order in given])
        starts = zip(self.problems, (order.start for order in given), strict=True)
        lead = _storage([orders.start_storage(*each) for each in starts])
        readings: list[Any] = self.read(table, lead, factors)
        if table == "IV":
            return readings
        rows = np.array([parameters[sort] for sort in orders.PARAMETER_SORTS]).T.tolist()
        pairs = zip(readings, rows, strict=True)
        return [each._replace(parameters=tuple(row)) for each, row in pairs]

    def extrapolate(self, given: Sequence[Extrapolate]) -> list[Any]:
        pairs = zip(given, self.problems, strict=True)
        values = _columns([orders.k_factors(order, problem.x1) for order, problem in pairs])
        places = [place for place, each in enumerate(_deck("V").cards) if each.deck == "A"]
        return self.read("V", {}, dict(zip(places, values, strict=True)))

    def read(self, table: str, lead: dict[int, Lanes], factors: dict[int, Lanes]) -> list[Reading]:
        deck = _deck(table)
        place = {each.number: place for place, each in enumerate(deck.cards)}
        sights = [(place[number], group) for number, group in orders.SIGHTS[table]]
        storage = self.run(deck, lead, factors, {index for index, _ in sights})
        rows = np.array([storage[index][group - 1] for index, group in sights]).T.tolist()
        reading = orders.READINGS[table]
        return [reading(row, self.spoiled.get(lane, ())) for lane, row in enumerate(rows)]


def _carry_out(problems: list[Problem], given: list[Any]) -> list[Reading]:
    if 1 < len(given) <= _FEW:
        pairs = zip(problems, given, strict=True)
        return [_carry_out([problem], [order])[0] for problem, order in pairs]
    if isinstance(given[0], Extrapolate):
        return _Pass(problems).extrapolate(given)
    return _Pass(problems).density_pass("IV" if isinstance(given[0], Iterate) else "VI", given)


@contextmanager
def _without_cycle_collection() -> Iterator[None]:
    """Readings are millions of tuples without cycles; searching them takes a third of the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@_without_cycle_collection()
def solve_in_lockstep(
    problems: Sequence[Problem], policy: Policy, progress: Callable[[int], None] | None = None
) -> list[Outcome]:
    """The outcomes of problems on the same components. `progress` is told of finished ones."""
    if len({problem.components for problem in problems}) > 1:
        raise ValueError("lanes share their decks, and so their components")
    operators = [operator_for(problem, policy) for problem in problems]
    waiting: dict[int, Order] = {lane: next(each) for lane, each in enumerate(operators)}
    outcomes: dict[int, Outcome] = {}
    while waiting:
        kinds = set(map(type, waiting.values()))
        # The last table waits for all lanes, since a pass costs much the same for few as for many.
        kind = next(each for each in (Extrapolate, Iterate, Finish) if each in kinds)
        lanes = [lane for lane, order in waiting.items() if type(order) is kind]
        readings = _carry_out([problems[n] for n in lanes], [waiting[n] for n in lanes])
        done = len(outcomes)
        for lane, reading in zip(lanes, readings, strict=True):
            try:
                waiting[lane] = operators[lane].send(reading)
            except StopIteration as end:
                outcomes[lane] = end.value
                del waiting[lane]
        if progress:
            progress(len(outcomes) - done)
    return [outcomes[lane] for lane in range(len(problems))]
