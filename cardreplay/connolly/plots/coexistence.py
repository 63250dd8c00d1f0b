"""What Connolly's phase diagrams share: states through the decks, and his printed fractions."""

from collections.abc import Sequence

from cardreplay.connolly.phases import Phases
from cardreplay.connolly.sweeping import solve_together
from cardreplay.connolly.tables import PrintedState, printed_states
from cardreplay.plots.charts import GAP, Point, Source, point, steps
from decks.orders import Problem
from decks.policy import Policy
from decks.procedure import arrange, problem_for

# The name of each curve, and the letter of its phase's mole fractions.
BOUNDARIES = {"bubble point": "x", "dew point": "y"}
CURVES = {
    Source.REPLAYED: "the 604 decks",
    Source.REFERENCE: "the equation, converged",
    Source.REAL_FLUID: "CoolProp",
}
GAPS = "A replayed curve has a gap where the decks find no solution."


def solved(problems: Sequence[Problem], modern: bool) -> dict[Source, list[Phases]]:
    """Each curve's results, in the problems' order."""
    found = list(solve_together(problems, Policy(), modern=modern))
    curves = {
        Source.REPLAYED: [each.replayed for each in found],
        Source.REFERENCE: [each.reference for each in found if each.reference],
        Source.REAL_FLUID: [each.real_fluid for each in found if each.real_fluid],
    }
    return {source: phases for source, phases in curves.items() if phases}


def across_triangle(
    names: Sequence[str], rankine: float, psia: float, modern: bool, also: Sequence[float] = ()
) -> dict[Source, dict[float | None, Phases]]:
    """A ternary's curves, by the liquid's fraction of the last and heaviest of `names`.

    They run from none of it up to its binary with the first, whose key is None.
    """
    light, _, heavy = names
    edges = solved([problem_for(arrange((light, heavy), None), rankine, psia)], modern)
    ends = {source: edge.x[heavy] or 1 for source, [edge] in edges.items()}
    given = sorted({*steps(0, max(ends.values()), 100)[:-1], *also})
    inner = solved([problem_for(arrange(names, heavy), rankine, psia, x) for x in given], modern)
    return {
        source: {x: each for x, each in zip(given, inner[source], strict=True) if x < ends[source]}
        | {None: edge}
        for source, [edge] in edges.items()
    }


def fraction(phases: Phases, letter: str, name: str) -> float | None:
    """None if the state was not solved; zero for a component that it does not have."""
    fractions: dict[str, float | None] = getattr(phases, letter)
    return fractions.get(name, 0.0) if phases.converged else None


def loop(states: Sequence[Phases], name: str, heights: Sequence[float]) -> list[Point]:
    """One component's fraction at each height: the bubble points, a gap, and the dew points."""
    bubble, dew = (
        [point(fraction(each, letter, name), at) for each, at in zip(states, heights, strict=True)]
        for letter in BOUNDARIES.values()
    )
    return [*bubble, GAP, *dew]


def printed_at(fahrenheit: float) -> list[PrintedState]:
    """No two of his diagrams share a temperature."""
    return [state for state in printed_states() if state.fahrenheit == fahrenheit]
