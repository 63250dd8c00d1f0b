"""What --plot draws, against Connolly's printed tables."""

import numpy as np
import pytest

from cardreplay.connolly.tabular import command
from cardreplay.crosscheck import Choices, cross_check


def points(panel, source):
    found = np.array([p for each in panel.series if each.source == source for p in each.points])
    return found[np.isfinite(found).all(axis=1)]


def passes(panel, source, point, within):
    return (np.abs(points(panel, source) - point) < within).all(axis=1).any()


@pytest.fixture
def swept(cli, monkeypatch):
    def run(words):
        charts = []
        monkeypatch.setattr(command, "check_picture", lambda path: None)
        monkeypatch.setattr(command, "save", lambda chart, path: charts.append(chart))
        assert cli("sweep", *words.split(), "--plot", "a.png").status == 0
        return charts[0].panels[0]

    return run


@pytest.fixture
def compared(tmp_path):
    def run(text, *names):
        (path := tmp_path / "a.csv").write_text(text)
        check = cross_check(path, choices=Choices(names))
        return check.chart()

    return run


@pytest.mark.parametrize(
    ("words", "label", "point", "within"),
    [
        ("-T 40F -P 300psia,500psia", "Pressure, psia", (0.2015, 500), 0.001),
        ("-T 40F -P 300psia,500psia --units si", "Pressure, Pa", (0.7809, 3447379), (0.001, 1)),
        ("-T 40F,60F -P 500psia", "Temperature, °F", (0.7809, 40), 0.001),
        ("-T 40F --liquid methane=0.1,0.2015", "Pressure, psia", (0.7809, 500), (0.001, 0.5)),
    ],
)
def test_a_binarys_diagram_has_table_xi(swept, words, label, point, within):
    panel = swept(f"propane methane {words}")
    assert (panel.x.label, panel.y.label) == ("Mole fraction of methane", label)
    assert passes(panel, "replayed", point, within) and passes(panel, "reference", point, within)


def test_a_ternarys_triangle_has_table_x(swept):
    panel = swept("ethane methane ethylene -T 32F -P 734.8psia --liquid ethane=0.5,0.6308")
    assert panel.third and passes(panel, "replayed", (0.4819, 0.3559), 0.001)


def test_a_pure_fluids_isotherm_breaks_where_it_boils(swept):
    [curve, _] = swept("propane -T 300K -P 4bar,8bar,12bar,16bar").series
    assert [np.isnan(y) for _, y in curve.points] == [False, False, True, False, False]


@pytest.mark.filterwarnings("ignore:psig")
def test_measured_points_lie_on_a_whole_curve_whatever_their_units(compared):
    text = "T (F),x2 (mol%),P (psig),y2 (mol%)\n40.01,79.85,485.3,21.91\n39.99,57.73,985.3,17.16"
    diagram, pressure, _ = compared(text, "methane", "propane").panels
    assert {each.name for each in diagram.series} == {"40.01 °F"}
    assert passes(diagram, "yours", (0.2015, 485.3), 1e-6)
    x, psig = np.array(diagram.series[0].points).T
    assert np.interp(485.3, psig[np.isfinite(x)], x[np.isfinite(x)]) == pytest.approx(
        0.2015, abs=0.001
    )
    assert np.abs(points(pressure, "yours")[:, 1]).max() < 0.1


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("-P 1bar:9bar:20001 --plot a.png", "at most 20,000"),
        ("-P 9bar --plot a.gif", "PNG or SVG"),
        ("-P 9bar --plot a.svg -o ./a.svg", "name two"),
    ],
)
def test_a_picture_that_cannot_be_made_is_refused_first(cli, words, message):
    status, out, err = cli("sweep", "methane", "-T", "300K", *words.split())
    assert (status, out) == (2, "") and message in err
