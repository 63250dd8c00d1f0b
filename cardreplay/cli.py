"""The command line: the list of commands, and errors turned into messages and exit statuses."""

import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from cardreplay import __version__
from cardreplay.errors import InputError, MissingExtra, NoSolution
from cardreplay.views.output import note

# Each is a module of cardreplay.commands, with a function `command` or a Typer group `app`.
COMMANDS = (
    *("replay", "list", "verify", "equilibrium", "propane", "propylene", "calorimetry"),
    *("run", "punch", "deck", "trace", "step", "explain", "compare", "sweep", "plot", "word"),
)
PROGRAMS = ("604", "es68z", "es68m", "ptherm5", "ziegler")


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


def _wanted(names: tuple[str, ...], words: list[str]) -> tuple[str, ...]:
    """Only the command that was named is loaded, to keep start-up short."""
    return (words[0],) if words and words[0] in names else names


def _add(group: typer.Typer, name: str, module_name: str) -> None:
    module = import_module(f"cardreplay.commands.{module_name}")
    if hasattr(module, "app"):
        group.add_typer(module.app, name=name)
    else:
        # Given outright, the summary is wrapped in the list of commands, and not cut short.
        summary = (module.command.__doc__ or "").partition("\n")[0]
        group.command(name, short_help=summary)(module.command)


def _application(words: list[str]) -> typer.Typer:
    app = typer.Typer(
        callback=_overview,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    for name in _wanted(COMMANDS, words):
        if name == "run":
            run = typer.Typer(help="Run a deck on the 604 or a program.", no_args_is_help=True)
            for program in _wanted(PROGRAMS, words[1:]):
                _add(run, program, f"run_{program}")
            app.add_typer(run, name=name)
        else:
            _add(app, name, name)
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
