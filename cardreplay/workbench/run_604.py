"""`cardreplay run 604`."""

from typing import Annotated

import typer

from cardreplay import files
from cardreplay.connolly.tracing import bare_table
from cardreplay.console.messages import warn
from cardreplay.console.options import AsCsv, AsJson, DeckCode, DeckFile, DeckFormat, OutputFormat
from cardreplay.console.output import Form
from cardreplay.errors import InputError, NoSolution
from cardreplay.workbench.punched import show_punched
from cardreplay.workbench.running import scaling_hint, warnings_of
from emulator import ibm604
from emulator.ibm604.check import first_stray


def command(
    deck: DeckFile,
    output: Annotated[
        str | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write the punched deck to a file."),
    ] = None,
    to: OutputFormat = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Stop at an overflow or a division by zero.")
    ] = False,
    format: DeckFormat = None,
    code: DeckCode = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Run a deck on the IBM 604, and write the punched deck.

    A result is punched into storage group 1 (columns 17-24) two cards after punch 13. If the
    sheet names it, as in result=y power=1, the output ends with its value.

    \b
    Examples:
      cardreplay run 604 examples/polynomial.sheet
      cardreplay run 604 job.bin --strict -o punched.bin
      cardreplay run 604 examples/polynomial.sheet --to text
    """
    form, name = Form.chosen(as_json, as_csv), files.display_name(deck)
    if form is not Form.TEXT and (output or to):
        raise InputError("--json and --csv exclude --output and --to; give one")
    loaded = files.not_empty(files.load_deck(deck, format, code), deck)
    if lack := bare_table(loaded.cards):
        raise InputError(lack, file=name)
    if doubt := first_stray(loaded.cards):
        warn(f"{name}, {doubt}")
    try:
        run = ibm604.run(loaded.cards, strict=strict)
    except ibm604.MachineStop as stop:
        fault = stop.event.fault
        parts = fault.value.partition(";")[0], "--strict stops here", scaling_hint(fault)
        raise NoSolution(f"{name}, {stop.event.place}: {'; '.join(filter(None, parts))}") from None
    show_punched(run, loaded.sheet, form, output or "-", to, code or loaded.code)
    for warning in warnings_of(run):
        warn(f"{name}, {warning}")
