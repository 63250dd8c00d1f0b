"""`cardreplay deck pass`."""

from typing import Annotated

import typer

from cardreplay.connolly.jobs.sheets import pass_sheet
from cardreplay.console.options import Output, OutputFormat
from cardreplay.debugger.options import Subject, with_subject
from cardreplay.debugger.passes import one_pass
from cardreplay.debugger.watching import deck_file, watched
from cardreplay.jobs.deck_command import write_deck_or_sheet
from emulator.errors import InputError


@with_subject
def command(
    subject: Subject,
    number: Annotated[
        str, typer.Argument(metavar="PASS", help="Its number, as `trace --passes` lists it.")
    ],
    output: Output = "-",
    to: OutputFormat = None,
) -> None:
    """Write one pass through the 604 as it was fed, ready for `run 604`.

    It has its lead card, its A cards' factors and, on a sheet, each card's term. The pass is one
    of the Table VIII job's, or of a state's.

    \b
    Examples:
      cardreplay deck pass 14 -o pass.sheet
      cardreplay deck pass 3 methane propane -T 40F -P 500psia
    """
    if (path := deck_file(subject)) is not None:
        raise InputError(f"{path} is no state; to replace a table, write --deck VI={path}")
    run = watched(subject)
    deck = one_pass(run.passes, number)
    assert deck.operation
    sheet = pass_sheet(f"{run.title}\n{deck.title}", deck.operation)
    write_deck_or_sheet(output, to, deck.fed, sheet)
    run.report()
