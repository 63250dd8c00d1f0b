"""`cardreplay run ziegler`."""

from typing import Annotated

import typer

from cardreplay.console.options import ArithmeticName, AsCsv, AsJson, Raw
from cardreplay.errors import InputError
from cardreplay.goodwin.commands.options import Tables, chosen_form, table_names


def command(
    deck: Annotated[str | None, typer.Argument(hidden=True)] = None,
    table: Tables = None,
    arithmetic: ArithmeticName = "double",
    raw: Raw = False,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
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
    from cardreplay.console.progress import progress_bar
    from cardreplay.goodwin.run_view import show_run
    from fortran_ports.ziegler.program import run_ziegler

    if deck is not None:
        raise InputError("ZIEGLER reads no cards; run it without a deck", file=deck)
    form, tables = chosen_form(as_json, as_csv, raw), table_names(table)
    with progress_bar() as progress:
        printout = run_ziegler(tables=tables, arithmetic=arithmetic, progress=progress)
    show_run(printout, form, raw=raw, check_values=not tables)
