"""The historical figures, redrawn: `chart(name)` gives the numbers, `drawing` the picture."""

from inspect import signature

from cardreplay import catalog
from cardreplay.errors import InputError, require
from cardreplay.plots.charts import Chart

__all__ = ["PLOTS", "Chart", "chart", "check_plot"]

PLOTS = {name: plot.about for name, plot in catalog.plots().items()}


def check_plot(name: str) -> None:
    if name not in PLOTS:
        raise InputError(f"there is no plot {name!r}; choose from {', '.join(PLOTS)}")


def takes_modern(name: str) -> bool:
    """Whether a plot can add the real fluid."""
    return "modern" in signature(catalog.load(catalog.plots()[name].code).chart).parameters


def chart(name: str, *, modern: bool = False) -> Chart:
    """Run the replay behind a plot. This needs no matplotlib. `modern` adds the real fluid."""
    check_plot(name)
    if modern:
        if not takes_modern(name):
            others = ", ".join(filter(takes_modern, PLOTS))
            raise InputError(f"--modern adds nothing to {name}; it is for {others}")
        require("CoolProp", "modern")
    plot = catalog.plots()[name]
    options = {"modern": True} if modern else {}
    result: Chart = catalog.load(plot.code).chart(*plot.arguments, **options)
    return result
