"""`cardreplay compare`."""

from typing import Annotated

import typer

from cardreplay import catalog
from cardreplay.console.messages import note, warn
from cardreplay.console.options import AsCsv, AsJson
from cardreplay.console.output import Form


def command(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="Your results as CSV; - is standard input.")
    ],
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME]...",
            help="The components, if the headings do not name them all; or es68z's substance.",
        ),
    ] = None,
    method: Annotated[
        str, typer.Option(help=f"One of {', '.join(catalog.methods())}.")
    ] = "equilibrium",
    modern: Annotated[
        bool, typer.Option("--modern", help="Add the real fluid (CoolProp).")
    ] = False,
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

    The file has a row for each state: T and P, for a ternary one liquid fraction, and any results.
    A row that fails is flagged and the rest go on; the exit status is then 1, or 2 if the row
    could not be read.

    \b
    T (F),P (psia),K_methane,K_propane,liquid density (mol/L)
    40,500,3.756,0.2803,12.99

    \b
    Examples:
      cardreplay compare examples/compare/peng_robinson.csv --modern
      cardreplay compare examples/compare/propane.csv --method propane --align
    """
    from cardreplay.crosscheck import Choices, cross_check
    from cardreplay.crosscheck.view import show_cross_check

    form = Form.chosen(as_json, as_csv)
    choices = Choices(names or (), given, constants, tc, pc, zc)
    check = cross_check(file, method, choices, modern=modern, align=align)
    show_cross_check(check, form)
    for warning in check.warnings:
        warn(warning)
    if doubtful := [row for row in check.rows if row.remarks and not row.failure]:
        first = doubtful[0]
        warn(f"rows with remarks: {len(doubtful)}; line {first.line}: {first.remarks[0]}")
    if failed := [row for row in check.rows if row.failure]:
        first = failed[0]
        note(f"{len(failed)} of {len(check.rows)} rows failed; line {first.line}: {first.failure}")
        raise typer.Exit(2 if any(row.status == "bad input" for row in failed) else 1)
