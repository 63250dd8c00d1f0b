"""Connolly's Figures 5 to 8: methane-ethylene-ethane at one temperature and pressure."""

from collections.abc import Iterator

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
from cardreplay.connolly.tables import PrintedState
from cardreplay.plots.charts import (
    GAP,
    TIE_LINES,
    Axis,
    Chart,
    Panel,
    Point,
    Series,
    Source,
    point,
    steps,
)
from decks.constants import RANKINE_OFFSET
from decks.procedure import arrange, problem_for

# By figure: its temperature in F, and the least ethane and methane of the triangle that is shown.
_FIGURES = {5: (-155.2, 0, 0), 6: (-108.4, 0, 0.7), 7: (32, 0, 0), 8: (70, 0.4, 0)}
_NAMES = ("methane", "ethylene", "ethane")
_COMPONENTS = arrange(_NAMES, "ethane")
_MEASURED_NOTE = "The measured compositions follow from the K and the liquid's ethane in Table IX."


def chart(number: int) -> Chart:
    fahrenheit, ethane, methane = _FIGURES[number]
    states, side = printed_at(fahrenheit), 1 - ethane - methane
    sources = {
        Source.REPLAYED: REPLAYED_BY,
        Source.REFERENCE: REFERENCE_BY,
        Source.PRINTED: "Table X",
    }
    caption = [f"After Connolly (1950), Figure {number}.", "The grey tie lines are replayed.", GAPS]
    if side < 1:
        caption.insert(1, "Only one corner of the triangle is shown.")
    if states[0].measured:
        sources[Source.MEASURED] = "Guter et al. (1940)"
        caption.append(_MEASURED_NOTE)
    x, y, third = (f"Mole fraction of {name}" for name in _COMPONENTS)
    axes = Axis(x, ethane, ethane + side), Axis(y, methane, methane + side)
    return Chart(
        f"Methane-ethylene-ethane at {fahrenheit:g} °F and {states[0].psia:g} psia",
        [Panel("", *axes, list(_series(states)), "upper left", third)],
        sources,
        " ".join(caption),
    )


def _series(states: list[PrintedState]) -> Iterator[Series]:
    """The curves run from no ethane up to the methane-ethane binary, which is solved as one."""
    rankine, psia = states[0].fahrenheit + RANKINE_OFFSET, states[0].psia
    binary = [problem_for(arrange(("methane", "ethane"), None), rankine, psia)]
    [edge] = replayed_phases(binary)
    printed = [state.liquid["ethane"] for state in states if state.liquid]
    given = sorted({*steps(0, edge.x["ethane"] or 1, 100)[:-1], *printed})
    problems = [problem_for(_COMPONENTS, rankine, psia, x1) for x1 in given]
    curves = {
        Source.REPLAYED: [*replayed_phases(problems), edge],
        Source.REFERENCE: reference_phases(problems) + reference_phases(binary),
    }
    by_ethane = dict(zip([*given, None], curves[Source.REPLAYED], strict=True))
    yield Series(TIE_LINES, Source.REPLAYED, list(_tie_lines(by_ethane, states)))
    for name, letter in BOUNDARIES.items():
        for source, solved in curves.items():
            yield Series(name, source, [_place(each, letter) for each in solved])
        yield Series(name, Source.PRINTED, [_printed(state, letter) for state in states])
        if states[0].measured:
            yield Series(name, Source.MEASURED, [_measured(state)[letter] for state in states])


def _place(phases: Phases, letter: str) -> Point:
    return point(fraction(phases, letter, "ethane"), fraction(phases, letter, "methane"))


def _tie_lines(solved: dict[float | None, Phases], states: list[PrintedState]) -> Iterator[Point]:
    for state in states:
        phases = solved[state.liquid.get("ethane")]
        yield from (_place(phases, "x"), _place(phases, "y"), GAP)


def _printed(state: PrintedState, letter: str) -> Point:
    cells = {"x_ethane": state.liquid.get("ethane"), **state.printed}
    return point(cells[f"{letter}_ethane"], cells[f"{letter}_methane"])


def _measured(state: PrintedState) -> dict[str, Point]:
    """The only liquid and vapor that have these K and sum to one (Equations 59 to 63)."""
    k_methane, k_ethylene, k_ethane = (state.measured[f"K_{name}"] for name in _NAMES)
    ethane = state.liquid["ethane"]
    methane = (1 - k_ethylene + ethane * (k_ethylene - k_ethane)) / (k_methane - k_ethylene)
    return {"x": (ethane, methane), "y": (k_ethane * ethane, k_methane * methane)}
