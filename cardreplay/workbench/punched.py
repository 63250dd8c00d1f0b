"""The deck that leaves the 604: as a sheet, in a deck format, or as JSON or CSV."""

from collections.abc import Sequence

from cardreplay import files
from cardreplay.console.messages import note, printable
from cardreplay.console.output import Form, say, write_csv, write_json
from cardreplay.files.deckformats import named_format
from cardreplay.workbench.running import punched_sheet, results_of
from emulator.cards import Card
from emulator.cards.sheet import SheetCard
from emulator.ibm604 import Run, layout

_HEADINGS = ("position", "card", "punches", "sort", "factor")


def _number(card: Card, columns: tuple[int, int]) -> int | None:
    """None for a blank field, or one with several digits in a column."""
    return card.number(*columns) if layout.field_text(card, *columns).strip("?") else None


def _record(position: int, card: Card) -> tuple[list[object], list[int | None]]:
    head = [position, layout.number_of(card), layout.punches_of(card)]
    fields = [_number(card, columns) for columns in (layout.SORT, layout.FACTOR)]
    return [*head, *fields], [_number(card, layout.group_columns(n)) for n in layout.GROUPS]


def _json_card(position: int, card: Card, sheet: Sequence[SheetCard]) -> dict[str, object]:
    head, groups = _record(position, card)
    record = dict(zip(_HEADINGS, head, strict=True), storage=groups)
    return record | {"names": sheet[position - 1].names} if sheet else record


def _write_json(run: Run, sheet: Sequence[SheetCard]) -> None:
    cards = (_json_card(*each, sheet) for each in enumerate(run.punched, 1))
    results = [each._asdict() | {"value": float(each.value)} for each in results_of(run, sheet)]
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
    write_json(
        {"cards": cards, "events": events, "results": results, "machine_minutes": run.minutes}
    )


def _csv_row(position: int, card: Card) -> list[object]:
    head, groups = _record(position, card)
    head[2] = " ".join(map(str, layout.punches_of(card)))
    return [*head, *groups]


def show_punched(
    run: Run, sheet: Sequence[SheetCard], form: Form, output: str, to: str | None, code: str | None
) -> None:
    """Unless a format is named, a sheet, in which the cards keep their comments and names.

    The results follow; where they would spoil cards or a table, they go to standard error.
    """
    as_sheet = named_format(output, to) == "sheet" or (output == "-" and to is None)
    if form is Form.JSON:
        _write_json(run, sheet)
        return
    if form is Form.CSV:
        headings = [*_HEADINGS, *(f"group_{n}" for n in layout.GROUPS)]
        write_csv(headings, (_csv_row(*each) for each in enumerate(run.punched, 1)))
    elif as_sheet and output == "-":
        say(punched_sheet(run, sheet).removesuffix("\n"))
        return
    elif as_sheet:
        text = punched_sheet(run, sheet)
        with files.replacing(output) as stream:
            stream.write(printable(text).encode())
    else:
        files.write_deck(output, run.punched, to, code)
    for result in results_of(run, sheet):
        (note if output == "-" else say)(str(result))
