"""Goodwin's propane against CoolProp's, at the states of his Tables 16 and 17."""

from collections.abc import Callable, Sequence
from importlib.resources import files
from typing import NamedTuple

from cardreplay.errors import require
from cardreplay.goodwin.rows import numbers
from cardreplay.plots.charts import (
    Axis,
    Chart,
    Corner,
    Panel,
    Point,
    Series,
    Source,
    broken,
    legible,
    steps,
)
from cardreplay.reference.goodwin import Reference
from cardreplay.reference.goodwin_real import RealPropane
from cardreplay.verdicts import load_printed
from emulator.cdc6600 import DOUBLE
from fortran_ports.ptherm5.comparisons import lacam_route, yesavage_route
from fortran_ports.ptherm5.constants import load_constants
from fortran_ports.ptherm5.paths import Paths
from fortran_ports.ptherm5.program import run_ptherm5

_T, _P = "T,K", "P,BAR"


class _Comparison(NamedTuple):
    """One of his tables: curves at fixed values of one given column, along the other."""

    table: str
    route: Callable[[Paths, float, float], str]
    fixed: str
    values: Sequence[float]
    unit: str
    along: str
    grid: Sequence[float]
    axis: Axis


class _Property(NamedTuple):
    title: str
    comparison: _Comparison
    port_name: str
    real_name: str
    columns: dict[Source, str]
    limits: tuple[float, float]
    legend: Corner = "lower left"


_ISOBARS = _Comparison(
    "table-16",
    yesavage_route,
    _P,
    (17.237, 68.948, 137.895),
    "bar",
    _T,
    sorted({*steps(100, 320, 55), *steps(320, 440, 120)}),
    Axis("Temperature, K", 100, 440),
)
_ISOTHERMS = _Comparison(
    "table-17",
    lacam_route,
    _T,
    (298.15, 398.15, 498.15),
    "K",
    _P,
    [10 * 10**power for power in steps(0, 2.01, 201)],
    Axis("Pressure, bar", 9, 1100, logarithmic=True),
)
_PROPERTIES = (
    _Property("Density", _ISOBARS, "den", "density", {Source.PRINTED: "MOL/L"}, (-2.5, 0.5)),
    _Property(
        "Cp", _ISOBARS, "cp", "cp", {Source.PRINTED: "CALCD", Source.MEASURED: "@J/MOL/K"}, (-5, 7)
    ),
    _Property(
        "Speed of sound",
        _ISOTHERMS,
        "w",
        "sound_speed",
        {Source.PRINTED: "CALCD", Source.MEASURED: "@M/SEC"},
        (-3, 4),
        "upper left",
    ),
)


def chart() -> Chart:
    require("CoolProp", "modern")
    deviations = _Deviations()
    return Chart(
        "Goodwin's propane against the real fluid (CoolProp)",
        [deviations.panel(each) for each in _PROPERTIES],
        {
            Source.REPLAYED: "PTHERM5",
            Source.PRINTED: "Tables 16 and 17",
            Source.MEASURED: "Yesavage (Cp) and Lacam (speed of sound)",
        },
        "From Goodwin (1977). The deviation is 100 (value / CoolProp's - 1). "
        "A curve breaks where the fluid boils or the program changes its path "
        "of integration. The printed speeds are cut to whole m/s, and so lie a little below their "
        "curves; the gas densities have only three digits.",
    )


class _Deviations:
    def __init__(self) -> None:
        constants = load_constants()
        self.paths, self.real = Paths(DOUBLE, constants), RealPropane(Reference(constants))
        self.printout = run_ptherm5(tables=["16", "17"])

    def panel(self, shown: _Property) -> Panel:
        series = []
        for value in shown.comparison.values:
            name = f"{value:g} {shown.comparison.unit}"
            series.append(Series(name, Source.REPLAYED, self._curve(shown, value)))
            for source, column in shown.columns.items():
                series.append(Series(name, source, self._cells(shown, value, column)))
        deviation = Axis("Deviation, %", *shown.limits)
        return Panel(shown.title, shown.comparison.axis, deviation, series, shown.legend)

    def _percent(self, shown: _Property, state: dict[str, float], value: float) -> Point:
        real = getattr(self.real.state(state[_T], state[_P]), shown.real_name)
        return state[shown.comparison.along], 100 * (value / real - 1)

    def _curve(self, shown: _Property, value: float) -> list[Point]:
        table, points, routes = shown.comparison, [], []
        for step in table.grid:
            state = {table.fixed: value, table.along: step}
            routes.append(table.route(self.paths, state[_T], state[_P]))
            at = self.paths.follow(routes[-1], state[_T], state[_P])
            points.append(self._percent(shown, state, getattr(at, shown.port_name)))
        return list(broken(points, routes))

    def _cells(self, shown: _Property, value: float, column: str) -> list[Point]:
        """A row's state is that of its data card: the scan damages some of the printed ones."""
        table = shown.comparison
        printed = load_printed(files("fortran_ports.ptherm5") / "printed", table.table)
        return [
            self._percent(shown, state, cell)
            for row, state in numbers(self.printout, table.table)
            if round(state.get(table.fixed, 0), 3) == value
            and (cell := legible(printed, row, column)) is not None
        ]
