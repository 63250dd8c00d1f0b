"""A user's own sweep or comparison: P-x-y, T-x-y, the triangle, or else each property."""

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
from cardreplay.plots.records import Record, Units, arranged, counts, families, is_scattered
from cardreplay.quantities.systems import UnitSystem
from cardreplay.quantities.units import Pressure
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
    records = [_swept_record(question, each, system) for each in found]
    names, units = _lightest_first(question), {"T": system.temperature, "P": system.pressure}
    for each in question.results(question.nothing()):
        units[each.name] = display.converted(each, system).unit
    if panel := _swept_diagram(question, records, units):
        caption = f"{diagrams.READING[len(names)]} {results.JOINED} {GAPS}"
        return _chart(question.title, [panel], caption)
    shown = {
        Kind.STATE: ["density", "Z", "enthalpy"],
        Kind.FLASH: ["vapor_fraction", f"x_{names[0]}", f"y_{names[0]}"],
        Kind.EQUILIBRIUM: [f"K_{name}" for name in names],
    }.get(question.kind, ["pressure", "liquid_density", "vapor_density"])
    chart = worded(results.results_chart(question.title, records, units, shown))
    departure = " The enthalpy is the departure from the ideal gas." * ("enthalpy" in shown)
    return replace(chart, caption=chart.caption + departure)


def _swept_diagram(question: Question, records: Sequence[Record], units: Units) -> Panel | None:
    """None unless the states run along the curves of a phase diagram."""
    sizes, names = counts(records, units), _lightest_first(question)
    along = max(sizes, key=lambda name: (sizes[name], name != "T"))
    ordered = sorted(records, key=lambda each: each.given[along])
    curves = families(ordered, [name for name in sizes if name != along], units)
    if sizes[along] == 1 or is_scattered(curves) or not results.quantities(records):
        return None
    if question.kind is Kind.EQUILIBRIUM and len(names) == 2:
        return diagrams.binary(names, curves, along, units)
    if along in ("T", "P"):
        return None
    if question.kind is Kind.EQUILIBRIUM:
        return diagrams.triangle(names, curves)
    binary = seeks_pressure(question.kind) and len(names) == 2
    return diagrams.binary(names, curves, "pressure", units) if binary else None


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
            given=renamed(each.given),
            values={s: own for s, v in each.values.items() if (own := renamed(v))},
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
    placed = [each for each in placed if 0 < Pressure(each.given["P"], units["P"]).to("psia") < 1e5]
    panel = len(names) > 1 and placed and _diagram(names, placed, units, modern)
    if not panel:
        return worded(results.results_chart(check.title, records, units))
    compared, way = results.quantities(records), arranged(records, units)
    firsts = [
        [n for n in compared if n.startswith(start)][:1] for start in ("pressure", "x_", "y_")
    ]
    shown = [name for each in firsts for name in each] or compared
    beside = [results.deviation_panel(records, name, way, units) for name in shown[:2]]
    if way.curves.keys() != {each.name for each in panel.series}:
        beside[0] = replace(beside[0], legend="best")
    caption = f"{diagrams.READING[len(names)]} {GAPS} {results.deviations_note(records)}"
    return _chart(check.title, [panel, *beside], caption)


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
        sizes = counts(records, units)
        fixed, height = ("T", "P") if sizes["T"] <= sizes["P"] else ("P", "T")
        curves = families(records, [fixed], units)
        if len(curves) > _MOST_CURVES or not diagrams.places_any(names, records, "xy"):
            return None
        whole = {
            n: [*diagrams.binary_curve(names, own, fixed, units, modern), *_yours(own)]
            for n, own in curves.items()
        }
        return diagrams.binary(names, whole, height, units)
    if not (diagrams.places_any(names, records, "x") and diagrams.places_any(names, records, "y")):
        return None
    curves = families(records, ["T", "P"], units)
    if len(curves) > _MOST_CURVES // 2 or is_scattered(curves):
        return diagrams.triangle(names, {"": records}, joined=False)
    whole = {
        n: [*diagrams.ternary_curve(names, own, units, modern), *_yours(own)]
        for n, own in curves.items()
    }
    return diagrams.triangle(names, whole)


def _yours(records: Sequence[Record]) -> list[Record]:
    return [each._replace(values={Source.YOURS: each.values[Source.YOURS]}) for each in records]
