"""`cardreplay deck table`."""

from typing import Annotated

import typer

from cardreplay import files
from cardreplay.console.options import AsCsv, AsJson, Output, OutputFormat
from cardreplay.console.output import Form, write_csv, write_json
from cardreplay.files.deckformats import named_format
from decks.restoration import TABLES, RestoredCard, restored, terms
from emulator.cards.sheet import write_sheet
from emulator.errors import InputError

_PROVENANCE = ("card", "deck", "punches", "sort", "factor", "term", "status", "as_read", "evidence")
_DENSITY_NEEDS = (
    "To run, it needs a lead card with the liquid's trial density, s, P and T in groups\n"
    "# 2, 4, 6 and 7, and Table III's results as the factors of its A cards."
)
_NEEDS = {
    "III": "To run, 2001 and 3001 each need a lead card before them, with the mole fractions\n"
    "# of ethane, methane and ethylene in groups 3, 2 and 1.",
    "IV": _DENSITY_NEEDS,
    "V": "To run, it needs three iterations' K, and x1, as the factors of its A cards.",
    "VI": _DENSITY_NEEDS,
}


def command(
    name: Annotated[str, typer.Argument(metavar="TABLE", help=f"One of {', '.join(TABLES)}.")],
    output: Output = "-",
    to: OutputFormat = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Write one of the thesis's restored decks, with each card's term and provenance.

    The A and B decks come merged, as filed: without lead cards, and with no factor on the A
    cards. The sheet's first remark says what a run needs.

    \b
    cardreplay deck table V
    cardreplay deck table IV --csv
    cardreplay deck table III -o parameters.bin
    """
    form, number = Form.chosen(as_json, as_csv), name.upper().removeprefix("TABLE-")
    if number not in TABLES:
        raise InputError(f"Table {name!r} is not a deck; choose from {', '.join(TABLES)}")
    if form is not Form.TEXT and (output != "-" or to):
        raise InputError("--json and --csv exclude --output and --to; give one")
    cards = restored(number)
    if form is Form.JSON:
        records = [dict(zip(_PROVENANCE, _row(each), strict=True)) for each in cards]
        write_json({"table": number, "cards": records})
    elif form is Form.CSV:
        write_csv(_PROVENANCE, map(_row, cards))
    elif named_format(output, to) in (None, "sheet"):
        sheet = write_sheet([each.card() for each in cards], [*map(_comment, cards)])
        text = sheet.replace("\n", f"\n# Table {number}. {_NEEDS[number]}\n", 1)
        with files.replacing(output) as stream:
            stream.write(text.encode())
    else:
        files.write_deck(output, [each.card() for each in cards], to)


def _row(each: RestoredCard) -> tuple[object, ...]:
    holes = f"{each.number:04d}", each.deck, " ".join(map(str, each.punches)), each.sort
    return *holes, each.factor, terms()[each.number].term, each.status, each.as_read, each.evidence


def _comment(each: RestoredCard) -> str:
    history = f" [{each.status}: {each.evidence}]" if each.evidence else ""
    return f"{'A deck; ' * (each.deck == 'A')}{terms()[each.number].term}{history}".strip()
