"""Text decks as SIMH reads them: one card a line, and `~` lines for what has no characters."""

import re
from collections.abc import Iterable

from emulator.cards.binary import Warn
from emulator.cards.card import COLUMNS, Card, field_shift
from emulator.cards.codes import FORTRAN_026, Code, holes_of
from emulator.cards.keypunch import keypunched
from emulator.cards.overpunches import evident_code
from emulator.errors import InputError

_CONTROL_CARDS = {
    "~eor": Card.from_columns([holes_of(7, 8, 9)]),
    "~eof": Card.from_columns([holes_of(6, 7, 9)]),
    "~eoi": Card.from_columns([holes_of(6, 7, 8, 9)]),
}
_CONTROL_LINES = {card: line for line, card in _CONTROL_CARDS.items()}
# What comes before the octal digits. DtCyber's ~bin implies 7-9 in column 1.
_OCTAL_LINES = {"~raw": "", "~bin": f"{holes_of(7, 9):04o}"}
_DIRECTIVE = re.compile("~(raw|bin|eo[rfi])", re.IGNORECASE)


def read_lines(lines: Iterable[str], code: Code, warn: Warn) -> list[Card]:
    """A card for each line; a blank line is a blank card."""
    to_hex = {ord(character): f"{holes:03x}" for character, holes in code.holes.items()}
    cards: list[Card] = []

    def placed(error: InputError) -> InputError:
        error.card = len(cards) + 1
        error.line = None if number == error.card else number
        return error

    def doubt(error: InputError) -> None:
        warn(placed(error))

    for number, line in enumerate(lines, 1):  # noqa: B007 (`placed` reads it)
        line = line.removesuffix("\n")
        try:
            if line.startswith("```"):
                raise InputError("a code fence is not a card; remove the line")
            if _DIRECTIVE.match(line):
                cards.append(_directive(line.rstrip().lower()))
            elif line.rstrip() == "~":
                doubt(InputError("a lone ~ marks an end of file and is not a card; it is left out"))
            else:
                text = keypunched(line, code, doubt)
                cards.append(Card(int("0" + text.translate(to_hex), 16) << field_shift(len(text))))
        except InputError as error:
            raise placed(error) from None
    return cards


def _directive(line: str) -> Card:
    if line in _CONTROL_CARDS:
        return _CONTROL_CARDS[line]
    if line[:4] not in _OCTAL_LINES:
        raise InputError(f"{line[:12]!r} is not ~raw, ~eor, ~eof or ~eoi; retype the line")
    octal = _OCTAL_LINES[line[:4]] + line[4:]
    good = len(octal) - len(octal.lstrip("01234567"))
    if good < len(octal) or good % 4 or good > 4 * COLUMNS:
        raise InputError(
            f"{line[:4]} takes four octal digits a column, up to column {COLUMNS}; retype the line",
            columns=min(good // 4, COLUMNS) + 1,
        )
    return Card(int(octal.ljust(4 * COLUMNS, "0"), 8))


def write_lines(cards: Iterable[Card], code: Code) -> str:
    """A text deck. A card that the code cannot spell is written with ~raw, so no hole is lost."""
    return "".join([_line(card, code) + "\n" for card in cards])


def _line(card: Card, code: Code) -> str:
    try:
        text = card.text(code).rstrip()
    except InputError:
        return _CONTROL_LINES.get(card) or raw_line(card)
    misread = text.startswith(("~", "```")) or (code is FORTRAN_026 and evident_code(text))
    return raw_line(card) if misread else text


def raw_line(card: Card) -> str:
    """A card as ~raw, up to its last punched column."""
    octal = f"{card.holes:0{4 * COLUMNS}o}".rstrip("0")
    return "~raw" + octal + "0" * (-len(octal) % 4)
