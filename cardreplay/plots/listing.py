"""The list of plots, and a plot's numbers as CSV or JSON."""

from cardreplay.console.output import Form, write_csv, write_json
from cardreplay.console.table import print_table
from cardreplay.plots import PLOTS
from cardreplay.plots.charts import Chart, Panel


def list_plots(form: Form) -> None:
    if form is Form.JSON:
        write_json({"plots": [{"name": name, "shows": shows} for name, shows in PLOTS.items()]})
    elif form is Form.CSV:
        write_csv(("name", "shows"), PLOTS.items())
    else:
        print_table(("name", "shows"), PLOTS.items(), "<<")


def write_numbers(name: str, chart: Chart, form: Form) -> None:
    """A gap in a curve is a point of empty cells in CSV, and of nulls in JSON."""
    if form is Form.JSON:
        words = {"title": chart.title, "caption": chart.caption, "sources": chart.sources}
        write_json({"plot": name, **words, "panels": [*map(_panel, chart.panels)]})
        return
    rows = (
        (panel.title, series.name, series.source, panel.x.label, x, panel.y.label, y)
        for panel in chart.panels
        for series in panel.series
        for x, y in series.points
    )
    write_csv(("panel", "series", "source", "x_quantity", "x", "y_quantity", "y"), rows)


def _panel(panel: Panel) -> dict[str, object]:
    return {
        "title": panel.title,
        "x_quantity": panel.x.label,
        "y_quantity": panel.y.label,
        "series": [series._asdict() for series in panel.series],
    }
