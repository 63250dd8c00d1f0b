"""Checks that the 6600 did not make: numbers that a FORMAT would read as nobody meant them."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from emulator.cdc6600.fields import RADIXES, read_field
from emulator.cdc6600.formats import REAL_KINDS, Edit
from emulator.cdc6600.jobdeck import LAST_DATA_COLUMN
from emulator.errors import InputError

_LOOKALIKES = {"O": "0", "I": "1", "L": "1"}
_WANTED = {"L": "T or F", "O": "up to 20 digits 0-7", "Z": "up to 15 digits 0-9 and A-F"}
_PLAIN = re.compile(r"[-+]?\d*\.\d*")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(E[-+]?\d+)?")


class Slot(NamedTuple):
    """The columns of a card that one variable is read from."""

    name: str
    edit: Edit
    first: int
    last: int

    def text(self, card: str) -> str:
        return card[self.first - 1 : self.last]


def unreadable(card: str, slot: Slot) -> InputError:
    """Why a field is not a number."""
    text = slot.text(card)
    what = f"{slot.name} ({slot.edit}, columns {slot.first}-{slot.last}) is {text.strip()!r}"
    if not slot.edit.is_decimal:
        return InputError(
            f"{what}; punch {_WANTED[slot.edit.kind]}", columns=(slot.first, slot.last)
        )
    strays = [
        (at, each) for at, each in enumerate(text, slot.first) if each not in "0123456789 +-."
    ]
    if strays and all(each in _LOOKALIKES for _, each in strays):
        column, letter = strays[0]
        advice = f"with the letter {letter}; punch the digit {_LOOKALIKES[letter]}"
        return InputError(f"{what}, {advice}", columns=column)
    if len(text.split()) > 1 and not strays:
        advice = "which is parts of two numbers; keep each within its own columns"
    elif slot.edit.kind == "I" and not strays:
        advice = "which is not a whole number; punch digits only, ending in the last column"
    elif "," in text:
        advice = "with a comma; use a decimal point, and no separator between fields"
    else:
        advice = "which is not a number; check the columns, and that no card is missing before it"
    return InputError(f"{what}, {advice}", columns=(slot.first, slot.last))


def _numbers(card: str) -> Iterator[tuple[int, int]]:
    """The first and last column of each run of characters that looks like one number."""
    for word in re.finditer(r"\S+", card[:LAST_DATA_COLUMN]):
        if _NUMBER.fullmatch(word[0]):
            yield word.start() + 1, word.end()


def check_straddles(card: str, slots: Sequence[Slot]) -> None:
    """Refuse a number that runs over the edge of a numeric field.

    Fields may touch, so it is refused only if a part of it makes no sense by itself.
    """
    ending = {slot.last: slot for slot in slots}
    starting = {slot.first - 1: slot for slot in slots}
    edges = sorted({*ending, *starting})
    for first, last in _numbers(card):
        for edge in (edge for edge in edges if first <= edge < last):
            left, right = ending.get(edge), starting.get(edge)
            before = card[max(first, left.first if left else 0) - 1 : edge]
            after = card[edge : min(last, right.last if right else last)]
            if _is_cut(left, before, right, after):
                sides = " and ".join(
                    f"{slot.name} (columns {slot.first}-{slot.last})" if slot else "unread columns"
                    for slot in (left, right)
                )
                raise InputError(
                    f"the number {card[first - 1 : last]} straddles {sides}; "
                    "move it into one field",
                    columns=(first, last),
                )


def _is_cut(left: Slot | None, before: str, right: Slot | None, after: str) -> bool:
    left_kind, right_kind = (
        slot.edit.kind if slot and slot.edit.is_decimal else "A" for slot in (left, right)
    )
    if left_kind == right_kind == "A" or any(s and s.edit.kind in RADIXES for s in (left, right)):
        return False
    if right is None or right_kind == "A":
        return "." not in before or bool(after.strip("0"))
    if before in ("-", "+", "."):
        return True
    if left is None:
        return bool(before.strip("0"))
    if len(after) == right.edit.width:
        return False
    return not ("." in after and (left_kind == "I" or _has_implied_point(left.edit, before)))


def _has_implied_point(edit: Edit, text: str) -> bool:
    """Whether these could be all the digits of a number punched without its point."""
    digits = text.strip().lstrip("+-")
    is_real = edit.kind in REAL_KINDS and digits.isdigit()
    return is_real and (len(digits) >= edit.decimals or not int(digits))


def doubts(card: str, slots: Sequence[Slot]) -> Iterator[InputError]:
    """Fields that are legal, but hardly say what their author meant."""
    numeric = [slot for slot in slots if slot.edit.is_decimal]
    for slot in numeric:
        yield from field_doubts(card, slot)
    for left, right in pairwise(slots):
        if left.last + 1 == right.first and (advice := _doubt_at_edge(card, left, right)):
            yield InputError(advice, columns=(left.first, right.last))
    if numeric and numeric[-1].text(card).isspace():
        for first, last in _numbers(card):
            if all(last < slot.first or first > slot.last for slot in slots):
                yield InputError(
                    f"{card[first - 1 : last]} is in columns that are not read, and "
                    f"{numeric[-1].name} (columns {numeric[-1].first}-{numeric[-1].last}) is blank",
                    columns=(first, last),
                )


def field_doubts(card: str, slot: Slot, *, points: bool = True) -> Iterator[InputError]:
    """The doubt about one number, if there is one. Without `points`, only about its blanks."""
    text = slot.text(card).ljust(slot.edit.width)
    if advice := _doubt(slot.edit, text, points):
        yield InputError(
            f"{slot.name} is punched {text.strip()!r} and is read as "
            f"{read_field(slot.edit, text):.12g}: {advice}",
            columns=(slot.first, slot.last),
        )


def _doubt_at_edge(card: str, left: Slot, right: Slot) -> str:
    before, after = left.text(card).lstrip(), right.text(card).rstrip()
    if not right.edit.is_decimal or not before or not after:
        return ""
    value = f"{right.name} {read_field(right.edit, right.text(card)):.12g}"
    if not left.edit.is_decimal:
        if before[-1].isdigit() and right.edit.kind != "I" and _PLAIN.fullmatch(after):
            return f"the last digit of {left.name} touches {value}; if it belongs there, move it"
    elif _may_be_one_number(left.edit, before, after):
        return (
            f"{before}{after} is read as two numbers, {left.name} "
            f"{read_field(left.edit, before):.12g} and {value}; if it is one, "
            "move it into one field"
        )
    return ""


def _may_be_one_number(left: Edit, before: str, after: str) -> bool:
    """Two fields that touch, and have one point between them."""
    if not _NUMBER.fullmatch(before + after):
        return False
    if "." in before:
        return len(before.partition(".")[2]) < left.decimals and bool(after.strip("0"))
    return left.kind != "I" and "." in after and bool(before.strip("+-0"))


def _doubt(edit: Edit, text: str, points: bool) -> str:
    bare = text.strip()
    if not bare or _PLAIN.fullmatch(bare) or not (value := read_field(edit, text)):
        return ""
    if " " in bare and value != read_field(edit, bare.replace(" ", "")):
        return "blanks inside a number are zeros; close it up"
    if value != read_field(edit, bare):
        point = "" if edit.kind == "I" or "." in bare else ", or punch a decimal point"
        return f"blanks after a number are zeros; end it in the field's last column{point}"
    if points and "." not in bare and len(bare.lstrip("+-")) < edit.decimals:
        return f"without a point, the last {edit.decimals} columns are decimals; punch the point"
    return ""
