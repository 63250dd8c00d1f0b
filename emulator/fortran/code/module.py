"""A whole program as Python functions, one for each routine, and its storage as loaded."""

import ast
from collections.abc import Callable

from emulator.cdc6600.values import hollerith, retyped
from emulator.fortran.code import nodes as n
from emulator.fortran.code.constants import cleared, constant
from emulator.fortran.code.control import Control
from emulator.fortran.code.nodes import Code
from emulator.fortran.code.places import Module
from emulator.fortran.code.steps import Steps
from emulator.fortran.meaning.data import Preset
from emulator.fortran.meaning.symbols import Formula, Kind, Symbol
from emulator.fortran.program import Program
from emulator.fortran.running.machine import Machine
from emulator.fortran.running.stops import FILE, refuse_recursion
from emulator.fortran.syntax.tree import Hollerith, references


def build(program: Program, machine: Machine) -> tuple[Callable[[], object], Module]:
    """The main program, ready to be called."""
    module = Module(machine, program.directory)
    names = module.pool.globals
    names["memory"] = machine.memory.words
    for routine in program.routines:
        tree = ast.Module(_Routine(module, routine).functions(), [])
        exec(compile(n.located(tree), FILE, "exec"), names)
    machine.procedures.update({at: names[name] for at, name in module.passed.items()})
    machine.memory.fence()
    for preset in program.presets:
        _load(preset, machine)
    return names[module.function(program.main, program.main.name)], module


def _load(preset: Preset, machine: Machine) -> None:
    memory, type, node = machine.memory, preset.symbol.type, preset.constant
    words = memory.split(constant(node, type, machine.ops, memory), type)
    if isinstance(node, Hollerith) and type.words > 1:
        text = hollerith(node.characters.ljust(20), node.justify)
        words = tuple(retyped(word, "R") for word in text)
    memory.put(preset.address, tuple(map(cleared, words)) * preset.times)


class _Routine(Steps):
    def functions(self) -> Code:
        """The routine's own function, and one for each ENTRY, which calls it with `go` set."""
        routine = self.routine
        for dummy in routine.dummies:  # before any loop borrows a dimension
            self.extents(dummy)
        formulas = [self._formula(*each) for each in routine.formulas.items()]
        control = Control(routine.steps, self.plan, self)
        body = control.code()
        line = self.begin(routine.source)
        start = n.at_line([*self._guards(), *self._variables(), *self.entry.code], line)
        own = self._function(routine.name, [*start, *formulas, *body])
        if not routine.entries:
            own.body[:0] = [n.assign("go", n.number(0))] * bool(control.tests)
            return [own]
        own.args.kwonlyargs, own.args.kw_defaults = [ast.arg("go")], [n.number(0)]
        functions: Code = [own]
        for name, position in routine.entries.items():
            dummies: list[ast.expr] = [n.name(self.local(each)) for each in routine.dummies]
            call = ast.Call(n.name(own.name), dummies, [ast.keyword("go", n.number(position))])
            functions.append(self._function(name, [ast.Return(call)]))
        return functions

    def _function(self, name: str, body: Code) -> ast.FunctionDef:
        dummies = [self.local(each) for each in self.routine.dummies]
        function = n.define(self.module.function(self.routine, name), dummies, body)
        if self.routine.loose:
            function.args.defaults = [n.number(None) for _ in dummies]
            function.args.vararg = ast.arg("_")
        return function

    def _guards(self) -> Code:
        code: Code = []
        if self.routine.may_recur:
            code.append(ast.Expr(self.invoke(refuse_recursion)))
        if self.plan.root.inner or any(step.calls for step in self.routine.steps):
            code.append(self.tick())
        return code

    def _variables(self) -> Code:
        """The main program's start as they were loaded. Another routine sets its own first."""
        routine, code = self.routine, list[ast.stmt]()
        for symbol in routine.variables if routine.is_main else ():
            if not self.in_memory(symbol):
                loaded = self.invoke(self.memory.load, symbol.address, symbol.type)
                code.append(n.assign(self.local(symbol), loaded))
        for dummy in routine.dummies if routine.loose else ():
            code.append(self._remembered(self.local(dummy)))
        return code

    def _remembered(self, dummy: str) -> ast.stmt:
        """Assumed: an argument that a call leaves out is the one last given."""
        kept = self.memory.reserve([self.memory.reserve([0, 0])])
        recalled = n.assign(dummy, n.word(n.number(kept)))
        noted = n.assign(n.word(n.number(kept), store=True), n.name(dummy))
        return n.branch(n.compare(n.name(dummy), "is", n.number(None)), [recalled], [noted])

    def _formula(self, symbol: Symbol, formula: Formula) -> ast.stmt:
        line = self.begin(formula.uses.source)
        body = n.at_line([ast.Return(self.converted(formula.value, symbol.type))], line)
        if any(each.symbol.kind is Kind.FORMULA for each in references(formula.value)):
            body = [*n.at_line([self.tick()], line), *body]
        return n.define(self.local(symbol), [self.local(each) for each in formula.parameters], body)
