"""The command line: the list of commands, and errors turned into messages and exit statuses."""

import io
import os
import sys
from typing import Annotated

import typer

from cardreplay import __version__, catalog
from cardreplay.console.messages import note
from cardreplay.errors import InputError, MissingExtra, NoSolution

GROUPS = {
    "run": "Run a deck on the 604 or a program.",
    "punch": "Punch a deck for a program from plain values.",
    "deck": "Convert, sort, merge, list, check and draw decks.",
}


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"cardreplay {__version__}")
        raise typer.Exit


def _overview(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Replay early thermodynamics computing, digit for digit.

    Start with `cardreplay replay`: Connolly's 1950 decks on an IBM 604, beside his printout.

    Exit status: 0 done, 1 a mismatch or no solution, 2 bad input.
    """


def _wanted(words: list[str]) -> dict[str, catalog.Command]:
    """Only the command that was named is loaded, to keep start-up short."""
    every = catalog.commands()
    for count in (2, 1):
        if named := [key for key in every if key.split()[:count] == words[:count]]:
            return {key: every[key] for key in named}
    return every


def _application(words: list[str]) -> typer.Typer:
    app = typer.Typer(
        callback=_overview,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    groups = {"": app}
    for key, command in _wanted(words).items():
        group, _, name = key.rpartition(" ")
        if group not in groups:
            groups[group] = typer.Typer(help=GROUPS[group], no_args_is_help=True)
            app.add_typer(groups[group], name=group)
        function = catalog.load(command.code)
        # Given outright, the summary is wrapped in the list of commands, and not cut short.
        summary = function.__doc__.partition("\n")[0]
        settings = {"ignore_unknown_options": command.signed}
        groups[group].command(name, short_help=summary, context_settings=settings)(function)
    return app


def _fail(message: object, status: int) -> None:
    note(f"error: {message}")
    sys.exit(status)


def main(arguments: list[str] | None = None) -> None:
    """Run one command. Always ends in SystemExit."""
    words = sys.argv[1:] if arguments is None else arguments
    if sys.stdout is None:
        sys.exit("error: standard output is closed; redirect it to a file instead")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        try:
            _application(words)(words, prog_name="cardreplay")
        finally:
            sys.stdout.flush()
    except (InputError, MissingExtra) as error:
        _fail(error, 2)
    except NoSolution as error:
        _fail(error, 1)
    except OSError as error:
        # What is still buffered would fail again at exit, with a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(1)
        _fail(f"{error.filename or 'standard output'}: {error.strerror}", 2)
