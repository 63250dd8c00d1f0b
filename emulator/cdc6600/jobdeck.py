"""A job as it went into the card reader: control cards, then records parted by 7-8-9 cards."""

import re
from collections.abc import Sequence
from itertools import repeat
from typing import NamedTuple

from emulator.cards import Card
from emulator.cards.codes import FORTRAN_026, Code, holes_of

LAST_DATA_COLUMN = 72  # the rest of a card is by custom its sequence number
# In column 1: end of record, of file and of information.
_SEPARATORS = frozenset({holes_of(7, 8, 9), holes_of(6, 7, 9), holes_of(6, 7, 8, 9)})
_SPELLED = re.compile(r"(?:[~*/]EO[RFI]|7([-/])8\1[9]|6([-/])7\2(?:8\2)?9) *", re.IGNORECASE)
# From column 1: a name, then a period, or parameters up to a period or a closing parenthesis.
_STATEMENT = re.compile(r"/JOB|[$/]?[A-Z][A-Z0-9]{0,6}(?: *[,(=][^.)]*[.)]|\.(?![0-9]))")
_REMARK = re.compile(r"\*|COMMENT\b| *$")
_LOAD_AND_GO = re.compile(r"LGO *[.,(]")
_TIDYING = re.compile(r"(EXIT|DMP|DMD|DAYFILE|REWIND|RETURN|SAVE|REPLACE|COPY[A-Z]*) *[.,(]")
_FORTRAN = re.compile(r"[ 0-9]{5}[ 0] *(?:END|PROGRAM.*) *$")


class JobDeck(NamedTuple):
    """The control cards, the indexes of the data, and what else stands before and after them."""

    control: Sequence[str]
    has_source: bool
    data: range
    has_more: bool


def card_text(card: Card, code: Code = FORTRAN_026) -> str:
    """A card's 80 characters. Holes that are no character of the code read as "?"."""
    return "".join(map(code.characters.get, card.columns, repeat("?")))


def line_of(card: Card, code: Code = FORTRAN_026) -> str:
    """A card's text, or the spelling of a separator."""
    return "~EOR" if card.column(1) in _SEPARATORS else card_text(card, code)


def is_separator(item: Card | str) -> bool:
    """Whether this is a 7-8-9, 6-7-9 or 6-7-8-9 card, or spells one: ~eor, /EOR, *EOR, 7/8/9."""
    line = item if isinstance(item, str) else line_of(item)
    return bool(_SPELLED.fullmatch(line[:LAST_DATA_COLUMN]))


def job_records(lines: Sequence[str]) -> list[range]:
    """The indexes of the lines between separators. There is always one record.

    >>> job_records(["LGO.", "~eor", " 1", " 2"])
    [range(0, 1), range(2, 4)]
    """
    ends = [at for at, line in enumerate(lines) if is_separator(line)]
    return list(map(range, [0, *(end + 1 for end in ends)], [*ends, len(lines)]))


def split_job(lines: Sequence[str]) -> JobDeck:
    """Find the data: the first record that is neither control cards nor a FORTRAN program."""
    first, *others = job_records(lines)
    count = _control_cards(lines[: first.stop], is_closed=bool(others))
    first = range(count, first.stop)
    records = [each for each in (first, *others) if any(lines[at].strip() for at in each)]
    if not count and first not in records:
        records.insert(0, first)
    sources = 0
    while records[sources + 1 :] and any(_is_fortran(lines[at]) for at in records[sources]):
        sources += 1
    data = records[sources] if records else range(len(lines), len(lines))
    return JobDeck(lines[:count], bool(sources), data, bool(records[sources + 1 :]))


def _is_fortran(line: str) -> bool:
    return bool(_FORTRAN.match(line[:LAST_DATA_COLUMN]))


def _control_cards(lines: Sequence[str], is_closed: bool) -> int:
    """How many cards of the first record they are. Without their 7-8-9 card, LGO marks the end."""
    if is_closed and _are_control_cards(lines):
        return len(lines)
    count = next((at + 1 for at, line in enumerate(lines) if _LOAD_AND_GO.match(line)), 0)
    while 0 < count < len(lines) and _TIDYING.match(lines[count]):
        count += 1
    return count if _are_control_cards(lines[:count]) else 0


def _are_control_cards(lines: Sequence[str]) -> bool:
    """Sites had job and account cards of their own, so it is enough that most cards fit."""
    if any(map(_is_fortran, lines)):
        return False
    fits = [bool(_STATEMENT.match(line)) for line in lines if not _REMARK.match(line)]
    return 2 * sum(fits) > len(fits) or (2 * sum(fits) == len(fits) > 0 and fits[-1])
