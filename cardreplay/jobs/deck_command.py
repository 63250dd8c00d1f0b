"""`cardreplay deck table`."""

from collections.abc import Sequence
from typing import Annotated

import typer

from cardreplay import files, jobs
from cardreplay.console.options import AsCsv, AsJson, Output, OutputFormat
from cardreplay.console.output import Form, write_csv, write_json
from cardreplay.files.deckformats import named_format
from cardreplay.jobs.changes import card_text
from emulator.cards import Card
from emulator.errors import InputError


def command(
    name: Annotated[
        str, typer.Argument(metavar="NAME", help="III, IV, V, VI, or a job such as es68z.")
    ],
    output: Output = "-",
    to: OutputFormat = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Write a job's deck: one of Connolly's restored tables, or a program's data cards.

    Change it, and give it to `replay --deck`. A table comes as it was filed, with each card's term
    and provenance, but without lead cards or the A cards' factors; `deck pass` has those. --csv
    and --json also say which exact figures of Table VIII depend on each card.

    \b
    Examples:
      cardreplay deck table VI -o my.sheet
      cardreplay deck table IV --csv
      cardreplay deck table es68z -o my.deck
    """
    form = Form.chosen(as_json, as_csv)
    if form is not Form.TEXT and (output != "-" or to):
        raise InputError("--json and --csv exclude --output and --to; give one")
    if name in jobs.jobs_taking("deck"):
        cards, sheet = jobs.deck_table(name), None
        records = [{"card": n, "text": card_text(card)} for n, card in enumerate(cards, 1)]
    else:
        table = jobs.filed_table(name)
        name, cards, sheet = table.name, table.cards, table.sheet
        records = [] if form is Form.TEXT else table.records()
    if form is Form.JSON:
        write_json({"table": name, "cards": records})
    elif form is Form.CSV:
        write_csv([*records[0]], ([*record.values()] for record in records))
    else:
        write_deck_or_sheet(output, to, cards, sheet)


def write_deck_or_sheet(
    output: str, to: str | None, cards: Sequence[Card], sheet: str | None
) -> None:
    """The sheet with its comments, if there is one and no other format is asked for."""
    if sheet and named_format(output, to) in (None, "sheet"):
        with files.replacing(output) as stream:
            stream.write(sheet.encode())
    else:
        files.write_deck(output, cards, to)
