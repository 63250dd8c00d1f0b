"""Pictures of a user's own results: each quantity, and its deviations, along T or P."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from cardreplay.errors import NoSolution
from cardreplay.plots.charts import Axis, Chart, Panel, Point, Series, Source, whole
from cardreplay.plots.records import Arrangement, Record, Units, arranged, axis_label, unit_text

__all__ = [
    "JOINED",
    "Record",
    "axis_for",
    "deviation_panel",
    "deviations_note",
    "labels",
    "quantities",
    "results_chart",
    "sources_in",
]

MOST_QUANTITIES = 6
JOINED = "Straight lines join the results at the given states."
_MOST_LABELS, _LABEL_LETTERS = 25, 24
_ON_A_DATUM = ("energy", "enthalpy", "entropy")
_SOURCES = {
    Source.REPLAYED: "the historical method",
    Source.REFERENCE: "its equation, converged",
    Source.REAL_FLUID: "CoolProp",
    Source.YOURS: "the values in the file",
}


def axis_for(label: str, values: Iterable[float], *, may_be_logarithmic: bool = True) -> Axis:
    """An axis that holds the values, with a margin. A very wide one is logarithmic."""
    finite = [value for value in values if abs(value) < 1e100] or [0.0]
    low, high = min(finite), max(finite)
    if may_be_logarithmic and low > 1e-100 and high > 300 * low:
        factor = (high / low) ** 0.04
        return Axis(label, low / factor, high * factor, True)
    margin = max(0.05 * (high - low), 0.001 * abs(high), 1e-12 if high or low else 0.05)
    return Axis(label, max(low - margin, 0) if low > 0 else low - margin, high + margin)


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
    unit = unit_text(name, units) if absolute else "%"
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
    # A volume only repeats its density.
    names = [
        n for n in names if not (n.endswith("volume") and n.replace("volume", "density") in names)
    ]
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
    title = "; ".join(filter(None, (title, way.fixed)))
    return Chart(title, panels, sources_in(panels), caption.strip())
