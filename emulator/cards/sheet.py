"""The coding sheet: a 604 deck as text, one card a line. See docs/using/coding-sheets.md."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from emulator.cards import sheet_cells as cells
from emulator.cards.card import Card
from emulator.cards.sheet_lines import ALL_HEADINGS, HEADINGS, VERSION, is_sheet, rows
from emulator.cards.sheet_names import NamedStorage
from emulator.errors import InputError, located
from emulator.ibm604 import layout
from emulator.ibm604.panel import FACTOR_FIELD, wiring_of

__all__ = [
    "HEADINGS",
    "VERSION",
    "SheetCard",
    "assemble",
    "is_sheet",
    "laid_out",
    "read_sheet",
    "sheet_row",
    "write_sheet",
]


class SheetCard(NamedTuple):
    """A card, the line it came from, its comment, and the name in each of its storage groups.

    `store` names what it stores. If that is a result, its value is the fraction times 10^`power`.
    """

    card: Card
    line: int
    comment: str
    names: tuple[str | None, ...]
    store: str | None = None
    power: int | None = None


def assemble(
    text: str, report: Callable[[InputError], None] | None = None, *, go_on: bool = False
) -> list[SheetCard]:
    """A sheet's cards. A named value that cannot be read is an error, or is handed to `report`.

    With `go_on`, so is a card that cannot be read, and a blank one takes its place.
    """
    storage, deck = NamedStorage(), []
    for position, (line, row) in enumerate(rows(text), 1):
        storage.next_card()
        try:
            with located(line=line):
                card, fault = _sheet_card(row, position, line, storage)
        except InputError as error:
            if not go_on:
                raise
            card, fault = SheetCard(Card(), line, "", storage.names), error
        if fault and not report:
            raise fault
        if fault and report:
            report(fault)
        deck.append(card)
    return deck


def _sheet_card(
    row: dict[str, str], position: int, line: int, storage: NamedStorage
) -> tuple[SheetCard, InputError | None]:
    number = cells.read_whole(row.get("card", ""), "card number", 4)
    name = f"#{position}" if number is None else f"{number:04d}"
    with located(card=name):
        punches = cells.read_punches(row.get("punches", ""))
        card, unread = _card(row, punches, number, name, storage)
        if not unread:
            _refuse_factor_in_comment(card, row)
    made = SheetCard(card, line, row["comment"], storage.names, punches.store, punches.power)
    return made, unread and InputError(unread.problem, line=line, card=name)


def _leading_number(comment: str) -> str:
    """A comment's first cell, if that could be a factor."""
    start = comment.replace("\t", "|").lstrip("| ").partition("|")[0].strip()
    return start if cells.is_number(start) else ""


def _refuse_factor_in_comment(card: Card, row: dict[str, str]) -> None:
    """One bar too many would make the card read zero."""
    wiring, start = wiring_of(card), _leading_number(row["comment"])
    reads = wiring.reads_a or wiring.reads_b == FACTOR_FIELD
    if reads and not row.get("factor") and start:
        raise InputError(
            f"the factor is blank and {start} stands in the comment; "
            "move it to the factor's cell, or write 0 there"
        )


def _card(
    row: dict[str, str],
    punches: cells.Punches,
    number: int | None,
    name: str,
    storage: NamedStorage,
) -> tuple[Card, InputError | None]:
    stored = cells.read_storage(row.get("storage", ""))
    for entry in stored:
        storage.key_punch(entry.group, entry.name, name)
    columns, unread = set(punches.columns), None
    if punches.read:
        if columns & {9, 10, 11}:
            raise InputError("read= chooses punches 9 to 11 itself; remove them")
        try:
            columns.update(storage.punches_for(punches.read))
        except InputError as error:
            unread = error
    if punches.store or 13 in columns:
        columns.add(13)
        storage.store(punches.store, name)
    card = layout.keypunch(
        number,
        columns,
        sort=cells.read_whole(row.get("sort", ""), "sort number", 2),
        factor=cells.read_number(row.get("factor", "")),
        storage={entry.group: entry.value for entry in stored},
        problem=cells.read_whole(row.get("problem", ""), "problem number", 2),
    )
    return card, unread


def read_sheet(text: str) -> list[Card]:
    """
    >>> [card] = read_sheet("1 | 4 12 | | 0.5 | x")
    >>> layout.punches_of(card), card.number(*layout.FACTOR)
    ((4, 12), 50000000)
    """
    return [each.card for each in assemble(text)]


def sheet_row(card: Card) -> dict[str, str]:
    """A card's cells."""
    groups = {n: layout.field_text(card, *layout.group_columns(n)) for n in layout.GROUPS}
    return {
        "problem": layout.field_text(card, *layout.PROBLEM),
        "card": layout.field_text(card, *layout.NUMBER),
        "punches": " ".join(map(str, layout.punches_of(card))),
        "sort": layout.field_text(card, *layout.SORT),
        "factor": layout.field_text(card, *layout.FACTOR),
        "storage": " ".join(f"{group}={text}" for group, text in groups.items() if text),
    }


def write_sheet(
    cards: Sequence[Card], comments: Sequence[str] = (), named: Sequence[SheetCard] = ()
) -> str:
    """A deck as a sheet, with the names of the sheet that it came from, if `named` is that.

    A card with a hole that a sheet cannot hold is refused.
    """
    records = [_exact_row(card, position) for position, card in enumerate(cards, 1)]
    for row, comment in zip(records, comments, strict=False):
        row["comment"] = comment.replace("\n", " ").replace("\r", " ")
        if not row["factor"] and _leading_number(row["comment"]):
            row["comment"] = f"({row['comment']})"  # lest it be taken for a misplaced factor
    for row, each in zip(records, named, strict=False):
        _add_names(row, each)
    return laid_out(records)


def laid_out(records: Sequence[dict[str, str]], remarks: Sequence[str] = ()) -> str:
    """Cards' cells as a sheet's text, in the lowest version that can hold them."""
    version = VERSION if any("result=" in row["punches"] for row in records) else 1
    headings = [h for h in ALL_HEADINGS if h in HEADINGS or any(row.get(h) for row in records)]
    table = [headings, *([row.get(heading, "") for heading in headings] for row in records)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    widths[-1] = 0
    lines = (" | ".join(map(str.ljust, row, widths)).rstrip() for row in table)
    head = (f"# {remark}" for remark in (f"cardreplay coding sheet, version {version}", *remarks))
    return "\n".join([*head, *lines, ""])


def _add_names(row: dict[str, str], source: SheetCard) -> None:
    if source.store:
        word = "store" if source.power is None else "result"
        power = [f"power={source.power}"] if source.power else []
        others = [punch for punch in row["punches"].split() if punch != "13"]
        row["punches"] = " ".join([*others, f"{word}={source.store}", *power])
    entries = ((source.names[int(entry[0]) - 1], entry) for entry in row["storage"].split())
    row["storage"] = " ".join(f"{name}:{entry}" if name else entry for name, entry in entries)


def _exact_row(card: Card, position: int) -> dict[str, str]:
    row = sheet_row(card)
    try:
        number = cells.read_whole(row["card"], "card number", 4)
        lost = (
            _card(row, cells.read_punches(row["punches"]), number, "", NamedStorage())[0].holes
            ^ card.holes
        )
    except InputError:
        lost = card.holes
    if lost:
        raise InputError(
            "a coding sheet cannot hold these holes, since they are not in the 604's layout; "
            "choose another format",
            card=position,
            columns=next(n for n, holes in enumerate(Card(lost).columns, 1) if holes),
        )
    return row
