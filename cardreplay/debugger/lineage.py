"""Which cards each value of a run came from: through the registers, storage and other machines."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from decks.machine_room import Operation
from emulator.cards import Card
from emulator.ibm604.layout import GROUPS, NUMBER, group_columns
from emulator.ibm604.panel import FACTOR_FIELD, Wiring, wiring_of

# For each of the calculator's steps: the registers that it sets, and those that it takes.
# D is the divisor, and T the balance test's outcome. A step that clears C is followed by an entry.
_FLOW = {
    "transfer": ("A", "C"),
    "shift_left": ("C", "C"),
    "shift_right": ("C", "C"),
    "balance_test": ("GT", "GB"),
    "accumulate": ("C", "CG"),
    "save_in_g": ("G", "C"),
    "save_as_divisor": ("D", "C"),
    "divide_by_old_counter": ("C", "CD"),
    **{f"enter_{r}": ("C", r.upper()) for r in "ab"},
    **{f"multiply_{r}_on_balance": ("C", f"CT{r.upper()}") for r in "ab"},
    **{
        f"{step}_{r}": ("C", f"C{r.upper()}")
        for step in ("multiply", "divide_by", "add", "subtract")
        for r in "ab"
    },
}


class Origin(StrEnum):
    STEP = "step"  # in a register
    RESULT = "result"  # put into card storage by punch 13
    CONSTANT = "constant"  # a card's own factor
    KEY_PUNCHED = "key-punched"
    REPRODUCED = "reproduced"  # an A card's factor
    SORTED = "sorted"  # picked out by this card's sort number


@dataclass(frozen=True, eq=False, slots=True)
class Value:
    """What happened on the card at `place` of the log's `operation`, and what went into it."""

    origin: Origin
    operation: int
    place: int
    sources: tuple["Value", ...] = ()
    group: int | None = None  # of a key-punched value


Groups = tuple[Value | None, ...]
Spot = tuple[int, int, int]  # an operation's index in the log, a card's in its deck, and a group


class Lineage:
    """A machine room's log, followed without any arithmetic."""

    def __init__(self, log: Sequence[Operation]) -> None:
        # By the identity of the cards in the log, since two cards may have the same holes.
        self._punched: dict[int, tuple[int, int, Groups]] = {}
        self._copied_from: dict[int, Card] = {}
        self.log = log
        for index, operation in enumerate(log):
            if operation.machine == "reproducer":
                pairs = zip(operation.cards, operation.fed, strict=True)
                self._copied_from |= {id(card): source for card, source in pairs}
            elif operation.machine == "604":
                self._calculate(index, operation)

    def stored(self, operation: int, place: int, group: int = 1) -> Value | None:
        """What a storage group holds when its card has left the 604."""
        return self._punched[id(self.log[operation].cards[place])][2][group - 1]

    def _calculate(self, index: int, operation: Operation) -> None:
        registers: dict[str, Value | None] = {}
        groups: Groups = (None,) * len(GROUPS)
        result = None
        for place, (fed, punched) in enumerate(zip(operation.fed, operation.cards, strict=True)):
            groups = self._with_own_storage(groups, fed, index, place)
            self._punched[id(punched)] = index, place, groups
            wiring = wiring_of(fed)
            _cycle(registers, wiring, self._factor(fed, index, place), groups, index, place)
            groups = (result or groups[-1], *groups[:-1])
            counter = _present([registers.get("C")])
            result = Value(Origin.RESULT, index, place, counter) if wiring.punches else None

    def _with_own_storage(self, groups: Groups, fed: Card, index: int, place: int) -> Groups:
        if id(fed) in self._punched:  # an earlier pass's card, as the lead card
            return self._punched[id(fed)][2]
        if fed.is_blank(group_columns(1)[0]):
            return groups
        return tuple(
            value
            if fed.is_blank(*group_columns(n))
            else Value(Origin.KEY_PUNCHED, index, place, (), n)
            for n, value in zip(GROUPS, groups, strict=True)
        )

    def _factor(self, fed: Card, index: int, place: int) -> Value:
        if (source := self._copied_from.get(id(fed))) is None:
            return Value(Origin.CONSTANT, index, place)
        if id(source) not in self._punched:
            return Value(Origin.KEY_PUNCHED, index, place, (), FACTOR_FIELD)
        *bearer, groups = self._punched[id(source)]
        picked = Value(Origin.SORTED, bearer[0], bearer[1], _present(groups[:1]))
        return Value(Origin.REPRODUCED, index, place, (picked,))


def _present(values: Iterable[Value | None]) -> tuple[Value, ...]:
    return tuple(value for value in values if value)


def _cycle(
    registers: dict[str, Value | None],
    wiring: Wiring,
    factor: Value,
    groups: Groups,
    index: int,
    place: int,
) -> None:
    if wiring.reads_a:
        registers["A"] = factor
    if wiring.reads_b == FACTOR_FIELD:
        registers["B"] = factor
    elif wiring.reads_b is not None:
        registers["B"] = Value(Origin.STEP, index, place, _present([groups[wiring.reads_b - 1]]))
    for step in wiring.steps:
        sets, takes = _FLOW[step.operate.__name__]
        value = Value(Origin.STEP, index, place, _present(map(registers.get, takes)))
        registers |= dict.fromkeys(sets, value)


def ancestry(values: Iterable[Value], until: Container[Value] = ()) -> Iterator[Value]:
    """These values and all that went into them, each once. It goes no further than `until`."""
    waiting = list(values)
    seen = set(waiting)
    while waiting:
        yield (value := waiting.pop())
        fresh = [] if value in until else [each for each in value.sources if each not in seen]
        seen.update(fresh)
        waiting += dict.fromkeys(fresh)


def cards_behind(log: Sequence[Operation], spots: Mapping[str, Spot]) -> dict[str, set[int]]:
    """For each of several figures, the numbers of the cards that had a part in it."""
    lineage = Lineage(log)
    return {
        name: {
            log[each.operation].fed[each.place].digits(*NUMBER)
            for each in ancestry(filter(None, [lineage.stored(*spot)]))
            if each.place or log[each.operation].table == "V"  # not a lead card
        }
        for name, spot in spots.items()
    }
