"""Many states through the decks in lockstep, a batch at a time, beside the reference."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import NamedTuple

from cardreplay.connolly.judging import Judging, Side, Solution
from cardreplay.connolly.phases import Phase, Phases, unsolved
from cardreplay.connolly.posing import named_policy, rankine, table_names
from cardreplay.quantities.systems import FIELD, UnitSystem
from cardreplay.quantities.units import Pressure, Temperature
from decks.operator import Outcome
from decks.orders import Problem
from decks.policy import Policy
from decks.procedure import arrange, problem_for
from emulator.errors import InputError

__all__ = [
    "LANES",
    "UNPUNCHABLE",
    "Solution",
    "State",
    "Swept",
    "solve_states",
    "solve_together",
    "sweep",
]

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


def solve_together(
    problems: Sequence[Problem],
    policy: Policy,
    *,
    reference: bool = True,
    modern: bool = False,
    progress: Callable[[int], None] | None = None,
    units: UnitSystem = FIELD,
) -> Iterator[Solution[Phases]]:
    """Problems of two phases, in lockstep. `units` are those of the messages."""
    return _in_lanes(problems, policy, progress, Judging(reference, modern, units).two_phases)


def solve_states(
    problems: Sequence[Problem],
    policy: Policy,
    *,
    reference: bool = True,
    modern: bool = False,
    progress: Callable[[int], None] | None = None,
    units: UnitSystem = FIELD,
) -> Iterator[Solution[Phase]]:
    """Single phases, likewise."""
    return _in_lanes(problems, policy, progress, Judging(reference, modern, units).one_phase)


def _in_lanes(
    problems: Sequence[Problem],
    policy: Policy,
    progress: Callable[[int], None] | None,
    judge: Callable[[Sequence[Problem], Sequence[Outcome]], Iterator[Solution[Side]]],
) -> Iterator[Solution[Side]]:
    """Problems of one kind on the same components go together. The results keep their order."""
    from decks.lockstep import solve_in_lockstep

    groups: dict[object, list[Problem]] = {}
    for problem in problems:
        groups.setdefault((problem.components, problem.kind), []).append(problem)
    solved = {
        key: judge(group, solve_in_lockstep(group, policy, progress))
        for key, group in groups.items()
    }
    for problem in problems:
        yield next(solved[problem.components, problem.kind])


def _pose(components: tuple[str, str, str], state: State) -> Problem | Phases:
    temperature, pressure, x = state
    try:
        return problem_for(components, rankine(temperature), pressure.to("psia"), x)
    except InputError as error:
        return unsolved(components, UNPUNCHABLE, f"{UNPUNCHABLE}: {error}")


def _in_batches(
    components: tuple[str, str, str],
    states: Iterator[State],
    solve: Callable[[list[Problem]], Iterator[Solution[Phases]]],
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
    arranged = arrange(table_names(components), given and table_names([given])[0])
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
