"""Columns, card numbers and tabulator fields as they are typed on the command line."""

import re
from collections.abc import Iterable
from dataclasses import replace

from cardreplay.quantities.numerals import plain
from emulator.cards.card import field_mask
from emulator.cards.codes import ROWS
from emulator.errors import InputError
from emulator.unit_record import Field


def _span(text: str, what: str) -> tuple[int, int]:
    match = re.fullmatch(r" *(\d{1,9})(?: *- *(\d{1,9}))? *", plain(text), re.ASCII)
    if match is None:
        raise InputError(f"{text!r} names no {what}; give one, such as 5, or a range, such as 1-4")
    return int(match[1]), int(match[2] or match[1])


def parse_columns(text: str) -> tuple[int, int]:
    """The first and last of `5` or `1-4`."""
    first, last = _span(text, "columns")
    field_mask(first, last)
    return first, last


def parse_cards(text: str, count: int) -> range:
    """The card numbers in `5`, `1-4` or `all`, of a deck that has `count`."""
    first, last = (1, count) if text == "all" else _span(text, "cards")
    if not 1 <= first <= last <= count:
        raise InputError(f"--card {text} is not in the deck; use 1 to {count}")
    return range(first, last + 1)


def parse_fields(texts: Iterable[str]) -> dict[str, Field]:
    """Fields by name, from `[NAME=]COLUMNS[:OPTION,...]`. The columns do for a name.

    >>> parse_fields(["amount=41-48:total,decimals=2"])["amount"].decimals
    2
    """
    fields = {}
    for text in texts:
        place, _, options = text.partition(":")
        name, _, columns = place.rpartition("=")
        field = Field(*parse_columns(columns), suppress_zeros=True)
        for option in filter(None, options.split(",")):
            field = _wired(field, option)
        name = name or columns
        if name in fields:
            raise InputError(f"two fields are named {name!r}; put another NAME= before one")
        fields[name] = field
    return fields


def _wired(field: Field, option: str) -> Field:
    if option == "text":
        return replace(field, alphabetic=True)
    if option == "total":
        return replace(field, total=True)
    if option == "zeros":
        return replace(field, suppress_zeros=False)
    if match := re.fullmatch("decimals=([0-9]{1,2})", option):
        return replace(field, decimals=int(match[1]))
    if (match := re.fullmatch("minus=([0-9]+)/([0-9]{1,2})", option)) and int(match[2]) in ROWS:
        return replace(field, minus=(parse_columns(match[1])[0], int(match[2])))
    raise InputError(
        f"{option!r} is no option of a field; use text, total, zeros, decimals=N or "
        "minus=COLUMN/ROW, with a row of 12, 11 or 0 to 9"
    )
