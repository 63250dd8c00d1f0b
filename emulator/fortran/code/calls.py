"""Code that calls a routine, with each argument as an address or as a value."""

import ast
import operator

from emulator.cdc6600.values import hollerith
from emulator.fortran.code import nodes as n
from emulator.fortran.code.values import Values
from emulator.fortran.meaning import library
from emulator.fortran.meaning.calls import routine_passed
from emulator.fortran.meaning.sharing import variable_passed
from emulator.fortran.meaning.symbols import Symbol
from emulator.fortran.running.functions import Function
from emulator.fortran.syntax.tree import Expression, Hollerith, Reference


def _nothing(*_: int) -> int:
    return 0


class Calls(Values):
    def function_value(self, node: Reference) -> ast.expr:
        callee = None if node.symbol.dummy else self.module.directory.routines.get(node.name)
        if callee and callee.result and callee.result.type is node.type:
            return self.call(node)
        return self.invoke(self.memory.result, self.call(node), node.type)

    def call(self, node: Reference) -> ast.expr:
        if node.symbol.dummy:
            table = self.pool.value(self.machine.procedures)
            routine = ast.Subscript(table, n.name(self.local(node.symbol)), ast.Load())
            return n.call(routine, *map(self._by_address, node.arguments))
        callee = self.module.directory.routines.get(node.name)
        if not callee:
            return self.invoke(self._supplied(node.name), *map(self._by_address, node.arguments))
        arguments = [
            self._by_address(argument)
            if dummy.stored or self.checks
            else self.to_keep(argument, dummy.type)
            for argument, dummy in zip(node.arguments, callee.dummies, strict=False)
        ]
        return n.call(n.name(self.module.function(callee, node.name)), *arguments)

    def _supplied(self, name: str) -> Function:
        """A routine that is not the deck's own. A missing one is in code that is never reached."""
        if name in self.module.directory.stubs:
            return _nothing
        if name in library.SERVICES:
            return self.machine.services.named(name)
        function = library.function_named(name)
        return self.machine.by_address(function) if function else _nothing

    def _by_address(self, argument: Expression) -> ast.expr:
        if routine := routine_passed(argument):
            return self._procedure(routine)
        symbol = variable_passed(argument)
        if symbol and isinstance(argument, Reference) and self.in_memory(symbol):
            return self.address(argument)
        if isinstance(argument, Hollerith):  # a zero word marks the end of the text
            words = hollerith(argument.characters, argument.justify)
            return n.number(self.memory.reserve([*words, 0]))
        room, value = self.memory.reserve([0, 0]), self.to_keep(argument, argument.type)
        if argument.type.words > 1:
            return self.invoke(self.memory.store, room, argument.type, value)
        stored = self.invoke(operator.setitem, n.name("M"), room, value)
        return ast.BoolOp(ast.Or(), [stored, n.number(room)])

    def _procedure(self, symbol: Symbol) -> ast.expr:
        if symbol.dummy:
            return n.name(self.local(symbol))
        procedures = self.machine.procedures
        callee = self.module.directory.routines.get(symbol.name)
        if not callee:
            return n.number(procedures.add(self._supplied(symbol.name)))
        address = procedures.add(_nothing)
        self.module.passed[address] = self.module.function(callee, symbol.name)
        return n.number(address)
