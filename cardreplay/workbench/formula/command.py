"""`cardreplay punch 604`."""

from typing import Annotated

import typer

from cardreplay import files
from cardreplay.console.messages import note, warn
from cardreplay.console.options import Output, OutputFormat
from cardreplay.files.deckformats import named_format
from cardreplay.workbench.formula import named_values, punch_604
from emulator.cards.sheet import read_sheet


def command(
    formula: Annotated[
        str,
        typer.Argument(metavar="FORMULA", help="With + - * /, whole powers as **, SQRT and EXP."),
    ],
    values: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME=VALUE]...", help="One for each name.")
    ] = None,
    output: Output = "-",
    to: OutputFormat = None,
) -> None:
    """A coding sheet for the 604 from a formula, scaled and with every card explained.

    It says how many digits of the result can be trusted. `cardreplay run 604` gives the result.

    \b
    Examples:
      cardreplay punch 604 "2*x**2 - 3*x + 1.5" x=1.2 | cardreplay run 604 -
      cardreplay punch 604 "p = exp(a - b/t)" a=9.1 b=1872.5 t=275 -o antoine.sheet
    """
    sheet = punch_604(formula, named_values(values or []))
    if named_format(output, to) in (None, "sheet"):
        with files.replacing(output) as stream:
            stream.write(sheet.text.encode())
    else:
        files.write_deck(output, read_sheet(sheet.text), to)
        warn("cards do not keep the result's name and power of ten; a coding sheet does")
    for warning in sheet.warnings:
        warn(warning)
    (note if sheet.digits > 3 else warn)(sheet.trust)
