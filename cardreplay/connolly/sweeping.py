"""Many states through the decks in lockstep, a batch at a time, beside the reference."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import NamedTuple

from cardreplay.connolly.doubts import doubts, reconciled
from cardreplay.connolly.phases import Phases, from_decks, unsolved
from cardreplay.connolly.state import named_policy, rankine
from cardreplay.quantities.units import Pressure, Temperature
from decks.orders import Problem
from decks.policy import Policy
from decks.procedure import arrange, problem_for
from emulator.errors import InputError

LANES = 10_000  # more gain little speed, and memory grows with them
UNPUNCHABLE = "cannot be punched"


class State(NamedTuple):
    """A state as it was asked for. `x` is the given liquid fraction, and 0 for a binary."""

    temperature: Temperature
    pressure: Pressure
    x: float = 0.0


@dataclass(frozen=True, slots=True)
class Swept:
    """One state's results. `passes` counts the runs of Table IV."""

    state: State
    replayed: Phases
    reference: Phases | None = None
    real_fluid: Phases | None = None
    passes: int = 0
    warnings: tuple[str, ...] = ()


class Solution(NamedTuple):
    """A `Swept` without its state."""

    replayed: Phases
    reference: Phases | None
    real_fluid: Phases | None
    passes: int
    warnings: tuple[str, ...]


def solve_together(
    problems: Sequence[Problem],
    policy: Policy,
    *,
    reference: bool = True,
    modern: bool = False,
    progress: Callable[[int], None] | None = None,
) -> Iterator[Solution]:
    """Problems on the same components, in lockstep."""
    from cardreplay.connolly.modern import real_phases, reference_phases
    from decks.lockstep import solve_in_lockstep

    outcomes = solve_in_lockstep(problems, policy, progress)
    references = reference_phases(problems) if reference else [None] * len(problems)
    for problem, outcome, converged in zip(problems, outcomes, references, strict=True):
        real = real_phases(problem) if modern else None
        replayed = from_decks(problem, outcome)
        if converged:
            replayed = reconciled(problem, replayed, converged)
        warnings = tuple(doubts(problem, outcome, replayed, converged))
        yield Solution(replayed, converged, real, outcome.passes, warnings)


def _pose(components: tuple[str, str, str], state: State) -> Problem | Phases:
    temperature, pressure, x = state
    try:
        return problem_for(components, rankine(temperature), pressure.to("psia"), x)
    except InputError as error:
        return unsolved(components, UNPUNCHABLE, f"{UNPUNCHABLE}: {error}")


def _in_batches(
    components: tuple[str, str, str],
    states: Iterator[State],
    solve: Callable[[list[Problem]], Iterator[Solution]],
) -> Iterator[Swept]:
    while batch := list(islice(states, LANES)):
        posed = [_pose(components, state) for state in batch]
        solved = solve([each for each in posed if isinstance(each, Problem)])
        for state, each in zip(batch, posed, strict=True):
            yield Swept(state, each) if isinstance(each, Phases) else Swept(state, *next(solved))


def sweep(
    components: Sequence[str],
    states: Iterable[Sequence[object]],
    given: str | None = None,
    *,
    policy: Policy | None = None,
    reference: bool = True,
    modern: bool = False,
    progress: Callable[[int], None] | None = None,
) -> Iterator[Swept]:
    """The results of many states, in order. Each has the digits that `equilibrium` gives.

    A state is (T, P), or (T, P, x) with the liquid fraction of the component `given`.

    >>> [each] = sweep(["methane", "propane"], [("40F", "500psia")])
    >>> round(each.replayed.K["methane"], 3)  # Table XI has 3.875
    3.875
    """
    arranged = arrange(components, given)
    policy = named_policy(policy, arranged)
    solve = partial(
        solve_together, policy=policy, reference=reference, modern=modern, progress=progress
    )
    return _in_batches(arranged, (_state(each, given) for each in states), solve)


def _state(values: Sequence[object], given: str | None) -> State:
    if isinstance(values, State):
        return values
    if len(values) != (3 if given else 2):
        raise InputError(f"{values!r} is not a state; give (T, P{', x' if given else ''})")
    temperature, pressure, *x = values
    if not all(isinstance(each, int | float) for each in x):
        raise InputError(f"the liquid fraction {x[0]!r} is not a number")
    return State(Temperature.of(temperature), Pressure.of(pressure), *map(float, map(str, x)))
