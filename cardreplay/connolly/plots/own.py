"""A user's own sweep or comparison: P-x-y, T-x-y, the triangle, or else each property."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from cardreplay.connolly import display
from cardreplay.connolly.plots import diagrams
from cardreplay.connolly.plots.coexistence import CURVES, GAPS
from cardreplay.connolly.tabular.headings import Heading
from cardreplay.connolly.tabular.question import Question, seeks_pressure, symbol_of
from cardreplay.connolly.tabular.view import Result, given_numbers
from cardreplay.crosscheck.chart import records as compared_records
from cardreplay.crosscheck.results import CrossCheck
from cardreplay.plots import results
from cardreplay.plots.charts import Chart, Panel, Source
from cardreplay.plots.results import Record, Units
from cardreplay.quantities.systems import UnitSystem
from decks.constants import COMPONENTS
from decks.orders import Kind

_MOST_CURVES = 12


def _lightest_first(question: Question) -> list[str]:
    return [name for name in COMPONENTS if name in question.components]


def worded(chart: Chart) -> Chart:
    """The chart with its sources named as in Connolly's figures."""
    return replace(chart, sources={s: CURVES.get(s, what) for s, what in chart.sources.items()})


def _chart(title: str, panels: Sequence[Panel], caption: str) -> Chart:
    return worded(Chart(title, panels, results.sources_in(panels), caption, lead=len(panels) > 1))


def _swept_record(question: Question, result: Result, system: UnitSystem) -> Record:
    asked, found = result
    names = ["T", *["P"] * bool(asked.pressure)]
    names += [f"{symbol_of(question.kind)}_{name}" for name in question.given]
    values = {
        source: {q.name: display.converted(q, system).value for q in question.results(side)}
        for source, side in zip(CURVES, found[:3], strict=True)
        if side
    }
    given = dict(zip(names, given_numbers(asked, system), strict=True))
    return Record(given, values, phase=_branch(question, result))


def _branch(question: Question, result: Result) -> str:
    """A pure fluid's curve breaks where it boils. Above its critical point it has one branch."""
    asked, found = result
    name, *others = question.components
    if question.kind is not Kind.STATE or others:
        return ""
    side, own = found.reference or found.replayed, COMPONENTS[name]
    psia = asked.pressure.to("psia") if asked.pressure else 0
    hot = asked.temperature.to("R") > own.critical_temperature
    return "vapor" if side.phase == "vapor" and psia < own.critical_pressure and not hot else ""


def swept_chart(question: Question, found: Sequence[Result], system: UnitSystem) -> Chart:
    """The states of a sweep are its curves."""
    records, names = (
        [_swept_record(question, each, system) for each in found],
        _lightest_first(question),
    )
    units = {"T": system.temperature, "P": system.pressure}
    units |= {
        q.name: display.converted(q, system).unit for q in question.results(question.nothing())
    }
    title = question.title
    sizes = results.counts(records, units)
    along, panel = max(sizes, key=sizes.__getitem__), None
    others = [name for name in sizes if name != along]
    curves = results.families(records, others, units)
    if sizes[along] > 1 and not results.is_scattered(curves) and results.quantities(records):
        if len(names) == 2 and (
            question.kind is Kind.EQUILIBRIUM or (seeks_pressure(question.kind) and along != "T")
        ):
            height = along if question.kind is Kind.EQUILIBRIUM else "pressure"
            panel = diagrams.binary(names, _sorted(curves, along), height, units)
        elif question.kind is Kind.EQUILIBRIUM and along not in ("T", "P"):
            panel = diagrams.triangle(names, _sorted(curves, along))
    if panel:
        return _chart(title, [panel], f"{diagrams.READING[len(names)]} {results.JOINED} {GAPS}")
    shown = {
        Kind.STATE: ["density", "Z", "enthalpy"],
        Kind.FLASH: ["vapor_fraction", f"x_{names[0]}", f"y_{names[0]}"],
        Kind.EQUILIBRIUM: [f"K_{name}" for name in names],
    }.get(question.kind, ["pressure", "liquid_density", "vapor_density"])
    chart = worded(results.results_chart(title, records, units, shown))
    departure = " The enthalpy is the departure from the ideal gas." * ("enthalpy" in shown)
    return replace(chart, caption=chart.caption + departure)


def _sorted(curves: Mapping[str, Sequence[Record]], along: str) -> dict[str, list[Record]]:
    return {name: sorted(own, key=lambda each: each.given[along]) for name, own in curves.items()}


def _in_fractions(check: CrossCheck, given: Sequence[Heading]) -> tuple[list[Record], Units]:
    """The records with each given fraction under its plain name, and none in percent."""
    records, units = compared_records(check)
    plain = {h.column.heading: (f"{h.symbol}_{h.name}", h.size) for h in given}
    plain |= {name: (name, 0.01) for name, unit in units.items() if unit == "mol%"}

    def renamed(values: Mapping[str, float | None]) -> dict[str, float]:
        pairs = ((plain.get(name, (name, 1.0)), value) for name, value in values.items())
        return {name: value * size for (name, size), value in pairs if value is not None}

    return [
        each._replace(
            given=renamed(each.given), values={s: renamed(v) for s, v in each.values.items()}
        )
        for each in records
    ], {name: "" if unit == "mol%" else unit for name, unit in units.items()}


def compared_chart(
    check: CrossCheck, question: Question, given: Sequence[Heading], modern: bool
) -> Chart:
    """The user's points over whole curves at the same T or P, and beside them the deviations."""
    (records, units), names = _in_fractions(check, given), _lightest_first(question)
    if "pressure" in units:
        units = {**units, "P": units["pressure"]}
    placed = [_as_measured(each) for each in records]
    placed = [each for each in placed if math.isfinite(each.given["P"])]
    panel = placed and _diagram(names, placed, units, modern)
    if not panel:
        return worded(results.results_chart(check.title, records, units))
    compared = results.quantities(records)
    firsts = (
        next((n for n in compared if n.startswith(start)), "") for start in ("pressure", "x_", "y_")
    )
    way = results.arranged(records, units)
    deviations = [
        results.deviation_panel(records, name, way, units)
        for name in [*filter(None, firsts)] or compared
    ]
    caption = f"{diagrams.READING[len(names)]} {GAPS} {results.deviations_note(records)}"
    return _chart(
        check.title,
        [
            panel,
            replace(deviations[0], legend="best" if len(names) == 3 else None),
            *deviations[1:2],
        ],
        caption,
    )


def _as_measured(record: Record) -> Record:
    """The record at the user's T and P, whichever was given to the decks."""
    pressure = record.given.get("P", record.value(Source.YOURS, "pressure"))
    values = {source: {**record.given, **own} for source, own in record.values.items()}
    return record._replace(given={"T": record.given["T"], "P": pressure}, values=values)


def _diagram(
    names: Sequence[str], records: Sequence[Record], units: Units, modern: bool
) -> Panel | None:
    """None if the user's numbers place no point, or a binary's lie on too many curves."""
    if len(names) == 2:
        sizes = results.counts(records, units)
        fixed, height = ("T", "P") if sizes["T"] <= sizes["P"] else ("P", "T")
        curves = results.families(records, [fixed], units)
        if len(curves) > _MOST_CURVES or not diagrams.places_any(names, records, "xy"):
            return None
        whole = {
            n: [*diagrams.binary_curve(names, own, fixed, units, modern), *_yours(own)]
            for n, own in curves.items()
        }
        return diagrams.binary(names, whole, height, units)
    if not (diagrams.places_any(names, records, "x") and diagrams.places_any(names, records, "y")):
        return None
    curves = results.families(records, ["T", "P"], units)
    if len(curves) > _MOST_CURVES // 2 or results.is_scattered(curves):
        return diagrams.triangle(names, {"": records}, joined=False)
    whole = {
        n: [*diagrams.ternary_curve(names, own, units, modern), *_yours(own)]
        for n, own in curves.items()
    }
    return diagrams.triangle(names, whole)


def _yours(records: Sequence[Record]) -> list[Record]:
    return [each._replace(values={Source.YOURS: each.values[Source.YOURS]}) for each in records]
