"""One state through the 1950 decks, beside the reference."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from cardreplay.connolly.phases import Phases, from_decks, unsolved
from cardreplay.units import Pressure, Temperature
from decks import listing, policy
from decks.constants import RANKINE_OFFSET, component
from decks.operator import Status
from decks.orders import Problem
from decks.policy import Policy
from decks.procedure import Work, arrange, card_count, machine_minutes, problem_for, run_procedure
from decks.scaling import FRACTION, PRESSURE, TEMPERATURE
from emulator.errors import InputError

K_WARNING = 0.005
UNREACHED = "the equation has a solution that the 1950 procedure does not reach"
_GIVE_ANOTHER = ". Equation 59 can diverge when methane's fraction is given, so give another's"


@dataclass(frozen=True)
class Equilibrium:
    """The decks' result and the reference's, with the 604's card count and its time in 1950."""

    state: str
    replayed: Phases
    reference: Phases
    real_fluid: Phases | None
    cards: int
    machine_minutes: float
    listing: tuple[str, ...]
    warnings: tuple[str, ...]
    _work: Work = field(repr=False, compare=False)

    @property
    def failure(self) -> str:
        """Why the decks gave no answer, and what the reference found; empty if they gave one."""
        own, other = self.replayed, self.reference
        if own.converged or other.status == own.status:
            return own.message
        if other.converged:
            advice = _GIVE_ANOTHER if _is_ill_posed(self._work.problem, own) else ""
            return f"{UNREACHED}; the decks end in {own.message}{advice}"
        return f"{own.message}; the reference says {other.message}"


def rankine(temperature: Temperature) -> float:
    """Degrees R as the thesis has them: F + 459.69. One given in R is punched as it is."""
    if temperature.unit == "R":
        return temperature.value
    return round(temperature.to("F") + RANKINE_OFFSET, 10)


def pose(
    components: Sequence[str],
    temperature: str | Temperature,
    pressure: str | Pressure,
    liquid: Mapping[str, float] | None = None,
) -> Problem:
    """A user's state as it is punched."""
    if liquid and len(liquid) > 1:
        raise InputError("give one liquid fraction only; T and P fix the others")
    given, x1 = next(iter(liquid.items())) if liquid else (None, 0.0)
    state = rankine(Temperature.of(temperature)), Pressure.of(pressure).to("psia")
    return problem_for(arrange(components, given), *state, x1)


def describe(problem: Problem) -> str:
    """The state as punched, in words."""
    first, *others = problem.components
    text = f"{TEMPERATURE.value(problem.temperature)} R, {PRESSURE.value(problem.pressure)} psia"
    if first in others:
        return f"{' and '.join(others)} at {text}"
    fraction = f"{FRACTION.value(problem.x1):g} {first} in the liquid"
    return f"{first}, {' and '.join(others)} at {text}, {fraction}"


def named_policy(choices: Policy | None, components: Sequence[str]) -> Policy:
    """The policy with its first K under the names of Table VII."""
    choices = choices or Policy()
    first_k = {component(name).name: k for name, k in choices.first_k.items()}
    if strangers := set(first_k) - set(components):
        raise InputError(f"{min(strangers)} has a first K but is not a component here; remove it")
    return replace(choices, first_k=first_k)


def equilibrium(
    components: Sequence[str],
    temperature: str | Temperature,
    pressure: str | Pressure,
    liquid: Mapping[str, float] | None = None,
    *,
    policy: Policy | None = None,
    modern: bool = False,
) -> Equilibrium:
    """Run Figure 4 for two components, or for three and one of their liquid fractions.

    A state without a solution is no error: see `converged` and `message` of each result.

    >>> result = equilibrium(["methane", "propane"], "40F", "500psia")
    >>> round(result.replayed.K["methane"], 3)  # Table XI has 3.875
    3.875
    """
    from cardreplay.connolly.modern import real_phases, reference_phases

    problem = pose(components, temperature, pressure, liquid)
    work = run_procedure(problem, named_policy(policy, problem.components))
    [reference] = reference_phases([problem])
    replayed = unless_false(from_decks(problem, work.outcome), reference)
    return Equilibrium(
        describe(problem),
        replayed,
        reference,
        real_phases(problem) if modern else None,
        card_count(work.log),
        machine_minutes(work.log),
        tuple(listing.page(work.listing)) if work.listing else (),
        (*_quirks(work), *_disagreements(replayed, reference)),
        work,
    )


def unless_false(replayed: Phases, reference: Phases) -> Phases:
    """Withhold the decks' numbers where the reference shows that there is no solution.

    K that creep toward 1, or a liquid that is not stable, can pass the operator's test.
    """
    if replayed.converged and reference.status in (Status.NO_TWO_PHASE, Status.TRIVIAL):
        message = f"{reference.message}; the decks come to rest, but on a false solution"
        return unsolved([*replayed.K], reference.status, message)
    return replayed


def constant_doubts(components: Sequence[str]) -> Iterator[str]:
    """Warnings about Table VII's constants for these components."""
    if "n-butane" in components:
        yield "no printed result checks n-butane's constants, and its RB0 may be 0.4% too high"


def _quirks(work: Work) -> Iterator[str]:
    yield from constant_doubts(work.problem.components)
    if work.outcome.answer:
        vapor = work.outcome.answer.properties.vapor
        if policy.miss(work.problem, vapor) > policy.SETTLED:
            yield (
                f"from this start Z the vapor's four trials stop short, at "
                f"{PRESSURE.text(vapor.pressure)} psia; leave Z free to have it re-punched"
            )


def k_deviation(replayed: Phases, reference: Phases) -> float | None:
    """The largest relative difference in K, if both have converged."""
    pairs = [(k, reference.K[name]) for name, k in replayed.K.items()]
    return max((abs(k / own - 1) for k, own in pairs if k is not None and own), default=None)


def _disagreements(replayed: Phases, reference: Phases) -> Iterator[str]:
    deviation = k_deviation(replayed, reference)
    if deviation is not None and deviation > K_WARNING:
        yield (
            f"the decks' K differ from the reference's by up to {deviation:.1%}: the iteration "
            "can be slow, most of all near the critical point, and a small K has few digits"
        )
    if replayed.converged and not reference.converged:
        yield f"these numbers are unconfirmed; the reference says {reference.message}"


def _is_ill_posed(problem: Problem, replayed: Phases) -> bool:
    return problem.components[0] == "methane" and replayed.status != Status.OVERFLOW
