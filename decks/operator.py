"""The operator's part in Figure 4: give an order, read the cards, decide what comes next.

`solve` yields orders and is sent their readings, so that the same decisions can drive one
machine room or many lanes.
"""

from collections.abc import Generator, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from decks import policy as rules
from decks.orders import (
    FIRST_COMPOSITION_CARD,
    Composition,
    Extrapolate,
    Extrapolation,
    Finish,
    Iterate,
    Iteration,
    Order,
    Problem,
    Properties,
    Spoiled,
    Triple,
)
from decks.policy import Policy
from decks.scaling import K_VALUE

_MOST_MISSES = 6  # passes in a row whose densities do not settle
_ALIKE = 1.02  # phases whose densities are this close are one phase
_NOISE = 1e-4  # K that move less than this move by rounding alone
_ONE = 10**8
_NEGATIVE = "the K values need a negative mole fraction"


class Status(StrEnum):
    CONVERGED = "converged"
    NO_TWO_PHASE = "no two-phase solution"
    TRIVIAL = "trivial solution"
    NO_CONVERGENCE = "no convergence"
    OVERFLOW = "overflow"


class Answer(NamedTuple):
    K: Triple
    composition: Composition
    properties: Properties


class Outcome(NamedTuple):
    """An answer, or a status and a message that say why there is none."""

    status: Status
    message: str
    passes: int
    answer: Answer | None = None


class GiveUp(Exception):
    """Carries a status and its message."""


def solve(problem: Problem, policy: Policy) -> Generator[Order, Any, Outcome]:
    """The whole procedure for one problem."""
    operator = Operator(problem, policy)
    try:
        final = yield from operator.converge()
        properties = yield from operator.finish(final.composition)
    except GiveUp as reason:
        status, message = reason.args
        return Outcome(status, f"{status}: {message}", operator.passes)
    return Outcome(Status.CONVERGED, "", operator.passes, Answer(*final[:2], properties))


class Operator:
    """One problem in hand: the trial compositions and the lead card for the next pass."""

    def __init__(self, problem: Problem, policy: Policy) -> None:
        self.problem, self.policy = problem, policy
        self.trial = rules.trial_composition(problem.x1, rules.first_k(problem, policy))
        self.start = rules.first_start(problem, self.trial.x, policy)
        self.cold = self.start.slope > rules.STEEP_SLOPE
        self.passes = 0

    def converge(self) -> Generator[Order, Any, Extrapolation]:
        """Three iterations and an extrapolation, until all four sets of K agree."""
        while True:
            three = []
            for _ in range(3):
                three.append((yield from self.iterate()))
            first, last = three[0], three[-1]
            steady = self._agree(first.K, last.K, self.policy.tolerance)
            if steady and not _gives_composition(last):
                raise GiveUp(Status.NO_TWO_PHASE, _NEGATIVE)
            limit: Extrapolation = yield extrapolation_of(three)
            usable = not limit.spoiled and min(limit.K) > 0 and _is_real(limit.composition)
            if steady and usable and self._agree(limit.K, last.K, self.policy.tolerance):
                return limit
            if self._agree(first.K, last.K, min(_NOISE, self.policy.tolerance)):
                # Table V would extrapolate noise. Given one set thrice, it returns that set.
                limit = yield extrapolation_of([last] * 3)
                return _checked(limit)
            if usable:
                self.trial = limit.composition

    def iterate(self) -> Generator[Order, Any, Iteration]:
        """One iteration; its compositions become the next trial."""
        reading: Iteration = yield from self._until_settled(Iterate)
        if reading.spoiled and not FIRST_COMPOSITION_CARD <= reading.spoiled[0].card < 2000:
            raise _overflow(reading.spoiled[0])
        if reading.liquid.density < _ALIKE * reading.vapor.density:
            raise GiveUp(Status.TRIVIAL, "the two phases become one, with K = 1")
        if _gives_composition(reading):
            self.trial = reading.composition
        else:
            self.trial = rules.trial_composition(self.problem.x1, [*map(K_VALUE.value, reading.K)])
        return reading

    def finish(self, composition: Composition) -> Generator[Order, Any, Properties]:
        self.trial = composition
        reading: Properties = yield from self._until_settled(Finish)
        if reading.spoiled:
            raise _overflow(reading.spoiled[0])
        return reading

    def _agree(self, one: Triple, other: Triple, tolerance: float) -> bool:
        """Allow two units of the last place of K, and of a fugacity, which is 0.001 psia."""
        rounding = 2 + 20_000 / self.problem.pressure
        return all(abs(a - b) <= tolerance * b + rounding for a, b in zip(one, other, strict=True))

    def _until_settled(self, kind: type[Iterate | Finish]) -> Generator[Order, Any, Any]:
        """Repeat a pass, with a better lead card, until both densities give the pressure."""
        for _ in range(_MOST_MISSES):
            if kind is Iterate:
                if self.passes >= self.policy.most_passes:
                    raise GiveUp(Status.NO_CONVERGENCE, f"K still moves on pass {self.passes}")
                self.passes += 1
            reading = yield kind(self.trial, self.start)
            settled, self.start = rules.judge_searches(
                self.problem, self.policy, self.trial.x, self.start, reading
            )
            if settled:
                return reading
        if self.cold and self.start.slope > rules.STEEPEST_SLOPE:
            raise GiveUp(Status.OVERFLOW, "the liquid's dP/dd does not fit its eight columns")
        raise GiveUp(
            Status.NO_CONVERGENCE,
            "a density search does not reach the pressure; there may be only one phase",
        )


def extrapolation_of(iterations: Sequence[Iteration]) -> Extrapolate:
    cards = tuple(each.k_cards for each in iterations if each.k_cards)
    return Extrapolate(tuple(each.K for each in iterations), cards)


def _is_real(composition: Composition) -> bool:
    return min(*composition.x, *composition.y) >= 0 and abs(sum(composition.y) - _ONE) < _ONE / 100


def _gives_composition(reading: Iteration) -> bool:
    return not reading.spoiled and _is_real(reading.composition)


def _checked(reading: Extrapolation) -> Extrapolation:
    if reading.spoiled:
        raise _overflow(reading.spoiled[0])
    if not _is_real(reading.composition):
        raise GiveUp(Status.NO_TWO_PHASE, _NEGATIVE)
    return reading


def _overflow(spoiled: Spoiled) -> GiveUp:
    message = f"a value does not fit its eight columns on card {spoiled.card:04d}"
    return GiveUp(Status.OVERFLOW, message)
