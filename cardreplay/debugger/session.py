"""A place in a recorded run, the breakpoints, and the commands that move it."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from cardreplay.connolly.tracing import Traced
from cardreplay.debugger.passes import Pass, choose_passes, no_such_card
from emulator.errors import InputError
from emulator.ibm604.layout import CODE_ROW, punches_of
from emulator.ibm604.trace import ProgramStep

Place = tuple[Pass, int]
_BREAKS = "overflow, result, punch N or card N"


class Session:
    """The cursor is a card, and the last program of its cycle that has been carried out.

    It starts with the first card just read. `message` says why the last command stopped.
    """

    def __init__(self, passes: Sequence[Pass]) -> None:
        self.passes = passes
        self._places = [(deck, place) for deck in passes for place in range(len(deck.fed))]
        self._index = self.program = 0
        self._steps = lru_cache(maxsize=2)(lambda index: self._traced(index).cycle.steps())
        self._breaks: dict[str, Callable[[Pass, int], bool]] = {}
        self.message = ""

    @property
    def place(self) -> Place:
        return self._places[self._index]

    @property
    def card(self) -> Traced:
        return self._traced(self._index)

    @property
    def steps(self) -> list[ProgramStep]:
        return self._steps(self._index)

    @property
    def finished(self) -> bool:
        """Whether the current card's cycle is over."""
        return self.program == len(self.steps) - 1

    @property
    def breakpoints(self) -> list[str]:
        return list(self._breaks)

    def stops_at(self, place: int) -> bool:
        """Whether a breakpoint is on this card of the current pass."""
        return any(test(self.place[0], place) for test in self._breaks.values())

    def _traced(self, index: int) -> Traced:
        deck, place = self._places[index]
        return deck.cards[place]

    def _finish(self, index: int) -> None:
        """Stand at the end of a card's cycle, or at whichever end of the deck is in the way."""
        self._index = min(max(index, 0), len(self._places) - 1)
        self.program = 0 if index < 0 else len(self.steps) - 1
        if index != self._index:
            self.message = "this is the start of the deck" if index < 0 else "the deck has ended"

    def next(self, count: int = 1) -> None:
        """A card that is under way counts as the first."""
        self._finish(self._index + count - (not self.finished))

    def back(self, count: int = 1) -> None:
        self._finish(self._index - count)

    def step(self, count: int = 1) -> None:
        for _ in range(count):
            if not self.finished:
                self.program += 1
            elif self._index + 1 < len(self._places):
                self._index, self.program = self._index + 1, 0
            else:
                self.next()
                return

    def unstep(self, count: int = 1) -> None:
        for _ in range(count):
            if self.program:
                self.program -= 1
            else:
                at_start = self._index == 0
                self.back()
                if at_start:
                    return

    def first(self) -> None:
        self._index = self.program = 0

    def last(self) -> None:
        self._finish(len(self._places) - 1)

    def go(self, card: str) -> None:
        """To the next card of this number, or else to the nearest one behind."""
        found = self._indexes(card)
        ahead = [index for index in found if index >= self._index + self.finished]
        self._finish(ahead[0] if ahead else found[-1])

    def go_to_pass(self, wanted: str) -> None:
        first = choose_passes(self.passes, wanted)[0]
        self._index = next(n for n, (deck, _) in enumerate(self._places) if deck is first)
        self.program = 0

    def _indexes(self, card: str) -> list[int]:
        found, start = [], 0
        for deck in self.passes:
            found += [start + place for place in deck.places(card)]
            start += len(deck.fed)
        if not found:
            raise no_such_card(self.passes, card)
        return found

    def run(self) -> None:
        """On to the next breakpoint, or to the end."""
        self._run(range(self._index + self.finished, len(self._places)), len(self._places))

    def reverse(self) -> None:
        """Back to the last breakpoint, or to the start."""
        self._run(range(self._index - 1, -1, -1), -1)

    def _run(self, indexes: range, beyond: int) -> None:
        for index in indexes:
            if hit := [name for name, test in self._breaks.items() if test(*self._places[index])]:
                self._finish(index)
                self.message = f"break on {', '.join(hit)}"
                return
        self._finish(beyond)

    def set_break(self, what: str) -> None:
        """`overflow` (any event), `result` (punch 13), `punch N` or `card N`."""
        name, test = self._breakpoint(what)
        self._breaks[name] = test

    def toggle_break(self, what: str) -> None:
        name, test = self._breakpoint(what)
        if not self._breaks.pop(name, None):
            self._breaks[name] = test

    def clear(self, what: str = "") -> None:
        """Remove one breakpoint, or all."""
        if not what:
            self._breaks.clear()
        elif not self._breaks.pop(self._breakpoint(what)[0], None):
            raise InputError(f"no breakpoint is set on {what}; `break` lists them")

    def _breakpoint(self, what: str) -> tuple[str, Callable[[Pass, int], bool]]:
        match what.lower().replace("=", " ").replace(":", " ").split():
            case ["overflow"]:
                return "overflow", lambda deck, place: bool(deck.cards[place].cycle.events)
            case ["result"] | ["punch"]:
                return "result", lambda deck, place: 13 in punches_of(deck.fed[place])
            case ["punch", text]:
                if text not in map(str, CODE_ROW):
                    raise InputError(f"{text!r} is not a code punch; use 1 to 13 or 15")
                return f"punch {text}", lambda deck, place: int(text) in punches_of(deck.fed[place])
            case ["card", text]:
                found = (self._places[index] for index in self._indexes(text))
                places = {(deck.number, place) for deck, place in found}
                return f"card {text}", lambda deck, place: (deck.number, place) in places
        raise InputError(f"there is no breakpoint {what!r}; break on {_BREAKS}")
