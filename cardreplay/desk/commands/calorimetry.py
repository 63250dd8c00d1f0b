"""`cardreplay calorimetry`: Connolly's Equation 1, on his measurements or a user's."""

from typing import Annotated

import typer

from cardreplay.console.messages import warn
from cardreplay.console.options import AsCsv, AsJson, Units
from cardreplay.console.output import Form
from cardreplay.errors import InputError
from cardreplay.quantities.systems import as_typed, named_system
from cardreplay.quantities.units import Temperature


def command(
    file: Annotated[
        str | None,
        typer.Argument(metavar="[FILE]", help="Your measurements as CSV; - is standard input."),
    ] = None,
    liquid: Annotated[
        str | None, typer.Option(help="Only this liquid; or its name, if the file gives none.")
    ] = None,
    temperatures: Annotated[
        list[str] | None,
        typer.Option("-T", "--temperature", help="Where to give Cp, such as 100F. Repeatable."),
    ] = None,
    stand_in: Annotated[
        str | None, typer.Option(help="Take the volumetric data from this similar liquid.")
    ] = None,
    degree: Annotated[
        int, typer.Option(min=1, max=3, help="Of the polynomial through each sample's points.")
    ] = 1,
    units: Units = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """A liquid's Cp at the bubble point from a constant-volume calorimeter, as Connolly in 1950.

    Without a file, this reduces his own Table I. A file has a row for each measurement of the
    calorimeter with its contents, for two or more masses of sample. It needs CoolProp.

    \b
    liquid,mass (g),T (C),heat capacity (J/K)
    n-heptane,20.00,30.0,576.9

    \b
    cardreplay calorimetry --liquid n-hexane
    cardreplay calorimetry examples/calorimetry/heptane.csv -T 50C
    """
    from cardreplay.desk.calorimetry import connolly, read_runs, reduce_run
    from cardreplay.desk.calorimetry.measurements import liquid_key, table_ii
    from cardreplay.desk.calorimetry.view import show_reductions

    form = Form.chosen(as_json, as_csv)
    wanted = [Temperature.parse(text) for text in temperatures or []]
    system = named_system(units)
    if not system and wanted and file is None and form is Form.TEXT:
        system = as_typed(wanted[0])
    runs = connolly() if file is None else read_runs(file, liquid)
    chosen = [run for run in runs if not liquid or liquid_key(run.liquid) == liquid_key(liquid)]
    if not chosen:
        names = ", ".join(run.liquid for run in runs)
        raise InputError(f"there are no measurements on {liquid!r}; choose from {names}")
    if stand_in and len(chosen) > 1:
        raise InputError("a stand-in is for one liquid; choose it with --liquid")
    printed = table_ii() if file is None else {}
    reductions = [
        reduce_run(run, wanted or list(printed), degree=degree, stand_in=stand_in) for run in chosen
    ]
    show_reductions(reductions, printed, form, system)
    for reduction in reductions:
        for text in reduction.warnings:
            warn(text)
