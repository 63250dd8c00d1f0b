"""The historical figures, redrawn: `chart(name)` gives the numbers, `drawing` the picture."""

from importlib import import_module

from cardreplay.plots.charts import Chart
from emulator.errors import InputError

__all__ = ["PLOTS", "Chart", "chart", "check_plot"]

# By name: the module, its function's arguments, and what the plot shows.
_PLOTS = {
    "connolly-1": ("isotherms", (), "Isotherms of a methane-propane mixture, from the 604"),
    "connolly-5": ("ternary", (5,), "Methane-ethylene-ethane at -155.2 F and 147 psia"),
    "connolly-6": ("ternary", (6,), "Methane-ethylene-ethane at -108.4 F and 514.4 psia"),
    "connolly-7": ("ternary", (7,), "Methane-ethylene-ethane at 32 F and 734.8 psia"),
    "connolly-8": ("ternary", (8,), "Methane-ethylene-ethane at 70 F and 734.8 psia"),
    "connolly-9": ("binary", (), "Pressure and composition of methane-propane at 40 and 190 F"),
    "tassoney-cp": ("tassoney", (), "Cp - Cp* and Cv - Cv* of propylene against pressure"),
    "es68-z": ("es68", (), "ES68Z's compressibility chart, with Pitzer's tables"),
    "goodwin-deviation": ("goodwin", (), "Goodwin's propane less CoolProp's (needs CoolProp)"),
}
PLOTS = {name: shows for name, (_, _, shows) in _PLOTS.items()}


def check_plot(name: str) -> None:
    if name not in PLOTS:
        raise InputError(f"there is no plot {name!r}; choose from {', '.join(PLOTS)}")


def chart(name: str) -> Chart:
    """Run the replay behind a plot. This needs no matplotlib."""
    check_plot(name)
    module, arguments, _ = _PLOTS[name]
    result: Chart = import_module(f"cardreplay.plots.{module}").chart(*arguments)
    return result
