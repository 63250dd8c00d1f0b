"""Many 604s in lockstep: one deck's code punches, with a lane of numbers for each machine.

The arithmetic is `Calculator`'s own, on numpy int64 arrays. Card storage is kept as numbers, not
holes, so only the lead card may carry storage.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emulator.cards import Card
from emulator.ibm604.calculator import Calculator, Value
from emulator.ibm604.events import Fault
from emulator.ibm604.layout import FACTOR, GROUPS
from emulator.ibm604.panel import FACTOR_FIELD, Wiring, wiring_of

Lanes = NDArray[np.int64]


class Instruction(NamedTuple):
    """A card, read once for all lanes."""

    wiring: Wiring
    factor: int

    @classmethod
    def of(cls, card: Card) -> "Instruction":
        return cls(wiring_of(card), card.number(*FACTOR))


class LaneEvent(NamedTuple):
    place: int  # the index of the card in the deck
    fault: Fault
    lanes: NDArray[np.bool_]


class LaneRun(NamedTuple):
    """The eight storage groups of each card that was asked for, by its index in the deck."""

    storage: dict[int, list[Lanes]]
    events: list[LaneEvent]


class _LaneCalculator(Calculator):
    def happened(self, fault: Fault, condition: Value) -> bool:
        if condition is False or not np.count_nonzero(condition):
            return False
        self.faults.append((fault, condition))
        return True


def _in_every_lane(value: Value, count: int) -> Value:
    return value if isinstance(value, np.ndarray) else np.full(count, value)


def run_lanes(
    deck: Sequence[Instruction],
    count: int,
    lead: Mapping[int, Value],
    factors: Mapping[int, Value],
    wanted: Collection[int],
) -> LaneRun:
    """Run `count` lanes. `lead` has the first card's storage by group, `factors` by card index."""
    unit = _LaneCalculator()
    groups = [lead.get(group, 0) for group in GROUPS]
    run, result = LaneRun({}, []), None
    for index, ((reads_a, reads_b, steps, punches), factor) in enumerate(deck):
        if index in wanted:
            run.storage[index] = [_in_every_lane(group, count) for group in groups]
        if reads_a:
            unit.a = factors.get(index, factor)
        if reads_b is not None:
            unit.b = factors.get(index, factor) if reads_b == FACTOR_FIELD else groups[reads_b - 1]
        groups = [groups[-1] if result is None else result, *groups[:-1]]
        for step in steps:
            step.operate(unit)
        result = unit.rounded() if punches else None
        for fault, lanes in unit.faults:
            run.events.append(LaneEvent(index, fault, _in_every_lane(lanes, count)))
        unit.faults.clear()
    return run
