"""What a table asks of the decks, and its states on their way through the lanes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from cardreplay.connolly import sweeping
from cardreplay.connolly.doubts import rounding_doubts
from cardreplay.connolly.phases import PARAMETERS, Phase, Phases, Quantity, no_phase, unsolved
from cardreplay.connolly.posing import pose, pose_state, rankine
from cardreplay.connolly.sweeping import UNPUNCHABLE, Solution
from cardreplay.quantities.units import Pressure, Temperature
from decks.orders import Kind, Problem
from decks.policy import Policy
from decks.procedure import problem_for
from emulator.errors import InputError

# The name of each kind of question, as `--method` takes it.
KINDS = {kind.name.lower(): kind for kind in Kind}
_SYMBOLS = {Kind.EQUILIBRIUM: "x", Kind.BUBBLE: "x", Kind.DEW: "y"}
_ARGUMENTS = {"x": "liquid", "y": "vapor", "z": "feed"}
_PURE_EDGE = "a pure fluid has two phases only at its vapor pressure, so it is solved there"


def kind_named(method: str) -> Kind:
    if method.lower() not in KINDS:
        raise InputError(f"there is no method {method[:40]!r}; choose from {', '.join(KINDS)}")
    return KINDS[method.lower()]


def symbol_of(kind: Kind) -> str:
    """Whose mole fractions are given: x is of the liquid, y of the vapor, z of the whole."""
    return _SYMBOLS.get(kind, "z")


def seeks_pressure(kind: Kind) -> bool:
    return kind in (Kind.BUBBLE, Kind.DEW)


class Asked(NamedTuple):
    """One state. `fractions` are those of the question's `given`.

    `absent` are the components that a row at the edge of a table of equilibria has none of.
    """

    temperature: Temperature
    pressure: Pressure | None
    fractions: tuple[float, ...] = ()
    absent: tuple[str, ...] = ()
    phase: str | None = None


@dataclass(frozen=True)
class Question:
    """`given` are those of the `components` whose fractions each state has."""

    kind: Kind
    components: tuple[str, ...]
    given: tuple[str, ...] = ()

    @property
    def title(self) -> str:
        what = {Kind.EQUILIBRIUM: "", Kind.STATE: "one phase of "}.get(
            self.kind, f"{self.kind} of "
        )
        return f"Connolly's decks (1950): {what}{', '.join(self.components)}"

    def check(self, phase: str | None = None) -> Problem:
        """Pose an ordinary state, so that a question that no state can answer is refused."""
        share = 1 / len(self.components) if self.components else 0
        pressure = None if seeks_pressure(self.kind) else Pressure(100, "psia")
        return self.pose(
            Asked(Temperature(500, "R"), pressure, (share,) * len(self.given), (), phase)
        )

    def pose(self, asked: Asked) -> Problem:
        temperature, pressure, numbers, absent, phase = asked
        fractions = dict(zip(self.given, numbers, strict=True))
        if self.kind is Kind.STATE and pressure:
            words = [f"{n}={fractions[n]}" if n in fractions else n for n in self.components]
            return pose_state(words, temperature, pressure, phase)
        present = [name for name in self.components if name not in absent]
        if absent and len(present) == 1:
            return pose(present, temperature)
        # With none of its given component, Connolly's ternary is the binary, and gives that K too.
        if absent and absent != self.given:
            return pose(present, temperature, pressure)
        option: dict[str, Any] = {_ARGUMENTS[symbol_of(self.kind)]: fractions}
        return pose(self.components, temperature, pressure, **option)

    @cached_property
    def _arranged(self) -> tuple[str, str, str]:
        return self.check().components

    def _quickly_posed(self, asked: Asked) -> Problem:
        """Connolly's own question need not have its names looked up for every state."""
        if self.kind is not Kind.EQUILIBRIUM or asked.absent or not asked.pressure:
            return self.pose(asked)
        state = rankine(asked.temperature), asked.pressure.to("psia")
        return problem_for(self._arranged, *state, *asked.fractions)

    def nothing(self, status: str = "", message: str = "") -> Phase | Phases:
        """A result without numbers."""
        if self.kind is Kind.STATE:
            return no_phase(self.check(), status, message)
        return unsolved(self.components, status, message)

    def results(self, side: Phase | Phases) -> list[Quantity]:
        """The numbers that a table shows of one source."""
        if isinstance(side, Phase):
            return [each for each in side.quantities() if each.name not in PARAMETERS]
        return [*side.sought(self.kind), *side.quantities()]

    def solve(
        self, states: Iterable[Asked], policy: Policy, **options: Any
    ) -> Iterator[tuple[Asked, Solution[Any]]]:
        """Each state with its results, a batch at a time. `options` are those of the lanes."""
        lanes: Callable[..., Iterator[Solution[Any]]] = (
            sweeping.solve_states if self.kind is Kind.STATE else sweeping.solve_together
        )
        remaining = iter(states)
        while batch := list(islice(remaining, sweeping.LANES)):
            posed = [self._posed(asked) for asked in batch]
            solved = lanes([each for each in posed if isinstance(each, Problem)], policy, **options)
            for asked, each in zip(batch, posed, strict=True):
                found = (
                    _with_rounding(next(solved), each, asked) if isinstance(each, Problem) else each
                )
                yield asked, self._at_the_edge(found, asked) if asked.absent else found

    def _posed(self, asked: Asked) -> Problem | Solution[Any]:
        try:
            return self._quickly_posed(asked)
        except InputError as error:
            refused: Any = self.nothing(UNPUNCHABLE, f"{UNPUNCHABLE}: {error}")
            return Solution(refused, None, None, 0, ())

    def _at_the_edge(self, found: Solution[Phases], asked: Asked) -> Solution[Phases]:
        """The results with a place for each absent component."""
        replayed, reference, real, passes, warnings = found
        if len(self.components) - len(asked.absent) == 1:
            warnings = (_PURE_EDGE, *warnings)
        return Solution(
            _widened(replayed, self.components),
            reference and _widened(reference, self.components),
            real and _widened(real, self.components),
            passes,
            warnings,
        )


def _with_rounding(found: Solution[Any], problem: Problem, asked: Asked) -> Solution[Any]:
    if not (problem.pressure and asked.pressure and found.replayed.converged):
        return found
    doubts = tuple(rounding_doubts(problem, asked.pressure.to("psia")))
    return found._replace(warnings=found.warnings + doubts) if doubts else found


def _widened(phases: Phases, names: Sequence[str]) -> Phases:
    blank = unsolved(names, "", "").K
    zeros = dict.fromkeys(blank, 0.0 if phases.converged else None)
    return replace(phases, K=blank | phases.K, x=zeros | phases.x, y=zeros | phases.y)
