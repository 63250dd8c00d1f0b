"""Tassoney's Figures 1 and 6: propylene's heat capacities, less the ideal gas's."""

from decimal import Decimal

from cardreplay.desk.tassoney import worksheet
from cardreplay.desk.tassoney.tables import given
from cardreplay.plots.charts import (
    Axis,
    Chart,
    Panel,
    Series,
    Source,
    legible,
    point,
    steps,
    whole,
)
from cardreplay.verdicts import PrintedTable, load_printed

_KELVIN = (450, 500, 550, 615, 700, 900, 1500)  # seven of his fifteen isotherms
_METHODS = {Source.REPLAYED: worksheet.AS_HE_DID_IT, Source.REFERENCE: worksheet.AS_IT_SHOULD_BE}
_PRESSURE = "P psia"
_PANELS = {
    "Cp-Cp* Btu": ("At constant pressure", Axis("Cp - Cp*, Btu/(lb °F)", 0, 0.26)),
    "Cv-Cv* Btu": ("At constant volume", Axis("Cv - Cv*, Btu/(lb °F)", 0, 0.036)),
}


def chart() -> Chart:
    table = load_printed(worksheet.PRINTED, "table-i")
    series: dict[str, list[Series]] = {column: [] for column in _PANELS}
    for kelvin in _KELVIN:
        rows = [row for row in table.rows if given(table, row).temperature == kelvin]
        name, volumes = f"{kelvin} K", _volumes(table, rows)
        for source, method in _METHODS.items():
            sheets = _sheets(kelvin, volumes, method)
            for column in _PANELS:
                curve = [(float(sheet[_PRESSURE]), float(sheet[column])) for sheet in sheets]
                series[column].append(Series(name, source, curve))
        for column in _PANELS:
            cells = (point(legible(table, r, _PRESSURE), legible(table, r, column)) for r in rows)
            series[column].append(Series(name, Source.PRINTED, whole(cells)))
    pressure = Axis("Pressure, psia", 0, 10_000)
    return Chart(
        "Heat capacities of propylene relative to the ideal gas",
        [Panel(title, pressure, y, series[column]) for column, (title, y) in _PANELS.items()],
        {
            Source.REPLAYED: "his worksheet",
            Source.REFERENCE: "the equation as it should be",
            Source.PRINTED: "Table I",
        },
        "After Tassoney (1955), Figures 1 and 6, with Benedict's constants. His pressures have A0 "
        "for a in one term, which carries the replayed curves to the right of the reference. "
        "The replay does not repeat his single slips, such as Cv - Cv* 10% high at 615 K.",
    )


def _volumes(table: PrintedTable, rows: list[str]) -> list[Decimal]:
    """Even steps of density, up to the densest row that he worked on this isotherm."""
    densest = 1 / min(float(table.text(row, "@V")) for row in rows)
    return [Decimal(f"{1 / density:.5g}") for density in steps(0.1, densest, 60)]


def _sheets(kelvin: int, volumes: list[Decimal], method: worksheet.Method) -> list[worksheet.Sheet]:
    constants = worksheet.constants("benedict")
    return [worksheet.work(constants, Decimal(kelvin), volume, method) for volume in volumes]
