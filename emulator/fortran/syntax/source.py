"""Cards to statements: comments, labels, continuation cards, `$` and text constants."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from emulator.errors import InputError
from emulator.fortran import limits

FIRST_COLUMN, LAST_COLUMN = 7, 72
_WIDTH = LAST_COLUMN - FIRST_COLUMN + 1
TEXT_MARK = "\ue000"  # stands for a text constant once the blanks are gone

_FORMAT = re.compile(r" *F *O *R *M *A *T *(?=\()(?![^H*\"'=]*\) *=)")
# A count is Hollerith only where a constant may stand: DO 10 H=1,5 has none.
_SPECIAL = re.compile(r"""["'$]|(?<=[(,=/*+.-]) *(\d[\d ]*)([HLR])""")
_SIZED_TYPE = re.compile(r"(IMPLICIT.*|REAL|INTEGER|LOGICAL|COMPLEX|CHARACTER)\*")


class SourceCard(NamedTuple):
    """One card of a source deck, as text."""

    file: str | None
    number: int
    text: str

    @property
    def is_comment(self) -> bool:
        """Blank cards count as comments, and CDC allowed * and $ beside C."""
        return self.text[:1] in "C*$" or not self.text[:LAST_COLUMN].strip()

    @property
    def squeezed(self) -> str:
        """The statement field without its blanks."""
        return self.text[FIRST_COLUMN - 1 : LAST_COLUMN].replace(" ", "")

    def named_from(self, file: str | None) -> str:
        """The card, as a message about `file` names it."""
        return f"card {self.number}" + (
            f" of {self.file}" if self.file and self.file != file else ""
        )

    def fault(self, problem: str, columns: int | tuple[int, int] | None = None) -> InputError:
        return InputError(problem, file=self.file, card=self.number, columns=columns)


class Text(NamedTuple):
    """A Hollerith constant or quoted text, and where it lies in the joined statement fields."""

    characters: str
    justify: str
    start: int
    end: int


@dataclass(slots=True, eq=False)
class Source:
    """One statement. In `text` the blanks are gone and each text constant is one `TEXT_MARK`.

    A FORMAT keeps its blanks: its `text` is "FORMAT", and `layout` has the rest.
    """

    cards: list[SourceCard]
    fields: str
    start: int = 0
    label: int | None = None
    text: str = ""
    texts: dict[int, Text] = field(default_factory=dict)
    layout: str | None = None
    damaged: bool = False

    @property
    def card(self) -> SourceCard:
        return self.cards[min(self.start // _WIDTH, len(self.cards) - 1)]

    def spelled(self, span: tuple[int, int]) -> str:
        """A stretch of `text`, with its text constants in quotes."""
        start, end = span
        if not self.texts:
            return self.text[start:end]
        return "".join(
            f'"{self.texts[at].characters}"' if at in self.texts else self.text[at]
            for at in range(start, end)
        )

    def fault(self, problem: str, span: tuple[int, int] | None = None) -> InputError:
        """An error at a stretch of `text`, by default the whole of it."""
        first, end = span or (0, len(self.text))
        last = max(first, end - 1)
        stop = self.texts[last].end - 1 if last in self.texts else self._offset(last)
        return self.fault_in_fields(problem, self._offset(first), stop)

    def fault_in_fields(self, problem: str, first: int, last: int) -> InputError:
        """An error between two offsets in `fields`, cut at the end of the first one's card."""
        index = min(first // _WIDTH, len(self.cards) - 1)
        card, base = self.cards[index], index * _WIDTH
        end = len(self.fields[: min(last + 1, base + _WIDTH)].rstrip()) - 1
        left, right = (min(at - base + FIRST_COLUMN, LAST_COLUMN) for at in (first, end))
        return card.fault(problem, (left, max(left, right)))

    def _offset(self, index: int) -> int:
        """Where a character of `text` was punched; past the end, just after the last one."""
        offset = self.start
        for at in range(min(index + 1, len(self.text))):
            while self.fields[offset] == " ":
                offset += 1
            if at == index:
                break
            offset = self.texts[at].end if at in self.texts else offset + 1
        return offset


def statements(cards: Iterable[SourceCard], faults: list[InputError]) -> Iterator[Source]:
    """The statements of a deck. One with a fault is still given, marked as damaged.

    >>> [each.text for each in statements([SourceCard(None, 1, "      X = 1 $ GO TO 5")], [])]
    ['X=1', 'GOTO5']
    """
    for group in _groups(cards, faults):
        fields = "".join(card.text[FIRST_COLUMN - 1 : LAST_COLUMN].ljust(_WIDTH) for card in group)
        source: Source | None = Source(group, fields)
        while source:
            following = None
            try:
                if not source.start:
                    source.label = _label(group)
                following = _squeeze(source)
            except InputError as error:
                faults.append(error)
                source.damaged = True
                source.text, source.texts = fields[source.start :].replace(" ", ""), {}
            if source.text or source.label or source.damaged:
                yield source
            source = following


def _groups(cards: Iterable[SourceCard], faults: list[InputError]) -> Iterator[list[SourceCard]]:
    """Each first card with its continuation cards."""
    group: list[SourceCard] = []
    for card in cards:
        if card.is_comment:
            continue
        if card.text[5:6] in " 0" or card.text[:5].strip():
            if group:
                yield group
            group = [card]
        elif group:
            group.append(card)
        else:
            problem = "a mark in column 6 continues a statement, but none comes before"
            faults.append(card.fault(f"{problem}; start statements in column 7", 6))
    if group:
        yield group


def _label(group: list[SourceCard]) -> int | None:
    card = group[0]
    digits = card.text[:5].replace(" ", "")
    if digits and not (digits.isdecimal() and int(digits)):
        raise card.fault(
            f"{card.text[:5].strip()!r} is not a statement number; start the statement in "
            "column 7, or punch C in column 1 for a comment",
            (1, 5),
        )
    if card.text[5:6] not in " 0":
        problem = "a card with a statement number cannot be a continuation"
        raise card.fault(f"{problem}; start the statement in column 7, or remove the number", 6)
    if len(group) > limits.CONTINUATIONS + 1:
        problem = f"the statement is over the limit of {limits.CONTINUATIONS} continuation cards"
        raise group[limits.CONTINUATIONS + 1].fault(f"{problem}; split it", 6)
    return int(digits) if digits else None


def _squeeze(source: Source) -> Source | None:
    """Fill in a statement's text. Gives the statement that follows a `$`, if there is one."""
    fields, at = source.fields, source.start
    if head := _FORMAT.match(fields, at):
        source.text, source.layout = "FORMAT", fields[head.end() :].rstrip()
        return None
    search = at
    while found := _SPECIAL.search(fields, search):
        before = source.text + fields[at : found.start()].replace(" ", "")
        if found[0] == "$":
            source.text = before
            return Source(source.cards, fields, found.end())
        if found[2] and _SIZED_TYPE.fullmatch(before):
            search = found.end()
            continue
        text = _counted(source, found) if found[2] else _quoted(source, found.start())
        source.texts[len(before)] = text
        source.text = before + TEXT_MARK
        at = search = text.end
    source.text += fields[at:].replace(" ", "")
    return None


def _counted(source: Source, found: re.Match[str]) -> Text:
    count = int(found[1].replace(" ", "")[:9])
    start, end = found.start(1), found.end() + count
    if not count or end > len(source.fields):
        problem = f"{count} characters do not follow this {found[2]}; correct the count"
        raise source.fault_in_fields(problem, start, found.end() - 1)
    return Text(source.fields[found.end() : end], found[2], start, end)


def _quoted(source: Source, start: int) -> Text:
    quote = source.fields[start]
    found = re.compile(f"{quote}((?:[^{quote}]|{quote}{quote})*+){quote}").match(
        source.fields, start
    )
    if not found:
        problem = f"this text has no closing {quote}; add it, by column {LAST_COLUMN}"
        raise source.fault_in_fields(problem, start, start)
    return Text(found[1].replace(quote * 2, quote) or " ", "H", start, found.end())
