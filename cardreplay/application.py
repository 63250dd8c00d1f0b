"""The catalog's commands as one Typer application, with its help and shell completion."""

import os
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from cardreplay import __version__, catalog

SECTIONS = {
    "history": "Replay a historical job",
    "states": "Ask your own question, or check your results",
    "decks": "Run your own deck or program",
    "watching": "Watch the 604 at work",
    "teaching": "Learn and teach",
}
_GROUPS = {
    "run": "Run a deck on the 604, a FORTRAN program, or a port of one.",
    "punch": "Punch a deck from a formula or from plain values.",
    "deck": "Take out, check, convert, sort, list and draw decks.",
}


class _Sections(TyperGroup):
    """Lists the commands by what a user wants to do."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        sections = {key.split()[0]: each.section for key, each in catalog.commands().items()}
        width = max(map(len, self.commands))
        for section, title in SECTIONS.items():
            rows = [
                (name.ljust(width), command.get_short_help_str(formatter.width))
                for name, command in self.commands.items()
                if sections[name] == section
            ]
            with formatter.section(title):
                formatter.write_dl(rows)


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

    Start with `cardreplay replay`: card decks of 1950 on an IBM 604, beside their printout.
    `cardreplay examples examples` writes the files that the commands' examples use.

    Exit status: 0 done, 1 a mismatch or no solution, 2 bad input.
    """


def _wanted(words: list[str]) -> dict[str, catalog.Command]:
    """Only the command that was named is loaded, to keep start-up short."""
    every = {} if words[:1] == ["--version"] else catalog.commands()
    for count in (2, 1):
        named = [key for key in every if key.split()[:count] == words[:count]]
        if named:
            return {key: every[key] for key in named}
    return every


def _being_completed() -> list[str]:
    """The first word of the line for which a shell asks completions, if it is finished."""
    line = os.environ.get("COMP_WORDS") or os.environ.get("_TYPER_COMPLETE_ARGS", "")
    return line.split()[1:-1][:1]


def application(words: list[str]) -> typer.Typer:
    app = typer.Typer(
        cls=_Sections,
        callback=_overview,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    groups = {"": app}
    for key, command in _wanted(words or _being_completed()).items():
        group, _, name = key.rpartition(" ")
        if group not in groups:
            about = _GROUPS[group]
            groups[group] = typer.Typer(help=about, short_help=about, no_args_is_help=True)
            app.add_typer(groups[group], name=group)
        function = catalog.load(command.code)
        # Given outright, the summary is wrapped in the list of commands, and not cut short.
        summary = (function.__doc__ or "").partition("\n")[0]
        settings = {"ignore_unknown_options": command.signed}
        groups[group].command(name, short_help=summary, context_settings=settings)(function)
    return app
