"""Options that several commands share, so that each is spelled and explained once."""

from typing import Annotated

import typer

from emulator.errors import InputError

AsJson = Annotated[bool, typer.Option("--json", help="Write the result as JSON.")]
AsCsv = Annotated[bool, typer.Option("--csv", help="Write the result as CSV.")]
_TEMPERATURE = typer.Option(
    "-T", "--temperature", help="With its unit: 32F, 0C, 273.15K or 491.69R."
)
_PRESSURE = typer.Option("-P", "--pressure", help="With its unit: 50bar, 5MPa, 500psia or 20psig.")
TemperatureText = Annotated[str, _TEMPERATURE]
PressureText = Annotated[str, _PRESSURE]
OptionalTemperature = Annotated[str | None, _TEMPERATURE]
OptionalPressure = Annotated[str | None, _PRESSURE]
Units = Annotated[
    str | None,
    typer.Option(metavar="si|field", help="The units of the results. Default: as you typed them."),
]
Modern = Annotated[
    bool,
    typer.Option("--modern", help="Add the converged reference and the real fluid (CoolProp)."),
]
DeckFile = Annotated[
    str,
    typer.Argument(metavar="DECK", help='A coding sheet or card images; "-" is standard input.'),
]
DeckFormat = Annotated[
    str | None,
    typer.Option(
        "--from",
        "--format",
        help="The deck's format: text, sheet, bin, cbn, h80, pcd, ebcdic or bcd.",
    ),
]
DeckCode = Annotated[
    str | None,
    typer.Option(
        "--code", help="The keypunch: 026-fortran, 026-commercial, 029, 029-dec, 650 or 1620."
    ),
]
ArithmeticName = Annotated[
    str,
    typer.Option("--arithmetic", help="double, cdc6600 (60 bits, truncating) or cdc6600-rounded."),
]
Raw = Annotated[bool, typer.Option("--raw", help="Keep the carriage-control column.")]
Words = Annotated[
    bool,
    typer.Option("--words", help="Show each result as its octal word, beside the IEEE result."),
]
Output = Annotated[
    str, typer.Option("--output", "-o", metavar="FILE", help='"-" is standard output.')
]
OutputFormat = Annotated[
    str | None,
    typer.Option("--to", help="The deck format to write. Default: by the name's ending."),
]
Html = Annotated[
    str | None, typer.Option("--html", metavar="FILE", help="Write a page for a browser.")
]
Against = Annotated[
    str | None,
    typer.Option(
        metavar="PRINTOUT", help="Judge each figure of a printout that you typed or scanned."
    ),
]
OnlyTables = Annotated[
    list[str] | None,
    typer.Option("--table", help="Only this table, such as table-27. May be repeated."),
]


def at_most_one(**given: object) -> None:
    """Refuse options that exclude each other."""
    names = [f"--{name.rstrip('_')}" for name, value in given.items() if value not in (None, False)]
    if len(names) > 1:
        raise InputError(f"{' and '.join(names)} exclude each other; give one")
