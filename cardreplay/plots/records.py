"""A user's states, sorted into the curves of a picture."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from cardreplay.plots.charts import GAP, Point, Series, Source, whole
from cardreplay.quantities.measures import change

_PHASES = {"x": "liquid", "y": "vapor", "z": "mixture"}
_ABSOLUTE = {"T": "K", "P": "Pa"}
_WORDS = {"T": "Temperature", "P": "Pressure"}
_MOST_LOOSE_CURVES = 7  # more curves than this need three points each, or the states are scattered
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
    return ", ".join(filter(None, (words, unit_text(name, units))))


def unit_text(name: str, units: Units) -> str:
    unit = units.get(name, "")
    return f"°{unit}" if unit in ("F", "C") else unit.replace("m3", "m³").replace("ft3", "ft³")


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
        return f"{value:.6g} {unit_text(name, units)}"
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
    """The quantity along the x axis, and the named curves. Scattered states are not `joined`.

    `fixed` words what all the states have in common.
    """

    along: str
    curves: dict[str, list[Record]]
    joined: bool
    fixed: str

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
        return whole(points) if source is Source.YOURS else points


def arranged(records: Sequence[Record], units: Units) -> Arrangement:
    """Along the given quantity that takes the most values, with a curve for each of the rest."""
    sizes = counts(records, units)
    along = max(sizes, key=lambda name: (sizes[name], name == "P", name != "T"))
    varied = [name for name in sizes if name != along and sizes[name] > 1]
    [fixed] = families(records, [name for name in sizes if name not in (along, *varied)], units)
    curves = families(records, varied, units)
    if is_scattered(curves):
        return Arrangement(along, {"": list(records)}, _is_path(records, along), fixed)
    return Arrangement(along, curves, max(map(len, curves.values())) > 2, fixed)
