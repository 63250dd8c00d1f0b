"""The deck that leaves the 604: as a sheet, in a deck format, or as JSON or CSV."""

from collections.abc import Sequence

from cardreplay import files
from cardreplay.console.messages import printable
from cardreplay.console.output import Form, say, write_csv, write_json
from cardreplay.files.deckformats import named_format
from emulator.cards import Card
from emulator.cards.sheet import write_sheet
from emulator.errors import InputError
from emulator.ibm604 import Run, layout

_HEADINGS = ("position", "card", "punches", "sort", "factor")


def _number(card: Card, columns: tuple[int, int]) -> int | None:
    """None for a blank field, or one with several digits in a column."""
    return card.number(*columns) if layout.field_text(card, *columns).strip("?") else None


def _record(position: int, card: Card) -> tuple[list[object], list[int | None]]:
    head = [position, layout.number_of(card), layout.punches_of(card)]
    fields = [_number(card, columns) for columns in (layout.SORT, layout.FACTOR)]
    return [*head, *fields], [_number(card, layout.group_columns(n)) for n in layout.GROUPS]


def _write_json(run: Run) -> None:
    records = (_record(*each) for each in enumerate(run.punched, 1))
    cards = [dict(zip(_HEADINGS, head, strict=True), storage=groups) for head, groups in records]
    events = [
        {
            "position": event.position,
            "card": event.card,
            "programs": event.programs,
            "fault": event.fault.name.lower(),
            "message": event.fault.value,
        }
        for event in run.events
    ]
    write_json({"cards": cards, "events": events, "machine_minutes": run.minutes})


def _csv_row(position: int, card: Card) -> list[object]:
    head, groups = _record(position, card)
    head[2] = " ".join(map(str, layout.punches_of(card)))
    return [*head, *groups]


def _write_sheet(cards: Sequence[Card], comments: Sequence[str], output: str) -> None:
    try:
        text = write_sheet(cards, comments)
    except InputError as error:
        error.problem = "the punched deck has holes that a sheet cannot show; add --to text"
        raise
    if output == "-":
        say(text.removesuffix("\n"))
        return
    with files.replacing(output) as stream:
        stream.write(printable(text).encode())


def show_punched(
    run: Run, comments: Sequence[str], form: Form, output: str, to: str | None, code: str | None
) -> None:
    """Unless a format is named, a sheet, in which the cards keep their comments."""
    if form is Form.JSON:
        _write_json(run)
    elif form is Form.CSV:
        headings = [*_HEADINGS, *(f"group_{n}" for n in layout.GROUPS)]
        write_csv(headings, (_csv_row(*each) for each in enumerate(run.punched, 1)))
    elif named_format(output, to) == "sheet" or (output == "-" and to is None):
        _write_sheet(run.punched, comments, output)
    else:
        files.write_deck(output, run.punched, to, code)
