"""Options that several commands share, so that each is spelled and explained once."""

from typing import Annotated

import typer

AsJson = Annotated[bool, typer.Option("--json", help="Write the result as JSON.")]
AsCsv = Annotated[bool, typer.Option("--csv", help="Write the result as CSV.")]
TemperatureText = Annotated[
    str, typer.Option("-T", "--temperature", help="With its unit: 32F, 0C, 273.15K or 491.69R.")
]
PressureText = Annotated[
    str,
    typer.Option("-P", "--pressure", help="Absolute, with its unit: psia, bar, atm, Pa, kPa, MPa."),
]
Modern = Annotated[
    bool,
    typer.Option("--modern", help="Add the converged reference and the real fluid (CoolProp)."),
]
DeckFormat = Annotated[
    str | None,
    typer.Option(
        "--from", "--format", help="The deck's format: text, bin, cbn, h80, pcd or sheet."
    ),
]
DeckCode = Annotated[
    str | None,
    typer.Option("--code", help="A text deck's keypunch: 026-fortran, 026-commercial or 029."),
]
ArithmeticName = Annotated[
    str,
    typer.Option("--arithmetic", help="double, cdc6600 (60 bits, truncating) or cdc6600-rounded."),
]
Raw = Annotated[bool, typer.Option("--raw", help="Keep the carriage-control column.")]
