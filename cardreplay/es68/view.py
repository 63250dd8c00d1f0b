"""The results of ES68Z and ES68M as JSON and CSV, and beside modern values."""

from collections.abc import Iterator
from dataclasses import asdict, astuple, fields
from typing import TYPE_CHECKING

from cardreplay.console.output import Form, say, write_csv, write_json
from fortran_ports import es68m, es68z

if TYPE_CHECKING:
    from cardreplay.es68.modern import Section

Run = es68z.Run | es68m.Run


def _about(run: Run) -> dict[str, object]:
    printout = run.printout
    program = (
        {"program": "es68z"}
        if isinstance(run, es68z.Run)
        else {"program": "es68m", "edition": run.edition}
    )
    stop = str(printout.stop) if printout.stop else None
    return {
        **program,
        "arithmetic": printout.arithmetic,
        "warnings": printout.warnings,
        "stop": stop,
    }


def write_results(run: Run, form: Form) -> None:
    """JSON is nested. CSV has a row a point, and for a mixture's coefficients a row a component."""
    if isinstance(run, es68z.Run):
        if form is Form.JSON:
            write_json({**_about(run), "problems": [asdict(each) for each in run.problems]})
            return
        headings = ["table", "title", "substance", *(field.name for field in fields(es68z.Point))]
        rows = (
            (each.table, each.title, each.substance.name, *astuple(point))
            for each in run.problems
            for point in each.points
        )
        write_csv(headings, rows)
    elif form is Form.JSON:
        write_json({**_about(run), "compositions": [asdict(each) for each in run.compositions]})
    else:
        own = [f"component_{name}" for name in _COMPONENT_FIELDS]
        headings = ["table", "title", "tm", "pm", "zm", *_POINT_FIELDS, "component", "y", *own]
        write_csv(headings, (row for each in run.compositions for row in _mixture_rows(each)))


_POINT_FIELDS = [field.name for field in fields(es68m.Point) if field.name != "components"]
_COMPONENT_FIELDS = [field.name for field in fields(es68m.Component) if field.name != "name"]


def _mixture_rows(each: es68m.Composition) -> Iterator[list[object]]:
    """Every row is whole, with empty cells for what was not computed."""
    points: list[es68m.Point | None] = [*each.points] or [None]
    for point in points:
        shared = [each.table, each.title, each.tm, each.pm, each.zm]
        shared += [getattr(point, name, None) for name in _POINT_FIELDS]
        for jc, (substance, y) in enumerate(zip(each.substances, each.fractions, strict=True)):
            component = point.components[jc] if point and point.components else None
            own = [getattr(component, name, None) for name in _COMPONENT_FIELDS]
            yield [*shared, substance.name, y, *own]


def write_comparison(run: Run, sections: "list[Section]", form: Form) -> None:
    """Replayed, reference and real fluid. The text leaves out figures that repeat others."""
    from cardreplay.es68.modern import Comparison
    from cardreplay.verdicts.columns import Row, print_columns

    if form is Form.CSV:
        write_csv(Comparison._fields, (row for each in sections for row in each.comparisons))
    elif form is Form.JSON:
        problems = [
            {
                "title": each.title,
                "real_fluid": str(each.fluid),
                "rows": [row._asdict() for row in each.comparisons],
            }
            for each in sections
        ]
        write_json({**_about(run), "problems": problems})
    else:
        for number, (title, fluid, comparisons) in enumerate(sections):
            say(f"{chr(10) if number else ''}{title}\nReal fluid: {fluid}\n")
            rows = []
            for each in comparisons:
                if each.column in ("TM", "PM", "ZM", "ZCALC", "ZF", "FM", "FY", "HT", "SR"):
                    state = f"T {each.t:<9.6g} P {each.p:<9.6g} " if each.t else ""
                    values = each.replayed, each.reference, each.real_fluid
                    remark = each.remark.removesuffix(fluid.remark).rstrip("; ")
                    rows.append(Row(state + each.quantity, "", None, *values, remark))
            print_columns(rows, digits=6)
