"""Figure 4 of the thesis: each of the operator's orders, carried out by machines on cards."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from decks import orders
from decks.edition import K_SORT_NUMBERS, OURS, Edition
from decks.orders import (
    Composition,
    Extrapolate,
    Extrapolation,
    Finish,
    Iterate,
    Iteration,
    Order,
    Problem,
    Properties,
    Reading,
    Spoiled,
)
from emulator import ibm604
from emulator.cards import Card
from emulator.cards.card import field_mask
from emulator.errors import InputError, located
from emulator.ibm604.layout import (
    CODE_HOLES,
    FACTOR,
    NUMBER,
    SORT,
    group_columns,
    keypunch,
    number_of,
    stored,
)
from emulator.unit_record import REJECT, merge, reproduce, sort, sort_column

PROBLEM_NUMBER = 7  # as in Table VIII
_VALUE_TO_FACTOR = [(*group_columns(1), FACTOR[0])]
_RESTART = range(6284, 6388)  # the cards of Table VI for the liquid's S and H


@dataclass(frozen=True)
class Operation:
    """One use of a machine, and the `cards` that left it.

    `fed` is the 604's deck as it went in, or the cards that the reproducer read. `replaced`
    marks a pass of a user's table.
    """

    machine: str
    what: str
    cards: Sequence[Card]
    table: str = ""
    fed: Sequence[Card] = ()
    events: Sequence[ibm604.Event] = ()
    replaced: bool = False


class Stopped(Exception):
    """The procedure cannot go on with these cards. `log` has the work up to there."""

    def __init__(self, problem: str, log: Sequence[Operation]) -> None:
        super().__init__(f"the procedure stops after {pass_name(log)}: {problem}")
        self.log = log


class Punched(dict[int, Card]):
    """A punched deck by card number."""

    def __missing__(self, number: int) -> Card:
        raise InputError(f"the deck has no card {number:04d}, from which a result is taken")


class MachineRoom:
    """The machines at work on one problem. `log` has every operation, in order."""

    def __init__(self, problem: Problem, edition: Edition = OURS) -> None:
        self.problem, self.edition = problem, edition
        self.log: list[Operation] = []
        self._spoiled: list[Spoiled] = []
        self._parameter_cards: list[Card] = []

    def carry_out(self, order: Order) -> Reading:
        with self.handling_cards():
            if isinstance(order, Iterate):
                return self.iterate(order)
            return self.extrapolate(order) if isinstance(order, Extrapolate) else self.finish(order)

    @contextmanager
    def handling_cards(self) -> Iterator[None]:
        """A card that is missing or cannot be read stops the work."""
        try:
            yield
        except InputError as error:
            if not self.edition:
                raise
            raise Stopped(str(error), self.log) from None

    def iterate(self, order: Iterate) -> Iteration:
        deck = self._density_pass("IV", order, "densities, fugacities, K and compositions")
        cards = self._by_number("IV", deck)
        reading = orders.iteration(_sighted("IV", cards), self._spoiled)
        labelled = self._sort(deck[1:], "the cards that hold K and x1")
        return reading._replace(
            composition=_with_cards(reading.composition, "IV", cards),
            lead=cards[orders.NEXT_LEAD],
            k_cards=tuple(_labelled(labelled, K_SORT_NUMBERS)),
        )

    def extrapolate(self, order: Extrapolate) -> Extrapolation:
        self._spoiled = []
        if order.cards:
            values = [*(card for cards in order.cards for card in cards[:3]), order.cards[-1][3]]
        else:
            factors = orders.k_factors(order, self.problem.x1)
            values = [keypunch(storage={1: factor}) for factor in factors]
            self.log.append(Operation("key punch", "three sets of K, and x1", values))
        values = _in_turn(values, self._wanted("V"))
        deck = self._calculate("V", "extrapolated K and compositions", self._assemble("V", values))
        cards = self._by_number("V", deck)
        reading = orders.extrapolation(_sighted("V", cards), self._spoiled)
        return reading._replace(composition=_with_cards(reading.composition, "V", cards))

    def finish(self, order: Finish) -> Properties:
        deck = self._density_pass("VI", order, "densities, entropies and enthalpies")
        reading = orders.properties(_sighted("VI", self._by_number("VI", deck)), self._spoiled)
        values = _labelled(self._parameter_cards, orders.PARAMETER_SORTS)
        return reading._replace(parameters=tuple(_read(card, 1) for card in values))

    def restart_at_density(self, density: int) -> None:
        """Table VI's cards for the liquid's S and H again, behind a card that enters d."""
        last = last_pass(self.log, "VI")
        cards = [card for card in last.fed[1:] if card.digits(*NUMBER) in _RESTART]
        # On a card with units 3, the temperature (index 6) lies in group 1.
        storage = {1: self.problem.temperature}
        lead = keypunch(6283, (4, 12), factor=density, storage=storage, problem=PROBLEM_NUMBER)
        self.log.append(Operation("key punch", "restart card: T and the liquid's density", [lead]))
        self._calculate("VI restart", "the liquid's S and H", [lead, *cards])

    def _density_pass(self, table: str, order: Iterate | Finish, what: str) -> list[Card]:
        self._spoiled = []
        self._parameter_cards = parameters = self._parameters(order.composition)
        # A value that several A cards need is reproduced once for each.
        deck = self._assemble(table, _labelled(parameters, self._wanted(table)))
        if table not in self.edition.tables:
            deck = with_factor(deck, orders.VAPOR_START_CARD[table], order.start.vapor_zr)
        first = max(deck[0].digits(*NUMBER) - 1, 0)
        lead = order.start.card or self._lead(
            first, orders.start_storage(self.problem, order.start), "T, P, liquid density and s"
        )
        return self._calculate(table, what, [lead, *deck])

    def _parameters(self, composition: Composition) -> list[Card]:
        """Table III for both phases; the cards that hold parameters, in order of sort number."""
        liquid_lead, vapor_lead = composition.cards or (
            self._lead(3000, orders.fraction_storage(composition.x), "trial liquid fractions"),
            self._lead(2000, orders.fraction_storage(composition.y), "trial vapor fractions"),
        )
        vapor, liquid = self.edition.parameter_decks(self.problem.components, PROBLEM_NUMBER)
        punched = self._calculate("III", "the vapor's parameters", [vapor_lead, *vapor])[1:]
        punched += self._calculate("III", "the liquid's parameters", [liquid_lead, *liquid])[1:]
        return self._sort(punched, "the cards that hold parameters")

    def _lead(self, number: int, storage: dict[int, int], what: str) -> Card:
        card = keypunch(number, storage=storage, problem=PROBLEM_NUMBER)
        self.log.append(Operation("key punch", f"lead card: {what}", [card]))
        return card

    def _sort(self, deck: Sequence[Card], what: str) -> list[Card]:
        """Cards without a sort number fall out in the first pass."""
        pockets = sort_column(deck, SORT[1])
        del pockets[REJECT]
        labelled = sort([card for pocket in pockets.values() for card in pocket], SORT[0], SORT[0])
        self.log.append(Operation("sorter", what, labelled))
        return labelled

    def _wanted(self, table: str) -> list[int]:
        """The sort numbers of a table's A cards."""
        return [card.digits(*SORT) for card in self.edition.filed(table, "A", PROBLEM_NUMBER)]

    def _by_number(self, table: str, deck: list[Card]) -> Punched:
        """A punched deck without its lead card."""
        numbers = self.edition.numbers(table)
        return Punched(zip(numbers, deck[-len(numbers) :], strict=True))

    def _assemble(self, table: str, values: Sequence[Card]) -> list[Card]:
        a_deck, b_deck = (self.edition.filed(table, deck, PROBLEM_NUMBER) for deck in "AB")
        filled = reproduce(values, a_deck, _VALUE_TO_FACTOR, numeric=True)
        self.log.append(
            Operation("reproducer", f"values into the A deck of Table {table}", filled, fed=values)
        )
        deck = merge(filled, b_deck, *NUMBER)
        self.log.append(Operation("collator", f"A and B decks of Table {table} merged", deck))
        return deck

    def _calculate(self, table: str, what: str, deck: list[Card]) -> list[Card]:
        run = ibm604.run(deck)
        replaced = table.split()[0] in self.edition.tables
        self.log.append(Operation("604", what, run.punched, table, deck, run.events, replaced))
        leads = 0 if table == "V" else 1
        for event in run.events:
            if event.position > leads and orders.spoils(int(event.card)):
                self._spoiled.append(Spoiled(int(event.card), event.fault))
        return run.punched


def last_pass(log: Sequence[Operation], table: str) -> Operation:
    """The latest run of a table through the 604."""
    return next(operation for operation in reversed(log) if operation.table == table)


def pass_name(log: Sequence[Operation]) -> str:
    """The latest pass through the 604, numbered as `trace --passes` has it."""
    tables = [operation.table.split()[0] for operation in log if operation.machine == "604"]
    return f"pass {len(tables)} (Table {tables[-1]})" if tables else "no pass"


def with_factor(deck: Sequence[Card], number: int, factor: int) -> list[Card]:
    """The deck with one card punched afresh with another factor."""
    cards = list(deck)
    mask = field_mask(*NUMBER) & ~CODE_HOLES
    wanted = keypunch(number).holes
    index = next(index for index, card in enumerate(cards) if card.holes & mask == wanted)
    kept = cards[index].holes & (~field_mask(*FACTOR) | CODE_HOLES)
    cards[index] = Card(kept).punch_number(*FACTOR, factor)
    return cards


def _labelled(cards: Sequence[Card], wanted: Sequence[int]) -> list[Card]:
    """The one card that bears each of these sort numbers."""
    bearers: dict[int, list[Card]] = {}
    for card in cards:
        bearers.setdefault(card.digits(*SORT), []).append(card)
    for number in wanted:
        if len(found := bearers.get(number, [])) != 1:
            names = " and ".join(f"{card.digits(*NUMBER):04d}" for card in found)
            who = f"cards {names} bear" if found else "no card bears"
            raise InputError(f"{who} sort number {number:02d}, and the next deck needs one value")
    return [bearers[number][0] for number in wanted]


def _in_turn(values: Sequence[Card], wanted: Sequence[int]) -> list[Card]:
    """Of three sets of K and then x1, each A card of Table V gets the next with its sort number."""
    sorts, waiting = [*K_SORT_NUMBERS[:3] * 3, K_SORT_NUMBERS[3]], list(values)
    taken = []
    for number in wanted:
        if number not in sorts:
            raise InputError(f"no value is left for an A card of Table V with sort number {number}")
        taken.append(waiting.pop(sorts.index(number)))
        sorts.remove(number)
    return taken


def _sighted(table: str, cards: dict[int, Card]) -> list[int]:
    return [_read(cards[number], group) for number, group in orders.SIGHTS[table]]


def _read(card: Card, group: int) -> int:
    with located(card=number_of(card)):
        return stored(card, group)


def _with_cards(composition: Composition, table: str, cards: dict[int, Card]) -> Composition:
    return composition._replace(cards=tuple(cards[n] for n in orders.COMPOSITION_CARDS[table]))
