"""`cardreplay compare`."""

from typing import Annotated

import typer

from cardreplay import catalog
from cardreplay.console.options import AsCsv, AsJson, Units
from cardreplay.console.output import Form
from cardreplay.plots.saving import PlotFile, check_picture, save


def command(
    file: Annotated[str, typer.Argument(metavar="FILE", help="Your table; - is standard input.")],
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME]...",
            help="The fluid, or the components if the headings do not name them all.",
        ),
    ] = None,
    method: Annotated[
        str | None,
        typer.Option(
            help=f"One of {', '.join(catalog.methods())}. Default: by the headings and the names."
        ),
    ] = None,
    modern: Annotated[
        bool, typer.Option("--modern", help="Add the real fluid (CoolProp).")
    ] = False,
    phase: Annotated[
        str | None,
        typer.Option(metavar="liquid|vapor", help="The phase of rows that do not say theirs."),
    ] = None,
    units: Units = None,
    plot: PlotFile = None,
    given: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="equilibrium: whose x fixes a ternary. Default: the heaviest's."
        ),
    ] = None,
    align: Annotated[
        bool,
        typer.Option("--align", help="propane: shift E, H and S to the datum of your first row."),
    ] = False,
    constants: Annotated[
        str | None, typer.Option(help="propylene: benedict (default) or marchman.")
    ] = None,
    tc: Annotated[str | None, typer.Option(help="es68z: critical T, such as 430.65K.")] = None,
    pc: Annotated[str | None, typer.Option(help="es68z: critical P, such as 77.808atm.")] = None,
    zc: Annotated[float | None, typer.Option(help="es68z: critical Z, such as 0.2697.")] = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Set your own results beside a historical method and its converged reference.

    The file has a row for each state: T and P, or T and x, or T alone on the saturation line,
    and any results.
    A row that fails is flagged and the rest go on; the exit status is then 1, or 2 if the row
    could not be read.

    \b
    T (F),P (psia),K_methane,K_propane,liquid density (mol/L)
    40,500,3.756,0.2803,12.99

    \b
    Examples:
      cardreplay compare examples/compare/peng_robinson.csv --modern
      cardreplay compare examples/compare/propane.csv propane --align
    """
    from cardreplay.crosscheck import Choices, cross_check
    from cardreplay.crosscheck.view import show_cross_check, show_doubts

    form = Form.chosen(as_json, as_csv)
    choices = Choices(names or (), given, constants, tc, pc, zc, phase)
    if plot:
        check_picture(plot)
    check = cross_check(file, method, choices, modern=modern, align=align, units=units)
    show_cross_check(check, form)
    show_doubts(check)
    if plot:
        save(check.chart(), plot)
    if failed := {row.status for row in check.rows if row.failure}:
        raise typer.Exit(2 if "bad input" in failed else 1)
