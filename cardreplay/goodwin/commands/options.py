"""What `run ptherm5` and `run ziegler` have in common."""

from typing import Annotated

import typer

Tables = Annotated[
    list[str] | None,
    typer.Option(
        "--table", "-t", metavar="NAME", help="Print only this table. Repeat it, or use commas."
    ),
]


def table_names(given: list[str] | None) -> list[str]:
    """The names in every --table. The "table-" of JSON and CSV may stand before a number."""
    names = (name for text in given or () for name in text.lower().split(","))
    return [name.strip().removeprefix("table-") for name in names]
