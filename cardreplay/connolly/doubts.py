"""The decks' result held against the reference: what to withhold, and what to warn of."""

from collections.abc import Iterator, Mapping, Sequence

from cardreplay.connolly.phases import Phases, unsolved
from decks import policy
from decks.operator import Outcome, Status
from decks.orders import Problem
from decks.scaling import PRESSURE

K_WARNING = 0.005
UNREACHED = "the equation has a solution that the 1950 procedure does not reach"
_FRACTION_WARNING = 0.01
_GIVE_ANOTHER = ". Equation 59 can diverge when methane's fraction is given, so give another's"

Numbers = Mapping[str, float | None]


def reconciled(problem: Problem, replayed: Phases, reference: Phases) -> Phases:
    """The decks' result, with the reference's word on whether there is a solution at all.

    It changes no digit. K that creep toward 1, or an unstable liquid, can pass the operator's
    test; such numbers are withheld.
    """
    names, status = [*replayed.K], replayed.status
    if reference.status in (Status.NO_TWO_PHASE, Status.TRIVIAL) and status != reference.status:
        end = replayed.message or "a false solution"
        return unsolved(names, reference.status, f"{reference.message}; the decks end in {end}")
    if reference.converged and not replayed.converged:
        ill_posed = problem.components[0] == "methane" and status != Status.OVERFLOW
        message = f"{UNREACHED}; the decks end in {replayed.message}{_GIVE_ANOTHER * ill_posed}"
        return unsolved(names, status, message)
    return replayed


def constant_doubts(components: Sequence[str]) -> Iterator[str]:
    """Warnings about Table VII's constants for these components."""
    if "n-butane" in components:
        yield "no printed result checks n-butane's constants, and its RB0 may be 0.4% too high"


def _deviation(own: Numbers, other: Numbers) -> float | None:
    pairs = [(value, other[name]) for name, value in own.items()]
    return max((abs(a / b - 1) for a, b in pairs if a is not None and b), default=None)


def k_deviation(replayed: Phases, reference: Phases) -> float | None:
    """The largest relative difference in K, if both have converged."""
    return _deviation(replayed.K, reference.K)


def doubts(
    problem: Problem, outcome: Outcome, replayed: Phases, reference: Phases | None
) -> Iterator[str]:
    """Warnings about one state's numbers."""
    if not (replayed.converged and outcome.answer):
        return
    vapor = outcome.answer.properties.vapor
    if policy.miss(problem, vapor) > policy.SETTLED:
        yield (
            f"from this start Z the vapor's four trials stop short, at "
            f"{PRESSURE.text(vapor.pressure)} psia; leave Z free to have it re-punched"
        )
    if reference:
        yield from _disagreements(replayed, reference)


def _disagreements(replayed: Phases, reference: Phases) -> Iterator[str]:
    if not reference.converged:
        yield f"these numbers are unconfirmed; the reference says {reference.message}"
    elif (k := k_deviation(replayed, reference) or 0) > K_WARNING:
        yield (
            f"the decks' K differ from the reference's by up to {k:.1%}: the iteration can be "
            "slow, most of all near the critical point, and a small K has few digits"
        )
    elif (x := _deviation(replayed.x, reference.x) or 0) > _FRACTION_WARNING:
        yield (
            f"a mole fraction differs from the reference's by {x:.1%} of itself: Equation 59 "
            "finds it from small differences of K"
        )
