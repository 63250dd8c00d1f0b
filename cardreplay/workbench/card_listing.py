"""A deck as a listing: whole cards, or the tabulator's fields and totals."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from cardreplay.console.card import RULER, for_terminal, interpreted
from cardreplay.console.output import Form, say, write_csv, write_json
from emulator.cards import Card
from emulator.cards.codes import Code, rows_of
from emulator.unit_record import Field, Line


def print_cards(cards: Sequence[Card], code: Code, form: Form) -> None:
    """Each card's number and text."""
    texts = ((number, interpreted(card, code).rstrip()) for number, card in enumerate(cards, 1))
    if form is Form.JSON:
        write_json({"cards": ({"card": number, "text": text} for number, text in texts)})
    elif form is Form.CSV:
        write_csv(["card", "text"], texts)
    else:
        width = max(len("card"), len(str(len(cards))))
        say(f"{'card':>{width}}  {RULER}")
        for number, text in texts:
            say(for_terminal(f"{number:>{width}}  {text}".rstrip()))


def print_holes(cards: Mapping[int, Card], code: Code, form: Form) -> None:
    """The punched columns of numbered cards, as JSON or CSV."""
    headings = ["card", "column", "rows", "character"]
    rows = (
        (number, column, rows_of(holes), code.characters.get(holes))
        for number, card in cards.items()
        for column, holes in enumerate(card.columns, 1)
        if holes
    )
    if form is Form.JSON:
        write_json({"holes": (dict(zip(headings, row, strict=True)) for row in rows)})
    else:
        write_csv(headings, rows)


def print_tabulation(lines: Sequence[Line], fields: Mapping[str, Field], form: Form) -> None:
    """The tabulator's lines under the names of their fields."""
    if form is Form.JSON:
        write_json(
            {
                "lines": (
                    {"kind": kind, "fields": dict(zip(fields, map(_json, values), strict=True))}
                    for kind, *values in _rows(lines, fields)
                )
            }
        )
    elif form is Form.CSV:
        write_csv(["kind", *fields], (list(map(_csv, row)) for row in _rows(lines, fields)))
    else:
        _print_page(lines, fields)


def _print_page(lines: Sequence[Line], fields: Mapping[str, Field]) -> None:
    """As the tabulator prints it, with each field widened to its heading."""
    places = [(field, max(field.width, len(name) + 1)) for name, field in fields.items()]

    def spread(cells: Sequence[str]) -> str:
        return " ".join(
            cell.ljust(width) if field.alphabetic else cell.rjust(width)
            for cell, (field, width) in zip(cells, places, strict=True)
        )

    say(spread([f"{name} " for name in fields]).rstrip())
    for line in lines:
        cells = list(map(Field.printed, fields.values(), line.values))
        say((spread(cells) + line.mark).rstrip())


def _rows(lines: Sequence[Line], fields: Mapping[str, Field]) -> Iterator[list[object]]:
    for line in lines:
        yield [line.kind, *map(_value, fields.values(), line.values)]


def _value(field: Field, value: int | str | None) -> object:
    if isinstance(value, int) and field.decimals:
        return Decimal(f"{value}e-{field.decimals}")
    return value.rstrip() if isinstance(value, str) else value


def _json(value: object) -> object:
    """A decimal with more digits than a double holds is given as text, so that none is lost."""
    if not isinstance(value, Decimal):
        return value
    return float(value) if Decimal(repr(float(value))) == value else f"{value:f}"


def _csv(value: object) -> object:
    return f"{value:f}" if isinstance(value, Decimal) else value
