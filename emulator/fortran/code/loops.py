"""A routine's steps as nested Python loops.

A DO is a `for` unless a jump enters it or its index is changed; it is then a backward jump like
any other. Every backward jump lies in an endless loop, which carries it.
"""

from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass, field

from emulator.fortran import limits
from emulator.fortran.meaning import flow
from emulator.fortran.meaning.calls import Directory
from emulator.fortran.meaning.sharing import changed_by, variable_passed
from emulator.fortran.meaning.symbols import Routine, Step, Symbol
from emulator.fortran.syntax import statements as s

# Python nests 20 blocks. A READ needs one and its implied DOs.
_BLOCKS = 20 - 1 - limits.IMPLIED_DO_DEPTH
_COUNTED_DEPTH = (_BLOCKS - 1) // 2  # each `for` may need an endless loop inside it


@dataclass(eq=False)
class Loop:
    """The positions `first` to `last`. If it is `counted`, its DO stands just before them."""

    first: int
    last: int
    counted: bool = False
    inner: "list[Loop]" = field(default_factory=list)

    def __contains__(self, position: int) -> bool:
        return self.first <= position <= self.last

    @property
    def start(self) -> int:
        return self.first - self.counted

    @property
    def height(self) -> int:
        return 1 + max((each.height for each in self.inner), default=0)


class Changes:
    """What some steps may change, themselves or through the routines that they call."""

    def __init__(self, steps: list[Step], directory: Directory) -> None:
        self._symbols = {symbol for step in steps for symbol in step.changes}
        self._callees: set[Routine] = set()
        for site in (site for step in steps for site in step.calls):
            callees = directory.callees(site.reference)
            self._callees.update(callees)
            if not callees:
                self._symbols.update(filter(None, map(variable_passed, site.reference.arguments)))
        self._groups = {symbol.group for symbol in self._symbols}

    def add(self, symbol: Symbol) -> None:
        self._symbols.add(symbol)
        self._groups.add(symbol.group)

    def __contains__(self, symbol: Symbol) -> bool:
        if not symbol.group:
            return symbol in self._symbols
        return symbol.group in self._groups or any(
            changed_by(each, symbol) for each in self._callees
        )


class Plan:
    """`root` is the whole routine. `jumps` includes the way back of each DO that is no `for`."""

    def __init__(self, routine: Routine, directory: Directory) -> None:
        self._steps, self._directory = routine.steps, directory
        self._in_formulas = {each for f in routine.formulas.values() for each in f.uses.reads}
        self.jumps = flow.jumps(routine)
        self.changes: dict[int, Changes] = {}  # of each counted loop, by its DO's position
        self.root = Loop(0, len(routine.steps) - 1, inner=self._counted(routine))
        self._backward = sorted((to, at) for at, to in self.jumps if to <= at)
        self._carry(self.root, _BLOCKS)

    def _counted(self, routine: Routine) -> list[Loop]:
        arrivals = sorted((to, at) for at, to in self.jumps)
        found: list[Loop] = []
        for start, end in flow.loops(routine):
            loop = Loop(start + 1, end, counted=True)
            first_inner = bisect_left(found, start, key=lambda each: each.first)
            loop.inner = found[first_inner:]
            entered = any(at not in loop for _, at in _within(arrivals, loop))
            changes = Changes(self._steps[loop.first : end], self._directory)
            do = self._steps[start].action
            assert isinstance(do, s.Do)
            if entered or do.control.index.symbol in changes or loop.height > _COUNTED_DEPTH:
                self.jumps.append((end, loop.first))
            else:
                found[first_inner:] = [loop]
                changes.add(do.control.index.symbol)
                self.changes[start] = changes
        return found

    def borrowable(self, loop: Loop) -> list[Symbol]:
        """The simple variables in memory that a counted loop reaches by one name alone.

        One that is changed must be put back, so the loop may then have no way out but its end.
        """
        steps = self._steps[loop.start : loop.last]
        if any(step.calls or isinstance(flow.inner(step.action), s.Transfer) for step in steps):
            return []
        closed = all(
            to in loop and not isinstance(flow.inner(step.action), s.Return)
            for step in steps
            for to in [loop.last, *step.jumps.values()]
        )
        used = {symbol for step in steps for symbol in step.reads | step.changes}
        sharers = Counter(symbol.group for symbol in used)
        simple = (each for each in used - self._in_formulas if each.stored and not each.dimensions)
        return [
            symbol
            for symbol in sorted(simple, key=lambda each: each.name)
            if symbol.type.words == 1 and not symbol.mixed
            if symbol not in self.changes[loop.start]
            or (closed and (not symbol.group or sharers[symbol.group] == 1))
        ]

    def _carry(self, loop: Loop, blocks: int) -> None:
        """Put endless loops round the backward jumps of `loop`, which may nest `blocks` more."""
        endless = not loop.counted and loop is not self.root
        spare = blocks > 2 * (loop.height - 1) + 1
        spans = self._spans(loop, endless) if spare or not endless else []
        carriers = [Loop(first, last) for first, last in spans]
        if endless and spans == [(loop.first, loop.last)]:
            carriers = []
        firsts = [each.first for each in carriers]
        free: list[Loop] = []
        for each in loop.inner:
            index = bisect_left(firsts, each.first) - 1
            held = index >= 0 and each.last in carriers[index]
            (carriers[index].inner if held else free).append(each)
        loop.inner = sorted(free + carriers, key=lambda each: each.first)
        for each in loop.inner:
            self._carry(each, blocks - 1)

    def _spans(self, loop: Loop, endless: bool) -> list[tuple[int, int]]:
        """The stretches that the backward jumps cover, joined where they overlap."""
        firsts = [each.first for each in loop.inner]
        spans: list[tuple[int, int]] = []
        for to, at in _within(self._backward, loop):
            if at not in loop or (endless and to == loop.first):
                continue
            index = bisect_left(firsts, at + 1) - 1
            if index >= 0 and at in (holder := loop.inner[index]):
                if to in holder:
                    continue
                at = holder.last
            if spans and to <= spans[-1][1]:
                spans[-1] = spans[-1][0], max(at, spans[-1][1])
            else:
                spans.append((to, at))
        return spans


def _within(arrivals: list[tuple[int, int]], loop: Loop) -> list[tuple[int, int]]:
    return arrivals[bisect_left(arrivals, (loop.first,)) : bisect_left(arrivals, (loop.last + 1,))]
