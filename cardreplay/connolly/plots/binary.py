"""Connolly's Figure 9: pressure against composition for methane-propane."""

from collections.abc import Mapping

from cardreplay.connolly.modern import reference_phases
from cardreplay.connolly.phases import Phases
from cardreplay.connolly.plots.coexistence import (
    BOUNDARIES,
    GAPS,
    REFERENCE_BY,
    REPLAYED_BY,
    fraction,
    printed_at,
    replayed_phases,
)
from cardreplay.plots.charts import GAP, Axis, Chart, Panel, Point, Series, Source, point, steps
from decks.constants import RANKINE_OFFSET
from decks.procedure import arrange, problem_for

_COMPONENTS = arrange(("methane", "propane"), None)
# From below propane's vapor pressure to beyond the critical point, closer where the curves bend.
_PSIA = {
    40: sorted(
        {
            *steps(78, 80, 10),
            *steps(80, 100, 10),
            *steps(100, 300, 20),
            *steps(300, 1400, 44),
            *steps(1400, 1490, 30),
        }
    ),
    190: sorted({*steps(520, 530, 10), *steps(530, 760, 23), *steps(760, 780, 10)}),
}


def chart() -> Chart:
    grid = [(fahrenheit, psia) for fahrenheit, pressures in _PSIA.items() for psia in pressures]
    problems = [problem_for(_COMPONENTS, f + RANKINE_OFFSET, psia) for f, psia in grid]
    replayed = dict(zip(grid, replayed_phases(problems), strict=True))
    reference = dict(zip(grid, reference_phases(problems), strict=True))
    series = []
    for fahrenheit in _PSIA:
        name, states = f"{fahrenheit} °F", printed_at(fahrenheit)
        columns = [(each, f"{letter}_methane") for letter in BOUNDARIES.values() for each in states]
        series += [
            Series(name, Source.REPLAYED, _loop(replayed, fahrenheit)),
            Series(name, Source.REFERENCE, _loop(reference, fahrenheit)),
            Series(name, Source.PRINTED, [(each.printed[at], each.psia) for each, at in columns]),
            Series(name, Source.MEASURED, [(each.measured[at], each.psia) for each, at in columns]),
        ]
    axes = Axis("Mole fraction of methane", 0, 1), Axis("Pressure, psia", 0, 1600)
    return Chart(
        "Pressure and composition of methane-propane",
        [Panel("", *axes, series, "upper left")],
        {
            Source.REPLAYED: REPLAYED_BY,
            Source.REFERENCE: REFERENCE_BY,
            Source.PRINTED: "Table XI",
            Source.MEASURED: "Reamer, Sage and Lacey (1950)",
        },
        "After Connolly (1950), Figure 9. Each loop has its bubble points on the left and its dew "
        f"points on the right. {GAPS} Near the critical points, the printed figures at 1450 and "
        "750 psia are not the converged ones.",
    )


def _loop(solved: Mapping[tuple[int, float], Phases], fahrenheit: int) -> list[Point]:
    """The bubble points, a gap, and the dew points."""
    bubble, dew = (
        [point(fraction(solved[fahrenheit, p], letter, "methane"), p) for p in _PSIA[fahrenheit]]
        for letter in BOUNDARIES.values()
    )
    return [*bubble, GAP, *dew]
