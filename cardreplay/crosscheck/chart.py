"""A comparison as the records that `plots.results` draws."""

from cardreplay.crosscheck.results import CheckedRow, CrossCheck
from cardreplay.plots.charts import Chart, Source
from cardreplay.plots.results import Record, results_chart
from cardreplay.quantities.systems import UnitSystem

_SOURCES = {
    "yours": Source.YOURS,
    "replayed": Source.REPLAYED,
    "reference": Source.REFERENCE,
    "real_fluid": Source.REAL_FLUID,
}


def _record(row: CheckedRow, system: UnitSystem) -> Record:
    where = row.where.in_units(system)
    state = {"T": where.temperature, "P": where.pressure}
    given = {name: each.value for name, each in state.items() if each} | dict(where.fractions)
    values = {
        source: {value.quantity: getattr(value, name) for value in row.values}
        for name, source in _SOURCES.items()
    }
    return Record(given, values, row.label, where.phase)


def records(check: CrossCheck) -> tuple[list[Record], dict[str, str]]:
    """The rows that have values, and the units of T, P and each quantity."""
    rows = [row for row in check.rows if row.values]
    units = {"T": check.units.temperature, "P": check.units.pressure}
    units |= {value.quantity: value.unit for row in rows for value in row.values}
    return [_record(row, check.units) for row in rows], units


def results(check: CrossCheck) -> Chart:
    """Each quantity and its deviations, against T or P."""
    return results_chart(check.title, *records(check))
