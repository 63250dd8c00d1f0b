"""How often the 1950 decks reach the reference's solution, on random states.

python benchmarks/reach.py [equilibrium] [state] [bubble] [dew] [flash]
"""

import math
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations

from cardreplay.connolly.doubts import CLOSE, K_WARNING, k_deviation, phase_deviation
from cardreplay.connolly.modern import reference_phases, reference_states
from cardreplay.connolly.phases import Phase, Phases, from_decks, phase_from_decks
from cardreplay.connolly.posing import pose, pose_state
from cardreplay.connolly.regions import instabilities, regions
from decks.constants import COMPONENTS
from decks.lockstep import solve_in_lockstep
from decks.orders import Kind, Problem
from decks.policy import Policy
from decks.procedure import arrange, problem_for

Names = tuple[str, ...]
Counts = dict[str, Counter[str]]

DRAWS = 1500  # of Connolly's problem, for each choice of components and of the given one
FEWER_DRAWS = 400  # of the other kinds, for each choice of components
TWO_PHASES = ("close", "further off", "overflow", "not reached")
ONE_PHASE = ("close", "further off", "a value lost", "not reached")
MIXTURES = [names for size in (2, 3) for names in combinations(COMPONENTS, size)]


def temperature(names: Names, draw: random.Random, hottest: float = 1) -> float:
    """From 0.45 of the heaviest component's critical temperature up, and below 1000 R."""
    critical = COMPONENTS[names[-1]].critical_temperature
    return round(draw.uniform(0.45 * critical, min(hottest * critical, 999)), 1)


def pressure(draw: random.Random, low: float = 15, high: float = 2000) -> float:
    return math.exp(draw.uniform(math.log(low), math.log(high)))


def fractions(names: Names, draw: random.Random) -> dict[str, float]:
    """Even over the triangle."""
    cuts = [0, *sorted(round(draw.random(), 3) for _ in names[1:]), 1]
    return {name: high - low for name, low, high in zip(names, cuts, cuts[1:], strict=False)}


def equilibria(draw: random.Random) -> Iterator[list[Problem]]:
    cases = [(names, given) for names in MIXTURES for given in (names if names[2:] else [None])]
    for names, given in cases:
        yield [
            problem_for(
                arrange(names, given),
                temperature(names, draw),
                round(pressure(draw)),
                round(draw.uniform(0.02, 0.95), 3) if given else 0,
            )
            for _ in range(DRAWS)
        ]


def saturations(draw: random.Random, whose: str) -> Iterator[list[Problem]]:
    for names in MIXTURES:
        yield [
            pose(names, f"{temperature(names, draw)}R", **{whose: fractions(names, draw)})
            for _ in range(FEWER_DRAWS)
        ]


def flashes(draw: random.Random) -> Iterator[list[Problem]]:
    """Each between its feed's own dew and bubble pressures."""
    for feeds in saturations(draw, "vapor"):
        yield [
            feed._replace(kind=Kind.FLASH, pressure=round(100 * pressure(draw, *ends[:2])))
            for feed, ends in zip(feeds, regions(feeds), strict=True)
            if 0.01 < ends.low < ends.high
        ]


def states(draw: random.Random) -> Iterator[list[Problem]]:
    for names in [*((name,) for name in COMPONENTS), *MIXTURES]:
        yield [
            pose_state(
                fractions(names, draw),
                f"{temperature(names, draw, 2)}R",
                f"{pressure(draw, high=5000)}psia",
            )
            for _ in range(FEWER_DRAWS * (1 if names[1:] else 4))
        ]


def two_phase_outcome(replayed: Phases, reference: Phases) -> str:
    """Close: K within 0.5%, and the pressure within 0.1%."""
    deviation = k_deviation(replayed, reference)
    if deviation is None:
        return "overflow" if replayed.status == "overflow" else "not reached"
    off = deviation > K_WARNING or abs(replayed.pressure / reference.pressure - 1) > CLOSE
    return TWO_PHASES[off]


def two_phase_group(problem: Problem, reference: Phases) -> str:
    if reference.liquid_density < 2 * reference.vapor_density:
        return "near the critical point"
    if reference.pressure < 15:
        return "below 15 psia"
    if len(reference.K) == 2:
        return "binary"
    return "methane given" if problem.components[0] == "methane" else "ternary"


def two_phases(batches: Iterator[list[Problem]]) -> None:
    counts, total, false, most = defaultdict(Counter), 0, 0, 0
    for posed in batches:
        outcomes = solve_in_lockstep(posed, Policy())
        for problem, outcome, reference in zip(
            posed, outcomes, reference_phases(posed), strict=True
        ):
            replayed, total, most = (
                from_decks(problem, outcome),
                total + 1,
                max(most, outcome.passes),
            )
            if reference.converged:
                counts[two_phase_group(problem, reference)][
                    two_phase_outcome(replayed, reference)
                ] += 1
            else:
                false += replayed.converged
    show(counts, TWO_PHASES)
    print(f"{total:,} states, of at most {most} passes; {false} converge without a solution")


def one_phase_outcome(replayed: Phase, reference: Phase) -> str:
    """Close: the density and every fugacity within 0.1%. Each other outcome is warned of."""
    if not replayed.converged:
        return "not reached"
    if phase_deviation(replayed, reference) > CLOSE:
        return "further off"
    return "a value lost" if replayed.lost else "close"


def one_phase(batches: Iterator[list[Problem]]) -> None:
    counts, worst = defaultdict(Counter), 0.0
    for posed in batches:
        references = reference_states(posed)
        results = solve_in_lockstep(posed, Policy()), references, instabilities(posed, references)
        for problem, outcome, reference, splits in zip(posed, *results, strict=True):
            replayed = phase_from_decks(problem, outcome)
            verdict = one_phase_outcome(replayed, reference)
            counts["would split" if splits else reference.phase][verdict] += 1
            if verdict == "close":
                worst = max(worst, phase_deviation(replayed, reference))
    show(counts, ONE_PHASE)
    print(f"{sum(map(Counter.total, counts.values())):,} states; unwarned, at worst {worst:.3%}")


def show(counts: Counts, outcomes: Names) -> None:
    print(f"{'':24}", *(f"{name:>16}" for name in outcomes))
    for name, own in sorted(counts.items()):
        print(f"{name:24}", *(f"{own[each]:16,}" for each in outcomes))


SURVEYS = {
    "equilibrium": lambda draw: two_phases(equilibria(draw)),
    "state": lambda draw: one_phase(states(draw)),
    "bubble": lambda draw: two_phases(saturations(draw, "liquid")),
    "dew": lambda draw: two_phases(saturations(draw, "vapor")),
    "flash": lambda draw: two_phases(flashes(draw)),
}

if __name__ == "__main__":
    for survey in sys.argv[1:] or SURVEYS:
        print(f"\n{survey}")
        SURVEYS[survey](random.Random(1950))
