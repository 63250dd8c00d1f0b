"""Code for each executed statement."""

import ast
from collections.abc import Callable, Sequence

from emulator.fortran.code import nodes as n
from emulator.fortran.code.control import Jump
from emulator.fortran.code.dos import Dos
from emulator.fortran.code.nodes import Code
from emulator.fortran.meaning.symbols import EndDo, Step
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.scanner import Label
from emulator.fortran.syntax.tree import (
    COMPLEX,
    INTEGER,
    REAL,
    WORD,
    Expression,
)

_Goto = Callable[[Label], Code]
_NO_ASSIGN = "the variable of this GO TO holds no statement number; ASSIGN one to it first"
_OUT_OF_LIST = "the index of this GO TO is outside its list, so the next statement is taken"


class Steps(Dos):
    def step(self, position: int, jump: Jump) -> Code:
        step = self.routine.steps[position]
        line = self.begin(step.source)
        if isinstance(step.action, EndDo):
            code = self.end_do(step.action.do.control, jump(step.action.start + 1))
        else:
            code = self._action(step.action, step, lambda label: jump(step.jumps[label.number]))
        return n.at_line(code, line)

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
                return self.start_do(action.control)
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


def _search(held: str, cases: Sequence[tuple[int, Label]], goto: _Goto) -> Code:
    if len(cases) == 1:
        return goto(cases[0][1])
    low, high = cases[: len(cases) // 2], cases[len(cases) // 2 :]
    test = n.compare(n.name(held), ".LT.", n.number(high[0][0]))
    return [n.branch(test, _search(held, low, goto), _search(held, high, goto))]
