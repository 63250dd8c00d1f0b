"""A job on a user's deck beside the same job on ours: which cards and figures differ."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from cardreplay.verdicts import Figure, Replay, Table, Verdict
from emulator.cards import Card
from emulator.cards.codes import FORTRAN_026
from emulator.cards.text import write_lines
from emulator.changes import CardChange

_MOST_PAIRS = 10**7  # of cards, to be searched for runs that two decks share


class Moved(NamedTuple):
    """A figure that differs between the two runs. It `was` of one verdict, and has another."""

    table: str
    row: str
    column: str
    printed: str
    ours: str
    yours: str
    was: str
    verdict: str

    @property
    def lost(self) -> bool:
        """Whether it was exact, and no longer is."""
        return self.was == Verdict.EXACT != self.verdict


@dataclass(frozen=True)
class ChangedReplay(Replay):
    """A job's result on a user's deck. A figure is `new` if ours is exact and the user's is not."""

    cards: tuple[CardChange, ...] = ()
    moved: tuple[Moved, ...] = ()

    def only(self, names: Collection[str]) -> "ChangedReplay":
        moved = tuple(each for each in self.moved if each.table in names)
        return replace(self, tables=super().only(names).tables, moved=moved)

    @property
    def lost(self) -> list[Moved]:
        """The figures that were exact, and no longer are."""
        return [each for each in self.moved if each.lost]


def beside(ours: Replay, yours: Replay, cards: Sequence[CardChange]) -> ChangedReplay:
    """The user's result, with what sets it apart from ours."""
    tables, moved = [], list[Moved]()
    for old, new in zip(ours.tables, yours.tables, strict=True):
        pairs = list(zip(old.figures, new.figures, strict=True))
        tables.append(Table(new.name, new.title, tuple(_judged(*pair) for pair in pairs)))
        moved += (
            Moved(
                new.name, b.row, b.column, b.printed, a.replayed, b.replayed, a.verdict, b.verdict
            )
            for a, b in pairs
            if a.replayed != b.replayed
        )
    kept = {each.name: getattr(yours, each.name) for each in fields(Replay)}
    kept["tables"] = tuple(tables)
    return ChangedReplay(**kept, cards=tuple(cards), moved=tuple(moved))


def _judged(ours: Figure, yours: Figure) -> Figure:
    if ours.replayed == yours.replayed:
        return yours
    lost = ours.verdict is Verdict.EXACT and yours.verdict is not Verdict.EXACT
    return replace(
        yours, new=lost, evidence=f"changed by your deck; with ours it is {ours.verdict}"
    )


def changed_data_cards(ours: Sequence[Card], yours: Sequence[Card]) -> list[CardChange]:
    """Data cards have no numbers, so each is named by its place: in the user's deck, if it is."""
    return [
        CardChange(
            "",
            f"our #{old + 1}" if new is None else f"#{new + 1}",
            _text(ours, old),
            _text(yours, new),
        )
        for olds, news in _unlike_runs(ours, yours)
        for old, new in zip_longest(olds, news)
        if old is None or new is None or ours[old] != yours[new]
    ]


def _unlike_runs(ours: Sequence[Card], yours: Sequence[Card]) -> Iterator[tuple[range, range]]:
    if len(ours) * len(yours) > _MOST_PAIRS or len(ours) == len(yours):
        yield range(len(ours)), range(len(yours))
        return
    for _, *ends in SequenceMatcher(None, ours, yours, autojunk=False).get_opcodes():
        yield range(*ends[:2]), range(*ends[2:])


def _text(deck: Sequence[Card], place: int | None) -> str:
    if place is None:
        return ""
    return card_text(deck[place]) or "(blank)"


def card_text(card: Card) -> str:
    """A card as a line of a text deck."""
    return write_lines([card], FORTRAN_026).rstrip()
