"""`--deck` on the command line."""

from collections.abc import Sequence
from typing import Annotated

import typer

from cardreplay.jobs.given import GivenDeck, given_deck
from emulator.errors import InputError

Tables = Annotated[
    list[str] | None,
    typer.Option(
        "--deck",
        metavar="TABLE=FILE",
        help="Run your deck as Table III, IV, V or VI, as in VI=my.sheet. May be repeated.",
    ),
]


def named_decks(
    texts: Sequence[str] | None,
    format: str | None = None,
    code: str | None = None,
) -> dict[str, GivenDeck]:
    """Read each TABLE=FILE."""
    paths: dict[str, str] = {}
    for text in texts or ():
        name, _, path = text.partition("=")
        if not path:
            raise InputError(f"--deck {text!r} is not TABLE=FILE; write it like VI=my.sheet")
        if name in paths:
            raise InputError(f"--deck names {name} twice; give it once")
        paths[name] = path
    if list(paths.values()).count("-") > 1:
        raise InputError("standard input holds one deck only; give the others as files")
    return {table: given_deck(path, format, code) for table, path in paths.items()}
