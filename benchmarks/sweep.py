"""Time and memory of `cardreplay sweep`, and the time a state takes by each method.

python benchmarks/sweep.py [--limit]     --limit adds a sweep of 1,000,000 states
"""

import itertools
import random
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from process import measure

COMPONENTS = ("ethane", "methane", "ethylene")
# T in degrees R, P in psia, and the liquid's ethane. Half of the wide grid has no solution.
GRIDS = {
    "two-phase": ((420, 470), (350, 600), (0.2, 0.55)),
    "wide": ((400, 520), (100, 1000), (0.05, 0.9)),
}


def command(grid: str, temperatures: int) -> None:
    """The whole command, with the reference and the CSV file, on 500 states a temperature."""
    (t1, t2), (p1, p2), (x1, x2) = GRIDS[grid]
    words = ["-T", f"{t1}R:{t2}R:{temperatures}", "-P", f"{p1}psia:{p2}psia:25"]
    words += ["--liquid", f"ethane={x1}:{x2}:20"]
    with tempfile.TemporaryDirectory() as folder:
        words += ["-o", str(Path(folder, "states.csv"))]
        used = measure(["sweep", *COMPONENTS, *words])
    seconds, megabytes = used.elapsed, used.megabytes
    print(f"{grid:10} {500 * temperatures:9,} states {seconds:7.1f} s {megabytes:5.0f} MB")


def per_state(method: Callable[[Sequence], object], problems: Sequence) -> float:
    method(problems[:2])  # imports and caches
    start = time.perf_counter()
    method(problems)
    return (time.perf_counter() - start) / len(problems)


def coolprop_flash(problems: Sequence) -> Callable[[Sequence], None]:
    """CoolProp's own T-P flash, of a feed halfway between the reference's two phases."""
    import CoolProp

    from cardreplay.connolly.modern import kelvin, reference_phases
    from cardreplay.quantities.units import PASCAL_PER_PSI

    feeds = {
        problem: [(found.x[name] + found.y[name]) / 2 for name in COMPONENTS]
        for problem, found in zip(problems, reference_phases(problems), strict=True)
        if found.converged
    }
    mixture = CoolProp.AbstractState("HEOS", "Ethane&Methane&Ethylene")

    def flash(some: Sequence) -> None:
        for problem in filter(feeds.__contains__, some):
            mixture.set_mole_fractions(feeds[problem])
            pascal = problem.pressure / 100 * PASCAL_PER_PSI
            with suppress(ValueError):
                mixture.update(CoolProp.PT_INPUTS, pascal, kelvin(problem))

    return flash


def methods() -> None:
    import numpy as np

    from cardreplay.connolly.modern import reference_phases
    from decks.lockstep import solve_in_lockstep
    from decks.policy import Policy
    from decks.procedure import problem_for, run_procedure

    axes = (np.linspace(*ends, n) for ends, n in zip(GRIDS["two-phase"], (20, 25, 20), strict=True))
    problems = [problem_for(COMPONENTS, *state) for state in itertools.product(*axes)]
    sample = random.Random(604).sample(problems, 50)
    times = {
        "lanes": per_state(lambda some: solve_in_lockstep(some, Policy()), problems),
        "scalar machine": per_state(
            lambda some: [run_procedure(p, Policy()) for p in some], sample
        ),
        "reference": per_state(reference_phases, problems),
        "CoolProp's flash": per_state(coolprop_flash(sample), sample),
    }
    for name, seconds in times.items():
        print(f"{name:17} {seconds * 1e3:8.3f} ms a state {seconds / times['lanes']:7.1f} x lanes")


if __name__ == "__main__":
    # The commands go first: a child's peak memory starts from that of this process.
    for name in GRIDS:
        command(name, 20)
        command(name, 200)
    if "--limit" in sys.argv:
        command("two-phase", 2000)
    methods()
