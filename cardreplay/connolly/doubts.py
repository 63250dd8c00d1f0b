"""The decks' result held against the reference: what to withhold, and what to warn of."""

from collections.abc import Iterator, Mapping, Sequence

from cardreplay.connolly import accuracy
from cardreplay.connolly.phases import Phase, Phases, no_phase, no_phases
from cardreplay.connolly.posing import fractions_of
from cardreplay.connolly.wording import instability
from cardreplay.quantities.systems import UnitSystem
from decks import policy
from decks.operator import Outcome, Status
from decks.orders import Kind, Problem
from decks.scaling import PRESSURE, TEMPERATURE

K_WARNING = 0.005
CLOSE = 0.001  # for a density, a fugacity, or a bubble or dew pressure
UNREACHED = "the equation has a solution that the 1950 procedure does not reach"
UNREACHED_BY_YOURS = "the equation has a solution that your decks do not reach"
_FRACTION_WARNING = 0.01
_VAPOR_FRACTION_WARNING = 0.002
_GIVE_ANOTHER = ". Equation 59 can diverge when methane's fraction is given, so give another's"

Numbers = Mapping[str, float | None]


def reconciled(problem: Problem, replayed: Phases, reference: Phases, unreached: str) -> Phases:
    """The decks' result, with the reference's word on whether there is a solution at all.

    It changes no digit. K that creep toward 1, or an unstable liquid, can pass the operator's
    test; such numbers are withheld.
    """
    status = replayed.status
    if status == Status.STOPPED:
        return replayed
    if reference.status in (Status.NO_TWO_PHASE, Status.TRIVIAL):
        false = "; the decks end in a false solution" * replayed.converged
        return no_phases(problem, reference.status, reference.message + false)
    if reference.converged and not replayed.converged:
        ill_posed = problem.kind is Kind.EQUILIBRIUM and problem.components[0] == "methane"
        advice = _GIVE_ANOTHER * (ill_posed and status != Status.OVERFLOW)
        return no_phases(
            problem, status, f"{unreached}; the decks end in {replayed.message}{advice}"
        )
    return replayed


def reconciled_phase(problem: Problem, replayed: Phase, reference: Phase, unreached: str) -> Phase:
    """Likewise for one phase. A density inside the loop of an isotherm is withheld."""
    if replayed.status == Status.STOPPED or (replayed.converged and reference.converged):
        return replayed
    if not reference.converged:
        return no_phase(problem, reference.status, reference.message)
    return no_phase(problem, replayed.status, f"{unreached}; the decks end in {replayed.message}")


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


def phase_deviation(replayed: Phase, reference: Phase) -> float | None:
    """The largest relative difference in the density or a fugacity, if both have converged."""
    own, other = ({"": each.density, **each.fugacity} for each in (replayed, reference))
    return _deviation(own, other)


def doubts(
    problem: Problem, outcome: Outcome, replayed: Phases, reference: Phases | None
) -> Iterator[str]:
    """Warnings about the numbers of two phases."""
    if replayed.converged and outcome.answer:
        vapor = outcome.answer.properties.vapor
        if policy.miss(problem._replace(pressure=outcome.answer.pressure), vapor) > policy.SETTLED:
            yield (
                f"from this start Z the vapor's four trials stop short, at "
                f"{PRESSURE.text(vapor.pressure)} psia; with --vapor-z, or a table of your own, "
                "that Z is not re-punched"
            )
        if reference:
            yield from _disagreements(replayed, reference)
    best = reference if reference and reference.converged else replayed
    if best.liquid_density and best.vapor_density:
        x, y = ({name: n or 0.0 for name, n in each.items()} for each in (best.x, best.y))
        rankine = TEMPERATURE.value(problem.temperature)
        if far := accuracy.two_phase_warning(
            rankine, x, y, best.liquid_density, best.vapor_density
        ):
            yield far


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
    elif (p := _deviation({"": replayed.pressure}, {"": reference.pressure}) or 0) > CLOSE:
        yield (
            f"the pressure differs from the reference's by {p:.2%}: a low pressure or a small K "
            "has few digits, and near the critical point K hardly changes with the pressure"
        )
    elif (
        v := abs((replayed.vapor_fraction or 0) - (reference.vapor_fraction or 0))
    ) > _VAPOR_FRACTION_WARNING:
        yield (
            f"the vapor fraction differs from the reference's by {v:.3f}: the lever rule finds it "
            "from small differences of K"
        )


def phase_doubts(
    problem: Problem, replayed: Phase, reference: Phase | None, units: UnitSystem
) -> Iterator[str]:
    """Warnings about the numbers of one phase."""
    if reference and reference.region and reference.phase:
        yield instability(problem, reference.phase, reference.region, units)
    if lost := replayed.lost:
        yield (
            f"the cards give no {', '.join(lost).replace('_', ' of ')} here, since a value does "
            "not fit its columns. That happens in a very cold fluid, and to an f/n above d R T"
        )
    if reference and replayed.phase and reference.phase not in (None, replayed.phase):
        yield f"the decks find a {replayed.phase}, the reference a {reference.phase}; give --phase"
    elif reference and (off := phase_deviation(replayed, reference) or 0) > CLOSE:
        yield (
            f"the decks' density or a fugacity differs from the reference's by {off:.2%}: a low "
            "pressure or fugacity has few digits, and near the critical point four trials are few"
        )
    best = reference if reference and reference.converged else replayed
    if best.density and best.temperature and best.pressure:
        state = best.temperature, best.pressure, fractions_of(problem), best.density
        if far := accuracy.one_phase_warning(*state):
            yield far


def rounding_doubts(problem: Problem, psia: float, off: float = 0.0) -> Iterator[str]:
    """A warning if punching the pressure, with a deviation `off` besides, costs over 0.1%."""
    rounding = abs(PRESSURE.value(problem.pressure) / psia - 1)
    if rounding + off * (off <= CLOSE) > CLOSE:
        yield (
            f"the cards hold a pressure to 0.01 psia, so every column is for "
            f"{PRESSURE.text(problem.pressure)} psia, {rounding:.2%} from yours"
        )
