"""Pictures of a user's own results: each quantity, and its deviations, along T or P."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from cardreplay.errors import NoSolution
from cardreplay.plots.charts import GAP, Axis, Chart, Panel, Point, Series, Source, whole
from cardreplay.quantities.measures import change

MOST_QUANTITIES = 6
JOINED = "Straight lines join the results at the given states."
_MOST_LABELS, _LABEL_LETTERS = 25, 24
_MOST_LOOSE_CURVES = 7  # more curves than this need three points each, or the states are scattered
_WORDS = {"T": "Temperature", "P": "Pressure"}
_ABSOLUTE = {"T": "K", "P": "Pa"}
_PHASES = {"x": "liquid", "y": "vapor", "z": "mixture"}
_ON_A_DATUM = ("energy", "enthalpy", "entropy")
_POINTS = (Source.YOURS,)
_SOURCES = {
    Source.REPLAYED: "the historical method",
    Source.REFERENCE: "its equation, converged",
    Source.REAL_FLUID: "CoolProp",
    Source.YOURS: "the values in the file",
}

Units = Mapping[str, str]


class Record(NamedTuple):
    """One state: what was `given` ("T", "P", "x_methane"), and each source's values by quantity.

    A curve does not join states of different `phase`.
    """

    given: Mapping[str, float]
    values: Mapping[Source, Mapping[str, float | None]]
    label: str = ""
    phase: str = ""

    def value(self, source: Source, name: str) -> float:
        """NaN if there is none."""
        found = self.values.get(source, {}).get(name, self.given.get(name))
        return math.nan if found is None else found


def axis_label(name: str, units: Units) -> str:
    """
    >>> axis_label("T", {"T": "F"}), axis_label("y_methane", {}), axis_label("K_ethane", {})
    ('Temperature, °F', 'Mole fraction of methane in the vapor', 'K of ethane')
    """
    first, _, rest = name.partition("_")
    if rest and first in _PHASES:
        return f"Mole fraction of {rest} in the {_PHASES[first]}"
    words = f"{first} of {rest}" if rest and first in ("K", "fugacity") else name.replace("_", " ")
    words = _WORDS.get(name, words[:1].upper() + words[1:])
    return ", ".join(filter(None, (words, _unit(name, units))))


def _unit(name: str, units: Units) -> str:
    unit = units.get(name, "")
    return f"°{unit}" if unit in ("F", "C") else unit.replace("m3", "m³").replace("ft3", "ft³")


def axis_for(label: str, values: Iterable[float], *, may_be_logarithmic: bool = True) -> Axis:
    """An axis that holds the values, with a margin. A very wide one is logarithmic."""
    finite = [value for value in values if abs(value) < 1e100] or [0.0]
    low, high = min(finite), max(finite)
    if may_be_logarithmic and low > 1e-100 and high > 300 * low:
        factor = (high / low) ** 0.04
        return Axis(label, low / factor, high * factor, True)
    margin = 0.05 * (high - low if high - low > 1e-7 * abs(high) + 1e-30 else abs(high) or 1)
    return Axis(label, max(low - margin, 0) if low > 0 else low - margin, high + margin)


def _levels(records: Sequence[Record], name: str, units: Units) -> dict[float, float]:
    """Each value's level. Measured values that differ only by noise share one: their median."""
    exact = not any(Source.YOURS in each.values for each in records)
    absolute = change(units[name], _ABSOLUTE[name]) if name in _WORDS else None
    groups: list[list[float]] = []
    for value in sorted({each.given[name] for each in records}):
        first = groups[-1][0] if groups else value
        if absolute:
            near = absolute(value) / absolute(first) < (1.001 if name == "T" else 1.005)
        else:
            near = value - first < 0.001
        if groups and near and not exact:
            groups[-1].append(value)
        else:
            groups.append([value])
    return {value: group[len(group) // 2] for group in groups for value in group}


def counts(records: Sequence[Record], units: Units) -> dict[str, int]:
    """How many different values each given quantity has."""
    return {name: len({*_levels(records, name, units).values()}) for name in records[0].given}


def families(
    records: Sequence[Record], names: Sequence[str], units: Units
) -> dict[str, list[Record]]:
    """The records that share their values of `names`, under words such as "300 K"."""
    levels = {name: _levels(records, name, units) for name in names}
    found = defaultdict(list)
    for each in records:
        found[tuple(levels[name][each.given[name]] for name in names)].append(each)
    return {
        ", ".join(_level(*pair, units) for pair in zip(names, key, strict=True)): found[key]
        for key in sorted(found)
    }


def _level(name: str, value: float, units: Units) -> str:
    if name in _WORDS:
        return f"{value:.6g} {_unit(name, units)}"
    return f"{name.replace('_', ' ', 1)} {value:.6g}"


def is_scattered(curves: Mapping[str, Sequence[Record]]) -> bool:
    """Whether too few of the states share a curve for the curves to be worth naming."""
    size = sum(map(len, curves.values())) / len(curves)
    return len(curves) > 1 and size < (1.5 if len(curves) <= _MOST_LOOSE_CURVES else 3)


def _is_path(records: Sequence[Record], along: str) -> bool:
    """Whether every given quantity runs one way, as on a saturation line."""
    ordered = sorted(records, key=lambda each: each.given[along])
    rises = (
        {
            b.given[name] > a.given[name]
            for a, b in pairwise(ordered)
            if a.given[name] != b.given[name]
        }
        for name in records[0].given
    )
    return len(records) > 3 and all(len(each) < 2 for each in rises)


class Arrangement(NamedTuple):
    """The quantity along the x axis, and the named curves. Scattered states are not `joined`."""

    along: str
    curves: dict[str, list[Record]]
    joined: bool

    def series(self, source: Source, height: Callable[[Record], float]) -> list[Series]:
        return [
            Series(name, source, points)
            for name, records in self.curves.items()
            if whole(points := self._points(records, height, source))
        ]

    def _points(
        self, records: Sequence[Record], height: Callable[[Record], float], source: Source
    ) -> list[Point]:
        points, last = list[Point](), None
        for each in sorted(records, key=lambda each: (each.phase, each.given[self.along])):
            if last is not None and not (self.joined and each.phase == last):
                points.append(GAP)
            points.append((each.given[self.along], height(each)))
            last = each.phase
        return whole(points) if source in _POINTS else points


def arranged(records: Sequence[Record], units: Units, along: str | None = None) -> Arrangement:
    """Along the given quantity that takes the most values, with a curve for each of the rest."""
    sizes = counts(records, units)
    along = along or max(sizes, key=sizes.__getitem__)
    others = [name for name in sizes if name != along]
    curves = families(records, others, units)
    if is_scattered(curves):
        return Arrangement(along, {"": list(records)}, _is_path(records, along))
    return Arrangement(along, curves, True)


def sources_in(panels: Sequence[Panel]) -> dict[Source, str]:
    drawn = {each.source for panel in panels for each in panel.series}
    return {source: what for source, what in _SOURCES.items() if source in drawn}


def labels(records: Sequence[Record], place: Callable[[Record], Point]) -> list[tuple[Point, str]]:
    """The user's names for the points, if they are few and tell the points apart."""
    named = [each for each in records if each.label and whole([place(each)])]
    if len(named) > _MOST_LABELS or 2 * len({each.label for each in named}) <= len(named):
        return []
    cut = _LABEL_LETTERS
    return [(place(each), each.label[:cut] + "…" * (len(each.label) > cut)) for each in named]


def _heights(series: Iterable[Series]) -> list[float]:
    return [y for each in series for _, y in whole(each.points)]


def _x_axis(records: Sequence[Record], along: str, units: Units) -> Axis:
    values = (each.given[along] for each in records)
    return axis_for(axis_label(along, units), values, may_be_logarithmic=along == "P")


def _value_panel(records: Sequence[Record], name: str, way: Arrangement, units: Units) -> Panel:
    def height(source: Source) -> Callable[[Record], float]:
        return lambda each: each.value(source, name)

    series = [each for source in _SOURCES for each in way.series(source, height(source))]
    logarithmic = not name.endswith(_ON_A_DATUM)
    y = axis_for(axis_label(name, units), _heights(series), may_be_logarithmic=logarithmic)
    named = labels(records, lambda each: (each.given[way.along], each.value(Source.YOURS, name)))
    return Panel("", _x_axis(records, way.along, units), y, series, None, labels=named)


def _base(records: Sequence[Record]) -> Source:
    """What deviations are from: the real fluid, or else the reference."""
    has = {s for each in records for s, own in each.values.items() if {*own.values()} - {None}}
    return next((s for s in (Source.REAL_FLUID, Source.REFERENCE) if s in has), Source.REPLAYED)


def deviations_note(records: Sequence[Record]) -> str:
    base = _base(records)
    return f"Deviations are from the {'replayed values' if base is Source.REPLAYED else base}."


def deviation_panel(records: Sequence[Record], name: str, way: Arrangement, units: Units) -> Panel:
    """What can pass through zero has no percentage."""
    base = _base(records)
    absolute = name.endswith((*_ON_A_DATUM, "fraction")) or name[:2] in ("x_", "y_")

    def off(source: Source) -> Callable[[Record], float]:
        def height(each: Record) -> float:
            own, true = each.value(source, name), each.value(base, name)
            return own - true if absolute else 100 * (own - true) / (abs(true) or math.nan)

        return height

    series = [each for s in _SOURCES if s is not base for each in way.series(s, off(s))]
    unit = _unit(name, units) if absolute else "%"
    label = ", ".join(filter(None, (f"Deviation in {name.replace('_', ' ')}", unit)))
    y = axis_for(label, [0, *_heights(series)], may_be_logarithmic=False)
    return Panel("", _x_axis(records, way.along, units), y, series, None)


def quantities(records: Sequence[Record]) -> list[str]:
    """Those that have a number in some source, in their order."""
    found = (
        name
        for each in records
        for values in each.values.values()
        for name, value in values.items()
        if value is not None
    )
    return list(dict.fromkeys(found))


def results_chart(
    title: str, records: Sequence[Record], units: Units, shown: Sequence[str] = ()
) -> Chart:
    """A row for each quantity, or each of `shown`: its values, and beside them their deviations.

    Every record has the same keys in `given`. `units` has those of "T", "P" and the quantities.
    """
    names = quantities(records)
    names = [name for name in shown if name in names] if shown else names
    if not names:
        raise NoSolution("no state has a result, so there is nothing to draw")
    way, panels = arranged(records, units), []
    for name in names[:MOST_QUANTITIES]:
        panels += [each(records, name, way, units) for each in (_value_panel, deviation_panel)]
    panels[0], caption = replace(panels[0], legend="best"), JOINED * way.joined
    if any(panel.series for panel in panels[1::2]):
        caption += f" {deviations_note(records)}"
    else:
        del panels[1::2]
    if left_out := names[MOST_QUANTITIES:]:
        caption += f" Not drawn: {', '.join(left_out)}."
    return Chart(title, panels, sources_in(panels), caption.strip())
