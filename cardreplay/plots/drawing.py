"""A chart as a picture. Only a Figure is used, never pyplot, so no display is needed."""

import io
import math
import os
import sys
import textwrap
import warnings
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from cardreplay.console.messages import printable, warn
from cardreplay.errors import require
from cardreplay.plots import marks, triangle
from cardreplay.plots.charts import TIE_LINES, Chart, Inset, Panel, Point, Source, whole

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FORMATS = ("png", "svg")
_STYLE = {
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.linewidth": 0.7,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7),
    "legend.edgecolor": "none",
    "svg.hashsalt": "cardreplay",  # the same ids, and so the same bytes, on every run
}
_CAPTION_LETTERS, _TITLE_LETTERS = 16, 11  # to the inch
_MOST_IN_LEGEND = 8
# By the number of panels: their rows and columns, the page's width and their height, in inches.
_LAYOUTS = {1: ((1, 1), 6.5, 4.2), 2: ((1, 2), 9.5, 4.0), 3: ((3, 1), 6.5, 7.2)}


def check_matplotlib() -> None:
    """Import it. It would fail on an unknown MPLBACKEND, though no backend is used here."""
    backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
    try:
        matplotlib = require("matplotlib", "plot")
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
    if backend:
        with suppress(ValueError):
            matplotlib.rcParams["backend"] = backend


def picture(chart: Chart, form: str, dpi: int = 200) -> bytes:
    """The bytes of a PNG or SVG file. A user's matplotlibrc has no effect on them."""
    check_matplotlib()
    stream, style = io.BytesIO(), require("matplotlib.style", "plot")
    metadata = {"Title": _plain(chart.title)} | ({"Date": None} if form == "svg" else {})
    with style.context(["default", _STYLE]), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        figure(chart).savefig(stream, format=form, dpi=dpi, metadata=metadata)
    if any("Glyph" in str(each.message) for each in caught):
        warn("the picture's font lacks some letters of your labels, and shows boxes for them")
    return stream.getvalue()


def figure(chart: Chart) -> "Figure":
    """The matplotlib figure, for those who want to change it.

    It is laid out here, in inches: matplotlib's layout solver varies in the last bit from run to
    run, and an SVG file's ids with it.
    """
    check_matplotlib()
    rows = math.ceil(len(chart.panels) / 2)
    grid, width, body = _LAYOUTS.get(len(chart.panels), ((rows, 2), 9.5, 2.9 * rows - 0.6))
    if chart.lead:
        grid, width, body = (len(chart.panels) - 1, 2), 10.5, 4.6
    first, beside = chart.panels[0], 0.0
    if len(chart.panels) == 1 and first.third and (first.inset or triangle.aspect(first) < 0.5):
        width, beside = 9.5, 3.0 * bool(first.inset)
    title = textwrap.wrap(chart.title, int(width * _TITLE_LETTERS), max_lines=2)
    caption = textwrap.wrap(chart.caption, int(width * _CAPTION_LETTERS))
    foot, key = 0.2 + 0.14 * len(caption), 0.19 * math.ceil(len(chart.sources) / (1 + grid[1]))
    left, right, below = 0.9, 0.3 + beside, 0.67 + key
    above = 0.3 + 0.2 * len(title) + 0.2 * bool(first.title)
    if first.third:  # A triangle has its scales inside its axes.
        left = 0.3
        if len(chart.panels) == 1:
            below, body = 0.17 + key, (width - left - right) * triangle.aspect(first)
    height = foot + below + body + above
    page: Figure = require("matplotlib.figure", "plot").Figure((width, height))
    edges = left / width, (foot + below) / height, 1 - right / width, 1 - above / height
    page.subplots_adjust(*edges, wspace=0.28, hspace=0.4 if grid[1] == 1 else 0.27)
    page.text(0.5, 1 - 0.17 / height, "\n".join(title), fontsize=11, ha="center", va="top")
    cells = page.add_gridspec(*grid, width_ratios=(1.4, 1) if chart.lead else None)
    places = [cells[:, 0], *(cells[row, 1] for row in range(grid[0]))] if chart.lead else cells
    for index, panel in enumerate(chart.panels):
        _draw(page.add_subplot(places[index]), panel)
    middle = 0.5, (foot + 0.09 + key / 2) / height
    page.legend(handles=_key(chart), loc="center", bbox_to_anchor=middle, ncols=1 + grid[1])
    page.text(
        0.15 / width, 0.12 / height, "\n".join(caption), fontsize=8, color=marks.INK, va="bottom"
    )
    for text in page.findobj(require("matplotlib.text", "plot").Text):
        _as_text(text)
    return page


def _plain(text: str) -> str:
    return printable(text).encode(errors="replace").decode()


def _as_text(text: Any) -> None:
    """A user's dollar signs and backslashes are no formula."""
    text.set(text=_plain(text.get_text()), parse_math=False, usetex=False)


def _key(chart: Chart) -> list[Any]:
    """Each source's mark: its line, the marker of its lone points, or both."""
    handles = []
    for source, what in chart.sources.items():
        own = [s.points for panel in chart.panels for s in panel.series if s.source is source]
        lone, drawn = (sum(len(count(each)) for each in own) for count in (marks.lone, whole))
        style = marks.style(source, "black", [1] if lone else [])
        style |= {"linestyle": ""} if lone == drawn > 0 else {}
        handles.append(marks.handle(f"{source.capitalize()}: {what}", style))
    return handles


def _draw(axes: "Axes", panel: Panel) -> None:
    _plot(axes, panel)
    for at, label in panel.labels:
        offset = {"xytext": (4, 3), "textcoords": "offset points"}
        axes.annotate(label, _placed(panel, at), fontsize=7, color=marks.INK, **offset)  # type: ignore[arg-type]
    if panel.inset:
        _enlarge(axes, panel, panel.inset)
    named = [(name, colour) for name, colour in marks.colours(panel).items() if name]
    if named and panel.legend:
        every = math.ceil((len(named) - 1) / (_MOST_IN_LEGEND - 1)) or 1
        shown = [*named[:-1:every], named[-1]]
        handles = [marks.handle(name, marks.style(Source.REPLAYED, c)) for name, c in shown]
        axes.legend(handles=handles, loc=panel.legend, fontsize=8, labelspacing=0.3)


def _placed(panel: Panel, point: Point) -> Point:
    return triangle.placed(panel, point) if panel.third else point


def _plot(axes: "Axes", panel: Panel, small: bool = False) -> list[Any]:
    """Draw the frame and the series, and give the series' lines."""
    axes.set_title(panel.title)
    if panel.third:
        triangle.draw_frame(axes, panel, small)
    else:
        _rectangle(axes, panel)
    colours, lines = marks.colours(panel), []
    for name, source, points in panel.series:
        style = marks.style(source, colours.get(name, marks.GREY), marks.lone(points))
        if name == TIE_LINES:
            style |= {"linewidth": 0.6, "zorder": 2}
        lines += axes.plot(*marks.columns(_placed(panel, each) for each in points), **style)
    return lines


def _rectangle(axes: "Axes", panel: Panel) -> None:
    axes.set(xlabel=panel.x.label, ylabel=panel.y.label)
    for scale, axis, letter in ((panel.x, axes.xaxis, "x"), (panel.y, axes.yaxis, "y")):
        if scale.logarithmic:
            axes.set(**{f"{letter}scale": "log"})
            axis.set_major_formatter("{x:g}")
    axes.set(xlim=(panel.x.low, panel.x.high), ylim=(panel.y.low, panel.y.high))
    axes.grid(color=marks.GRID, linewidth=0.6)
    axes.tick_params(which="both", direction="in", top=True, right=True)
    if panel.y.low < 0 and "°" not in panel.y.label:
        axes.axhline(0, color=marks.GREY, linewidth=0.7)


def _enlarge(axes: "Axes", panel: Panel, inset: Inset) -> None:
    """The part is shaded alike in the panel and in the inset."""
    part, small = replace(panel, title="", x=inset.x, y=inset.y), axes.inset_axes(inset.place)
    drawn = _plot(small, part, small=True)
    (_, left, right, _), (_, bottom, top, _) = inset.x, inset.y
    box = [(left, bottom), (right, bottom), (right, top), (left, top)]
    corners = triangle.outline(part) if panel.third else box
    for where, shown in ((axes, panel), (small, part)):
        outline = marks.columns(_placed(shown, each) for each in corners)
        [shade] = where.fill(*outline, color="#f7f3e8", zorder=0)
    for line in drawn:
        line.set_clip_path(shade)
    small.tick_params(labelsize=7.5)
    for text in small.texts:
        text.set_fontsize(7.5)
