"""What `run ptherm5` and `run ziegler` have in common."""

from typing import Annotated

import typer

from cardreplay.console.output import Form
from cardreplay.errors import InputError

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


def chosen_form(as_json: bool, as_csv: bool, raw: bool) -> Form:
    form = Form.chosen(as_json, as_csv)
    if raw and form is not Form.TEXT:
        raise InputError("--raw is for the pages; give it without --json and --csv")
    return form
