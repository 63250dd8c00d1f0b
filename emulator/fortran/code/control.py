"""GO TO in a language without one.

The variable `go` holds the position that a jump is bound for, and a stretch of code that a jump
may pass is guarded by `if go <= position`. A jump leaves an inner loop by `break`; if it is bound
backwards, `go` is negative until it reaches the loop that carries it.
"""

import ast
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Protocol

from emulator.fortran.code import nodes as n
from emulator.fortran.code.loops import Loop, Plan
from emulator.fortran.code.nodes import Code
from emulator.fortran.meaning.symbols import Step
from emulator.fortran.syntax import statements as s

Jump = Callable[[int], Code]
_MOST_NESTED = 12  # conditional jumps in one stretch, each of which holds the rest in its `else`
_FAN = 6  # guards under one outer guard, so that a long jump tests few


class Writer(Protocol):
    """What writes the code of steps, given a way to jump."""

    def step(self, position: int, jump: Jump) -> Code: ...

    def counted(self, loop: Loop, body: Callable[[], Code]) -> Code: ...

    def endless(self, loop: Loop, body: Code) -> Code: ...


@dataclass
class _Level:
    """A loop being written. `pending` is the farthest goal of a jump under way in it."""

    loop: Loop
    pending: int
    following: int = 0  # where the next stretch starts
    escapes: set[int] = field(default_factory=set)


def _go() -> ast.expr:
    return n.name("go")


def _set_go(position: int) -> ast.stmt:
    return n.assign("go", n.number(position))


class Control:
    def __init__(self, steps: list[Step], plan: Plan, writer: Writer) -> None:
        self._steps, self._plan, self._writer = steps, plan, writer
        self._origins: dict[int, list[int]] = defaultdict(list)
        for at, to in plan.jumps:
            self._origins[to].append(at)
        self._leaps = {at for at, _ in plan.jumps}
        self.tests = 0  # of `go`, written so far

    def code(self) -> Code:
        """The routine's body. `go` must be 0, or the position of an ENTRY."""
        entries = self._steps[0].jumps.values()
        return self._body(_Level(self._plan.root, max(entries, default=0)))

    def _parts(self, loop: Loop) -> Iterator[int | Loop]:
        position = loop.first
        for inner in loop.inner:
            yield from range(position, inner.start)
            yield inner
            position = inner.last + 1
        yield from range(position, loop.last + 1 - loop.counted)

    def _stretches(self, loop: Loop) -> list[list[int | Loop]]:
        """Parts that are entered only at the first, and fallen out of only at the last."""
        stretches: list[list[int | Loop]] = []
        ended, nested = True, 0
        for part in self._parts(loop):
            carrier = isinstance(part, Loop) and not part.counted
            if ended or carrier or _start(part) in self._origins:
                stretches.append([])
                nested = 0
            stretches[-1].append(part)
            if isinstance(part, Loop):
                ended = carrier or not self._leaps.isdisjoint(range(part.first, part.last))
            elif self._is_conditional_jump(part):
                nested += 1
                ended = nested >= _MOST_NESTED
            else:
                ended = part in self._leaps
        return stretches

    def _is_conditional_jump(self, position: int) -> bool:
        action = self._steps[position].action
        return isinstance(action, s.LogicalIf) and isinstance(action.action, s.Goto)

    def _body(self, level: _Level) -> Code:
        loop, code = level.loop, list[ast.stmt]()
        guarded: list[tuple[int, Code]] = []
        stretches = self._stretches(loop)
        for index, parts in enumerate(stretches, 1):
            more = index < len(stretches)
            level.following = _start(stretches[index][0]) if more else loop.last + 1 - loop.counted
            last = level.following - 1
            if level.pending > last:
                self.tests += 1
                guarded.append((last, self._stretch(parts, level)))
            else:
                code += _guards(guarded) + self._stretch(parts, level)
                guarded = []
        return code + _guards(guarded)

    def _stretch(self, parts: list[int | Loop], level: _Level) -> Code:
        code = rest = list[ast.stmt]()
        for part in parts:
            if isinstance(part, Loop):
                rest += self._loop(part, level)
                continue
            written = self._writer.step(part, lambda to, at=part: self._jump(at, to, level))  # type: ignore[misc]
            rest += written
            if self._is_conditional_jump(part):
                assert isinstance(written[-1], ast.If)
                rest = written[-1].orelse
        return code

    def _jump(self, at: int, to: int, level: _Level) -> Code:
        loop = level.loop
        if to not in loop:
            level.escapes.add(to)
            return [_set_go(to if to > at else -to), ast.Break()]
        if to <= at:
            return [_set_go(to), ast.Continue()]
        if to == level.following:
            return []
        if loop.counted and to == loop.last:
            return [ast.Continue()]
        level.pending = max(level.pending, to)
        return [_set_go(to)]

    def _loop(self, loop: Loop, outer: _Level) -> Code:
        level = _Level(loop, self._farthest_arrival(loop))

        def body() -> Code:
            tests = self.tests
            code = self._body(level)
            # `go` may still hold a position that the last trip reached.
            return [_set_go(0), *code] if self.tests > tests else code

        if loop.counted:
            code = self._writer.counted(loop, body)
        else:
            code = self._writer.endless(loop, [*self._body(level), ast.Break()])
        return code + self._pass_on(level.escapes, loop, outer)

    def _farthest_arrival(self, loop: Loop) -> int:
        """Of the jumps that start a trip: those from outside, and those that the loop carries."""
        farthest = 0
        for part in () if loop.counted else self._parts(loop):
            inner = part if isinstance(part, Loop) else None
            for to in range(_start(part), (inner.last if inner else _start(part)) + 1):
                for at in self._origins.get(to, ()):
                    if at not in loop or (at >= to and not (inner and at in inner and to in inner)):
                        farthest = to
        return farthest

    def _pass_on(self, escapes: set[int], inner: Loop, level: _Level) -> Code:
        """Send on the jumps that broke out of `inner`."""
        loop, code = level.loop, list[ast.stmt]()
        beyond = {to for to in escapes if to not in loop}
        level.escapes |= beyond
        level.pending = max([level.pending, *(to for to in escapes - beyond if to > inner.last)])
        if any(to > loop.last for to in beyond):
            code.append(n.branch(n.compare(_go(), ".GT.", n.number(loop.last)), [ast.Break()]))
        carried = any(to < inner.first for to in escapes - beyond)
        if carried:
            turned: Code = [n.assign("go", ast.UnaryOp(ast.USub(), _go())), ast.Continue()]
            code.append(n.branch(n.compare(_go(), ".LE.", n.number(-loop.first)), turned))
        if any(to < loop.first for to in beyond):
            code.append(n.branch(n.compare(_go(), ".LT.", n.number(0)), [ast.Break()]))
        self.tests += len(code)
        return code


def _start(part: int | Loop) -> int:
    return part.start if isinstance(part, Loop) else part


def _guards(stretches: list[tuple[int, Code]]) -> Code:
    while len(stretches) > _FAN:
        groups = [stretches[at : at + _FAN] for at in range(0, len(stretches), _FAN)]
        stretches = [(group[-1][0], _guards(group)) for group in groups]
    return [
        n.branch(n.compare(_go(), ".LE.", n.number(last)), code) for last, code in stretches if code
    ]
