"""Code for the value of an expression."""

import ast
import math
from typing import Any

from emulator.fortran.code import nodes as n
from emulator.fortran.code.constants import cleared, constant, is_constant
from emulator.fortran.code.places import Places
from emulator.fortran.meaning import library
from emulator.fortran.meaning.expressions import common_type
from emulator.fortran.meaning.symbols import Kind
from emulator.fortran.running import integers
from emulator.fortran.syntax.tree import (
    COMPLEX,
    CONNECTIVES,
    DOUBLE,
    INTEGER,
    LOGICAL,
    REAL,
    RELATIONS,
    WORD,
    Binary,
    Expression,
    Reference,
    Type,
    Unary,
    children,
    integer_of,
    references,
)

_SMALL = 2**30 - 1  # Python compares integers up to here fastest
_NAMES = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide"}
_MASKS = {".AND.": integers.both, ".OR.": integers.either, ".XOR.": integers.unlike}


class Values(Places):
    def function_value(self, node: Reference) -> ast.expr:
        raise NotImplementedError

    def constant(self, node: Expression, type: Type) -> Any:
        return constant(node, type, self.ops, self.memory)

    def value(self, node: Expression) -> ast.expr:
        if isinstance(node, Reference):
            return self._reference(node)
        if isinstance(node, Binary):
            return self._binary(node)
        if is_constant(node):
            return self.pool.value(self.constant(node, node.type))
        assert isinstance(node, Unary)
        if node.operator == ".NOT." and node.type is WORD:
            return self.invoke(integers.complement, self.converted(node.operand, WORD))
        operand = self.value(node.operand)
        if node.operator in "(+":
            return operand
        return ast.UnaryOp(ast.USub() if node.operator == "-" else ast.Not(), operand)

    def converted(self, node: Expression, type: Type) -> ast.expr:
        if node.type is not type and is_constant(node):
            return self.pool.value(self.constant(node, type))
        return self.conversion(self.value(node), node.type, type)

    def to_keep(self, node: Expression, type: Type) -> ast.expr:
        """A value on its way into a variable. Only there is a sum held to 60 bits."""
        if type is REAL and is_constant(node):
            return self.pool.value(cleared(self.constant(node, type)))
        is_sum = isinstance(node, Binary) and node.operator in "+-" and node.type is INTEGER is type
        if is_sum and (not self.ops.native or all(map(_may_be_huge, children(node)))):
            return self._unless_large(self.value(node), integers.sum_in_word)
        return self.converted(node, type)

    def conversion(self, value: ast.expr, given: Type, type: Type) -> ast.expr:
        if given is type or {given, type} == {INTEGER, WORD}:
            return value
        if WORD in (given, type):
            return self.invoke(self.memory.result, value, type)
        if given is COMPLEX:
            return self.conversion(n.attribute(value, "real"), REAL, type)
        if type is INTEGER:
            return self.invoke(int, value)
        if type is COMPLEX:
            return self.invoke(complex, self.conversion(value, given, REAL))
        if self.ops.native:
            return self.invoke(float, value) if given is INTEGER else value
        name = "DBLE" if type is DOUBLE else "SNGL" if given is DOUBLE else "FLOAT"
        return self.invoke(self.machine.functions[name], value)

    def _reference(self, node: Reference) -> ast.expr:
        kind = node.symbol.kind
        if kind is Kind.LIBRARY:
            return self._library(node)
        if kind is Kind.FORMULA:
            parameters = self.routine.formulas[node.symbol].parameters
            values = map(self.converted, node.arguments, (each.type for each in parameters))
            return n.call(n.name(self.local(node.symbol)), *values)
        return self.function_value(node) if kind is Kind.ROUTINE else self.load(node)

    def _library(self, node: Reference) -> ast.expr:
        name = library.function_named(node.name) or ""
        types = library.FUNCTIONS[name].parameters
        if name == "RANF":  # its argument means nothing, and is seldom set
            return self.invoke(self.machine.functions[name], 0)
        if name == "MOD":
            return self._integer_division("%", *node.arguments)
        values = [
            self.converted(argument, types[min(index, len(types) - 1)])
            for index, argument in enumerate(node.arguments)
        ]
        return self.invoke(self.machine.functions[name], *values)

    def _binary(self, node: Binary) -> ast.expr:
        operator, left, right = node.operator, node.left, node.right
        if operator in CONNECTIVES:
            return self._connective(node)
        if operator in RELATIONS:
            type = common_type(left.type, right.type)
            type = REAL if type is COMPLEX and operator not in RELATIONS[:2] else type
            return n.compare(self.converted(left, type), operator, self.converted(right, type))
        if node.type is INTEGER:
            return self._integer(node)
        if operator == "**":
            return self._power(node)
        # Python makes a float of an integer factor itself.
        bare = self.ops.native and operator in "*/"
        a, b = (
            self.value(each)
            if bare and each.type is INTEGER and not is_constant(each)
            else self.converted(each, node.type)
            for each in (left, right)
        )
        if self.ops.native or node.type is DOUBLE:
            return n.binary(a, operator, b)
        if operator == "-" and node.type is not COMPLEX:  # as `ops.subtract`, less one call
            return self.invoke(self.ops.add, a, ast.UnaryOp(ast.USub(), b))
        unit = self.machine.complex if node.type is COMPLEX else self.ops
        return self.invoke(getattr(unit, _NAMES[operator]), a, b)

    def _connective(self, node: Binary) -> ast.expr:
        left, right = self.converted(node.left, node.type), self.converted(node.right, node.type)
        if node.type is not LOGICAL:
            return self.invoke(_MASKS[node.operator], left, right)
        # The 6600 called every function, even where the first operand had settled the matter.
        if node.operator == ".XOR." or any(map(_has_effects, references(node.right))):
            return n.binary(left, node.operator, right)
        return ast.BoolOp(ast.And() if node.operator == ".AND." else ast.Or(), [left, right])

    def _power(self, node: Binary) -> ast.expr:
        type, base = node.type, self.converted(node.left, node.type)
        whole = node.right.type in (INTEGER, WORD)
        exponent = self.converted(node.right, INTEGER if whole else type)
        if type is COMPLEX and not self.ops.native:
            unit = self.machine.complex
            return self.invoke(unit.power if whole else unit.any_power, base, exponent)
        if type is COMPLEX or (type is DOUBLE and not self.ops.native):
            return n.binary(base, "**", exponent)
        if not whole:
            return self.invoke(self.machine.power, self.source, base, exponent)
        if self.ops.native and (integer_of(node.right) or 0) > 0:
            return n.binary(base, "**", exponent)
        return self.invoke(math.pow if self.ops.native else self.ops.power, base, exponent)

    def _integer(self, node: Binary) -> ast.expr:
        if node.operator == "/":
            return self._integer_division("//", node.left, node.right)
        if node.operator == "**":
            return self.invoke(integers.power, self.value(node.left), self.value(node.right))
        if node.operator != "*":
            return n.binary(self.value(node.left), node.operator, self.value(node.right))
        # Assumed: the compiler shifted for a power of two, which keeps all 60 bits.
        if any((integer_of(each) or 0).bit_count() == 1 for each in (node.left, node.right)):
            product = n.binary(self.value(node.left), "*", self.value(node.right))
            return self._unless_large(product, integers.sum_in_word)
        return self._unless_large(self._factors(node), self.machine.product, self.source)

    def _factors(self, node: Expression) -> ast.expr:
        if isinstance(node, Binary) and node.operator == "*":
            return n.binary(self._factors(node.left), "*", self.value(node.right))
        return self.value(node)

    def _unless_large(self, value: ast.expr, function: Any, *arguments: object) -> ast.expr:
        held = self.temporary()
        small = n.compare(n.number(-_SMALL), ".LT.", n.naming(held, value), n.number(_SMALL))
        return ast.IfExp(small, n.name(held), self.invoke(function, *arguments, n.name(held)))

    def _integer_division(self, operator: str, left: Expression, right: Expression) -> ast.expr:
        function = integers.quotient if operator == "//" else integers.remainder
        dividend, divisor = self.converted(left, INTEGER), integer_of(right)
        if not divisor or divisor < 0:
            return self.invoke(function, dividend, self.converted(right, INTEGER))
        held = self.temporary()
        return ast.IfExp(
            n.compare(n.naming(held, dividend), ".GE.", n.number(0)),
            n.binary(n.name(held), operator, n.number(divisor)),
            self.invoke(function, n.name(held), divisor),
        )


def _may_be_huge(node: Expression) -> bool:
    """In double, for speed, only the sum of two such is watched: counting never fills a word."""
    return isinstance(node, Reference) or abs(integer_of(node) or 0) > _SMALL


def _has_effects(node: Reference) -> bool:
    kind = node.symbol.kind
    return kind in (Kind.ROUTINE, Kind.FORMULA) or (
        kind is Kind.LIBRARY and node.name in ("EOF", "RANF")
    )
