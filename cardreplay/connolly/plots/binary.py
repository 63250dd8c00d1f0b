"""Connolly's Figure 9: pressure against composition for methane-propane."""

from cardreplay.connolly.plots.coexistence import BOUNDARIES, CURVES, GAPS, loop, printed_at, solved
from cardreplay.plots.charts import Axis, Chart, Inset, Panel, Series, Source, steps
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
    190: sorted({*steps(515, 530, 15), *steps(530, 760, 23), *steps(760, 780, 20)}),
}
_INSET = Inset(Axis("", 0, 0.18), Axis("", 500, 800), (0.06, 0.61, 0.33, 0.365))


def chart(modern: bool = False) -> Chart:
    series = []
    for fahrenheit, pressures in _PSIA.items():
        name, states = f"{fahrenheit} °F", printed_at(fahrenheit)
        problems = [problem_for(_COMPONENTS, fahrenheit + RANKINE_OFFSET, p) for p in pressures]
        curves = solved(problems, modern)
        series += [Series(name, each, loop(curves[each], "methane", pressures)) for each in curves]
        columns = [(each, f"{letter}_methane") for letter in BOUNDARIES.values() for each in states]
        series += [
            Series(name, Source.PRINTED, [(each.printed[at], each.psia) for each, at in columns]),
            Series(name, Source.MEASURED, [(each.measured[at], each.psia) for each, at in columns]),
        ]
    axes = Axis("Mole fraction of methane", 0, 1), Axis("Pressure, psia", 0, 1600)
    return Chart(
        "Pressure and composition of methane-propane",
        [Panel("", *axes, series, "upper right", inset=_INSET)],
        {source: CURVES[source] for source in curves}
        | {Source.PRINTED: "Table XI", Source.MEASURED: "Reamer, Sage and Lacey (1950)"},
        "After Connolly (1950), Figure 9. Each loop has its bubble points on the left and its dew "
        f"points on the right. The inset enlarges the shaded loop. {GAPS} Near the critical "
        "points, the printed figures at 1450 and 750 psia are not the converged ones.",
    )
