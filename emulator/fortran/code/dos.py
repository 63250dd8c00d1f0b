"""Code for DO loops, and for the endless loops that carry backward jumps."""

import ast
from collections.abc import Callable

from emulator.fortran.code import nodes as n
from emulator.fortran.code.loops import Loop, Plan
from emulator.fortran.code.nodes import Code
from emulator.fortran.code.places import Counting, Module
from emulator.fortran.code.transfers import Transfers
from emulator.fortran.meaning.flow import inner
from emulator.fortran.meaning.symbols import Routine, Step
from emulator.fortran.running.clock import SHORT_LOOP, upwards
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.source import Source
from emulator.fortran.syntax.tree import INTEGER, Control, Expression, integer_of

Bound = int | str  # a number, or the Python variable that holds it


def _use(bound: Bound) -> ast.expr:
    return n.name(bound) if isinstance(bound, str) else n.number(bound)


def _scaled(value: ast.expr, operator: str, step: Bound) -> ast.expr:
    return value if step == 1 else n.binary(value, operator, _use(step))


def _is_plain(step: Step) -> bool:
    return isinstance(step.action, s.Assignment | s.Continue) and not step.calls


class Dos(Transfers):
    def __init__(self, module: Module, routine: Routine) -> None:
        super().__init__(module, routine)
        self.plan = Plan(routine, module.directory)

    def begin(self, source: Source) -> int:
        """Turn to a statement. Gives the line that stands for it."""
        self.source = source
        self.module.lines.append((self.routine, source))
        return len(self.module.lines) - 1

    def tick(self) -> ast.stmt:
        return ast.Expr(self.invoke(next, self.machine.clock.ticks))

    def endless(self, loop: Loop, body: Code) -> Code:
        """A run that meets its time limit here is placed at the statement that is jumped to."""
        code = [n.loop(n.target("_"), self.pool.value(self.machine.clock.ticks), body)]
        return n.at_line(code, self.begin(self.routine.steps[loop.first].source))

    def counted(self, loop: Loop, body: Callable[[], Code]) -> Code:
        """Words that only one name can reach in the loop are held in Python variables."""
        symbols = [] if self.checks else self.plan.borrowable(loop)
        symbols = [each for each in symbols if each not in self.borrowed]
        places = [(self.fetch(each), n.word(self.base(each), store=True)) for each in symbols]
        self.borrowed.update(symbols)
        code = self._counted(loop, body)
        for symbol, (value, word) in zip(symbols, places, strict=True):
            code.insert(0, n.assign(self.variable(symbol), value))
            if symbol in self.plan.changes[loop.start]:
                code.append(n.assign(word, n.name(self.variable(symbol))))
        self.borrowed.difference_update(symbols)
        return n.at_line(code, self.begin(self.routine.steps[loop.start].source))

    def _counted(self, loop: Loop, body: Callable[[], Code]) -> Code:
        do, *steps = self.routine.steps[loop.start : loop.last]
        assert isinstance(do.action, s.Do)
        control, outer = do.action.control, self.hoist
        self.hoist = hoist = Counting(
            changes=self.plan.changes[loop.start],
            index=control.index.symbol,
            step=integer_of(control.step) if control.step else 1,
            is_plain=all(map(_is_plain, steps)),
        )
        inside = body()
        self.hoist = outer
        self.source = do.source
        if loop.inner or any(isinstance(inner(each.action), s.Transfer) for each in steps):
            inside.insert(0, self.tick())
        code: Code = []
        bounds = [self._settled(each, code) for each in (control.first, control.last, control.step)]
        if hoist.stepped:
            code += self.store(control.index, _use(bounds[0]))
        code += hoist.code
        if hoist.stepped and hoist.is_plain and not self._needs_index(hoist, inside):
            return code + self._over_addresses(hoist, inside, *bounds)
        inside = _stepping(hoist.stepped) + inside
        code.append(self.do_loop(control, self._trips(*bounds), _use(bounds[2]), inside))
        return code

    def _settled(self, bound: Expression | None, code: Code) -> Bound:
        if bound is None:
            return 1
        if (value := integer_of(bound)) is not None:
            return value
        held = self.temporary()
        code.append(n.assign(held, self.converted(bound, INTEGER)))
        return held

    def _trips(self, first: Bound, last: Bound, step: Bound) -> ast.expr:
        """A plain range, unless the loop is long or would have no trip."""
        trips = self.machine.clock.trips
        careful = self.invoke(trips, _use(first), _use(last), _use(step))
        if isinstance(step, str):
            return careful
        if isinstance(first, int) and isinstance(last, int):
            is_short = last - first < SHORT_LOOP
            return self.pool.value(trips(first, last, step)) if is_short else careful
        short = n.compare(_use(first), ".LE.", _use(last), n.plus(_use(first), SHORT_LOOP))
        plain = self.invoke(range, _use(first), n.plus(_use(last), 1), *[step] * (step != 1))
        return ast.IfExp(short, plain, careful)

    def _needs_index(self, hoist: Counting, body: Code) -> bool:
        formulas = self.routine.formulas.values()
        if self.in_memory(hoist.index) or any(hoist.index in each.uses.reads for each in formulas):
            return True
        index, nodes = self.variable(hoist.index), (node for top in body for node in ast.walk(top))
        return any(isinstance(node, ast.Name) and node.id == index for node in nodes)

    def _over_addresses(
        self, hoist: Counting, body: Code, first: Bound, last: Bound, step: Bound
    ) -> Code:
        """A loop whose index is only a subscript counts in the addresses of its first array."""
        (address, stride), *others = hoist.stepped
        count, index = self.temporary(), self.variable(hoist.index)
        beyond = _scaled(n.binary(_use(last), "-", _use(first)), "//", step)
        start = n.name(address)
        end = n.binary(start, "+", n.binary(n.name(count), "*", stride))
        short = n.compare(n.number(0), ".LT.", n.name(count), n.number(SHORT_LOOP))
        addresses = ast.IfExp(
            ast.BoolOp(ast.And(), [short, stride]),
            self.invoke(range, start, end, stride),
            self.invoke(self.machine.clock.strides, start, stride, n.name(count)),
        )
        trips = ast.IfExp(
            n.compare(_use(last), ".GE.", _use(first)), n.plus(beyond, 1), n.number(1)
        )
        return [
            n.assign(count, trips),
            *_stepping([(address, stride)]),
            n.loop(n.target(address), addresses, _stepping(others) + body),
            n.assign(index, n.binary(_use(first), "+", _scaled(n.name(count), "*", step))),
        ]

    def start_do(self, control: Control) -> Code:
        """A DO that is no `for`. Its end is a step of its own."""
        last, step = self.local((control, "last")), self.local((control, "step"))
        self.entry.code += [n.assign(last, n.number(0)), n.assign(step, n.number(1))]
        size = self.converted(control.step, INTEGER) if control.step else n.number(1)
        return [
            n.assign(last, self.converted(control.last, INTEGER)),
            n.assign(step, self.invoke(upwards, size)),
            *self.store(control.index, self.converted(control.first, INTEGER)),
        ]

    def end_do(self, control: Control, again: Code) -> Code:
        last, step = (n.name(self.local((control, part))) for part in ("last", "step"))
        symbol = control.index.symbol
        stepped = self.store(control.index, n.binary(self.fetch(symbol), "+", step))
        return [*stepped, n.branch(n.compare(self.fetch(symbol), ".LE.", last), again)]


def _stepping(addresses: list[tuple[str, ast.expr]]) -> Code:
    return [n.assign(name, n.binary(n.name(name), "+", stride)) for name, stride in addresses]
