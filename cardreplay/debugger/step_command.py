"""`cardreplay step`."""

import sys
from typing import Annotated

import typer

from cardreplay.debugger import keyboard
from cardreplay.debugger.options import Subject, WhichPass, with_subject
from cardreplay.debugger.passes import choose_passes
from cardreplay.debugger.session import Session
from cardreplay.debugger.watching import watched
from emulator.errors import InputError


@with_subject
def command(
    subject: Subject,
    card: Annotated[
        str | None, typer.Option(help="Start at this card: 0271, or by place #7.")
    ] = None,
    breaks: Annotated[
        list[str] | None,
        typer.Option(
            "--break", metavar="WHAT", help="overflow, result, punch=N or card=N. May be repeated."
        ),
    ] = None,
    which: WhichPass = None,
) -> None:
    """Step through a 604 run, forward and back, with the card, the registers and card storage.

    On a terminal the arrow keys move, ? lists the keys and q quits. From a pipe, and on Windows,
    it takes a command a line: next, back, step, go CARD, break, continue, show, help.

    \b
    Examples:
      cardreplay step examples/square_root.sheet
      cardreplay step --pass VI --card 6387
      cardreplay step methane -T 300K -P 50bar
      echo continue | cardreplay step --break overflow
    """
    paths = [text.rpartition("=")[2] for text in (*(subject.words or ()), *(subject.deck or ()))]
    if "-" in paths or sys.stdin is None:
        raise InputError("step needs standard input for its commands; give the deck as a file")
    run = watched(subject)
    session = Session(choose_passes(run.passes, which))
    for what in breaks or ():
        session.set_break(what)
    if card is not None:
        session.go(card)
    if keyboard.available():
        from cardreplay.debugger.terminal import run_terminal

        run_terminal(session)
    else:
        from cardreplay.debugger.script import run_script

        run_script(session)
    run.report()
