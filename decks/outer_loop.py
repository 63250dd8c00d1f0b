"""Bubble points, dew points and flashes, by Figure 4's cycle run again and again.

The thesis has none of them, so this outer loop is ours. Every K comes from Tables III to V.
Equation 59 cannot hold a whole composition fixed, so the operator balances the fractions at the
desk, key-punches them, and tries another pressure until they sum to 1.
"""

import math
from collections.abc import Callable, Collection, Generator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from decks import policy as rules
from decks.operator import NOISE, Answer, GiveUp, Operator, Status
from decks.orders import Composition, Extrapolation, Iteration, Kind, Order, Problem, Start, Triple
from decks.policy import Policy
from decks.scaling import FRACTION, K_VALUE, PRESSURE

T = TypeVar("T")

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


def _toward(last: Sequence[float], limit: Sequence[float]) -> list[float]:
    """Table V's limit, cut short if it leaps toward K = 1, from which there is no way back."""
    leap = max(abs(new - old) / max(old, _LEAST_K) for old, new in zip(last, limit, strict=True))
    room = max(abs(math.log(max(old, _LEAST_K))) for old in last) / 4
    share = min(1, room / leap) if leap else 1
    return [old + share * (new - old) for old, new in zip(last, limit, strict=True)]


class _AtTheDesk(Operator):
    """An operator who works out the compositions from the punched K."""

    def composition(self, reading: Iteration | Extrapolation) -> Composition | None:
        if any(all(each.card not in cards for cards in _EQUATION_59) for each in reading.spoiled):
            return None
        k = _values(reading.K)
        if isinstance(reading, Extrapolation) and isinstance(self.latest, Iteration):
            k = _toward(_values(self.latest.K), k)
        return self.trial_for(k)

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
        first = problem._replace(pressure=min(max(rules.first_pressure(problem), 1), _HIGHEST // 2))
        super().__init__(first, replace(policy, most_passes=2 * policy.most_passes), as_punched)
        self.low, self.high = 0, _HIGHEST  # one phase is lost at these pressures
        self.retreats = 0
        self.good: tuple[int, Composition, Start] | None = None  # the last trial with two phases
        self._try(first.pressure)

    def answer(self) -> Generator[Order, Any, Answer]:
        yield from self._aim()
        final = yield from self._close_in()
        properties = yield from self.finish(final.composition)
        return Answer(final.K, final.composition, properties, self.problem.pressure)

    def _aim(self) -> Generator[Order, Any, None]:
        """One pass at each pressure, while that is far out."""
        for _ in range(_ROUGH_PASSES):
            yield from self._with_two_phases(self.iterate)
            step = self._excess() / self._slope()
            self._move(step)
            if abs(step) < _ROUGH_STEP:
                return

    def _close_in(self) -> Generator[Order, Any, Extrapolation]:
        """A whole cycle at each pressure, and the secant rule on ln P."""
        earlier, slope, tried = None, 0.0, set[int]()
        while True:
            creeping = self.passes > self.policy.most_passes / 2
            cycle = partial(self.cycle, self.policy.tolerance if creeping else NOISE)
            final: Extrapolation | None = yield from self._with_two_phases(cycle)
            pressure, excess, usual = self.problem.pressure, self._excess(), self._slope()
            slope = slope or usual
            if earlier and abs(earlier[1] - excess) > 2 * _NOISE and earlier[0] != pressure:
                secant = (earlier[1] - excess) / math.log(pressure / earlier[0])
                slope = min(max(secant, slope / 3, usual / 30), 2 * usual)
            near = abs(excess / slope) < max(self.policy.tolerance / 20, 0.6 / pressure)
            near |= abs(excess) < _NOISE / 4
            # Back at a pressure, it is rounding that keeps the sum from 1.
            if final and (near or (pressure in tried and abs(excess) < 0.001 + 3 / pressure)):
                return final
            if final:
                tried.add(pressure)
            if not near:
                earlier = pressure, excess
                self._move(excess / slope)

    def _with_two_phases(
        self, passes: Callable[[], Generator[Order, Any, T]]
    ) -> Generator[Order, Any, T]:
        """Run some passes, at another pressure if one of the phases is lost at this one."""
        while True:
            try:
                result = yield from passes()
            except GiveUp as reason:
                self.retreats += 1
                spent = self.retreats > _MOST_RETREATS or self.passes >= self.policy.most_passes
                if spent or (self.cold and reason.args[0] is Status.OVERFLOW):
                    raise
                self._retreat()
            else:
                self.good = self.problem.pressure, self.trial, self.start
                return result

    def _retreat(self) -> None:
        """Halfway back to the last pressure with two phases, or else toward the phase lost."""
        now, good = self.problem.pressure, self.good
        if good and abs(good[0] / now - 1) > _ROUGH_STEP:
            self._bound(too_high=now > good[0])
            self.trial, self.start = good[1:]
            self._try(round(math.sqrt(now * good[0])))
            return
        too_high = self._vapor_is_lost()
        self._bound(too_high)
        self._move((-2 if too_high else 1) * (_ROUGH_STEP if good else 0.2))
        self.good = None
        self.begin()
        self._try(self.problem.pressure)

    def _bound(self, too_high: bool) -> None:
        now = self.problem.pressure
        self.low, self.high = (self.low, now) if too_high else (now, self.high)

    def _vapor_is_lost(self) -> bool:
        """Whether the one phase that is left is a dense one."""
        liquid = self._last_pass().liquid
        dense = liquid.density > rules.critical_density(self.problem, self.trial.x)
        return dense and rules.miss(self.problem, liquid) <= rules.SETTLED

    def _last_pass(self) -> Iteration:
        assert isinstance(self.latest, Iteration)
        return self.latest

    def _excess(self) -> float:
        """By the last pass. Its sum is good long before its K are, and Table V's is not."""
        return _excess(self.problem, _values(self._last_pass().K), self.problem.kind is Kind.DEW)

    def _slope(self) -> float:
        """How fast the excess falls with ln P: for a pure fluid, by the difference in Z."""
        last = self._last_pass()
        vapor, liquid = (
            rules.z_factor(self.problem, each.density) for each in (last.vapor, last.liquid)
        )
        return max(vapor - liquid, 0.05)

    def _move(self, step: float) -> None:
        """Take a step in ln P, but only halfway to a bound that it would pass."""
        now = self.problem.pressure
        new = round(now * math.exp(min(max(step, -_LONGEST_STEP), _LONGEST_STEP)))
        if not self.low < new < self.high:
            new = (now + (self.high if new >= self.high else self.low)) // 2
        self._try(max(new, 1))

    def _try(self, pressure: int) -> None:
        self.problem = self.problem._replace(pressure=pressure)
        self.start = self.start._replace(pressure=pressure, card=None)
