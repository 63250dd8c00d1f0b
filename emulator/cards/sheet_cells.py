"""The cells of a coding sheet: punches, numbers and storage, as a person writes them."""

import re
from decimal import Decimal
from typing import NamedTuple

from emulator.errors import InputError
from emulator.ibm604.layout import CODE_ROW

_NAME = r"[^\W\d][\w'/^*.()+-]*"
_EIGHT_DIGITS = re.compile(r"([-+]?)(\d{8})(-?)", re.ASCII)
_FRACTION = re.compile(r"([-+]?)(0?\.\d{1,8}|0)(-?)", re.ASCII)


class Punches(NamedTuple):
    """Code punches, and the names of the values that the card reads from storage and stores."""

    columns: frozenset[int]
    read: str | None
    store: str | None
    power: int | None = None  # a result's: its value is the punched fraction times 10 to this


class Stored(NamedTuple):
    """A number that is key punched into a storage group."""

    group: int
    value: int
    name: str | None


def read_punches(cell: str) -> Punches:
    """Columns, with runs of single digits as the thesis writes them, and `read=`, `store=`,
    `result=` and `power=`.

    >>> sorted(read_punches("123 89 12 store=x").columns)
    [1, 2, 3, 8, 9, 12]
    """
    columns: list[int] = []
    names: dict[str, str] = {}
    powers: list[int] = []
    for word in _words(cell.replace(",", " ")):
        if match := re.fullmatch(rf"(read|store|result)=({_NAME})", word, re.IGNORECASE):
            if names.setdefault(match[1].lower(), match[2]) != match[2]:
                raise InputError(f"a card can have only one {match[1].lower()}=; use two cards")
        elif match := re.fullmatch(r"power=([-+]?[0-9]{1,3})", word, re.IGNORECASE):
            powers.append(int(match[1]))
        else:
            columns += _columns(word)
    # The thesis writes 1 2 4 as "124", which its reader may well type as "12 4".
    if len(columns) > 1 and columns[0] in (12, 13, 15) and columns[0] - 10 < columns[1] < 10:
        first, second = columns[0], columns[0] - 10
        raise InputError(
            f"in {cell!r}, {first} may mean punches 1 and {second}; "
            f"write '1 {second}' for those, or put {first} after {columns[1]}"
        )
    return Punches(frozenset(columns), names.get("read"), *_result(names, powers))


def _result(names: dict[str, str], powers: list[int]) -> tuple[str | None, int | None]:
    """The name of what a card stores, and its power of ten if it is a result."""
    name = names.get("result") or names.get("store")
    if names.get("store", name) != name:
        raise InputError("result= stores the value too, under its own name; remove store=")
    if len(powers) > 1 or (powers and not name):
        raise InputError("a result has one name and one power of ten; write result=y power=1")
    return name, powers[0] if powers else 0 if "result" in names else None


def _columns(word: str) -> list[int]:
    if word.isascii() and word.isdigit() and len(word) < 10:
        if int(word) in CODE_ROW:
            return [int(word)]
        if "0" not in word and list(word) == sorted(set(word)) and word not in ("14", "16"):
            return [int(digit) for digit in word]
    if re.match("(read|store|result)=", word, re.IGNORECASE):
        raise InputError(f"{word!r} needs a name that begins with a letter, such as store=x1")
    if word.lower().startswith("power="):
        raise InputError(f"{word!r} needs a whole number from -999 to 999, such as power=2")
    if is_number(word):
        raise InputError(f"{word} stands among the punches; move it to the factor's cell")
    raise InputError(
        f"{word!r} is not a code punch; use 1 to 13 and 15, read=NAME, store=NAME or result=NAME"
        + _look_alike(word)
    )


def _look_alike(word: str) -> str:
    alike = re.search("[OolI]", word) and re.fullmatch(r"[-+.\dOolI]+", word)
    return " (O is not 0, nor l 1)" if alike else ""


def read_whole(cell: str, what: str, digits: int) -> int | None:
    """A card, sort or problem number."""
    if not cell:
        return None
    if not re.fullmatch(rf"\d{{1,{digits}}}", cell, re.ASCII):
        fix = f"use up to {digits} digits{_look_alike(cell)}"
        if is_number(cell):
            fix = "if it is the factor, put one more | before it"
        elif re.search(r"[\s,;]", cell):
            fix = "part the cells with |, and begin a remark with #"
        raise InputError(f"{cell!r} is not a {what}; {fix}")
    return int(cell)


def _number(cell: str) -> re.Match[str] | None:
    text = re.sub(r"^([-+]?0),", r"\1.", cell.replace("- ", "-").replace(" -", "-"))
    match = _EIGHT_DIGITS.fullmatch(text) or _FRACTION.fullmatch(text)
    return None if match is None or (match[1] and match[3]) else match


def is_number(cell: str) -> bool:
    """Whether this can only be meant as a number for eight columns."""
    return len(cell) > 1 and _number(cell) is not None


def read_number(cell: str) -> int | None:
    """Eight digits, or a fraction with its point. The minus may lead or trail.

    >>> read_number("10000000-"), read_number("0.25")
    (-10000000, 25000000)
    """
    if not cell:
        return None
    if (match := _number(cell)) is None:
        raise InputError(f"{cell!r} is not a number for eight columns; {_number_fix(cell)}")
    value = int(match[2].rpartition(".")[2].ljust(8, "0"))
    return -value if "-" in (match[1], match[3]) else value


def _number_fix(cell: str) -> str:
    if re.fullmatch(r"[-+]?[1-9]\d{0,6}(\.\d{0,9})?", cell, re.ASCII):
        places = len(cell.lstrip("+-").partition(".")[0])
        scaled = Decimal(cell).scaleb(-places).normalize()
        return (
            f"the 604 holds only fractions below 1, so scale it: write {scaled:f}, and carry the "
            f"factor of {10**places} to the result's power=; or write all eight digits"
        )
    return (
        "write all eight digits (25000000) or a fraction below 1 with up to eight places (0.25)"
        + _look_alike(cell)
    )


def _words(cell: str) -> list[str]:
    return "=".join(part.strip() for part in cell.split("=")).split()


def read_storage(cell: str) -> list[Stored]:
    """Entries such as 2=07600000, or with a name, d:2=07600000."""
    entries: dict[int, Stored] = {}
    for word in _words(cell):
        match = re.fullmatch(rf"(?:({_NAME}):)?([1-8])=(.+)", word)
        if match is None:
            raise InputError(f"{word!r} is no storage entry; write 2=0.5 or x:2=0.5, group 1 to 8")
        if int(match[2]) in entries:
            raise InputError(f"storage group {match[2]} is given twice; remove one")
        entries[int(match[2])] = Stored(int(match[2]), read_number(match[3]) or 0, match[1])
    return list(entries.values())
