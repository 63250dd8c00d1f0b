"""The coding sheet: a 604 deck as text, one card a line. The format is in docs/formats.md."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from emulator.cards import sheet_cells as cells
from emulator.cards.card import Card
from emulator.cards.sheet_names import NamedStorage
from emulator.errors import InputError, located
from emulator.ibm604 import layout

VERSION = 1
HEADINGS = ("card", "punches", "sort", "factor", "comment")
_ALL_HEADINGS = ("problem", *HEADINGS[:-1], "storage", "comment")
_VERSION_LINE = re.compile(r"#\s*cardreplay coding sheet,? *version +(\S+)", re.IGNORECASE)
_MINUS = dict.fromkeys([*range(0x2010, 0x2016), 0x2212], "-")


class SheetCard(NamedTuple):
    """A card, the line it came from, its comment, and the name in each of its storage groups."""

    card: Card
    line: int
    comment: str
    names: tuple[str | None, ...]


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip():
            yield number, unicodedata.normalize("NFKC", line).translate(_MINUS).strip(" \r\f\0")


def _split(line: str, most: int = -1) -> list[str]:
    """Bars part the cells; so do tabs, in a line from a spreadsheet."""
    return [cell.strip() for cell in line.split("|" if "|" in line else "\t", most)]


def _as_headings(line: str) -> list[str] | None:
    words = [{"number": "card"}.get(word, word) for word in _split(line.lower()) if word]
    return words if "punches" in words else None


def is_sheet(text: str) -> bool:
    """Whether text begins like a sheet: with the version line, headings or a card's line."""
    for _, line in _lines(text):
        if _VERSION_LINE.match(line):
            return True
        if not line.startswith("#"):
            return bool(re.match(r"\d{0,4}\s*\|", line) or ("|" in line and _as_headings(line)))
    return False


def _rows(text: str) -> Iterator[tuple[int, dict[str, str]]]:
    headings, first = list(HEADINGS), True
    for number, line in _lines(text):
        if (version := _VERSION_LINE.match(line)) and version[1] != str(VERSION):
            raise InputError(
                f"this sheet is version {version[1]}, not {VERSION}; upgrade cardreplay",
                line=number,
            )
        if line.lstrip().startswith("#"):
            continue
        if first and (named := _as_headings(line)):
            headings = _checked(named, number)
        else:
            values = _split(line, len(headings) - 1)
            yield number, dict(zip(headings, values, strict=False))
        first = False


def _checked(headings: list[str], line: int) -> list[str]:
    if not set(headings) <= set(_ALL_HEADINGS) or len(set(headings)) < len(headings):
        raise InputError(
            f"the headings are not understood; use each of {', '.join(_ALL_HEADINGS)} at most once",
            line=line,
        )
    return headings if "comment" in headings else [*headings, "comment"]


def assemble(text: str, report: Callable[[InputError], None] | None = None) -> list[SheetCard]:
    """A sheet's cards. A named value that cannot be read is an error, or is handed to `report`."""
    storage, deck = NamedStorage(), []
    for position, (line, row) in enumerate(_rows(text), 1):
        storage.next_card()
        with located(line=line):
            number = cells.read_whole(row.get("card", ""), "card number", 4)
        name = f"#{position}" if number is None else f"{number:04d}"
        with located(line=line, card=name):
            card, unread = _card(row, number, name, storage)
            if unread and not report:
                raise unread
        if unread and report:
            report(InputError(unread.problem, line=line, card=name))
        deck.append(SheetCard(card, line, row.get("comment", ""), storage.names))
    return deck


def _card(
    row: dict[str, str], number: int | None, name: str, storage: NamedStorage
) -> tuple[Card, InputError | None]:
    punches = cells.read_punches(row.get("punches", ""))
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
        "card": layout.number_of(card),
        "punches": " ".join(map(str, layout.punches_of(card))),
        "sort": layout.field_text(card, *layout.SORT),
        "factor": layout.field_text(card, *layout.FACTOR),
        "storage": " ".join(f"{group}={text}" for group, text in groups.items() if text),
    }


def write_sheet(cards: Sequence[Card], comments: Sequence[str] = ()) -> str:
    """A deck as a sheet. A card with a hole that a sheet cannot hold is refused."""
    rows = [_exact_row(card, position) for position, card in enumerate(cards, 1)]
    for row, comment in zip(rows, comments, strict=False):
        row["comment"] = comment
    headings = [h for h in _ALL_HEADINGS if h in HEADINGS or any(row.get(h) for row in rows)]
    table = [headings, *([row.get(heading, "") for heading in headings] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = (" | ".join(map(str.ljust, row, widths)).rstrip() for row in table)
    return "\n".join([f"# cardreplay coding sheet, version {VERSION}", *lines, ""])


def _exact_row(card: Card, position: int) -> dict[str, str]:
    row = sheet_row(card)
    try:
        number = cells.read_whole(row["card"], "card number", 4)
        lost = _card(row, number, "", NamedStorage())[0].holes ^ card.holes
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
