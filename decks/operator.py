"""The operator's part in Figure 4: give an order, read the cards, decide what comes next.

An operator yields orders and is sent their readings, so that the same decisions can drive one
machine room or many lanes.
"""

from collections.abc import Collection, Generator, Sequence
from dataclasses import replace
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

MOST_MISSES = 6  # passes in a row whose densities do not settle
_ALIKE = 1.02  # phases whose densities are this close are one phase
NOISE = 1e-4  # K that move less than this move by rounding alone
_ONE = 10**8
_NEGATIVE = "the K values need a negative mole fraction"


class Status(StrEnum):
    CONVERGED = "converged"
    NO_TWO_PHASE = "no two-phase solution"
    TRIVIAL = "trivial solution"
    NO_CONVERGENCE = "no convergence"
    OVERFLOW = "overflow"
    NO_SUCH_PHASE = "no such phase"
    STOPPED = "stopped"


class Answer(NamedTuple):
    """Two phases. A flash adds the share of its feed that is vapor."""

    K: Triple
    composition: Composition
    properties: Properties
    pressure: int
    vapor_fraction: float | None = None


class OnePhase(NamedTuple):
    """One phase, from the liquid's cards of Table VI (`side` 0) or from the vapor's (1).

    `fugacities` are f/n, and None where one does not fit. They are `as_punched` unless they had to
    be worked back from K.
    """

    name: str
    side: int
    properties: Properties
    has_s_and_h: bool
    fugacities: tuple[float | None, ...]
    as_punched: bool


class Outcome(NamedTuple):
    """An answer or a phase, or a status and a message that say why there is none."""

    status: Status
    message: str
    passes: int
    answer: Answer | None = None
    phase: OnePhase | None = None


class GiveUp(Exception):
    """Carries a status and its message."""

    def outcome(self, passes: int) -> Outcome:
        status, message = self.args
        return Outcome(status, f"{status}: {message}", passes)


class Operator:
    """One problem in hand: the trial compositions and the lead card for the next pass.

    `as_punched` names the tables whose card for the vapor's start Z may not be re-punched.
    """

    def __init__(self, problem: Problem, policy: Policy, as_punched: Collection[str] = ()) -> None:
        self.problem, self.policy, self.as_punched = problem, policy, as_punched
        self.passes = 0
        self.begin()

    def begin(self) -> None:
        """Make the first guesses."""
        self.trial = self.trial_for(rules.first_k(self.problem, self.policy))
        self.start = rules.first_start(self.problem, self.trial.x, self.policy)
        self.cold = self.start.slope > rules.STEEP_SLOPE
        self.latest: Iteration | Properties | None = None

    def solve(self) -> Generator[Order, Any, Outcome]:
        """The whole procedure."""
        try:
            answer = yield from self.answer()
        except GiveUp as reason:
            return reason.outcome(self.passes)
        return Outcome(Status.CONVERGED, "", self.passes, answer)

    def answer(self) -> Generator[Order, Any, Answer]:
        final = yield from self.converge()
        properties = yield from self.finish(final.composition)
        return Answer(final.K, final.composition, properties, self.problem.pressure)

    def trial_for(self, k: Sequence[float]) -> Composition:
        """Compositions to key-punch for these K."""
        return rules.trial_composition(self.problem.x1, k)

    def composition(self, reading: Iteration | Extrapolation) -> Composition | None:
        """The compositions that a pass gives, if they are real ones."""
        x, y, _ = reading.composition
        real = min(*x, *y) >= 0 and all(abs(sum(each) - _ONE) < _ONE / 100 for each in (x, y))
        return reading.composition if real and not reading.spoiled else None

    def converge(self) -> Generator[Order, Any, Extrapolation]:
        while not (limit := (yield from self.cycle())):
            pass
        return limit

    def cycle(self, noise: float = NOISE) -> Generator[Order, Any, Extrapolation | None]:
        """Three iterations and their extrapolation, which is returned if all four sets of K agree.

        K that move by less than `noise` are taken as they are.
        """
        three = []
        for _ in range(3):
            three.append((yield from self.iterate()))
        first, last = three[0], three[-1]
        steady = self._agree(first.K, last.K, self.policy.tolerance)
        if steady and not self.composition(last):
            raise GiveUp(Status.NO_TWO_PHASE, _NEGATIVE)
        limit: Extrapolation = yield extrapolation_of(three)
        usable = self.composition(limit) if min(limit.K) > 0 else None
        if steady and usable and self._agree(limit.K, last.K, self.policy.tolerance):
            return limit._replace(composition=usable)
        if self._agree(first.K, last.K, min(noise, self.policy.tolerance)):
            # Table V would extrapolate noise. Given one set thrice, it returns that set.
            return self._checked((yield extrapolation_of([last] * 3)))
        self.trial = usable or self.trial
        return None

    def iterate(self) -> Generator[Order, Any, Iteration]:
        """One iteration; its compositions become the next trial."""
        reading: Iteration = yield from self._until_settled(Iterate)
        if reading.spoiled and not FIRST_COMPOSITION_CARD <= reading.spoiled[0].card < 2000:
            raise overflow(reading.spoiled)
        if reading.liquid.density < _ALIKE * reading.vapor.density:
            raise GiveUp(Status.TRIVIAL, "the two phases become one, with K = 1")
        self.trial = self.composition(reading) or self.trial_for([*map(K_VALUE.value, reading.K)])
        return reading

    def finish(self, composition: Composition) -> Generator[Order, Any, Properties]:
        self.trial = composition
        reading: Properties = yield from self._until_settled(Finish)
        if reading.spoiled:
            raise overflow(reading.spoiled)
        return reading

    def _checked(self, limit: Extrapolation) -> Extrapolation:
        if composition := self.composition(limit):
            return limit._replace(composition=composition)
        raise overflow(limit.spoiled) if limit.spoiled else GiveUp(Status.NO_TWO_PHASE, _NEGATIVE)

    def _agree(self, one: Triple, other: Triple, tolerance: float) -> bool:
        """Allow two units of the last place of K, and of a fugacity, which is 0.001 psia."""
        rounding = 2 + 20_000 / self.problem.pressure
        return all(abs(a - b) <= tolerance * b + rounding for a, b in zip(one, other, strict=True))

    def _until_settled(self, kind: type[Iterate | Finish]) -> Generator[Order, Any, Any]:
        """Repeat a pass, with a better lead card, until both densities give the pressure."""
        policy = self.policy
        if ("IV" if kind is Iterate else "VI") in self.as_punched:
            policy = replace(policy, vapor_z=rules.PRINTED_VAPOR_Z)
        for _ in range(MOST_MISSES):
            if kind is Iterate:
                if self.passes >= policy.most_passes:
                    raise GiveUp(Status.NO_CONVERGENCE, f"K still moves on pass {self.passes}")
                self.passes += 1
            reading = self.latest = yield kind(self.trial, self.start)
            settled, self.start = rules.judge_searches(
                self.problem, policy, self.trial.x, self.start, reading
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


def overflow(spoiled: Sequence[Spoiled]) -> GiveUp:
    message = f"a value does not fit its eight columns on card {spoiled[0].card:04d}"
    return GiveUp(Status.OVERFLOW, message)
