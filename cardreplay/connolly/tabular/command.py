"""`cardreplay sweep`."""

import codecs
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import Annotated, TextIO, cast

import typer

from cardreplay import files
from cardreplay.connolly.commands import options as shared
from cardreplay.connolly.doubts import UNREACHED, constant_doubts
from cardreplay.connolly.sweeping import Swept, sweep
from cardreplay.connolly.tabular import sweep_states
from cardreplay.connolly.tabular.view import Layout, write_sweep
from cardreplay.console.messages import note, warn
from cardreplay.console.options import AsCsv, AsJson, Output
from cardreplay.console.output import Form
from cardreplay.console.progress import Progress, progress_bar
from cardreplay.errors import InputError, require
from decks.constants import component
from decks.operator import Status
from decks.policy import Policy

_AXIS = "One value, a list with commas, or FIRST:LAST:COUNT."


def command(
    components: Annotated[
        list[str] | None,
        typer.Argument(metavar="COMPONENT...", help="Two or three, as for `equilibrium`."),
    ] = None,
    temperature: Annotated[
        str | None, typer.Option("-T", "--temperature", help=f"With units. {_AXIS}")
    ] = None,
    pressure: Annotated[
        str | None, typer.Option("-P", "--pressure", help=f"With units. {_AXIS}")
    ] = None,
    liquid: Annotated[
        list[str] | None, typer.Option(metavar="NAME=X", help=f"With three components. {_AXIS}")
    ] = None,
    states: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="A CSV file with T, P and x_NAME, in place of a grid."),
    ] = None,
    output: Output = "-",
    reference: Annotated[bool, typer.Option(help="Add the converged equation.")] = True,
    modern: Annotated[
        bool, typer.Option("--modern", help="Add the real fluid (CoolProp), which is slow.")
    ] = False,
    first_k: shared.FirstK = None,
    liquid_density: shared.LiquidDensity = None,
    slope: shared.Slope = None,
    vapor_z: shared.VaporZ = None,
    tolerance: shared.Tolerance = Policy.tolerance,
    most_passes: shared.MostPasses = Policy.most_passes,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Run many states through the 1950 decks at once, and write a CSV row for each.

    Every row has the digits that `equilibrium` gives. A state without a solution is flagged in
    its row; the exit status is 1 only if no state has one. At most 1,000,000 states.

    \b
    Examples:
      cardreplay sweep methane propane -T 40F,100F -P 200psia:1200psia:11
      cardreplay sweep ethane methane ethylene -T 32F -P 600psia --liquid ethane=0.3:0.8:6
      cardreplay sweep methane propane --states states.csv -o results.csv
    """
    form = Form.chosen(as_json, as_csv)
    k_values = shared.named_numbers(first_k, "--first-k")
    policy = Policy(k_values, liquid_density, slope, vapor_z, tolerance, most_passes)
    files.protect_input(states or "-", output)
    if modern:
        require("CoolProp", "modern")
    asked = _states(components or [], temperature, pressure, liquid or [], states)
    names = [component(name).name for name in asked.components]
    given = component(asked.given).name if asked.given else None
    layout = Layout(names, given, asked.units, ["reference"] * reference + ["real_fluid"] * modern)
    tally = _Tally(asked.size)
    options = {"reference": reference, "modern": modern}
    results = sweep(names, asked.each, given, policy=policy, progress=tally.solved, **options)
    named_json = output.lower().endswith(".json") and form is not Form.CSV
    _write(layout, results, tally, output, form is Form.JSON or named_json)
    for doubt in constant_doubts(names):
        warn(doubt)
    if not reference:
        warn("without the reference, a false solution near the critical point is not caught")
    tally.report()


def _write(
    layout: Layout, results: Iterator[Swept], tally: "_Tally", output: str, as_json: bool
) -> None:
    with files.replacing(output) as stream, ExitStack() as bar:
        tally.show = bar.enter_context(progress_bar())
        first = next(results)  # so that a choice that cannot be punched writes nothing
        if output == "-" and sys.stdout.isatty():
            bar.close()  # the rows would run into it
        text = cast(TextIO, codecs.getwriter("utf-8")(stream))
        write_sweep(layout, tally.counting(chain([first], results)), text, as_json)


def _states(
    components: list[str],
    temperature: str | None,
    pressure: str | None,
    liquid: list[str],
    path: str | None,
) -> sweep_states.States:
    if path is None and temperature and pressure:
        return sweep_states.grid(components, temperature, pressure, liquid)
    if path is None or temperature or pressure or liquid[1:] or "=" in "".join(liquid):
        raise InputError(
            "give either -T and -P for a grid, or --states FILE; with a file, --liquid NAME only "
            "chooses among its x columns"
        )
    return sweep_states.from_file(path, components, liquid[0] if liquid else None)


class _Tally:
    """Counts the states by status, and moves the bar as they are solved and written."""

    def __init__(self, size: int) -> None:
        self.size, self.steps, self.doubted, self.unreached = size, 0, 0, 0
        self.statuses = Counter[str]()
        self.show: Progress = lambda work, done: None

    def solved(self, count: int) -> None:
        self.steps += count
        self.show(f"{self.size:,} states", self.steps / (2 * self.size))

    def counting(self, results: Iterable[Swept]) -> Iterator[Swept]:
        for each in results:
            self.statuses[each.replayed.status] += 1
            self.doubted += bool(each.warnings)
            if each.reference:
                self.unreached += each.reference.converged and not each.replayed.converged
            self.solved(1)
            yield each

    def report(self) -> None:
        if self.doubted:
            warn(f"states with a warning in their message column: {self.doubted:,}")
        if self.unreached:
            warn(f"states where {UNREACHED}: {self.unreached:,}")
        counts = ", ".join(f"{count:,} {status}" for status, count in self.statuses.most_common())
        note(f"states: {counts}")
        if not self.statuses[Status.CONVERGED]:
            raise typer.Exit(1)
