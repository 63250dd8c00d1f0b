"""What is watched: a user's deck, or each pass of a job or a state through the 604."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from cardreplay.connolly.tracing import Traced, traced, traced_pass
from cardreplay.debugger.storage import Groups, stored_values
from cardreplay.quantities.numerals import plain
from decks.machine_room import Operation
from emulator.cards import Card
from emulator.cards.sheet import SheetCard
from emulator.errors import InputError
from emulator.ibm604.layout import label, serial_of

_RANGE = re.compile(r"(#?)(\d{1,9})(?:-(#?)(\d{1,9}))?", re.ASCII)


@dataclass(frozen=True)
class Pass:
    """One deck's way through the 604. A user's deck has no `table`, and `what` is its name."""

    number: int
    table: str
    what: str
    fed: Sequence[Card]
    sheet: Sequence[SheetCard] = ()
    operation: Operation | None = None

    @property
    def title(self) -> str:
        return f"pass {self.number}, Table {self.table}: {self.what}" if self.table else self.what

    @cached_property
    def cards(self) -> list[Traced]:
        return traced_pass(self.operation) if self.operation else traced(self.fed, self.sheet)

    @cached_property
    def storage(self) -> list[Groups]:
        """What each card holds in its eight groups."""
        return stored_values(self.cards)

    @cached_property
    def _numbers(self) -> list[int | None]:
        return list(map(serial_of, self.fed))

    def places(self, cards: str) -> list[int]:
        """The indexes of `0271`, `0271-0281` or `#3-#5`, which counts places in the deck.

        So do plain numbers, in a deck that has no card numbers.
        """
        match = _RANGE.fullmatch(plain(cards).replace(" ", ""))
        if match is None or (match[3] and not match[1]):
            raise InputError(f"{cards!r} names no cards; write 0271, 0271-0281 or, by place, #3")
        first, last = int(match[2]), int(match[4] or match[2])
        if first > last:
            raise InputError(f"the range {cards} runs backwards; put the lower card first")
        if match[1] or set(self._numbers) == {None}:
            return list(range(max(first, 1) - 1, min(last, len(self.fed))))
        numbers = self._numbers
        within = {n for n, each in enumerate(numbers) if each is not None and first <= each <= last}
        between = range(min(within), max(within) + 1) if within else ()
        return [n for n in between if n in within or numbers[n] is None]

    def span(self) -> str:
        """Its first and last card, not counting a lead card from another deck."""
        first = 1 if self.table and self.table != "V" else 0
        return f"{label(self.fed[first], first + 1)}-{label(self.fed[-1], len(self.fed))}"


Chosen = list[tuple[Pass, Sequence[int]]]  # each pass with the places of some cards, from 0


def job_passes(log: Sequence[Operation]) -> list[Pass]:
    """Every use of the 604 in a machine room's log."""
    runs = [operation for operation in log if operation.machine == "604"]
    return [
        Pass(number, run.table.split()[0], run.what, run.fed, operation=run)
        for number, run in enumerate(runs, 1)
    ]


def choose_passes(passes: Sequence[Pass], wanted: str | None) -> list[Pass]:
    """The pass with this number, or those of this table."""
    if wanted is None:
        return list(passes)
    name = wanted.strip().upper().removeprefix("TABLE-").lstrip("0")
    if chosen := [each for each in passes if name and name in (str(each.number), each.table)]:
        return chosen
    tables = ", ".join(dict.fromkeys(each.table for each in passes))
    choice = f"1 to {len(passes)}, or a table: {tables}" if tables else "1, a deck's only pass"
    raise InputError(f"there is no pass {wanted!r}; choose {choice}")


def one_pass(passes: Sequence[Pass], wanted: str) -> Pass:
    """The pass with this number, or a table's only one."""
    first, *others = chosen = choose_passes(passes, wanted)
    if others:
        numbers = ", ".join(str(each.number) for each in chosen)
        raise InputError(f"Table {first.table} has several passes; choose one of {numbers}")
    return first


def no_such_card(passes: Sequence[Pass], cards: str) -> InputError:
    """The error for cards that none of these passes has."""
    spans = ", ".join(dict.fromkeys(each.span() for each in passes))
    return InputError(f"there is no card {cards}; choose from {spans}")
