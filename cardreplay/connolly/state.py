"""One state through the 1950 decks, beside the reference."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from cardreplay.connolly.doubts import constant_doubts, doubts, reconciled
from cardreplay.connolly.phases import Phases, from_decks
from cardreplay.quantities.units import Pressure, Temperature
from decks import listing
from decks.constants import RANKINE_OFFSET, component
from decks.orders import Problem
from decks.policy import Policy
from decks.procedure import Work, arrange, card_count, machine_minutes, problem_for, run_procedure
from decks.scaling import FRACTION, PRESSURE, TEMPERATURE
from emulator.errors import InputError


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
        """Why there is no answer; empty if there is one."""
        if self.real_fluid and self.real_fluid.converged and not self.replayed.converged:
            return f"{self.replayed.message}. The real fluid has two phases here; see --json"
        return self.replayed.message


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
    replayed = reconciled(problem, from_decks(problem, work.outcome), reference)
    return Equilibrium(
        describe(problem),
        replayed,
        reference,
        real_phases(problem) if modern else None,
        card_count(work.log),
        machine_minutes(work.log),
        tuple(listing.page(work.listing)) if work.listing else (),
        (*constant_doubts(problem.components), *doubts(problem, work.outcome, replayed, reference)),
        work,
    )
