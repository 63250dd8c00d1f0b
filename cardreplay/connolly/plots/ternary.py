"""Connolly's Figures 5 to 8: methane-ethylene-ethane at one temperature and pressure."""

from collections.abc import Iterator

from cardreplay.connolly.phases import Phases
from cardreplay.connolly.plots.coexistence import (
    BOUNDARIES,
    CURVES,
    GAPS,
    across_triangle,
    fraction,
    printed_at,
)
from cardreplay.connolly.tables import PrintedState
from cardreplay.plots.charts import (
    GAP,
    TIE_LINES,
    Axis,
    Chart,
    Inset,
    Panel,
    Point,
    Series,
    Source,
    point,
)
from decks.constants import RANKINE_OFFSET

# By figure: its temperature in F, and the range of ethane and of methane that is shown.
_FIGURES = {
    5: (-155.2, (0, 1), (0, 1)),
    6: (-108.4, (0, 0.3), (0.7, 1)),
    7: (32, (0, 1), (0, 1)),
    8: (70, (0.45, 1), (0, 0.2)),
}
_ETHANE, _METHANE, _ETHYLENE = (f"Mole fraction of {n}" for n in ("ethane", "methane", "ethylene"))
_INSETS = {5: Inset(Axis(_ETHANE, 0, 0.15), Axis(_METHANE, 0.85, 1), (0.9, 0.37, 0.63, 0.63))}
_NAMES = ("methane", "ethylene", "ethane")
_MEASURED_NOTE = "The measured compositions follow from the K and the liquid's ethane in Table IX."


def chart(number: int, modern: bool = False) -> Chart:
    fahrenheit, ethane, methane = _FIGURES[number]
    states, inset = printed_at(fahrenheit), _INSETS.get(number)
    series = list(_series(states, modern))
    sources = {each.source: CURVES[each.source] for each in series if each.source in CURVES}
    sources[Source.PRINTED] = "Table X"
    caption = [f"After Connolly (1950), Figure {number}.", "The grey tie lines are replayed.", GAPS]
    if inset:
        caption.insert(1, "The small triangle enlarges the shaded corner.")
    if methane != (0, 1):
        caption.insert(1, "Only the part of the triangle with two phases is shown.")
    if states[0].measured:
        sources[Source.MEASURED] = "Guter et al. (1940)"
        caption.append(_MEASURED_NOTE)
    axes = Axis(_ETHANE, *ethane), Axis(_METHANE, *methane)
    return Chart(
        f"Methane-ethylene-ethane at {fahrenheit:g} °F and {states[0].psia:g} psia",
        [Panel("", *axes, series, "upper left", _ETHYLENE, inset)],
        sources,
        " ".join(caption),
    )


def _series(states: list[PrintedState], modern: bool) -> Iterator[Series]:
    rankine, psia = states[0].fahrenheit + RANKINE_OFFSET, states[0].psia
    printed = [state.liquid["ethane"] for state in states if state.liquid]
    curves = across_triangle(_NAMES, rankine, psia, modern, printed)
    yield Series(TIE_LINES, Source.REPLAYED, list(_tie_lines(curves[Source.REPLAYED], states)))
    for name, letter in BOUNDARIES.items():
        for source, phases in curves.items():
            yield Series(name, source, [_place(each, letter) for each in phases.values()])
        yield Series(name, Source.PRINTED, [_printed(state, letter) for state in states])
        if states[0].measured:
            yield Series(name, Source.MEASURED, [_measured(state)[letter] for state in states])


def _place(phases: Phases, letter: str) -> Point:
    return point(fraction(phases, letter, "ethane"), fraction(phases, letter, "methane"))


def _tie_lines(found: dict[float | None, Phases], states: list[PrintedState]) -> Iterator[Point]:
    for state in states:
        phases = found[state.liquid.get("ethane")]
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
