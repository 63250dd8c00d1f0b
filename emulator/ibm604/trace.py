"""A run, recorded: the registers after every card, and the programs within any card."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from emulator.cards import Card
from emulator.ibm604 import programs
from emulator.ibm604.calculator import Calculator
from emulator.ibm604.events import Event
from emulator.ibm604.fields import read_place
from emulator.ibm604.layout import label, punches_of
from emulator.ibm604.machine import HALF_ADJUST, run
from emulator.ibm604.panel import FACTOR_FIELD, Wiring, wiring_of
from emulator.ibm604.programs import Registers


class ProgramStep(NamedTuple):
    """One program, or a sequence whose chart is lost, and the registers after it."""

    programs: str
    words: str
    registers: Registers


@dataclass(frozen=True, slots=True)
class Cycle:
    """One card cycle. `card` is the card as read, with the storage that was punched into it.

    `before` and `after` leave the MQ at 0, since it carries nothing from card to card.
    """

    position: int
    card: Card
    before: Registers
    after: Registers
    events: tuple[Event, ...]

    @property
    def label(self) -> str:
        return label(self.card, self.position)

    @property
    def wiring(self) -> Wiring:
        return wiring_of(self.card)

    def field(self, place: int) -> int:
        """The factor (0) or a storage group (1-8), as the brushes read it."""
        return read_place(self.card, place)

    def steps(self) -> list[ProgramStep]:
        """The cycle, program by program."""
        r = replace(self.before)
        return [ProgramStep(str(number), words, replace(r)) for number, words in _work(self, r)]


def record(cards: Iterable[Card]) -> list[Cycle]:
    """Run a deck and keep every cycle."""
    states: list[Registers] = [Registers()]

    def watch(unit: Calculator) -> None:
        states.append(Registers(unit.counter, unit.a, unit.b, unit.g, _half_adjusted(unit.counter)))

    result = run(cards, watch=watch)
    events: dict[int, tuple[Event, ...]] = {}
    for event in result.events:
        events[event.position] = (*events.get(event.position, ()), event)
    return [
        Cycle(position, card, states[position - 1], states[position], events.get(position, ()))
        for position, card in enumerate(result.punched, 1)
    ]


def _half_adjusted(counter: int) -> int:
    unit = Calculator()
    unit.counter = counter
    return int(unit.rounded())


def _work(cycle: Cycle, r: Registers) -> Iterator[tuple[int | str, str]]:
    wiring, punches = cycle.wiring, set(punches_of(cycle.card))
    if wiring.reads_a:
        r.a = cycle.field(FACTOR_FIELD)
    if wiring.reads_b is not None:
        r.b = cycle.field(wiring.reads_b)
    yield "read", ", ".join(wiring.reads()) or "nothing is read"
    sequences = {step.programs for step in wiring.steps}
    if "1" in sequences:
        r.a = r.g34
        yield 1, "G3-4 to A"
    suppressed = "6-11" in sequences and 2 * r.g < 10 * r.b
    if sequences & {"2-13", "6-11"}:
        shift = (1 in punches) - (2 in punches)
        yield from programs.put_aside(r, shift)
        if "6-11" in sequences:
            yield from programs.balance_test(r)
        yield from programs.put_back(r, shift)
    if "14-22" in sequences and not suppressed:
        yield from programs.multiply(r, r.b if 8 in punches else r.a)
    yield from _lost_programs(wiring, r)


def _lost_programs(wiring: Wiring, r: Registers) -> Iterator[tuple[str, str]]:
    """From program 23 on only the effects are known, so the calculator's rules stand for them."""
    unit = Calculator()
    unit.counter, unit.a, unit.b, unit.g = r.counter, r.a, r.b, r.g
    for step in wiring.steps:
        if int(step.programs.partition("-")[0]) >= 23:
            step.operate(unit)
            r.counter, r.g = unit.counter, unit.g
            yield step.programs, step.words
    r.g34 = _half_adjusted(r.counter)
    yield HALF_ADJUST, "half-adjust to G3-4" + (", to be punched" if wiring.punches else "")
