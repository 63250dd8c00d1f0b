"""Numbers as spreadsheets write them, with a decimal point or a decimal comma."""

import math
import re
import unicodedata

from emulator.errors import InputError

_DASHES = dict.fromkeys([*range(0x2010, 0x2015), 0x2212], "-")
_FULL_WIDTH = {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)}
_SPACES = dict.fromkeys([0xA0, 0x2007, 0x2009, 0x202F, 0x3000], " ")
_ASCII = _DASHES | _FULL_WIDTH | _SPACES | {0x2019: "'"}
_EXPONENT = r"(?:[eEdD][-+]?\d+)?"


def _spelling(mark: str, groups: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}([{groups} '])\d{{3}}(?:\1\d{{3}})*)"
    return re.compile(rf"[-+]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+){_EXPONENT}", re.ASCII)


_SPELLINGS = {".": _spelling(".", ","), ",": _spelling(",", ".")}
_FOR_FLOAT = {
    ".": str.maketrans("dD", "ee", ", '"),
    ",": str.maketrans("dD,", "ee.", ". '"),
}


def plain(text: str) -> str:
    """Text with typographic dashes, spaces and full-width forms as their ASCII characters."""
    return text if text.isascii() else unicodedata.normalize("NFC", text).translate(_ASCII)


def readings(text: str) -> dict[str, float]:
    """What a cell means with a decimal point and with a decimal comma, where that is a number.

    >>> readings("1,234"), readings("0,5")
    ({'.': 1234.0, ',': 1.234}, {',': 0.5})
    """
    text = plain(text)
    found = {
        mark: float(text.translate(_FOR_FLOAT[mark]))
        for mark, spelling in _SPELLINGS.items()
        if spelling.fullmatch(text)
    }
    if len(found) == 2 and re.search("[.,].*[eEdD]", text):
        del found["," if "." in text else "."]  # Nobody groups thousands before an exponent.
    return found


def number(text: str, mark: str | None) -> float:
    """A cell's finite number. `mark` is its decimal mark, if that is known."""
    found = readings(text)
    if not found:
        raise InputError(f"{text[:60]!r} is not a number; write one such as -12.5 or 1.2e-3")
    if len(set(found.values())) == 1:
        value = next(iter(found.values()))
    elif mark is not None:
        value = found[mark]
    else:
        small, large = sorted(found.values(), key=abs)
        raise InputError(
            f"{text!r} could be {small:g} or {large:g}; "
            f"write {text}0 for the first or {large:g} for the second"
        )
    if not math.isfinite(value):
        raise InputError(f"{text[:60]!r} is too large; check its exponent")
    return value
