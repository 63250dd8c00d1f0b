"""Bubble points, dew points and flashes, by Figure 4's cycle run again and again.

The thesis has none of them, so this outer loop is ours. Every K comes from Tables III to V.
Equation 59 cannot hold a whole composition fixed, so the operator balances the fractions at the
desk, key-punches them, and tries another pressure until they sum to 1.
"""

import math
from collections.abc import Collection, Generator, Sequence
from dataclasses import replace
from typing import Any

from decks import policy as rules
from decks.operator import Answer, GiveUp, Operator, Status
from decks.orders import Composition, Extrapolation, Iteration, Kind, Order, Problem, Triple
from decks.policy import Policy
from decks.scaling import FRACTION, K_VALUE, PRESSURE

_EQUATION_59 = (range(1036, 2000), range(5052, 6000))  # the cards after K in Tables IV and V
_LEAST_K = K_VALUE.value(1) / 2
_LONGEST_STEP = 0.7  # in ln P
_ROUGH_STEP, _ROUGH_PASSES = 0.02, 6
_NOISE = 2e-5  # of a sum of fractions, from K's last place
_MOST_RETREATS = 8
_HIGHEST = PRESSURE.punched(5000)  # beyond any two phases of Table VII's components


def _values(k: Triple) -> list[float]:
    return [*map(K_VALUE.value, k)]


def _split(problem: Problem, k: Sequence[float], share: float) -> tuple[list[float], list[float]]:
    """x and y, not normalised, if this share of the given mixture is vapor."""
    ratios = [max(each, _LEAST_K) for each in k]
    pairs = zip(problem.fractions, ratios, strict=True)
    x = [FRACTION.value(z) / (1 + share * (ratio - 1)) for z, ratio in pairs]
    return x, [ratio * fraction for ratio, fraction in zip(ratios, x, strict=True)]


def _excess(problem: Problem, k: Sequence[float], share: float) -> float:
    """ln of the sum of y over the sum of x. Above zero, more would boil."""
    x, y = _split(problem, k, share)
    return math.log(sum(y) / sum(x))


def _vapor_share(problem: Problem, k: Sequence[float]) -> float:
    """None at a bubble point and all at a dew point. A flash's is found by halving."""
    if problem.kind is not Kind.FLASH:
        return float(problem.kind is Kind.DEW)
    low, high = 0.0, 1.0
    for end, sign in ((low, 1), (high, -1)):
        if sign * _excess(problem, k, end) <= 0:
            return end
    while high - low > 1e-8:
        middle = (low + high) / 2
        low, high = (middle, high) if _excess(problem, k, middle) > 0 else (low, middle)
    return (low + high) / 2


class _AtTheDesk(Operator):
    """An operator who works out the compositions from the punched K."""

    def composition(self, reading: Iteration | Extrapolation) -> Composition | None:
        if any(all(each.card not in cards for cards in _EQUATION_59) for each in reading.spoiled):
            return None
        return self.trial_for(_values(reading.K))

    def trial_for(self, k: Sequence[float]) -> Composition:
        x, y = _split(self.problem, k, _vapor_share(self.problem, k))
        return Composition(rules.punched_fractions(x), rules.punched_fractions(y))


class BinaryFlash(Operator):
    """A binary's phases do not depend on the feed, so Figure 4 serves as it is."""

    def answer(self) -> Generator[Order, Any, Answer]:
        answer = yield from super().answer()
        share = _vapor_share(self.problem, _values(answer.K))
        if share in (0, 1):
            raise GiveUp(Status.NO_TWO_PHASE, f"K that leave no {'liquid' if share else 'vapor'}")
        return answer._replace(vapor_fraction=round(share, K_VALUE.places))


class Flash(BinaryFlash, _AtTheDesk):
    """A feed of three components, balanced at the desk after every pass."""


class Saturation(_AtTheDesk):
    """A bubble point or the lower dew point. `problem` holds the trial pressure."""

    def __init__(self, problem: Problem, policy: Policy, as_punched: Collection[str] = ()) -> None:
        super().__init__(problem, replace(policy, most_passes=2 * policy.most_passes), as_punched)
        self.low, self.high = 0, _HIGHEST  # the pressure lies between these
        self.retreats = 0
        self.good: tuple[Problem, Composition, Any] | None = None

    def begin(self) -> None:
        if not self.problem.pressure:
            pressure = rules.first_pressure(self.problem)
            self.problem = self.problem._replace(pressure=min(max(pressure, 1), _HIGHEST // 2))
        super().begin()
        self._try(self.problem.pressure)

    def answer(self) -> Generator[Order, Any, Answer]:
        yield from self._aim()
        final = yield from self._close_in()
        properties = yield from self.finish(final.composition)
        return Answer(final.K, final.composition, properties, self.problem.pressure)

    def _try(self, pressure: int) -> None:
        self.problem = self.problem._replace(pressure=pressure)
        self.start = self.start._replace(pressure=pressure, card=None)

    def _aim(self) -> Generator[Order, Any, None]:
        """One pass at each pressure, while that is far out."""
        for _ in range(_ROUGH_PASSES):
            reading = yield from self._with_two_phases(rough=True)
            step = self._excess_of(reading) / self._slope()
            self._try(self._inside(step))
            if abs(step) < _ROUGH_STEP:
                return

    def _close_in(self) -> Generator[Order, Any, Extrapolation]:
        """A whole cycle at each pressure, and the secant rule on ln P."""
        earlier, slope = None, self._slope()
        while True:
            final: Extrapolation = yield from self._with_two_phases(rough=False)
            pressure, excess = self.problem.pressure, self._excess_of(final)
            if earlier and abs(earlier[1] - excess) > 2 * _NOISE and earlier[0] != pressure:
                slope = (earlier[1] - excess) / math.log(pressure / earlier[0])
                slope = slope if slope > 0 else self._slope() / 4
            step = excess / slope
            near = max(self.policy.tolerance / 20, 0.6 / pressure)
            if abs(step) < near or abs(excess) < _NOISE / 4:
                return final
            self.low, self.high = (pressure, self.high) if excess > 0 else (self.low, pressure)
            if self.high - self.low <= max(1, near * pressure):
                if abs(excess) < self.policy.tolerance + 3 / pressure:
                    return final
                raise GiveUp(Status.NO_TWO_PHASE, "no pressure makes the fractions sum to 1")
            earlier = pressure, excess
            self._try(self._inside(step))

    def _with_two_phases(self, rough: bool) -> Generator[Order, Any, Any]:
        """A pass or a cycle, at another pressure if one of the phases is lost at this one."""
        while True:
            try:
                reading = yield from self.iterate() if rough else self.converge()
            except GiveUp as reason:
                self.retreats += 1
                spent = self.retreats > _MOST_RETREATS or self.passes >= self.policy.most_passes
                if spent or (self.cold and reason.args[0] is Status.OVERFLOW):
                    raise
                self._retreat()
            else:
                self.good = self.problem, self.trial, self.start
                return reading

    def _retreat(self) -> None:
        """Halfway back to the last pressure with two phases, or else toward the phase lost."""
        pressure = self.problem.pressure
        if self.good and self.good[0].pressure != pressure:
            too_high = pressure > self.good[0].pressure
        else:
            too_high = self._vapor_is_lost()
        self.low, self.high = (self.low, pressure) if too_high else (pressure, self.high)
        if self.good and self.good[0].pressure != pressure:
            problem, self.trial, self.start = self.good
            self._try(round(math.sqrt(pressure * problem.pressure)))
        else:
            self._try(self._inside(-0.4 if too_high else 0.2))
            self.begin()

    def _vapor_is_lost(self) -> bool:
        assert self.latest
        if rules.miss(self.problem, self.latest.liquid) > rules.SETTLED:
            return False
        return self.latest.liquid.density > rules.critical_density(self.problem, self.trial.x)

    def _excess_of(self, reading: Iteration | Extrapolation) -> float:
        return _excess(self.problem, _values(reading.K), self.problem.kind is Kind.DEW)

    def _slope(self) -> float:
        """How fast the excess falls with ln P: for a pure fluid, by the difference in Z."""
        assert self.latest
        vapor, liquid = (
            rules.z_factor(self.problem, each.density)
            for each in (self.latest.vapor, self.latest.liquid)
        )
        return max(vapor - liquid, 0.1)

    def _inside(self, step: float) -> int:
        """The pressure after a step in ln P, or halfway to a bound that it would pass."""
        now = self.problem.pressure
        new = round(now * math.exp(min(max(step, -_LONGEST_STEP), _LONGEST_STEP)))
        if not self.low < new < self.high:
            new = (now + (self.high if new >= self.high else self.low)) // 2
        return max(new, self.low + 1)
