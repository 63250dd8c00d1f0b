"""`cardreplay run ziegler`."""

from typing import Annotated

import typer

from cardreplay.against.choice import RunOutput
from cardreplay.console import options
from cardreplay.console.output import Form
from cardreplay.errors import InputError
from cardreplay.goodwin.commands.options import Tables, table_names


def command(
    deck: Annotated[str | None, typer.Argument(hidden=True)] = None,
    table: Tables = None,
    arithmetic: options.ArithmeticName = "double",
    raw: options.Raw = False,
    as_json: options.AsJson = False,
    as_csv: options.AsCsv = False,
    words: options.Words = False,
    against: options.Against = None,
    html: options.Html = None,
) -> None:
    """Propane's vapor pressure below the boiling point, as ZIEGLER printed it.

    Goodwin derived it from closed loops of enthalpy and entropy. The program reads no cards.

    \b
    Tables:
      24, 25              for 18,780 and 18,864 J/mol of vaporization at the boiling point
      24-loops, 25-loops  the working that comes before each

    \b
    Examples:
      cardreplay run ziegler
      cardreplay run ziegler --table 24 --csv
    """
    from cardreplay.goodwin.run_view import show_run
    from fortran_ports.ziegler.program import run_ziegler

    if deck is not None:
        raise InputError("ZIEGLER reads no cards; run it without a deck", file=deck)
    output = RunOutput(Form.chosen(as_json, as_csv), raw, words, against, html, deck)
    tables = table_names(table)
    show_run(
        "ZIEGLER",
        lambda name, progress: run_ziegler(tables=tables, arithmetic=name, progress=progress),
        arithmetic,
        output,
        check_values=not tables,
    )
