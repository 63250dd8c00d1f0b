"""How each source and each series is drawn."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from cardreplay.errors import require
from cardreplay.plots.charts import GAP, TIE_LINES, Panel, Point, Source

INK, GREY, GRID = "#444444", "#777777", "#e4e4e4"
# Okabe and Ito's colours for readers with colour blindness, with violet for their black.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5d3a9b")
_POINTS: dict[str, Any] = {"linestyle": "", "markersize": 4.5}
_MARKS: dict[Source, dict[str, Any]] = {
    Source.REPLAYED: {"linewidth": 1.6, "zorder": 3},
    Source.REFERENCE: {"color": "black", "linewidth": 0.6, "linestyle": (0, (4, 4)), "zorder": 4},
    Source.REAL_FLUID: {"linewidth": 1.3, "linestyle": (0, (1, 1.3)), "zorder": 2.5},
    Source.PRINTED: {**_POINTS, "marker": "o", "mfc": "w", "zorder": 6},
    Source.MEASURED: {**_POINTS, "marker": "x", "zorder": 5},
    Source.YOURS: {
        **_POINTS,
        "marker": "o",
        "markersize": 5,
        "mec": "black",
        "mew": 0.5,
        "zorder": 6,
    },
}
# For a point of a curve that has no neighbour, and would not show as a line.
_LONE: dict[Source, dict[str, Any]] = {
    Source.REPLAYED: {"marker": "s", "markersize": 5.5, "mfc": "none"},
    Source.REFERENCE: {"marker": "+", "markersize": 4.5, "mew": 0.6},
    Source.REAL_FLUID: {"marker": "^", "markersize": 5.5, "mfc": "none"},
}


def colours(panel: Panel) -> dict[str, Any]:
    """By the series' names. Too many for distinct colours run through a scale, in their order."""
    names = dict.fromkeys(each.name for each in panel.series if each.name != TIE_LINES)
    if len(names) <= len(_COLOURS):
        return dict(zip(names, _COLOURS, strict=False))
    scale = require("matplotlib", "plot").colormaps["viridis"]
    return {name: scale(0.9 * index / (len(names) - 1)) for index, name in enumerate(names)}


def lone(points: Sequence[Point]) -> list[int]:
    """The indices of the points that stand between gaps.

    >>> lone([(0, 0), GAP, (1, 1), (2, 2), GAP, (3, 3)])
    [0, 5]
    """
    solid = [False, *(math.isfinite(x + y) for x, y in points), False]
    return [at for at in range(len(points)) if solid[at : at + 3] == [False, True, False]]


def style(source: Source, colour: Any, marked: Sequence[int] = ()) -> dict[str, Any]:
    """A line's properties. `marked` are its lone points."""
    markers = {**_LONE[source], "markevery": list(marked)} if marked and source in _LONE else {}
    return {"color": colour, **_MARKS[source], **markers}


def handle(label: str, properties: dict[str, Any]) -> Any:
    """An entry of a legend."""
    return require("matplotlib.lines", "plot").Line2D([], [], label=label, **properties)


def columns(points: Iterable[Point]) -> list[tuple[float, ...]]:
    return list(zip(*(list(points) or [GAP]), strict=True))
