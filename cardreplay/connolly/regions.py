"""Where the reference has two phases: what a state without them is instead, and in words."""

import math
from collections.abc import Sequence

import numpy as np

from cardreplay.connolly.converged import critical_constants, reference_fluid
from cardreplay.connolly.modern import Given
from cardreplay.connolly.phases import CRITICAL, Phase, Region
from cardreplay.connolly.posing import fractions_of
from cardreplay.reference.saturation import envelope, saturation, span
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
    fluid, critical = reference_fluid(names), critical_constants(names)
    low, high, liquid, at_critical = span(fluid, critical, given.temperature, given.x1)
    # A mixture for an example, with a round fraction of the lighter free component.
    light = np.floor(100 * np.where(np.isnan(low), (1 - given.x1) / 2, liquid[:, -2])) / 100
    z = np.column_stack([given.x1, light, 1 - given.x1 - light])[:, -len(names) :].round(8)
    # Below a ternary's range a liquid with another first fraction may still form.
    dew = low if len(names) == 2 else saturation(fluid, critical, given.temperature, z, True)[0]
    examples = [
        {name: row[names.index(name)] for name in COMPONENTS if name in names} for row in z.tolist()
    ]
    tops = [CRITICAL if each else "" for each in at_critical]
    columns = low.tolist(), high.tolist(), tops, examples, np.fmin(dew, low).tolist()
    return [Region(*row) for row in zip(*columns, strict=True)]


def _of_one_mixture(problems: Sequence[Problem]) -> list[Region]:
    names, given = present(problems[0]), Given.of(problems)
    ends = envelope(reference_fluid(names), critical_constants(names), given.temperature, given.z)
    columns = ends.lower.pressure.tolist(), ends.upper.pressure.tolist(), ends.retrograde.tolist()
    return [
        Region(low, high, Kind.DEW if retrograde else Kind.BUBBLE, fractions_of(problem), low)
        for problem, low, high, retrograde in zip(problems, *columns, strict=True)
    ]


def _placed(region: Region, problem: Problem) -> Region:
    """With the phase that there is at the problem's pressure; none inside the range."""
    psia = PRESSURE.value(problem.pressure)
    if (math.isnan(region.low) and math.isnan(region.high)) or 0 < psia <= region.dew:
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
