"""Where the reference has two phases: what a state without them is instead, and in words."""

import math
from collections.abc import Sequence

import numpy as np

from cardreplay.connolly.converged import critical_constants, reference_fluid
from cardreplay.connolly.modern import Given
from cardreplay.connolly.phases import CRITICAL, Phase, Region
from cardreplay.connolly.posing import fractions_of
from cardreplay.reference.saturation import envelope, span
from cardreplay.reference.stability import would_split
from decks.constants import COMPONENTS
from decks.orders import Kind, Problem, present
from decks.scaling import PRESSURE

_SATURATED = 2e-4  # a phase this near to its bubble or dew pressure is taken to be at it


def regions(problems: Sequence[Problem]) -> list[Region]:
    """For problems of one kind on the same components. Pressure does not change a region."""
    if not problems:
        return []
    distinct = [*dict.fromkeys(each._replace(pressure=0) for each in problems)]
    find = _of_any_mixture if problems[0].kind is Kind.EQUILIBRIUM else _of_one_mixture
    found = dict(zip(distinct, find(distinct), strict=True))
    return [_placed(found[each._replace(pressure=0)], each) for each in problems]


def _of_any_mixture(problems: Sequence[Problem]) -> list[Region]:
    names, given = present(problems[0]), Given.of(problems)
    found = span(reference_fluid(names), critical_constants(names), given.temperature, given.x1)
    columns = (each.tolist() for each in (*found, given.x1))
    return [
        Region(low, high, CRITICAL * critical, "", _example(names, liquid, x1))
        for low, high, liquid, critical, x1 in zip(*columns, strict=True)
    ]


def _example(names: Sequence[str], liquid: Sequence[float], x1: float) -> dict[str, float]:
    """The liquid with a round fraction of the lighter free component; an even mixture if none."""
    light = math.floor(100 * ((1 - x1) / 2 if math.isnan(liquid[-2]) else liquid[-2])) / 100
    fractions = dict(zip(names, (x1, light, 1 - x1 - light)[-len(names) :], strict=True))
    return {name: round(fractions[name], 8) for name in COMPONENTS if name in fractions}


def _of_one_mixture(problems: Sequence[Problem]) -> list[Region]:
    names, given = present(problems[0]), Given.of(problems)
    ends = envelope(reference_fluid(names), critical_constants(names), given.temperature, given.z)
    columns = ends.lower.pressure.tolist(), ends.upper.pressure.tolist(), ends.retrograde.tolist()
    return [
        Region(low, high, Kind.DEW if retrograde else Kind.BUBBLE, "", fractions_of(problem))
        for problem, low, high, retrograde in zip(problems, *columns, strict=True)
    ]


def _placed(region: Region, problem: Problem) -> Region:
    """With the phase that there is at the problem's pressure; none inside the range."""
    psia = PRESSURE.value(problem.pressure)
    if (math.isnan(region.low) and math.isnan(region.high)) or 0 < psia <= region.low:
        return region._replace(phase="vapor")
    if psia >= region.high:
        return region._replace(phase="vapor" if region.top == Kind.DEW else "liquid")
    return region


def instabilities(problems: Sequence[Problem], phases: Sequence[Phase]) -> list[Region | None]:
    """The region of each single phase from which another would form.

    The tangent-plane test finds a second liquid too, but alone it misses some other splits.
    """
    rows = [row for row, each in enumerate(problems) if each.phase or len(present(each)) > 1]
    found: list[Region | None] = [None] * len(problems)
    if not rows:
        return found
    doubtful = [problems[row] for row in rows]
    t, p, _, z = Given.of(doubtful)
    rho = z * np.array([phases[row].density or math.nan for row in rows])[:, None]
    splits = would_split(reference_fluid(present(problems[0])), t, p, rho)
    for row, psia, region, split in zip(rows, p, regions(doubtful), splits, strict=True):
        edge = region.low if phases[row].phase == "vapor" else region.high
        if (split or region.low < psia < region.high) and not abs(psia / edge - 1) < _SATURATED:
            found[row] = region
    return found
