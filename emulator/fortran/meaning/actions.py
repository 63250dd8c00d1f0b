"""A routine's executed statements to its steps, with their names and types checked."""

import re
from collections.abc import Container

from emulator.fortran import limits
from emulator.fortran.findings import Findings
from emulator.fortran.meaning.expressions import Typing
from emulator.fortran.meaning.symbols import Formula, Kind, Routine, Step, Symbol
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.source import Source
from emulator.fortran.syntax.tree import (
    INTEGER,
    LOGICAL,
    WORD,
    Control,
    ImpliedDo,
    Item,
    Reference,
    integer_of,
    references,
)

_MISTYPED_DO = re.compile(r"DO[0-9]+[A-Z][A-Z0-9]*=[0-9]+\.[0-9]+")


def make_steps(routine: Routine, defined: Container[str], findings: Findings) -> None:
    """Step 0 stands for the routine's entry."""
    routine.steps = [Step(s.Continue(), Source(routine.source.cards, routine.source.fields))]
    begun = False
    for statement, source in routine.statements:
        if not isinstance(statement, s.Action):
            continue
        step = Step(statement, source)
        checker = _Checker(routine, step, defined, findings)
        with findings:
            if not begun and checker.is_formula(statement):
                assert isinstance(statement, s.Assignment)
                checker.formula(statement)
                continue
            begun = begun or not isinstance(statement, s.Damaged)
            routine.steps.append(step)
            checker.action(statement)


class _Checker(Typing):
    def is_formula(self, action: s.Action) -> bool:
        if not isinstance(action, s.Assignment) or len(action.targets) > 1:
            return False
        [target] = action.targets
        plain = all(isinstance(each, Reference) and not each.arguments for each in target.arguments)
        unused = self.symbol(target).kind is Kind.UNUSED and not target.symbol.dummy
        doubtful = self.routine.may_have_declared(target)
        return bool(target.arguments) and plain and unused and not doubtful

    def formula(self, action: s.Assignment) -> None:
        [target] = action.targets
        symbol, source = target.symbol, self.step.source
        symbol.kind = Kind.FORMULA
        for each in references(target)[1:]:
            if each.name in self.parameters:
                raise self.fault(f"{each.name} stands twice; give {target.name} a DIMENSION", each)
            type = self.routine.type_of(each.name)
            self.parameters[each.name] = Symbol(each.name, type, source, each.span, Kind.VARIABLE)
        for each in references(action.value):
            if each.name == target.name:
                raise self.fault(f"{each.name} is no array; give it a DIMENSION", each)
        self.value(action.value)
        self._assignable(target, action)
        parameters = list(self.parameters.values())
        if self.step.reads.isdisjoint(parameters):
            problem = f"{target.name} has no DIMENSION, so this defines a statement function"
            self.warn(problem, target)
        self.step.reads.difference_update(parameters)
        self.routine.formulas[symbol] = Formula(parameters, action.value, self.step)

    def action(self, action: s.Action) -> None:
        match action:
            case s.Assignment():
                self._assignment(action)
            case s.LogicalIf():
                self._logical_if(action)
            case s.BranchIf() if len(action.labels) == 2:
                self.value(action.value)
            case s.BranchIf() | s.ComputedGoto():
                self.number(action.value)
            case s.Assign():
                self._set(action.variable)
            case s.AssignedGoto():
                self.value(action.variable)
            case s.Do():
                self._control(action.control)
            case s.Call():
                self.call(action.routine, wants_value=False)
            case s.Transfer():
                self._transfer(action)
            case s.Position():
                self.number(action.unit)
            case s.Return() | s.End():
                self._return(action)
            case s.Entry() if self.routine.is_main:
                raise self.fault(
                    "a main program has no ENTRY; move it to a subroutine", action.name
                )

    def _set(self, target: Reference, certain: bool = True) -> Symbol:
        symbol = self.place(target)
        self.step.changes.add(symbol)
        (self.step.sets if certain else self.step.reads).add(symbol)
        return symbol

    def _assignment(self, action: s.Assignment) -> None:
        with self.findings:
            for target in action.targets:
                self._set(target)
        self.value(action.value)
        for target in action.targets:
            self._assignable(target, action)
        if _MISTYPED_DO.fullmatch(self.step.source.text):
            target = action.targets[0]
            self.warn(f"this sets the variable {target.name}; a DO needs a comma", action.value)

    def _assignable(self, target: Reference, action: s.Assignment) -> None:
        given = action.value.type
        if WORD not in (given, target.type) and (given is LOGICAL) != (target.type is LOGICAL):
            problem = f"{target.name} is {target.type.name}, and the value is {given.name}"
            raise self.mismatch(f"{problem}; correct one, or add a type statement", target)

    def _logical_if(self, action: s.LogicalIf) -> None:
        with self.findings:
            if self.value(action.condition) is not LOGICAL:
                problem = f"this IF needs a logical value, and has {action.condition.type.name}"
                raise self.mismatch(f"{problem}; compare it with something", action.condition)
        self.action(action.action)
        self.step.sets.clear()

    def _control(self, control: Control) -> None:
        for bound in (control.first, control.last, control.step):
            if bound:
                self.number(bound)
        index = self._set(control.index)
        if index.type is not INTEGER or index.dimensions:
            what = "an array" if index.dimensions else index.type.name
            later = " (a REAL index is FORTRAN 77)" * (what == "REAL")
            problem = f"{index.name} is {what}; count the loop with an integer variable{later}"
            raise self.misuse(problem, control.index)
        size = integer_of(control.step) if control.step else None
        if control.step and size is not None and size < 1:
            problem = "a DO counts upwards (a negative step is FORTRAN 77, which is out of scope)"
            raise self.fault(f"{problem}; use a step above 0", control.step)

    def _return(self, action: s.Return | s.End) -> None:
        if self.routine.result:
            self.step.reads.add(self.routine.result)
        exits = [each.name for each in self.routine.header.exits]
        if isinstance(action, s.Return) and action.exit and action.exit.name not in exits:
            problem = f"{action.exit.name} is not in the header's RETURNS list; add it there"
            raise self.fault(problem, action.exit)

    def _transfer(self, action: s.Transfer) -> None:
        if not isinstance(action.unit, str):
            self.number(action.unit)
        if action.storage:
            self._set(action.storage, certain=False).stored = True
        if isinstance(action.form, Reference):
            self._form(action, action.form)
        self._items(action, action.items, 0)

    def _form(self, action: s.Transfer, form: Reference) -> None:
        if self.symbol(form).kind is not Kind.NAMELIST:
            self.place(form).stored = True
            return
        if action.items or action.storage or form.arguments:
            raise self.fault("a NAMELIST stands alone in a READ or WRITE; remove the rest", form)
        if action.reads:
            self.step.changes.update(self.routine.namelists.get(form.symbol, ()))

    def _items(self, action: s.Transfer, items: list[Item], depth: int) -> None:
        for item in items:
            if isinstance(item, ImpliedDo):
                self._implied_do(action, item, depth + 1)
            elif not action.reads:
                self.value(item)
            elif not isinstance(item, Reference):
                raise self.fault("only a variable or an array can be read; name one", item)
            elif action.form is None:
                # A record may have been written from variables of another type.
                symbol = self._set(item, certain=False)
                symbol.stored = symbol.mixed = True
            else:
                self._set(item, certain=False)

    def _implied_do(self, action: s.Transfer, loop: ImpliedDo, depth: int) -> None:
        if depth > limits.IMPLIED_DO_DEPTH:
            problem = f"implied DOs are nested past the limit of {limits.IMPLIED_DO_DEPTH}"
            raise self.fault(f"{problem}; use fewer", loop.control.index)
        self._control(loop.control)
        index, outer = loop.control.index.symbol, set(self.step.reads)
        self._items(action, loop.items, depth)
        if index not in outer:
            self.step.reads.discard(index)
        if action.reads:  # an end of file may come first
            self.step.sets.discard(index)
