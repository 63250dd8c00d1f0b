"""The historical figures, redrawn: `chart(name)` gives the numbers, `drawing` the picture."""

from cardreplay import catalog
from cardreplay.plots.charts import Chart
from emulator.errors import InputError

__all__ = ["PLOTS", "Chart", "chart", "check_plot"]

PLOTS = {name: plot.about for name, plot in catalog.plots().items()}


def check_plot(name: str) -> None:
    if name not in PLOTS:
        raise InputError(f"there is no plot {name!r}; choose from {', '.join(PLOTS)}")


def chart(name: str) -> Chart:
    """Run the replay behind a plot. This needs no matplotlib."""
    check_plot(name)
    plot = catalog.plots()[name]
    result: Chart = catalog.load(plot.code).chart(*plot.arguments)
    return result
