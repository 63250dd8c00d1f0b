"""A chart as a picture. Only a Figure is used, never pyplot, so no display is needed."""

import io
import math
import textwrap
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from cardreplay.errors import require
from cardreplay.plots.charts import GAP, TIE_LINES, Axis, Chart, Panel, Point, Source, steps

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FORMATS = ("png", "svg")
# Okabe and Ito's colours for readers with colour blindness, with violet for their black.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5d3a9b")
_INK, _GREY, _GRID = "#444444", "#777777", "#e4e4e4"
_MARKS: dict[Source, dict[str, Any]] = {
    Source.REPLAYED: {"linewidth": 1.6, "zorder": 3},
    Source.REFERENCE: {"color": "black", "linewidth": 0.6, "linestyle": (0, (4, 4)), "zorder": 4},
    Source.PRINTED: {"linestyle": "", "marker": "o", "markersize": 4.5, "mfc": "w", "zorder": 6},
    Source.MEASURED: {"linestyle": "", "marker": "x", "markersize": 4.5, "zorder": 5},
}
_STYLE = {
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.linewidth": 0.7,
    "legend.frameon": False,
    "svg.hashsalt": "cardreplay",  # the same ids, and so the same bytes, on every run
}
_HEIGHT = math.sqrt(3) / 2  # of the triangle
_CAPTION_LETTERS = 16  # to the inch
# By the number of panels: their rows and columns, the page's width and their height, in inches.
_LAYOUTS = {1: ((1, 1), 6.5, 4.2), 2: ((1, 2), 9.5, 4.0), 3: ((3, 1), 6.5, 7.2)}


def check_matplotlib() -> None:
    require("matplotlib", "plot")


def picture(chart: Chart, form: str, dpi: int = 200) -> bytes:
    """The bytes of a PNG or SVG file. A user's matplotlibrc has no effect on them."""
    stream = io.BytesIO()
    with require("matplotlib.style", "plot").context(["default", _STYLE]):
        metadata = {"Title": chart.title} | ({"Date": None} if form == "svg" else {})
        figure(chart).savefig(stream, format=form, dpi=dpi, metadata=metadata)
    return stream.getvalue()


def figure(chart: Chart) -> "Figure":
    """The matplotlib figure, for those who want to change it.

    It is laid out here, in inches: matplotlib's layout solver varies in the last bit from run to
    run, and an SVG file's ids with it.
    """
    grid, width, body = _LAYOUTS[len(chart.panels)]
    caption = textwrap.wrap(chart.caption, int(width * _CAPTION_LETTERS))
    foot = 0.2 + 0.14 * len(caption)
    left, right, below, above = 0.8, 0.3, 1.05, 0.7 if chart.panels[0].title else 0.5
    if chart.panels[0].third:  # A triangle has its scales inside its axes.
        left, right, below, body = 0.3, 0.3, 0.55, 5.0
    height = foot + below + body + above
    page: Figure = require("matplotlib.figure", "plot").Figure((width, height))
    edges = left / width, (foot + below) / height, 1 - right / width, 1 - above / height
    page.subplots_adjust(*edges, wspace=0.2, hspace=0.4)
    page.text(0.5, 1 - 0.25 / height, chart.title, fontsize=11, ha="center", va="center")
    for axes, panel in zip(page.subplots(*grid, squeeze=False).flat, chart.panels, strict=True):
        _draw(axes, panel)
    sources = [
        _handle(f"{source.capitalize()}: {what}", "black", source)
        for source, what in chart.sources.items()
    ]
    middle = 0.5, (foot + 0.28) / height
    page.legend(handles=sources, loc="center", bbox_to_anchor=middle, ncols=1 + grid[1])
    page.text(0.15 / width, 0.12 / height, "\n".join(caption), fontsize=8, color=_INK, va="bottom")
    return page


def _handle(label: str, colour: str, source: Source) -> Any:
    lines = require("matplotlib.lines", "plot")
    return lines.Line2D([], [], label=label, **{"color": colour, **_MARKS[source]})


def _draw(axes: "Axes", panel: Panel) -> None:
    names = dict.fromkeys(each.name for each in panel.series if each.name != TIE_LINES)
    colours = dict(zip(names, _COLOURS[: len(names)], strict=True))
    (_triangle if panel.third else _rectangle)(axes, panel)
    for name, source, points in panel.series:
        style = {"color": colours.get(name, _GREY), **_MARKS[source]}
        if name == TIE_LINES:
            style |= {"linewidth": 0.6, "zorder": 2}
        placed = [_in_triangle(panel, each) for each in points] if panel.third else points
        axes.plot(*_columns(placed), **style)
    handles = [_handle(name, colour, Source.REPLAYED) for name, colour in colours.items()]
    axes.legend(handles=handles, loc=panel.legend, fontsize=8, labelspacing=0.3)


def _columns(points: Iterable[Point]) -> list[tuple[float, ...]]:
    return list(zip(*(list(points) or [GAP]), strict=True))


def _rectangle(axes: "Axes", panel: Panel) -> None:
    axes.set(title=panel.title, xlabel=panel.x.label, ylabel=panel.y.label)
    if panel.x.logarithmic:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter("{x:g}")
    axes.set(xlim=(panel.x.low, panel.x.high), ylim=(panel.y.low, panel.y.high))
    axes.grid(color=_GRID, linewidth=0.6)
    axes.tick_params(which="both", direction="in", top=True, right=True)
    if panel.y.low < 0:
        axes.axhline(0, color=_GREY, linewidth=0.7)


def _in_triangle(panel: Panel, fractions: Point) -> Point:
    """The x component's corner is at the right, and the y component's at the top."""
    side = panel.x.high - panel.x.low
    return _skewed(((fractions[0] - panel.x.low) / side, (fractions[1] - panel.y.low) / side))


def _skewed(shares: Point) -> Point:
    return shares[0] + shares[1] / 2, shares[1] * _HEIGHT


def _triangle(axes: "Axes", panel: Panel) -> None:
    axes.set(xlim=(-0.08, 1.08), ylim=(-0.12, _HEIGHT + 0.02), aspect="equal")
    axes.set_axis_off()
    corners = (0, 0), (1, 0), (0, 1), (0, 0)
    axes.plot(*_columns(map(_skewed, corners)), color="black", linewidth=0.8)
    side = panel.x.high - panel.x.low
    divisions = round(side / (0.1 if side > 0.5 else 0.05))
    third = Axis(panel.third, 1 - panel.x.high - panel.y.low, 1 - panel.x.low - panel.y.low)
    # Each scale, the ends of its grid line at a share of the side, and the angle of that side.
    scales: tuple[tuple[Axis, Callable[[float], tuple[Point, Point]], int], ...] = (
        (panel.x, lambda f: ((f, 0), (f, 1 - f)), 0),
        (panel.y, lambda f: ((1 - f, f), (0, f)), -60),
        (third, lambda f: ((0, 1 - f), (1 - f, 0)), 60),
    )
    for axis, ends, angle in scales:
        for share in steps(0, 1, divisions)[1:-1]:
            near, far = map(_skewed, ends(share))
            axes.plot(*_columns([near, far]), color=_GRID, linewidth=0.6, zorder=1)
            axes.plot(*_columns([near, _beyond(far, near, 0.015)]), color="black", linewidth=0.7)
            number = f"{axis.low + share * side:.{1 if side > 0.5 else 2}f}"
            axes.text(*_beyond(far, near, 0.05), number, ha="center", va="center")
        middle = _beyond(_skewed((1 / 3, 1 / 3)), _skewed(ends(0.5)[0]), 0.115 if angle else 0.1)
        axes.text(*middle, axis.label, rotation=angle, ha="center", va="center")


def _beyond(start: Point, end: Point, distance: float) -> Point:
    """The point that far past the end of a line."""
    share = distance / math.dist(start, end)
    return end[0] + share * (end[0] - start[0]), end[1] + share * (end[1] - start[1])
