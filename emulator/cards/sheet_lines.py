"""The lines of a coding sheet: the version line, the headings, and each card's cells."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from emulator.cards.sheet_cells import is_number
from emulator.errors import InputError, located

VERSION = 2  # it adds result= and power=; a sheet without them is still written as version 1
HEADINGS = ("card", "punches", "sort", "factor", "comment")
ALL_HEADINGS = ("problem", *HEADINGS[:-1], "storage", "comment")
_VERSION_LINE = re.compile(r"#\s*cardreplay\s+coding\s+sheet,?\s*version\s+(\w+)", re.IGNORECASE)
# The lines with which `run 604` ends, so that its output can be read again.
_RESULT_LINE = re.compile(r"[^\W\d][^\s|#]* = -?[\d.]+(e[-+]\d+)?")
_PUNCH = r"(?:[1-9]\d{0,4}|(?:read|store|result|power) ?= ?[^\s|]+)"
_SURELY_PUNCHES = re.compile(rf"(?!\d+$){_PUNCH}(?:[ ,]+{_PUNCH})*", re.IGNORECASE)
_TABBED_ROW = re.compile(rf"\d{{0,4}}\t{_PUNCH}(?:[ ,]+{_PUNCH})+\t")
_RULE = re.compile(r"[|: ]*--[-|:+ ]*")
# Other forms of the same character. Not NFKC, which would read 0.5 squared as 0.52.
_SAME: dict[int, int | str | None] = {
    **{code + 0xFEE0: code for code in range(0x21, 0x7F)},
    **dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " "),
    **dict.fromkeys([*range(0x2010, 0x2016), 0x2212], "-"),
    **dict.fromkeys([*range(0x200B, 0x2010), 0xAD, 0x2060]),
    **dict.fromkeys([0xA6, 0x2502], "|"),
    **dict.fromkeys([0x2019, 0x2032], "'"),
}


class _Layout(NamedTuple):
    """A heading is "" for a cell that stays empty, such as the one before a Markdown table."""

    headings: tuple[str, ...] = HEADINGS
    tabs: bool = False

    def cells(self, line: str) -> dict[str, str]:
        """Bars part the cells; so do tabs, in a line from a spreadsheet."""
        by_tabs = "|" not in line or (self.tabs and "\t" in line)
        separator, cells, rest = "\t" if by_tabs else "|", {}, line
        for heading in self.headings[:-1]:
            cell, _, rest = rest.partition(separator)
            if heading != "comment" and "#" in cell:
                cell, _, remark = cell.partition("#")
                cells[heading], rest = cell.strip(), f"{remark}{separator}{rest}"
                break
            cells[heading] = cell.strip()
            if cells.get(""):
                break
        if stray := cells.get(""):
            raise InputError(f"{stray!r} has no heading above it; move it, or add a heading")
        comment = f"{cells.get('comment', '')} {rest}".rstrip("| \t").strip()
        return cells | {"comment": comment}


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(text.split("\n"), 1):
        if not line.isascii():
            line = unicodedata.normalize("NFC", line).translate(_SAME)
        if (line := line.strip(" \r\f\0")).strip():
            yield number, line


def _as_headings(line: str) -> list[str] | None:
    words = [word.strip() for word in line.lower().split("|" if "|" in line else "\t")]
    if "punches" not in words or any(word[:1].isdigit() for word in words):
        return None
    while not words[-1]:
        words.pop()
    return [{"number": "card"}.get(word, word) for word in words]


def _layout(words: list[str], line: str) -> _Layout:
    """The last cell takes the rest of its line, so it is always a comment."""
    named = [word for word in words if word]
    for word in named:
        if word not in ALL_HEADINGS or named.count(word) > 1:
            raise InputError(
                f"the heading {word!r} is not understood; "
                f"use each of {', '.join(ALL_HEADINGS)} at most once"
            )
    return _Layout((*words, *["comment"] * (words[-1] != "comment")), "|" not in line)


def _is_row(line: str) -> bool:
    first, bar, _ = line.partition("|")
    unnumbered = bar and _SURELY_PUNCHES.fullmatch(first.strip())
    return bool(unnumbered or re.match(r"\d{0,4}\s*\|", line) or _TABBED_ROW.match(line))


def _without_headings(text: str) -> _Layout:
    """The usual cells, less the card's number and the sort number if the rows show none."""
    lines = (line for _, line in islice(_lines(text), 100) if not line.startswith("#"))
    cells = [[*map(str.strip, re.split("[|\t]", line)), ""] for line in lines]
    if any(row[0].startswith("0") or _SURELY_PUNCHES.fullmatch(row[1]) for row in cells):
        return _Layout()
    if not any(_SURELY_PUNCHES.fullmatch(row[0]) for row in cells):
        return _Layout()
    sorted_too = not any(is_number(row[1]) for row in cells)
    return _Layout(("punches", *("sort",) * sorted_too, "factor", "comment"))


def is_sheet(text: str) -> bool:
    """Whether text begins like a sheet: with the version line, headings or a card's line."""
    for _, line in _lines(text):
        if _VERSION_LINE.match(line):
            return True
        if not line.startswith("#"):
            headings = re.search("[|\t]", line) and _as_headings(line)
            return bool(headings or _is_row(line))
    return False


def rows(text: str) -> Iterator[tuple[int, dict[str, str]]]:
    """Each card's line number, and its cells by heading."""
    for number, line, layout in _card_lines(text):
        with located(line=number):
            yield number, layout.cells(line)


def with_cell(text: str, line: int, heading: str, value: str) -> str:
    """A card's line with one cell replaced, and the rest as it was typed.

    >>> with_cell("1 | 4 12   | | 0.5 | x\\n2", 1, "punches", "3 15")
    '1 | 3 15   | | 0.5 | x'
    """
    typed, layout = next((each[1:] for each in _card_lines(text) if each[0] == line), ("", None))
    if layout is None or heading not in layout.headings:
        raise InputError(f"this is no card with a cell for {heading}; choose another", line=line)
    tabs = "\t" in typed and (layout.tabs or "|" not in typed)
    separator, place = "\t" if tabs else "|", layout.headings.index(heading)
    body, mark, remark = typed.partition("#")
    cells = body.split(separator)
    cells += [" "] * (place + 1 + (not tabs and not place) - len(cells))
    cells[place] = value if tabs else f"{' ' * bool(place)}{value} ".ljust(len(cells[place]))
    return f"{separator.join(cells)}{mark}{remark}".rstrip(" ")


def _card_lines(text: str) -> Iterator[tuple[int, str, _Layout]]:
    layout, first = _without_headings(text), True
    for number, line in _lines(text):
        if (version := _VERSION_LINE.match(line)) and version[1] not in ("1", "2"):
            raise InputError(
                f"this sheet is version {version[1]}, not 1 or {VERSION}; upgrade cardreplay",
                line=number,
            )
        if line.lstrip().startswith("#") or _RULE.fullmatch(line) or _RESULT_LINE.fullmatch(line):
            continue
        with located(line=number):
            words = _as_headings(line)
            # Further down, a comment may happen to be the word "punches".
            if words and (first or words.index("punches") < len(layout.headings) - 1):
                named = _layout(words, line)
                if not first and named != layout:
                    raise InputError("the headings change here; use one set, above the first card")
                layout = named
            else:
                yield number, line, layout
        first = False
