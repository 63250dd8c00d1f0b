"""A file as it was kept to its source cards and its data.

It may be a whole job with control cards and 7-8-9 cards, or one that has lost those, and may
have UPDATE's common decks.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from emulator.cards.codes import FORTRAN_026
from emulator.cards.keypunch import keypunched
from emulator.cdc6600.jobdeck import is_separator, job_records, split_job
from emulator.errors import InputError
from emulator.fortran import limits
from emulator.fortran.findings import Findings
from emulator.fortran.syntax.source import LAST_COLUMN, SourceCard

_HEADER = re.compile(
    r"(PROGRAM|SUBROUTINE|OVERLAY\(|BLOCKDATA|[A-Z*0-9]*FUNCTION[A-Z0-9]+\()(?![A-Z0-9]*=)"
)
_STATEMENT = re.compile(r"[ 0-9]{5}[ 0] *[A-Z]")
_CONTROL_CARD = re.compile(r"(FTN|RUN|LGO)[0-9]? *[,.(]")
_ASSEMBLY = re.compile(r" +IDENT +[A-Z][A-Z0-9.$=]*( +[^ =(].*)? *$")
_UPDATE = re.compile(r"\*(DECK|COMDECK|CALL)[ ,]+([A-Z0-9.$-]+) *$")
# A sequence field has no operator, or else it ends in a number at the card's end or beyond.
_SPILLED = re.compile(r"(?!.{7,}[0-9]$).*[()=,+*]")


class Deck(NamedTuple):
    """Cards as lines of text. `name` and `first`, the first one's number, are for messages."""

    lines: Sequence[str]
    name: str | None = None
    first: int = 1

    @classmethod
    def of(cls, text: str, name: str | None = None) -> "Deck":
        lines = re.split(r"\r\n|[\r\n]", text.removeprefix("\ufeff"))
        return cls(lines[:-1] if not lines[-1] else lines, name)


def _is_end(card: SourceCard) -> bool:
    return card.squeezed.rpartition("$")[2] == "END" and _STATEMENT.match(card.text) is not None


def _is_header(card: SourceCard) -> bool:
    return bool(_STATEMENT.match(card.text) and _HEADER.match(card.squeezed))


def _cards(deck: Deck) -> list[SourceCard]:
    lines = (line.lstrip("\f").rstrip(" \t\f\0\x1a") for line in deck.lines)
    capitals = (line.upper() if line.isascii() else line for line in lines)
    return [SourceCard(deck.name, number, line) for number, line in enumerate(capitals, deck.first)]


def _holds_routines(cards: list[SourceCard]) -> bool:
    punched = [card for card in cards if not card.is_comment]
    if not punched or not any(map(_is_end, punched)):
        return False
    first = punched[0].text
    return _is_header(punched[0]) or bool(_STATEMENT.match(first) and _is_end(punched[-1]))


def is_source(deck: Deck) -> bool:
    """Whether a file holds routines, and not data."""
    return _holds_routines(_cards(deck))


def split(deck: Deck, findings: Findings) -> tuple[list[SourceCard], Deck | None]:
    """The source cards, and the data that follow them if there are any."""
    cards = _cards(deck)
    bounds = job_records([card.text for card in cards])
    records = [cards[each.start : each.stop] for each in bounds]
    first = next((n for n, each in enumerate(records) if any(map(_begins_or_ends, each))), 0)
    last = first
    while last + 1 < len(records) and _holds_routines(records[last + 1]):
        last += 1
    source = [card for record in records[first : last + 1] for card in record]
    tail = _tail(source)
    start = bounds[last].stop - tail if tail else bounds[last].stop + 1
    lines = deck.lines[start:]
    has_data = any(line.strip() and not is_separator(line) for line in lines)
    if tail:
        problem = "the cards from here on follow the last END, so they are taken as data"
        findings.warnings.append(cards[start].fault(problem))
    source = _without_lead(source[: len(source) - tail], findings)
    return source, Deck(lines, deck.name, deck.first + start) if has_data else None


def without_control_cards(data: Deck) -> Deck:
    """Data were often kept with the control cards that ran the program."""
    job = split_job(data.lines)
    if not any(map(_CONTROL_CARD.match, job.control)):
        return data
    return Deck(data.lines[job.data.start :], data.name, data.first + job.data.start)


def _begins_or_ends(card: SourceCard) -> bool:
    return _is_end(card) or _is_header(card)


def _tail(cards: list[SourceCard]) -> int:
    """How many cards after the last END are data that have lost their 7-8-9 card."""
    ends = [at for at, card in enumerate(cards) if _is_end(card)]
    rest = cards[ends[-1] + 1 :] if ends else []
    punched = [card for card in rest if not card.is_comment]
    if not punched or _is_header(punched[0]):
        return 0
    return len(rest)


def _without_lead(cards: list[SourceCard], findings: Findings) -> list[SourceCard]:
    """Before the first header, control cards that have lost their 7-8-9 card, or a title."""
    start = next((at for at, card in enumerate(cards) if _begins_or_ends(card)), 0)
    lead = [card for card in cards[:start] if not card.is_comment]
    if not lead or not _is_header(cards[start]):
        return cards
    if not any(_CONTROL_CARD.match(card.text) for card in lead):
        if any(re.match(r"[ 0-9]{5}", card.text) for card in lead):
            return cards
        findings.warnings.append(lead[0].fault("this is not FORTRAN, and is left out as a title"))
    return [card for card in cards[:start] if card.is_comment] + cards[start:]


def punched(cards: list[SourceCard], findings: Findings) -> Iterator[SourceCard]:
    """The cards that the compiler would be given, in a keypunch's characters."""
    in_assembly = False
    for card in _with_common_decks(cards, findings):
        if card.is_comment:
            continue
        if _ASSEMBLY.match(card.text[:LAST_COLUMN]) and not in_assembly:
            problem = "COMPASS, the assembly language, is out of scope; write this routine in"
            findings.faults.append(card.fault(f"{problem} FORTRAN, or remove it and use --stub"))
            in_assembly = True
        if in_assembly:
            in_assembly = card.text[:LAST_COLUMN].split()[:1] != ["END"]
            continue
        if _SPILLED.match(card.text, LAST_COLUMN):
            problem = f"what is past column {LAST_COLUMN} is not read; if it is part of the"
            columns = LAST_COLUMN + 1, len(card.text)
            findings.warnings.append(card.fault(f"{problem} statement, continue it", columns))
        yield card if card.text.isascii() and card.text.isprintable() else _retyped(card, findings)


def _retyped(card: SourceCard, findings: Findings) -> SourceCard:
    def placed(error: InputError) -> InputError:
        return card.fault(error.problem, error.columns)

    def warn(error: InputError) -> None:
        findings.warnings.append(placed(error))

    try:
        return card._replace(text=keypunched(card.text[:LAST_COLUMN], FORTRAN_026, warn))
    except InputError as error:
        findings.faults.append(placed(error))
        # The card stays, so that its statement number is known.
        label, tab, rest = card.text.partition("\t")
        return card._replace(text=label.ljust(6) + rest.replace(tab, " ") if tab else card.text)


def _with_common_decks(cards: list[SourceCard], findings: Findings) -> list[SourceCard]:
    """UPDATE kept the cards after *COMDECK aside, and copied them in at each *CALL."""
    decks: dict[str, list[SourceCard]] = {}
    kept = current = list[SourceCard]()
    count = 0
    for card in cards:
        directive = _UPDATE.match(card.text[:LAST_COLUMN])
        if not directive:
            current.append(card)
        elif directive[1] != "CALL":
            current = kept if directive[1] == "DECK" else decks.setdefault(directive[2], [])
        elif directive[2] in decks:
            current += decks[directive[2]]
            count += len(decks[directive[2]])
        else:
            problem = f"no *COMDECK {directive[2]} comes before this *CALL; put its cards here"
            findings.faults.append(card.fault(problem, (1, directive.end(2))))
        count += 1
        if count > limits.CARDS:
            raise card.fault(f"the source is over the limit of {limits.CARDS:,} cards; shorten it")
    return kept
