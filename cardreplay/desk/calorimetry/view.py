"""The view of calorimeter measurements reduced by Connolly's Equation 1."""

from collections.abc import Mapping, Sequence

from cardreplay.console.output import Form, say, write_csv, write_json
from cardreplay.console.table import Marked, print_table
from cardreplay.desk.calorimetry import Reduction
from cardreplay.quantities.units import Temperature
from cardreplay.verdicts.columns import LEGEND, marked_values

Printed = Mapping[Temperature, Mapping[str, str]]


def _records(reduction: Reduction, printed: Printed) -> list[dict[str, object]]:
    records: list[dict[str, object]] = []
    for point in reduction.points:
        text = printed.get(point.temperature, {}).get(reduction.liquid)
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


def _print(reduction: Reduction, printed: Printed) -> None:
    say(f"{reduction.liquid}: Cp at the bubble point, {reduction.unit.name}\n")
    rows: list[list[str | Marked]] = []
    for point in reduction.points:
        text = printed.get(point.temperature, {}).get(reduction.liquid, "")
        values = marked_values([text, f"{point.cp:.4f}", point.real_fluid])
        start = [str(point.temperature), f"{point.apparent:.4f}", f"{point.correction:+.2%}"]
        rows.append([*start, *(values if printed else values[1:])])
    columns = ["T", "apparent", "correction", *["printed"] * bool(printed), "Equation 1"]
    print_table([*columns, "real fluid"], rows, ">" * (len(columns) + 1))
    say(f"\nThe points scatter by {reduction.scatter:.2%} of the gap between the samples' curves.")
    for remark in dict.fromkeys(point.remark for point in reduction.points if point.remark):
        say(f"Remark: {remark}.")
    say()


def show_reductions(reductions: Sequence[Reduction], printed: Printed, form: Form) -> None:
    """Each liquid's table, with Connolly's figures where `printed` has them."""
    if form is Form.JSON:
        liquids = [
            {
                "liquid": each.liquid,
                "stand_in": each.stand_in,
                "unit": each.unit.name,
                "scatter": each.scatter,
                "points": _records(each, printed),
            }
            for each in reductions
        ]
        write_json({"liquids": liquids})
    elif form is Form.CSV:
        records = [
            {"liquid": each.liquid, "unit": each.unit.name, **record}
            for each in reductions
            for record in _records(each, printed)
        ]
        write_csv(list(records[0]), (list(record.values()) for record in records))
    else:
        for reduction in reductions:
            _print(reduction, printed)
        say(LEGEND)
