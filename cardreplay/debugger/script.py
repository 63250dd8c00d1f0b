"""The debugger driven by lines: from a pipe, a file, or a terminal without single keys."""

import sys
from collections.abc import Iterator

from cardreplay.console.card import for_terminal
from cardreplay.console.messages import note
from cardreplay.console.output import say
from cardreplay.debugger.commands import HELP, obey
from cardreplay.debugger.screen import machine_lines, stop_lines
from cardreplay.debugger.session import Session
from cardreplay.files.encoding import decoded_lines
from emulator.errors import InputError, located

_INPUT = "standard input"


def run_script(session: Session) -> None:
    """Each move prints where it stops. A bad command ends a script, but not a person's session."""
    typed = sys.stdin.isatty()
    if typed:
        _answer(session, "show")
        note("Enter does the next card; help lists the commands.")
    lines = _typed() if typed else decoded_lines(sys.stdin.buffer, _INPUT)
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        try:
            with located(file=_INPUT, line=number):
                name = obey(session, line)
        except InputError as error:
            if not typed:
                raise
            note(error.problem)
            continue
        if name == "quit":
            return
        _answer(session, name)


def _typed() -> Iterator[str]:
    try:
        while True:
            print("(604) ", end="", file=sys.stderr, flush=True)
            yield input().strip() or "next"
    except EOFError:
        note("")


def _answer(session: Session, name: str) -> None:
    if name == "help":
        say(HELP)
    elif name == "show":
        for line in machine_lines(session):
            say(for_terminal(line.plain).rstrip())
        if session.card.remark:
            say(session.card.remark)
    elif name not in ("break", "clear"):
        say("\n".join(stop_lines(session)))
    if session.message:
        say(session.message)
    sys.stdout.flush()
