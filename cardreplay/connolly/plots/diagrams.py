"""Phase diagrams of records, and the whole curves that pass through a user's states."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from statistics import median

import numpy as np
from numpy.typing import ArrayLike

from cardreplay.connolly.converged import reference_equilibrium
from cardreplay.connolly.display import pressure_in, temperature_in
from cardreplay.connolly.phases import Phases
from cardreplay.connolly.plots.coexistence import BOUNDARIES, CURVES, across_triangle, solved
from cardreplay.connolly.posing import rankine
from cardreplay.plots.charts import GAP, TIE_LINES, Axis, Panel, Point, Series, Source, whole
from cardreplay.plots.records import Record, Units, axis_label
from cardreplay.plots.results import axis_for, labels
from cardreplay.quantities.systems import as_typed
from cardreplay.quantities.units import Pressure, Temperature
from decks.procedure import arrange, problem_for

# By the number of components.
READING = {
    2: "Each loop has its bubble points on the left and its dew points on the right.",
    3: "A grey tie line joins a liquid to its vapor.",
}
_SCANNED = {"P": (0.05, 2500), "T": (150, 800)}  # psia and degrees R
_POINTS, _MOST_TIE_LINES = 60, 30
_MARGINS = (0.004, 0.01, 0.025, 0.05)  # the real fluid's curves may reach further

Curves = Mapping[str, Sequence[Record]]


def _fraction(
    record: Record, source: Source, letter: str, name: str, names: Sequence[str]
) -> float:
    """As given, or else the rest of the others."""
    own = record.value(source, f"{letter}_{name}")
    others = (record.value(source, f"{letter}_{each}") for each in names if each != name)
    return own if math.isfinite(own) else 1 - sum(others)


def places_any(names: Sequence[str], records: Iterable[Record], letters: str) -> bool:
    """Whether the user has the whole composition of one of these phases in some record."""
    return any(
        math.isfinite(sum(_fraction(each, Source.YOURS, letter, name, names) for name in names))
        for each in records
        for letter in letters
    )


def _series(
    name: str, records: Sequence[Record], place: Callable[[Record, Source], Point], joined: bool
) -> Iterable[Series]:
    for source in (*CURVES, Source.YOURS):
        points = [place(each, source) for each in records if source in each.values]
        if whole(points):
            apart = [each for point in points for each in (point, GAP)]
            yield Series(name, source, points if joined else apart)


def binary(names: Sequence[str], curves: Curves, height: str, units: Units) -> Panel:
    """The lighter component's fraction in each phase, against T, P or the "pressure" found."""

    def place(letter: str) -> Callable[[Record, Source], Point]:
        return lambda each, source: (
            _fraction(each, source, letter, names[0], names),
            each.value(source, height),
        )

    series = [
        each
        for name, records in curves.items()
        for letter in BOUNDARIES.values()
        for each in _series(name, records, place(letter), joined=True)
    ]
    points = [point for each in series for point in whole(each.points)]
    most = max((x for x, _ in points), default=1)
    x = Axis(f"Mole fraction of {names[0]}", 0, 1 if most > 0.5 else 1.1 * most or 1)
    y = axis_for(axis_label(height, units), (y for _, y in points), may_be_logarithmic=False)
    records = [each for own in curves.values() for each in own]
    named = labels(records, lambda each: place("x")(each, Source.YOURS))
    return Panel("", x, y, series, "best", labels=named)


def triangle(names: Sequence[str], curves: Curves, joined: bool = True) -> Panel:
    """The lightest component is at the top, and the heaviest at the right."""
    light, middle, heavy = names

    def place(letter: str) -> Callable[[Record, Source], Point]:
        return lambda each, source: (
            _fraction(each, source, letter, heavy, names),
            _fraction(each, source, letter, light, names),
        )

    series = [
        each
        for name, records in curves.items()
        for boundary, letter in BOUNDARIES.items()
        for each in _series(name if len(curves) > 1 else boundary, records, place(letter), joined)
    ]
    records = [each for own in curves.values() for each in own]
    source = Source.YOURS if any(Source.YOURS in r.values for r in records) else Source.REPLAYED
    ends = [(place("x")(r, source), place("y")(r, source)) for r in records if source in r.values]
    ends = [pair for pair in ends if len(whole(pair)) == 2]
    ties = [
        p for pair in ends[:: math.ceil(len(ends) / _MOST_TIE_LINES) or 1] for p in (*pair, GAP)
    ]
    x, y = _smallest_triangle([point for each in series for point in whole(each.points)])
    return Panel(
        next(iter(curves)) if len(curves) == 1 else "",
        Axis(f"Mole fraction of {heavy}", *x),
        Axis(f"Mole fraction of {light}", *y),
        [Series(TIE_LINES, Source.REPLAYED, ties), *series],
        "upper left",
        f"Mole fraction of {middle}",
        labels=labels(records, lambda each: place("x")(each, Source.YOURS)),
    )


def _smallest_triangle(points: Sequence[Point]) -> tuple[Point, Point]:
    """The ranges of x and y, in tenths, of a triangle that holds the points."""
    shares = [(x, y, 1 - x - y) for x, y in points] or [(0, 0, 0)]
    least = [min(max(math.floor(10 * min(own)), 0), 8) for own in zip(*shares, strict=True)]
    side = max(10 - sum(least), 1)
    return (least[0] / 10, (least[0] + side) / 10), (least[1] / 10, (least[1] + side) / 10)


def _middle(records: Sequence[Record], units: Units) -> dict[str, float]:
    """The records' T in degrees R and P in psia."""
    t, p = (median(each.given[name] for each in records) for name in ("T", "P"))
    return {"T": rankine(Temperature(t, units["T"])), "P": Pressure(p, units["P"]).to("psia")}


def _records(curves: Mapping[Source, Sequence[Phases]], units: Units) -> list[Record]:
    system = as_typed(Temperature(1, units["T"]), Pressure(1, units["P"]))
    return [
        Record(
            {
                "T": temperature_in(each.temperature or 1, system),
                "P": pressure_in(each.pressure or 1, system),
            },
            {source: each.by_name()},
        )
        for source, states in curves.items()
        for each in states
    ]


def _heights(names: Sequence[str], state: Mapping[str, float], along: str) -> list[float]:
    """Pressures or temperatures across the two-phase region, closer together at its ends."""
    low, high = _SCANNED[along]
    for count in (150, 150):
        grid = np.geomspace(low, high, count)
        at: dict[str, ArrayLike] = {**state, along: grid}
        inside = np.flatnonzero(reference_equilibrium(names, at["T"], at["P"]).converged)
        if not len(inside):
            return []
        low, high = grid[max(inside[0] - 1, 0)], grid[min(inside[-1] + 1, count - 1)]
    low, high = grid[inside[0]], grid[inside[-1]]
    shares = (1 - np.cos(np.linspace(0, np.pi, _POINTS))) / 2
    even = (low * (high / low) ** shares + low + (high - low) * shares) / 2
    margins = np.array(_MARGINS) / (1 if along == "P" else 8)
    return sorted(
        [*even.tolist(), *(low * (1 - margins)).tolist(), *(high * (1 + margins)).tolist()]
    )


def binary_curve(
    names: Sequence[str], records: Sequence[Record], fixed: str, units: Units, modern: bool
) -> list[Record]:
    """The isotherm or the isobar of these records."""
    state, along = _middle(records, units), "P" if fixed == "T" else "T"
    states = [{**state, along: height} for height in _heights(names, state, along)]
    problems = [problem_for(arrange(names, None), each["T"], each["P"]) for each in states]
    return _records(solved(problems, modern), units)


def ternary_curve(
    names: Sequence[str], records: Sequence[Record], units: Units, modern: bool
) -> list[Record]:
    """The liquids and vapors at the T and P of these records."""
    state = _middle(records, units)
    curves = across_triangle(names, state["T"], state["P"], modern)
    nothing = {f"{letter}_{name}": 0.0 for letter in "xy" for name in names}
    return [
        each._replace(values={s: {**nothing, **own} for s, own in each.values.items()})
        for each in _records({s: [*own.values()] for s, own in curves.items()}, units)
    ]
