"""A line typed today, as the characters that a keypunch has."""

import re
import unicodedata
from string import ascii_lowercase, ascii_uppercase

from emulator.cards.binary import Warn
from emulator.cards.card import COLUMNS
from emulator.cards.codes import Code
from emulator.errors import InputError

_UNKNOWN = "?"
# These change no meaning: other forms of the same character, and marks that take no column.
_SAME: dict[int, int | str | None] = {
    **{code + 0xFEE0: code for code in range(0x21, 0x7F)},
    **dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " "),
    **dict.fromkeys([*range(0x2010, 0x2016), 0x2212], "-"),
    **dict.fromkeys([0x2018, 0x2019, 0x2032], "'"),
    **dict.fromkeys([0x201C, 0x201D, 0x201E, 0x2033], '"'),
    **dict.fromkeys([0xA4, 0x2311, 0x25CA], "<"),
    **dict.fromkeys([*range(0x200B, 0x2010), 0x2060, 0xFE0F]),
    **{0xFB00 + place: letters for place, letters in enumerate(["ff", "fi", "fl", "ffi", "ffl"])},
}
_CAPITALS = str.maketrans(ascii_lowercase, ascii_uppercase)
_FIGURES = re.compile(r"[-+.\d ]*", re.ASCII)
# Read as overpunched digits, these would give another number and no error.
_LOOK_ALIKE = re.compile(r"[lo](?<![A-Za-z].)(?:(?<=[\d.].)|(?=\.?\d))(?![A-Za-z])")
_SMALL_LETTERS = re.compile("[a-km-np-z]{2}")
_BLANK = re.compile("[ \t]")
_DATA = re.compile(r"[-+.,\dEe\s]+")
_BRACE_ZERO = re.compile(r"(?<=\d\d)[{}]")


def keypunched(line: str, code: Code, warn: Warn) -> str:
    """At most 80 characters of `code`, each in the column that it was typed in.

    >>> from emulator.cards.codes import FORTRAN_026
    >>> keypunched("Run at \N{MINUS SIGN}40 f", FORTRAN_026, print)
    'RUN AT -40 F'
    """
    if not line.isascii():
        line = unicodedata.normalize("NFC", line).translate(_SAME)
    # A form feed comes with text from a PDF, and NULs with fixed-width exports.
    line = line.lstrip("\f").rstrip(" \t\f\0")
    line = _without_remark(line, warn)
    _check_columns(line)
    if _FIGURES.fullmatch(line) and "+" in code.holes:
        return line
    _doubt_digits(line, code, warn)
    text = line.translate(_CAPITALS)
    for character in dict.fromkeys(text):
        if code.characters.get(code.holes.get(character, -1)) != character:
            column = text.index(character) + 1
            text = text.replace(character, _stand_in(character, column, line, code, warn))
    return text


def _without_remark(line: str, warn: Warn) -> str:
    """SIMH drops all that is past the card. Only words that stand apart are dropped here."""
    remark = line[COLUMNS:].strip()
    if not remark or not _BLANK.search(line, COLUMNS - 1, COLUMNS + 1) or _DATA.fullmatch(remark):
        return line
    problem = f"the remark {remark[:20]!r} is past column {COLUMNS}, so it is left out"
    warn(InputError(problem, columns=(COLUMNS + 1, len(line))))
    return line[:COLUMNS].rstrip(" ")


def _check_columns(line: str) -> None:
    if "\t" in line:
        raise InputError(
            "a tab leaves the columns in doubt; replace it with blanks",
            columns=line.index("\t") + 1,
        )
    if len(line) > COLUMNS:
        raise InputError(
            f"{line[COLUMNS:].strip()[:20]!r} is past column {COLUMNS}; shorten the line",
            columns=(COLUMNS + 1, len(line)),
        )


def _doubt_digits(line: str, code: Code, warn: Warn) -> None:
    if (match := _LOOK_ALIKE.search(line)) and not _SMALL_LETTERS.search(line):
        digit = "1" if match[0] == "l" else "0"
        problem = f"the letter {match[0]!r} stands among digits; if it means {digit}, retype it"
        warn(InputError(problem, columns=match.end()))
    if code.characters.get(0x600) != "}" and (match := _BRACE_ZERO.search(line)):
        problem = f"{match[0]!r} is no signed zero in the {code.name} code; for that use 029-dec"
        warn(InputError(problem, columns=match.end()))


def _stand_in(character: str, column: int, line: str, code: Code, warn: Warn) -> str:
    """What is punched for a character without holes of its own. Only words may be changed."""
    if character in code.holes:
        twin = code.characters[code.holes[character]]
        problem = f"{character!r} has the holes of {twin!r} in the {code.name} code, and prints so"
        warn(InputError(problem, columns=column))
        return twin
    in_words = re.search(r"[^\W\d_]{2}", line) or sum(map(str.isalpha, line)) > 2
    if " " < character <= "~" or not in_words:
        fix = "retype it or use another code" if character.isascii() else "retype it"
        raise InputError(f"{character!r} is not in the {code.name} code; {fix}", columns=column)
    bare = unicodedata.normalize("NFKD", character)[0].upper()
    # A letter loses its accent and a subscript drops into line, but 10² must not become 102.
    kept = bare.isalpha() or "\N{SUBSCRIPT ZERO}" <= character <= "\N{SUBSCRIPT NINE}"
    stand_in = bare if kept and bare in code.holes else _UNKNOWN
    problem = f"{character!r} is not on a keypunch, so {stand_in!r} is punched"
    warn(InputError(problem, columns=column))
    return stand_in
