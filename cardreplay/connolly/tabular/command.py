"""`cardreplay sweep`."""

import codecs
import os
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
from cardreplay.connolly.posing import named_numbers, named_policy
from cardreplay.connolly.tabular import sweep_states
from cardreplay.connolly.tabular.question import KINDS, kind_named
from cardreplay.connolly.tabular.sweep_states import States
from cardreplay.connolly.tabular.view import Layout, Result, write_sweep
from cardreplay.console.messages import note, warn
from cardreplay.console.options import AsCsv, AsJson, Output
from cardreplay.console.output import Form
from cardreplay.console.progress import Progress, progress_bar
from cardreplay.errors import InputError, require
from cardreplay.plots.saving import PlotFile, check_picture, save
from cardreplay.quantities.systems import as_typed, named_system
from decks.operator import Status
from decks.orders import Kind
from decks.policy import Policy

MOST_PLOTTED = 20_000
_AXIS = "One value, a list with commas, or FIRST:LAST:COUNT."


def command(
    components: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="COMPONENT...",
            help="As for `equilibrium`; or one, or NAME=FRACTION, as for `state`.",
        ),
    ] = None,
    temperature: Annotated[
        str | None, typer.Option("-T", "--temperature", help=f"With units. {_AXIS}")
    ] = None,
    pressure: Annotated[
        str | None, typer.Option("-P", "--pressure", help=f"With units. {_AXIS}")
    ] = None,
    liquid: shared.Liquid = None,
    vapor: shared.Vapor = None,
    feed: shared.Feed = None,
    phase: shared.PhaseName = None,
    states: Annotated[
        str | None, typer.Option(metavar="FILE", help="A table of states, in place of a grid.")
    ] = None,
    method: Annotated[
        str | None,
        typer.Option(help=f"What the table asks: {', '.join(KINDS)}. Default: by its headings."),
    ] = None,
    output: Output = "-",
    plot: PlotFile = None,
    units: Annotated[
        str | None,
        typer.Option(metavar="si|field", help="Convert every column, and head it with its unit."),
    ] = None,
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

    Every row has the digits that `equilibrium` or `state` gives, in the decks' field units unless
    you give --units. A fraction takes a list or a range, as -T and -P do. A state without a
    solution is flagged in its row; the exit status is 1 only if no state has one. At most
    1,000,000 states.

    \b
    Examples:
      cardreplay sweep methane propane -T 40F,100F -P 200psia:1200psia:11
      cardreplay sweep methane propane -T 300K --liquid methane=0:0.5:26 --plot pxy.png
      cardreplay sweep methane -T 200K,300K -P 10bar:300bar:30 --units si
      cardreplay sweep methane propane --states states.csv -o results.csv
    """
    form, chosen = Form.chosen(as_json, as_csv), named_system(units)
    k_values = named_numbers(first_k, "--first-k")
    policy = Policy(k_values, liquid_density, slope, vapor_z, tolerance, most_passes)
    if modern:
        require("CoolProp", "modern")
    fractions = {Kind.BUBBLE: liquid or [], Kind.DEW: vapor or [], Kind.FLASH: feed or []}
    kind = None if method is None else kind_named(method)
    if states is None:
        asked = _grid(components or [], temperature, pressure, fractions, phase, kind)
    else:
        _refuse_grid(temperature or pressure, fractions)
        given = liquid[0] if liquid else None
        asked = sweep_states.from_file(states, components or [], kind, given, phase)
    if phase and asked.question.kind is not Kind.STATE:
        raise InputError("--phase is for states of one phase; leave it out")
    if plot is not None:
        _check_plot(plot, output, asked.size)
    typed, question = as_typed(*asked.first[:2]), asked.question
    layout = Layout(question, ["reference"] * reference + ["real_fluid"] * modern, typed, chosen)
    tally = _Tally(asked.size, keep=plot is not None)
    options = {"reference": reference, "modern": modern, "units": chosen or typed}
    policy = named_policy(policy, question.components)
    results = question.solve(asked.each, policy, progress=tally.solved, **options)
    named_json = output.lower().endswith(".json") and form is not Form.CSV
    _write(layout, results, tally, output, form is Form.JSON or named_json)
    for doubt in constant_doubts(question.components):
        warn(doubt)
    if not reference and question.kind is not Kind.STATE:
        warn("without the reference, a false solution near the critical point is not caught")
    tally.report()
    if plot is not None:
        from cardreplay.connolly.plots.own import swept_chart

        save(swept_chart(question, tally.kept, chosen or typed), plot)
    if not tally.statuses[Status.CONVERGED]:
        raise typer.Exit(1)


def _grid(
    words: list[str],
    temperature: str | None,
    pressure: str | None,
    fractions: dict[Kind, list[str]],
    phase: str | None,
    kind: Kind | None,
) -> States:
    if not temperature:
        raise InputError("give either -T and -P for a grid, or --states FILE")
    asked = sweep_states.grid(words, temperature, pressure, fractions, phase)
    if kind not in (None, asked.question.kind):
        raise InputError("--method is for --states; a grid's own options say what it asks")
    return asked


def _refuse_grid(axis: str | None, fractions: dict[Kind, list[str]]) -> None:
    liquid = fractions[Kind.BUBBLE]
    if axis or liquid[1:] or "=" in "".join(liquid) or fractions[Kind.DEW] or fractions[Kind.FLASH]:
        raise InputError(
            "give either -T and -P for a grid, or --states FILE; with a file, --liquid NAME only "
            "chooses among its x columns"
        )


def _check_plot(plot: str, output: str, size: int) -> None:
    if size > MOST_PLOTTED:
        raise InputError(f"--plot draws at most {MOST_PLOTTED:,} states; sweep fewer")
    if os.path.realpath(plot) == os.path.realpath(output):
        raise InputError("--plot and -o name one file; name two", file=plot)
    check_picture(plot)


def _write(
    layout: Layout, results: Iterator[Result], tally: "_Tally", output: str, as_json: bool
) -> None:
    with files.replacing(output) as stream, ExitStack() as bar:
        tally.show = bar.enter_context(progress_bar())
        first = next(results)  # so that a choice that cannot be punched writes nothing
        if output == "-" and sys.stdout.isatty():
            bar.close()  # the rows would run into it
        text = cast(TextIO, codecs.getwriter("utf-8")(stream))
        write_sweep(layout, tally.counting(chain([first], results)), text, as_json)


class _Tally:
    """Counts the states by status, and moves the bar as they are solved and written."""

    def __init__(self, size: int, keep: bool) -> None:
        self.size, self.steps, self.doubted, self.unreached = size, 0, 0, 0
        self.keep, self.kept, self.first_doubt = keep, list[Result](), ""
        self.statuses = Counter[str]()
        self.show: Progress = lambda work, done: None

    def solved(self, count: int) -> None:
        self.steps += count
        self.show(f"{self.size:,} states", self.steps / (2 * self.size))

    def counting(self, results: Iterable[Result]) -> Iterator[Result]:
        for result in results:
            each = result[1]
            self.statuses[each.replayed.status] += 1
            if each.warnings:
                self.doubted += 1
                self.first_doubt = self.first_doubt or each.warnings[0]
            if each.reference:
                self.unreached += each.reference.converged and not each.replayed.converged
            if self.keep:
                self.kept.append(result)
            self.solved(1)
            yield result

    def report(self) -> None:
        if self.doubted:
            count = f"states with a warning in their message column: {self.doubted:,}"
            warn(f"{count}; the first: {self.first_doubt}")
        if self.unreached:
            warn(f"states where {UNREACHED}: {self.unreached:,}")
        counts = ", ".join(f"{count:,} {status}" for status, count in self.statuses.most_common())
        note(f"states: {counts}")
