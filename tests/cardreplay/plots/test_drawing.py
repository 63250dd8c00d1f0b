import math
import os
import subprocess
import sys

import pytest

from cardreplay.plots.charts import GAP, Axis, Chart, Panel, Series, Source
from cardreplay.plots.drawing import figure, picture

matplotlib = pytest.importorskip("matplotlib")


def one_curve(points, x=(0, 1), y=(0, 1), third=""):
    series = [Series("curve", Source.REPLAYED, points)]
    panel = Panel("", Axis("across", *x), Axis("up", *y), series, third=third)
    return Chart("Title", [panel], {Source.REPLAYED: "by cards"}, "Caption")


def test_a_gap_reaches_the_picture_as_a_gap():
    [axes] = figure(one_curve([(0, 0), GAP, (1, 0.5)])).axes
    first, gap, last = axes.lines[-1].get_ydata()
    assert (first, math.isnan(gap), last) == (0, True, 0.5)
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("across", "up")


def test_the_corners_of_a_part_of_the_triangle_are_those_of_the_picture():
    corners = [(0.1, 0.6), (0.4, 0.6), (0.1, 0.9)]
    [axes] = figure(one_curve(corners, (0.1, 0.4), (0.6, 0.9), "rest")).axes
    assert axes.lines[-1].get_xydata().ravel() == pytest.approx([0, 0, 1, 0, 0.5, 3**0.5 / 2])
    numbers = " ".join(text.get_text() for text in axes.texts)
    assert numbers == (
        "0.15 0.20 0.25 0.30 0.35 across 0.65 0.70 0.75 0.80 0.85 up 0.05 0.10 0.15 0.20 0.25 rest"
    )


def test_svg_is_the_same_whatever_the_users_settings_and_leaves_them_alone():
    chart = one_curve([(0, 0), (1, 1)])
    plain = picture(chart, "svg")
    with matplotlib.rc_context({"font.size": 30, "axes.facecolor": "red"}):
        assert picture(chart, "svg") == plain
        assert matplotlib.rcParams["font.size"] == 30
    assert b"Replayed: by cards" in plain and b"dc:date" not in plain


def test_an_unknown_backend_does_not_matter():
    script = "from cardreplay.plots.drawing import check_matplotlib; check_matplotlib()"
    subprocess.run(
        [sys.executable, "-c", script], env={**os.environ, "MPLBACKEND": "no"}, check=True
    )
