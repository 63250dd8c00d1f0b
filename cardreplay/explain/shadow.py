"""The cards of a finished run once more, on a calculator that never rounds.

This is analysis of the 604, not a part of it: no replayed figure comes from here.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from decks.machine_room import Operation
from emulator.cards import Card
from emulator.ibm604.calculator import MQ, STORAGE, Calculator, Value
from emulator.ibm604.layout import GROUPS, group_columns
from emulator.ibm604.panel import FACTOR_FIELD
from emulator.ibm604.trace import Cycle


class ExactCalculator(Calculator):
    """The panel's rules on registers of any length, for Decimal or for arrays of floats."""

    def fitted(self, value: Value, size: int) -> Value:
        return value

    def rounded(self) -> Value:
        return self.counter / MQ

    def shift_right(self) -> None:
        self.counter = self.counter / 10

    def product(self, factor: Value) -> Value:
        return self.counter * factor / STORAGE

    def quotient(self, divisor: Value) -> Value:
        zero = divisor == 0  # gives zero, as on the machine
        return self.counter * (1 - zero) * STORAGE / (divisor + zero)


class Shadow:
    """Follows the machine room's log. A value that went from pass to pass on a card stays
    unrounded; one that the operator key-punched is taken as it was punched. So is a density
    search's first guess, whose s would be 0/0 after a search without rounding.

    `number` turns a punched integer into the kind of number to work in.
    """

    def __init__(self, number: Callable[[int], Any]) -> None:
        self.number = number
        # By the identity of the cards in the log, since two cards may have the same holes.
        self._storage: dict[int, list[Value]] = {}
        self._factors: dict[int, Value] = {}

    def stored(self, card: Card, group: int) -> Value:
        """What would stand in a storage group of a card that the 604 punched."""
        return self._storage[id(card)][group - 1]

    def reproduce(self, operation: Operation) -> None:
        for source, card in zip(operation.fed, operation.cards, strict=True):
            if id(source) in self._storage:
                self._factors[id(card)] = self.stored(source, 1)

    def calculate(self, operation: Operation, cycles: Sequence[Cycle]) -> Iterator[Value]:
        """One pass through the 604; the counter after each card."""
        unit, zero = ExactCalculator(), self.number(0)
        unit.counter = unit.a = unit.b = unit.g = zero
        groups, result = [zero] * len(GROUPS), None
        for fed, punched, cycle in zip(operation.fed, operation.cards, cycles, strict=True):
            if operation.table == "III" and id(fed) in self._storage:
                groups = self._storage[id(fed)]
            else:
                groups = self._with_own_storage(groups, fed, cycle)
            self._storage[id(punched)] = groups
            self._read(unit, self._factors.get(id(fed)), groups, cycle)
            groups = [groups[-1] if result is None else result, *groups[:-1]]
            for step in cycle.wiring.steps:
                getattr(unit, step.operate.__name__)()
            rounded = self.after_cycle(unit, cycle)
            result = rounded if cycle.wiring.punches else None
            yield unit.counter

    def after_cycle(self, unit: Calculator, cycle: Cycle) -> Value:
        """The result, should the card punch one."""
        return unit.rounded()

    def _with_own_storage(self, groups: list[Value], fed: Card, cycle: Cycle) -> list[Value]:
        if fed.is_blank(group_columns(1)[0]):
            return groups
        return [
            value if fed.is_blank(*group_columns(group)) else self.number(cycle.field(group))
            for group, value in zip(GROUPS, groups, strict=True)
        ]

    def _read(self, unit: Calculator, factor: Value, groups: list[Value], cycle: Cycle) -> None:
        wiring = cycle.wiring
        if factor is None and (wiring.reads_a or wiring.reads_b == FACTOR_FIELD):
            factor = self.number(cycle.field(FACTOR_FIELD))
        if wiring.reads_a:
            unit.a = factor
        if wiring.reads_b is not None:
            unit.b = factor if wiring.reads_b == FACTOR_FIELD else groups[wiring.reads_b - 1]
