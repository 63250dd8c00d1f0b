"""What rounding did to a run's results, in all and card by card."""

from collections.abc import Sequence
from decimal import Context, Decimal, localcontext

import numpy as np

from cardreplay.debugger.figures import Punched
from cardreplay.explain.losses import MOST_CARDS, Loss, agreeing_digits
from cardreplay.explain.shadow import Shadow
from decks.machine_room import Operation
from emulator.ibm604.calculator import Calculator, Value
from emulator.ibm604.trace import Cycle, record

# Fractions would be exact in the strict sense, but their length doubles with every few cards.
_EXACT = Context(prec=100, traps=[])


class _Handover(Shadow):
    """In lane n the first n cards run on the machine, and the others without rounding.

    Neighbouring lanes differ by what one card's rounding does to the results, so these shares
    add up to the whole error, however far from linear the later cards are.
    """

    def __init__(self, cards: int) -> None:
        super().__init__(float)
        self.lanes, self.done = np.arange(cards + 1), 0

    def after_cycle(self, unit: Calculator, cycle: Cycle) -> Value:
        self.done += 1
        machine, real = self.lanes >= self.done, cycle.after
        result = np.where(machine, real.g34, unit.rounded())
        for name in ("counter", "a", "g"):
            setattr(unit, name, np.where(machine, getattr(real, name), getattr(unit, name)))
        return result


class Rounding:
    """A machine room's log beside its shadow."""

    def __init__(self, log: Sequence[Operation]) -> None:
        self._punched = [each.cards for each in log]
        self._log = [each for each in log if each.machine in ("604", "reproducer")]
        self._cycles = [record(each.fed) if each.machine == "604" else [] for each in self._log]
        self._exact = Shadow(Decimal)
        with localcontext(_EXACT):
            self._counters = self._follow(self._exact, slice(None))

    def _follow(self, shadow: Shadow, part: slice, keep: bool = True) -> list[Value]:
        counters = []
        for operation, cycles in zip(self._log[part], self._cycles[part], strict=True):
            if cycles:
                counters += [each for each in shadow.calculate(operation, cycles) if keep]
            else:
                shadow.reproduce(operation)
        return counters

    def _stored(self, shadow: Shadow, figure: Punched) -> list[Value]:
        return [
            shadow.stored(self._punched[run][place], group) for run, place, group in figure.spots
        ]

    def exact(self, figure: Punched) -> float:
        """Its value if no card had rounded."""
        with np.errstate(all="ignore"):
            return float(figure.of([*map(np.float64, self._stored(self._exact, figure))]))

    def losses(self, figure: Punched) -> list[Loss]:
        """The shares of the cards in the latest passes before the figure, largest first."""
        last_cards = self._punched[max(spot[0] for spot in figure.spots)]
        end = next(n for n, each in enumerate(self._log, 1) if each.cards is last_cards)
        first = end - 1
        while first and sum(map(len, self._cycles[first - 1 : end])) <= MOST_CARDS:
            first -= 1
        cycles = [cycle for each in self._cycles[first:end] for cycle in each]
        shadow = _Handover(len(cycles))
        with np.errstate(all="ignore"):
            self._follow(shadow, slice(first, end), keep=False)
            values = figure.of(self._stored(shadow, figure)) * 10.0**figure.quantity.places
            effects = np.diff(np.broadcast_to(values, len(cycles) + 1))
        losses: dict[str, Loss] = {}
        counters = self._counters[sum(map(len, self._cycles[:first])) :][: len(cycles)]
        for cycle, effect, exact in zip(cycles, effects.tolist(), counters, strict=True):
            earlier = losses[cycle.label].effect if cycle.label in losses else 0
            digits = agreeing_digits(cycle.after.counter, float(exact))
            losses[cycle.label] = Loss(cycle.label, earlier + effect, digits)
        return sorted(losses.values(), key=lambda loss: -abs(loss.effect))
