"""The card feed: read, gang punch, calculate, and punch two cards later.

While a card is at the second read station the next one is at the punch station, and receives its
storage groups, each moved one to the right. The calculation comes after that, so its result
meets the card after next, where it takes the place of the group that would have wrapped round.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from emulator.cards import Card
from emulator.ibm604.calculator import Calculator
from emulator.ibm604.events import Event, Fault, MachineStop
from emulator.ibm604.fields import FIELD, FIELD_BITS, punch_field, read_field
from emulator.ibm604.layout import CODE_HOLES, label
from emulator.ibm604.panel import wiring

CARDS_PER_MINUTE = 100  # thesis, section II-B
HALF_ADJUST = "37-40"  # assumed: the programs that Table II leaves over

_STORAGE = (1 << 8 * FIELD_BITS) - 1
_FIRST_GROUP = 7 * FIELD_BITS
_FACTOR = 8 * FIELD_BITS

Watcher = Callable[[Calculator], None]


@dataclass(frozen=True)
class Run:
    """The deck as it leaves the machine, and what went wrong on the way."""

    punched: list[Card]
    events: list[Event]

    @property
    def minutes(self) -> float:
        """The time that the real machine took."""
        return len(self.punched) / CARDS_PER_MINUTE


class _Log:
    """Turns the calculator's faults into events on the current card."""

    def __init__(self, unit: Calculator, punched: list[Card], strict: bool) -> None:
        self.unit, self.punched, self.strict = unit, punched, strict
        self.events: list[Event] = []

    def add(self, programs: str, fault: Fault, position: int) -> None:
        event = Event(position, label(self.punched[position - 1], position), programs, fault)
        if self.strict:
            raise MachineStop(event)
        self.events.append(event)

    def collect(self, programs: str) -> None:
        for fault, _ in self.unit.faults:
            self.add(programs, fault, len(self.punched))
        self.unit.faults.clear()

    def lost_results(self) -> None:
        """The last two cards have no card after next."""
        for position in range(max(1, len(self.punched) - 1), len(self.punched) + 1):
            if wiring(self.punched[position - 1].holes & CODE_HOLES).punches:
                self.add("punch", Fault.NO_CARD_TO_PUNCH, position)


def run(cards: Iterable[Card], *, strict: bool = False, watch: Watcher | None = None) -> Run:
    """Feed a deck through the 604. `strict` raises `MachineStop` at the first event.

    `watch` is called after each cycle with the calculator.
    """
    unit = Calculator()
    punched: list[Card] = []
    log, faults = _Log(unit, punched, strict), unit.faults
    ganged = result = 0
    for card in cards:
        holes = card.holes | ganged
        punched.append(Card(holes))
        ganged = (holes & _STORAGE) >> FIELD_BITS | (result or holes & FIELD) << _FIRST_GROUP
        reads_a, reads_b, steps, punches = wiring(holes & CODE_HOLES)
        if reads_a:
            unit.a, double = read_field(holes >> _FACTOR)
            if double:
                log.add("read", Fault.DOUBLE_PUNCH, len(punched))
        if reads_b is not None:
            unit.b, double = read_field(holes >> _FACTOR - reads_b * FIELD_BITS)
            if double:
                log.add("read", Fault.DOUBLE_PUNCH, len(punched))
        for programs, _, operate in steps:
            operate(unit)
            if faults:
                log.collect(programs)
        result = 0
        if punches:
            result = punch_field(unit.rounded())
            log.collect(HALF_ADJUST)
        if watch:
            watch(unit)
    log.lost_results()
    return Run(punched, log.events)
