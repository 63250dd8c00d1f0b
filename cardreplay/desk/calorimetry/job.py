"""Connolly's Part II: Table II from the measurements of Table I. Needs CoolProp."""

from cardreplay.desk.calorimetry import connolly, reduce_run
from cardreplay.desk.calorimetry.measurements import PRINTED, table_ii
from cardreplay.jobs import Options
from cardreplay.reference.realfluid import known
from cardreplay.verdicts import Modern, Replay, compare, load_printed

_TITLE = "Table II: isobaric heat capacity at the bubble point, Btu/(lb R)"
_NOTES = (
    "His smooth curves and volumetric data are not in the text. Straight lines by least squares "
    "and CoolProp's saturation data take their place, so the last digits cannot be expected.",
    "CoolProp has no methylcyclopentane: cyclohexane stands in for its volumetric data.",
    "The reference is the same reduction before rounding.",
)


def replay(options: Options) -> Replay:
    printed = load_printed(PRINTED, "table-ii")
    temperatures = list(table_ii())
    points = {
        (row, run.liquid): point
        for run in connolly()
        for row, point in zip(printed.rows, reduce_run(run, temperatures).points, strict=True)
    }
    replayed = {place: f"{point.cp:.4f}" for place, point in points.items()}
    modern = {
        place: Modern(point.cp, known(point.real_fluid), point.remark)
        for place, point in points.items()
    }
    table = compare(printed, _TITLE, replayed, modern if options.modern else None)
    worst = max(abs(float(each.replayed) / float(each.printed) - 1) for each in table.figures)
    agreement = f"The largest difference is {worst:.2%}; his stated probable error is 0.7%."
    return Replay((table,), (agreement, *_NOTES))
