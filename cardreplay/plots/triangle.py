"""The frame and the scales of a triangular diagram, whose base is 1 long."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from cardreplay.plots.charts import Axis, Panel, Point, steps
from cardreplay.plots.marks import GRID, columns

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_HEIGHT = math.sqrt(3) / 2
_BELOW, _ABOVE, _BESIDE = 0.12, 0.02, 0.08  # room for the scales


def _top(panel: Panel) -> float:
    """The share of the triangle's height that is shown."""
    return round((panel.y.high - panel.y.low) / (panel.x.high - panel.x.low), 6)


def aspect(panel: Panel) -> float:
    """The picture's height over its width."""
    return (_BELOW + _top(panel) * _HEIGHT + _ABOVE) / (1 + 2 * _BESIDE)


def placed(panel: Panel, fractions: Point) -> Point:
    """The x component's corner is at the right, and the y component's at the top."""
    side = panel.x.high - panel.x.low
    return _skewed(((fractions[0] - panel.x.low) / side, (fractions[1] - panel.y.low) / side))


def _skewed(shares: Point) -> Point:
    return shares[0] + shares[1] / 2, shares[1] * _HEIGHT


def draw_frame(axes: "Axes", panel: Panel, small: bool) -> None:
    """The numbers stand as far from the sides, in inches, in a `small` triangle as in any."""
    top, side = _top(panel), panel.x.high - panel.x.low
    reach = 1.6 if small else 0.7 if top < 1 else 1
    limits = {"xlim": (-_BESIDE, 1 + _BESIDE), "ylim": (-_BELOW, top * _HEIGHT + _ABOVE)}
    axes.set(**limits, aspect="equal")
    axes.set_axis_off()
    corners = (0, 0), (1, 0), (1 - top, top), (0, top), (0, 0)
    axes.plot(*columns(map(_skewed, corners)), color="black", linewidth=0.8)
    step = 0.1 if side > 0.5 and top == 1 else 0.05
    third = Axis(panel.third, 1 - panel.x.high - panel.y.low, 1 - panel.x.low - panel.y.low)
    # Each scale, the ends of its grid line at a share of the side, and the angle of that side.
    scales: tuple[tuple[Axis, Callable[[float], tuple[Point, Point]], int], ...] = (
        (panel.x, lambda f: ((f, 0), (f, 1 - f)), 0),
        (panel.y, lambda f: ((1 - f, f), (0, f)), -60),
        (third, lambda f: ((0, 1 - f), (1 - f, 0)), 60),
    )
    for axis, ends, angle in scales:
        for share in steps(0, 1, round(side / step))[1:-1]:
            number = f"{axis.low + share * side:.{1 if step == 0.1 else 2}f}"
            _grid_line(axes, ends(share), top, number, reach)
        middle = _skewed(ends({0: 0.5, -60: top / 2, 60: 1 - top / 2}[angle])[0])
        outward, distance = math.radians(angle + 90), (0.115 if angle else -0.1) * reach
        at = middle[0] + distance * math.cos(outward), middle[1] + distance * math.sin(outward)
        axes.text(*at, axis.label, rotation=angle, ha="center", va="center")


def _grid_line(
    axes: "Axes", ends: tuple[Point, Point], top: float, text: str, reach: float
) -> None:
    """The line as far as the top, and a tick and a number at its first end if that is shown."""
    low, high = sorted(ends, key=lambda end: end[1])
    if low[1] > top + 1e-6:
        return
    share = min(1, (top - low[1]) / (high[1] - low[1])) if high[1] > low[1] else 1
    cut = low[0] + share * (high[0] - low[0]), low[1] + share * (high[1] - low[1])
    axes.plot(*columns(map(_skewed, (low, cut))), color=GRID, linewidth=0.6, zorder=0.5)
    if ends[0][1] < top - 1e-6:
        near, far = map(_skewed, ends)
        tick = [near, _beyond(far, near, 0.015 * reach)]
        axes.plot(*columns(tick), color="black", linewidth=0.7)
        axes.text(*_beyond(far, near, 0.05 * reach), text, ha="center", va="center")


def _beyond(start: Point, end: Point, distance: float) -> Point:
    """The point that far past the end of a line."""
    share = distance / math.dist(start, end)
    return end[0] + share * (end[0] - start[0]), end[1] + share * (end[1] - start[1])


def outline(panel: Panel) -> list[Point]:
    """The mole fractions at a whole triangle's corners."""
    return [(panel.x.low, panel.y.low), (panel.x.high, panel.y.low), (panel.x.low, panel.y.high)]
