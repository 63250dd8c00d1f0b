"""A job as it went into the card reader: control cards, then records parted by 7-8-9 cards."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from emulator.cards import Card
from emulator.cards.codes import FORTRAN_026, Code, code_named, holes_of

# In column 1: end of record, of file and of information.
_SEPARATORS = frozenset({holes_of(7, 8, 9), holes_of(6, 7, 9), holes_of(6, 7, 8, 9)})
# From column 1: a name, then a period, or parameters up to a period or a closing parenthesis.
_STATEMENT = re.compile(r"[$/]?[A-Z][A-Z0-9]{0,6}(?: *[,(=][^.)]*[.)]|\.(?![0-9]))")
_REMARK = re.compile(r"\*|COMMENT\b| *$")
_FORTRAN = re.compile(r"[ 0-9]{5}[ 0] *(?:END|PROGRAM.*) *$")


class Record(NamedTuple):
    """The cards between two separators. `first` is the number of the first, counted from 1."""

    first: int
    cards: tuple[Card, ...]


class JobDeck(NamedTuple):
    """The text of the control cards, if the deck has any, and the records that follow them."""

    control: tuple[str, ...]
    records: tuple[Record, ...]


def is_separator(card: Card) -> bool:
    """Whether this is a 7-8-9, 6-7-9 or 6-7-8-9 card."""
    return card.column(1) in _SEPARATORS


def card_text(card: Card, code: Code = FORTRAN_026) -> str:
    """A card's 80 characters. Holes that are no character of the code read as "?"."""
    return "".join([code.characters.get(column, "?") for column in card.columns])


def split_job(cards: Sequence[Card], code: str | Code | None = None) -> JobDeck:
    """Part a deck at its separators. There is always one record, though it may be empty."""
    ends = [at for at, card in enumerate(cards) if is_separator(card)]
    starts = [0, *(end + 1 for end in ends)]
    records = [
        Record(start + 1, tuple(cards[start:end]))
        for start, end in zip(starts, [*ends, len(cards)], strict=True)
    ]
    control: tuple[str, ...] = ()
    if ends:
        keys = code if isinstance(code, Code) else code_named(code)
        texts = tuple(card_text(card, keys).rstrip() for card in records[0].cards)
        if _are_control_cards(texts):
            control, records = texts, records[1:]
    while len(records) > 1 and not any(card.holes for card in records[-1].cards):
        records.pop()
    return JobDeck(control, tuple(records))


def _are_control_cards(texts: Sequence[str]) -> bool:
    """Sites had job and account cards of their own, so it is enough that most cards fit."""
    if any(_FORTRAN.match(text[:72]) for text in texts):
        return False
    fits = [bool(_STATEMENT.match(text)) for text in texts if not _REMARK.match(text)]
    return 2 * sum(fits) > len(fits) or (2 * sum(fits) == len(fits) > 0 and fits[-1])


def data_record(job: JobDeck, code: Code = FORTRAN_026) -> int:
    """Which record holds the data: the first that is not a FORTRAN program for the compiler."""
    for number, record in enumerate(job.records[:-1]):
        if not any(_FORTRAN.match(card_text(card, code)[:72]) for card in record.cards):
            return number
    return len(job.records) - 1
