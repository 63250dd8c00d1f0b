"""The 604's recorded cycles as data for the page."""

from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from cardreplay.connolly.tracing import Traced
from cardreplay.console.messages import printable
from cardreplay.debugger.storage import Groups, stored_values
from cardreplay.page.cards import spelled
from decks.restoration import RestoredCard
from emulator.cards import Card
from emulator.cards.card import field_mask
from emulator.ibm604 import layout
from emulator.ibm604.programs import Registers
from emulator.ibm604.trace import Cycle

Record = dict[str, object]

_FIELDS = (layout.PROBLEM, layout.SORT, layout.FACTOR, *map(layout.group_columns, layout.GROUPS))


class Note(NamedTuple):
    """What is known of a card before it runs; the same on each of its passes."""

    label: str
    punches: tuple[int, ...]
    words: str
    reads: int | None
    part: str
    term: str
    unit: str
    comment: str
    status: str
    as_read: str
    printed: str
    restored: str
    evidence: str


class Pool(dict[Hashable, int]):
    """Values that recur, each kept once and known by its index."""

    def index(self, value: Hashable) -> int:
        return self.setdefault(value, len(self))


class Recording:
    """Turns runs into records, which refer to the pools that they share."""

    def __init__(self) -> None:
        self.cards, self.notes, self.programs = Pool(), Pool(), Pool()

    def card(self, card: Card) -> int:
        return self.cards.index(spelled(card))

    def loose_card(self, card: Card, *, title: bool) -> Record:
        """A card outside the 604. A `title` card has words where the others have storage."""
        fields = _FIELDS[:3] if title else _FIELDS
        return {
            "card": self.card(card),
            "label": layout.number_of(card),
            "fields": [_field(card, columns) for columns in fields],
        }

    def pools(self) -> Record:
        return {
            "cards": list(self.cards),
            "notes": [note._asdict() for note in self.notes if isinstance(note, Note)],
            "programs": list(self.programs),
        }

    def cycles(self, run: Sequence[Traced]) -> list[Record]:
        return [
            self._cycle(each, _origins(run, held))
            for each, held in zip(run, stored_values(run), strict=True)
        ]

    def _cycle(self, traced: Traced, origins: list[int]) -> Record:
        cycle = traced.cycle
        record: Record = {
            "position": cycle.position,
            "note": self.notes.index(_note(traced)),
            "card": self.card(cycle.card),
            "fed": self.card(traced.fed),
            "fields": [_field(cycle.card, columns) for columns in _FIELDS],
            "origins": origins,
            "before": _registers(cycle.before),
            "after": _registers(cycle.after)[:-1],
            "steps": list(self._steps(cycle)),
        }
        if traced.value is not None:
            record["value"] = f"{traced.value:f}"
        if any(traced.names):
            record["names"] = [printable(name or "") for name in traced.names]
        if cycle.events:
            record["events"] = [str(event) for event in cycle.events]
        return record

    def _steps(self, cycle: Cycle) -> Iterator[list[int]]:
        """Each program, then the index and new value of each register that it changes."""
        before = _registers(cycle.before)
        for step in cycle.steps():
            after = _registers(step.registers)
            changes = [n for at, new in enumerate(after) if new != before[at] for n in (at, new)]
            yield [self.programs.index((step.programs, step.words)), *changes]
            before = after


def _field(card: Card, columns: tuple[int, int]) -> str:
    return _field_text(card.holes & field_mask(*columns), columns)


@lru_cache(maxsize=1 << 14)  # a stored number rides on card after card
def _field_text(holes: int, columns: tuple[int, int]) -> str:
    return layout.field_text(Card(holes), *columns)


def _registers(r: Registers) -> list[int]:
    return [r.counter, r.a, r.b, r.g, r.g34, r.mq]


def _note(traced: Traced) -> Note:
    cycle, term, source = traced.cycle, traced.term, traced.source
    return Note(
        label=cycle.label,
        punches=layout.punches_of(cycle.card),
        words=cycle.wiring.words(),
        reads=cycle.wiring.reads_b,
        part=term.part if term else "",
        term=term.term if term else "",
        unit=traced.unit,
        comment=printable(traced.comment),
        status=source.status if source else "",
        as_read=source.as_read if source else "",
        printed=traced.printed,
        restored=_restored(source) if source else "",
        evidence=source.evidence if source else "",
    )


@lru_cache(maxsize=1 << 12)
def _restored(source: RestoredCard) -> str:
    """Punches, sort number and factor, in the form of `as_read`."""
    fields = (_field(source.card(), columns) for columns in (layout.SORT, layout.FACTOR))
    return " | ".join([" ".join(map(str, source.punches)), *fields]).strip()


def lead_names(run: Sequence[Traced]) -> dict[int, str]:
    """What a run's first card brings in, by storage group."""
    return {held.group: held.name for held in stored_values(run[:2])[0] if held and held.group}


def _origins(run: Sequence[Traced], groups: Groups) -> list[int]:
    """The position of the card whose result lies in each group; 0 if none's."""
    return [run[held.origin].cycle.position if held and not held.group else 0 for held in groups]
