"""The view of calorimeter measurements reduced by Connolly's Equation 1."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from cardreplay.console.output import Form, say, write_csv, write_json
from cardreplay.console.table import Marked, print_table
from cardreplay.desk.calorimetry import Reduction
from cardreplay.desk.calorimetry.measurements import BTU, PER_KILOGRAM
from cardreplay.quantities.systems import FIELD, UnitSystem
from cardreplay.quantities.units import Temperature
from cardreplay.verdicts.columns import LEGEND, marked_values

Printed = Mapping[Temperature, Mapping[str, str]]
_HEAT_CAPACITIES = ("apparent", "printed", "replayed", "real_fluid")


def _converted(
    reduction: Reduction, printed: Printed, units: UnitSystem | None
) -> tuple[Reduction, list[str]]:
    """The reduction in these units, but still by mass, and what he printed for each point."""
    texts = [printed.get(at.temperature, {}).get(reduction.liquid, "") for at in reduction.points]
    if units is None:
        return reduction, texts
    unit, degree = BTU if units.entropy == FIELD.entropy else PER_KILOGRAM, units.temperature
    factor = reduction.unit.size / unit.size
    points = tuple(
        at._replace(
            temperature=Temperature(at.temperature.to(degree), degree),
            apparent=at.apparent * factor,
            cp=at.cp * factor,
            real_fluid=at.real_fluid * factor,
        )
        for at in reduction.points
    )
    texts = [text and f"{float(text) * factor:.{4 * (unit == BTU)}f}" for text in texts]
    return replace(reduction, unit=unit, points=points), texts


def _records(reduction: Reduction, printed: Sequence[str]) -> list[dict[str, object]]:
    records: list[dict[str, object]] = []
    for point, text in zip(reduction.points, printed, strict=True):
        records.append(
            {
                "temperature": point.temperature.value,
                "temperature_unit": point.temperature.unit,
                "apparent": point.apparent,
                "correction": point.correction,
                "printed": float(text) if text else None,
                "replayed": point.cp,
                "real_fluid": point.real_fluid,
                "remark": point.remark,
            }
        )
    return records


def _print(reduction: Reduction, texts: Sequence[str]) -> None:
    say(f"{reduction.liquid}: Cp at the bubble point, {reduction.unit.name}\n")
    rows: list[list[str | Marked]] = []
    printed, digits = any(texts), ".0f" if reduction.unit == PER_KILOGRAM else ".4f"
    for point, text in zip(reduction.points, texts, strict=True):
        values = marked_values([text, f"{point.cp:{digits}}", point.real_fluid])
        at = f"{point.temperature.value:.6g} {point.temperature.unit}"
        start = [at, f"{point.apparent:{digits}}", f"{point.correction:+.2%}"]
        rows.append([*start, *(values if printed else values[1:])])
    columns = ["T", "apparent", "correction", *["printed"] * printed, "Equation 1"]
    print_table([*columns, "real fluid"], rows, ">" * (len(columns) + 1))
    say(f"\nThe points scatter by {reduction.scatter:.2%} of the gap between the samples' curves.")
    for remark in dict.fromkeys(point.remark for point in reduction.points if point.remark):
        say(f"Remark: {remark}.")
    say()


def show_reductions(
    reductions: Sequence[Reduction], printed: Printed, form: Form, units: UnitSystem | None = None
) -> None:
    """Each liquid's table, with Connolly's figures where `printed` has them."""
    tables = [_converted(each, printed, units) for each in reductions]
    if form is Form.JSON:
        liquids = [
            {
                "liquid": each.liquid,
                "stand_in": each.stand_in,
                "unit": each.unit.name,
                "scatter": each.scatter,
                "points": _records(each, texts),
            }
            for each, texts in tables
        ]
        first = tables[0][0]
        named = {"temperature": first.points[0].temperature.unit, "correction": "", "scatter": ""}
        named |= dict.fromkeys(_HEAT_CAPACITIES, first.unit.name)
        write_json({"liquids": liquids, "units": named})
    elif form is Form.CSV:
        records = [
            {"liquid": each.liquid, "unit": each.unit.name, **record}
            for each, texts in tables
            for record in _records(each, texts)
        ]
        write_csv(list(records[0]), (list(record.values()) for record in records))
    else:
        for table in tables:
            _print(*table)
        say(LEGEND)
