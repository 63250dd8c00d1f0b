"""How often the 1950 procedure reaches the reference's solution, on random states.

python benchmarks/reach.py
"""

import math
import random
from collections import Counter, defaultdict
from itertools import combinations

from cardreplay.connolly.doubts import K_WARNING, k_deviation
from cardreplay.connolly.modern import reference_phases
from cardreplay.connolly.phases import Phases, from_decks
from decks.constants import COMPONENTS
from decks.lockstep import solve_in_lockstep
from decks.orders import Problem
from decks.policy import Policy
from decks.procedure import arrange, problem_for

DRAWS = 1500  # for each choice of components and of the given one
OUTCOMES = ("K within 0.5%", "further off", "overflow", "not reached")


def problems(names: tuple[str, ...], given: str | None, draw: random.Random) -> list[Problem]:
    """T from 0.45 to 1 of the heaviest component's critical one, and P from 15 to 2,000 psia."""
    critical = COMPONENTS[names[-1]].critical_temperature
    return [
        problem_for(
            arrange(names, given),
            round(draw.uniform(0.45, 1) * critical, 1),
            round(math.exp(draw.uniform(math.log(15), math.log(2000)))),
            round(draw.uniform(0.02, 0.95), 3) if given else 0,
        )
        for _ in range(DRAWS)
    ]


def outcome(replayed: Phases, reference: Phases) -> str:
    deviation = k_deviation(replayed, reference)
    if deviation is None:
        return "overflow" if replayed.status == "overflow" else "not reached"
    return OUTCOMES[deviation > K_WARNING]


def group(given: str | None, reference: Phases) -> str:
    if reference.liquid_density < 2 * reference.vapor_density:
        return "near the critical point"
    return {None: "binary", "methane": "methane given"}.get(given, "another given")


def main() -> None:
    draw, counts, false = random.Random(1950), defaultdict(Counter), 0
    cases = [(names, None) for names in combinations(COMPONENTS, 2)]
    cases += [(names, given) for names in combinations(COMPONENTS, 3) for given in names]
    for names, given in cases:
        posed = problems(names, given, draw)
        results = zip(posed, solve_in_lockstep(posed, Policy()), strict=True)
        for replayed, reference in zip(
            (from_decks(*each) for each in results), reference_phases(posed), strict=True
        ):
            if reference.converged:
                counts[group(given, reference)][outcome(replayed, reference)] += 1
            else:
                false += replayed.converged
    print(f"{'':24}", *(f"{name:>14}" for name in OUTCOMES))
    for name, own in counts.items():
        print(f"{name:24}", *(f"{own[each]:14,}" for each in OUTCOMES))
    print(f"{len(cases) * DRAWS:,} states; {false} converge where the reference has no solution")


if __name__ == "__main__":
    main()
