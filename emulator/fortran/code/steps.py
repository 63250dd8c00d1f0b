"""Code for each executed statement, and for the loops around them."""

import ast
from collections.abc import Callable, Sequence

from emulator.fortran.code import nodes as n
from emulator.fortran.code.control import Jump
from emulator.fortran.code.loops import Loop, Plan
from emulator.fortran.code.nodes import Code
from emulator.fortran.code.places import Counting, Module
from emulator.fortran.code.transfers import Transfers
from emulator.fortran.meaning.symbols import EndDo, Routine, Step
from emulator.fortran.running.clock import SHORT_LOOP, upwards
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.scanner import Label
from emulator.fortran.syntax.source import Source
from emulator.fortran.syntax.tree import (
    COMPLEX,
    INTEGER,
    REAL,
    WORD,
    Control,
    Expression,
    integer_of,
)

_Goto = Callable[[Label], Code]
_NO_ASSIGN = "the variable of this GO TO holds no statement number; ASSIGN one to it first"
_OUT_OF_LIST = "the index of this GO TO is outside its list, so the next statement is taken"


class Steps(Transfers):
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

    def step(self, position: int, jump: Jump) -> Code:
        step = self.routine.steps[position]
        line = self.begin(step.source)
        if isinstance(step.action, EndDo):
            code = self._repeat(step.action.do.control, jump(step.action.start + 1))
        else:
            code = self._action(step.action, step, lambda label: jump(step.jumps[label.number]))
        return n.at_line(code, line)

    def endless(self, loop: Loop, body: Code) -> Code:
        """A run that meets its time limit here is placed at the statement that is jumped to."""
        code = [n.loop(n.target("_"), self.pool.value(self.machine.clock.ticks), body)]
        return n.at_line(code, self.begin(self.routine.steps[loop.first].source))

    def counted(self, loop: Loop, body: Callable[[], Code]) -> Code:
        do = self.routine.steps[loop.start]
        assert isinstance(do.action, s.Do)
        control, outer = do.action.control, self.hoist
        self.hoist = hoist = Counting(
            changes=self.plan.changes[loop.start],
            index=control.index.symbol,
            step=integer_of(control.step) if control.step else 1,
        )
        inside = body()
        self.hoist = outer
        line = self.begin(do.source)
        inner = self.routine.steps[loop.first : loop.last]
        if loop.inner or any(isinstance(each.action, s.Transfer) for each in inner):
            inside.insert(0, self.tick())
        code: Code = []
        bounds = [self._settled(each, code) for each in (control.first, control.last, control.step)]
        if hoist.each_trip:
            code += self.store(control.index, _use(bounds[0]))
        trips = self.do_loop(
            control, self._trips(*bounds), _use(bounds[2]), hoist.each_trip + inside
        )
        return n.at_line([*code, *hoist.code, trips], line)

    def _settled(self, bound: Expression | None, code: Code) -> int | str:
        """A DO's bound as a number, or else as a variable that `code` sets."""
        if bound is None:
            return 1
        if (value := integer_of(bound)) is not None:
            return value
        held = self.temporary()
        code.append(n.assign(held, self.converted(bound, INTEGER)))
        return held

    def _trips(self, first: int | str, last: int | str, step: int | str) -> ast.expr:
        """A plain range, unless the loop is long or would have no trip."""
        trips = self.machine.clock.trips
        careful = self.invoke(trips, _use(first), _use(last), _use(step))
        if isinstance(step, str):
            return careful
        if isinstance(first, int) and isinstance(last, int):
            return (
                self.pool.value(trips(first, last, step)) if last - first < SHORT_LOOP else careful
            )
        short = n.compare(_use(first), ".LE.", _use(last), n.plus(_use(first), SHORT_LOOP))
        plain = self.invoke(range, _use(first), n.plus(_use(last), 1), *[step] * (step != 1))
        return ast.IfExp(short, plain, careful)

    def _start(self, control: Control) -> Code:
        """A DO that is no `for`. Its end is a step of its own."""
        last, step = self.local((control, "last")), self.local((control, "step"))
        self.entry.code += [n.assign(last, n.number(0)), n.assign(step, n.number(1))]
        size = self.converted(control.step, INTEGER) if control.step else n.number(1)
        return [
            n.assign(last, self.converted(control.last, INTEGER)),
            n.assign(step, self.invoke(upwards, size)),
            *self.store(control.index, self.converted(control.first, INTEGER)),
        ]

    def _repeat(self, control: Control, again: Code) -> Code:
        last, step = (n.name(self.local((control, part))) for part in ("last", "step"))
        symbol = control.index.symbol
        stepped = self.store(control.index, n.binary(self.fetch(symbol), "+", step))
        return [*stepped, n.branch(n.compare(self.fetch(symbol), ".LE.", last), again)]

    def _action(self, action: s.Action, step: Step, goto: _Goto) -> Code:
        match action:
            case s.Assignment():
                return self._assignment(action, step)
            case s.LogicalIf():
                return [
                    n.branch(self.value(action.condition), self._action(action.action, step, goto))
                ]
            case s.Goto():
                return goto(action.label)
            case s.BranchIf():
                return self._branch(action.value, action.labels, goto)
            case s.ComputedGoto():
                warned = ast.Expr(self.invoke(self.machine.warn, self.source, _OUT_OF_LIST))
                return self._choice(
                    self.converted(action.value, INTEGER), action.labels, goto, warned
                )
            case s.AssignedGoto():
                return self._assigned(action, goto)
            case s.Assign():
                return self.store(action.variable, self._label_value(action))
            case s.Do():
                return self._start(action.control)
            case s.Call() if action.labels:
                taken = ast.BoolOp(ast.Or(), [self.call(action.routine), n.number(0)])
                return self._choice(taken, action.labels, goto, ast.Pass())
            case s.Call():
                return [ast.Expr(self.call(action.routine))]
            case s.Return() | s.End():
                return [ast.Return(self._returned(action))]
            case s.Stop():
                return [
                    ast.Expr(
                        self.invoke(self.machine.stop, self.source, action.verb, action.message)
                    )
                ]
            case s.Transfer():
                return self.transfer(action, goto)
            case s.Position():
                move = getattr(self.machine.io, action.verb.lower())
                return [ast.Expr(self.invoke(move, self.converted(action.unit, INTEGER)))]
        return []

    def _assignment(self, action: s.Assignment, step: Step) -> Code:
        """Assumed: several targets are set from the right, with a conversion at each."""
        *others, last = action.targets
        if not others:
            code = [] if step.calls or self.checks else self._address_once(action)
            code += self.store(last, self.to_keep(action.value, last.type))
            self.known_addresses.clear()
            return code
        held, type, typeless = self.temporary(), last.type, action.value.type is WORD
        code = [n.assign(held, self.to_keep(action.value, type))]
        for target in reversed(action.targets):
            if target.type is not type:
                value = self.conversion(n.name(held), type, target.type)
                if typeless:
                    value = self.invoke(self.memory.result, n.name(held), target.type)
                code.append(n.assign(held, value))
            code += self.store(target, n.name(held))
            type = target.type
        return code

    def _address_once(self, action: s.Assignment) -> Code:
        """A(I) = A(I) + X finds its element once."""
        [target] = action.targets
        text = self.source.spelled(target.span)
        if not target.arguments or self.source.text.count(text) < 2:
            return []
        address, held = self.address(target), self.temporary()
        if not isinstance(address, ast.BinOp):
            return []
        self.known_addresses[text] = held
        return [n.assign(held, address)]

    def _branch(self, node: Expression, labels: list[Label], goto: _Goto) -> Code:
        if len(labels) == 2:
            return [n.branch(self.value(node), goto(labels[0]), goto(labels[1]))]
        value = self.converted(node, REAL if node.type is COMPLEX else node.type)
        below, zero, above = labels
        nought = ast.Constant(0.0 if node.type is REAL else 0)
        for relation, one, same, other in (
            (".LT.", below, zero, above),
            (".GT.", above, below, zero),
            (".EQ.", zero, below, above),
        ):
            if same.number == other.number:
                return [n.branch(n.compare(value, relation, nought), goto(one), goto(other))]
        held = self.temporary()
        rest = n.branch(n.compare(n.name(held), ".EQ.", nought), goto(zero), goto(above))
        return [n.branch(n.compare(n.naming(held, value), ".LT.", nought), goto(below), [rest])]

    def _choice(
        self, index: ast.expr, labels: list[Label], goto: _Goto, otherwise: ast.stmt
    ) -> Code:
        """The jump to the label of that number in a list, counted from 1."""
        held = self.temporary()
        listed = n.compare(n.number(1), ".LE.", n.naming(held, index), n.number(len(labels)))
        return [n.branch(listed, _search(held, list(enumerate(labels, 1)), goto), [otherwise])]

    def _label_value(self, action: s.Assign) -> ast.expr:
        return self.conversion(n.number(action.label.number), INTEGER, action.variable.type)

    def _assigned(self, action: s.AssignedGoto, goto: _Goto) -> Code:
        held, cases = (
            self.temporary(),
            sorted({each.number: each for each in action.labels}.items()),
        )
        number = self.converted(action.variable, INTEGER)
        known = self.pool.value(frozenset(dict(cases)))
        listed = ast.Compare(n.naming(held, number), [ast.In()], [known])
        refusal = ast.Expr(self.invoke(self.machine.refuse, _NO_ASSIGN))
        return [n.branch(listed, _search(held, cases, goto) if cases else [], [refusal])]

    def _returned(self, action: s.Return | s.End) -> ast.expr | None:
        header = self.routine.header
        if isinstance(action, s.Return) and action.exit:
            return n.number([each.name for each in header.exits].index(action.exit.name) + 1)
        if self.routine.result and header.name:
            statement, self.source = self.source, self.routine.source
            header.name.type = self.routine.result.type
            value, self.source = self.load(header.name), statement
            return value
        return None


def _use(bound: int | str) -> ast.expr:
    return n.name(bound) if isinstance(bound, str) else n.number(bound)


def _search(held: str, cases: Sequence[tuple[int, Label]], goto: _Goto) -> Code:
    if len(cases) == 1:
        return goto(cases[0][1])
    low, high = cases[: len(cases) // 2], cases[len(cases) // 2 :]
    test = n.compare(n.name(held), ".LT.", n.number(high[0][0]))
    return [n.branch(test, _search(held, low, goto), _search(held, high, goto))]
