"""The symbol and type of each part of an expression, by the mixed-mode rules of RUN and FTN."""

import math
from collections.abc import Container
from dataclasses import replace

from emulator.cdc6600.values import LARGEST_INTEGER, hollerith
from emulator.errors import InputError
from emulator.fortran import limits
from emulator.fortran.findings import AlreadyReported, Findings
from emulator.fortran.meaning import library
from emulator.fortran.meaning.symbols import CallSite, Kind, Routine, Step, Symbol
from emulator.fortran.syntax.source import Source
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
    Constant,
    Expression,
    Hollerith,
    Pair,
    Reference,
    Type,
    Unary,
    children,
)

_RANKS = (WORD, INTEGER, REAL, DOUBLE, COMPLEX)


def common_type(left: Type, right: Type) -> Type:
    """The type in which two operands meet. A typeless one takes the other's, unconverted."""
    if left is right:
        return INTEGER if left is WORD else left
    return LOGICAL if LOGICAL in (left, right) else max(left, right, key=_RANKS.index)


def _power_of_ten(number: str) -> float:
    digits, _, exponent = number.partition("E")
    return math.log10(float(digits)) + int(exponent or 0)


def check_constant(node: Expression, source: Source, findings: Findings) -> None:
    if isinstance(node, Hollerith):
        try:
            hollerith(node.characters, node.justify)
        except ValueError as error:
            raise source.fault(str(error), node.span) from None
    elif isinstance(node, Constant) and node.type in (INTEGER, REAL, DOUBLE):
        if node.type is INTEGER and int(node.text) > LARGEST_INTEGER:
            raise source.fault("this integer does not fit 60 bits; add a point", node.span)
        if math.isinf(float(text := node.text.replace("D", "E"))):
            if _power_of_ten(text) > limits.LARGEST_POWER:
                raise source.fault("this number is too large for a word; scale it down", node.span)
            findings.warnings.append(source.fault(limits.CUT_TO_RANGE, node.span))
            node.text = repr(limits.LARGEST_REAL)
    for part in [node.real, node.imaginary] if isinstance(node, Pair) else children(node):
        check_constant(part, source, findings)


class Typing:
    """Types the expressions of one step, and notes in it what they read and call.

    `defined` has the names of the deck's own routines, which take the library's place.
    """

    def __init__(
        self, routine: Routine, step: Step, defined: Container[str], findings: Findings
    ) -> None:
        self.routine, self.step, self.defined, self.findings = routine, step, defined, findings
        self.parameters: dict[str, Symbol] = {}

    def fault(self, problem: str, node: Expression) -> InputError:
        return self.step.source.fault(problem, node.span)

    def warn(self, problem: str, node: Expression) -> None:
        self.findings.warnings.append(self.fault(problem, node))

    def misuse(self, problem: str, node: Reference) -> InputError:
        """A fault of a name, unless a damaged statement may have declared it."""
        if self.routine.may_have_declared(node):
            return AlreadyReported(problem)
        return self.fault(problem, node)

    def symbol(self, node: Reference) -> Symbol:
        if node.name not in self.parameters:
            symbol = self.routine.symbol(node, self.step.source)
            if symbol.kind is Kind.LIBRARY:  # the name is still free for a variable
                symbol.kind = Kind.UNUSED if node.arguments else Kind.VARIABLE
            return symbol
        node.symbol = self.parameters[node.name]
        node.type = node.symbol.type
        return node.symbol

    def value(self, node: Expression) -> Type:
        if isinstance(node, Reference):
            self._reference(node)
        elif isinstance(node, Binary):
            node.type = self._binary(node, self.value(node.left), self.value(node.right))
        elif isinstance(node, Unary):
            node.type = self.value(node.operand)
            if node.operator == ".NOT." and node.type is not LOGICAL:
                node.type = WORD
            elif node.operator in "+-" and node.type is LOGICAL:
                raise self._not_a_number(node.operand)
        else:
            check_constant(node, self.step.source, self.findings)
            if isinstance(node, Hollerith) and len(node.characters) > 10:
                self.warn("a word holds ten characters, so the rest of this text is lost", node)
        return node.type

    def number(self, node: Expression) -> None:
        if self.value(node) is LOGICAL:
            raise self._not_a_number(node)

    def _not_a_number(self, node: Expression) -> InputError:
        return self.mismatch(
            "this is LOGICAL, and a number is needed; correct it or its type", node
        )

    def mismatch(self, problem: str, node: Expression) -> InputError:
        """A fault of types, unless a type statement is damaged."""
        lost = "LOGICAL" in self.routine.damaged_text or "IMPLICIT" in self.routine.damaged_text
        return AlreadyReported(problem) if lost else self.fault(problem, node)

    def _binary(self, node: Binary, left: Type, right: Type) -> Type:
        logicals = (left is LOGICAL) + (right is LOGICAL)
        if node.operator in CONNECTIVES:
            if logicals == 1:
                problem = f"{node.operator} joins two logical values, or masks two numbers"
                other = node.right if left is LOGICAL else node.left
                raise self.mismatch(f"{problem}; compare this with something", other)
            return LOGICAL if logicals else WORD
        if logicals and not (logicals == 2 and node.operator in RELATIONS[:2]):
            raise self._not_a_number(node.left if left is LOGICAL else node.right)
        if node.operator in RELATIONS:
            return LOGICAL
        return common_type(left, right)

    def place(self, node: Reference) -> Symbol:
        """A variable, an array or an element, whose own value is not read."""
        symbol = self.symbol(node)
        if not symbol.is_data:
            raise self.misuse(f"{node.name} is {_WHAT[symbol.kind]}; use a variable here", node)
        if node.arguments and not symbol.dimensions:
            raise self.misuse(f"{node.name} is no array; give it a DIMENSION", node)
        if len(node.arguments) > len(symbol.dimensions):
            count = len(symbol.dimensions)
            problem = f"{node.name} has {count} dimension{'s' * (count > 1)}; use fewer subscripts"
            raise self.misuse(problem, node)
        symbol.kind = Kind.VARIABLE
        for subscript in node.arguments:
            self.number(subscript)
        return symbol

    def _reference(self, node: Reference) -> None:
        symbol = self.symbol(node)
        if symbol.dimensions or not node.arguments:
            self.step.reads.add(self.place(node))
        elif symbol.kind is Kind.FORMULA:
            self._formula(node)
        else:
            self.call(node, wants_value=True)

    def _formula(self, node: Reference) -> None:
        formula = self.routine.formulas.get(node.symbol)
        if formula is None:
            raise AlreadyReported(node.name)
        self._count(node, len(formula.parameters))
        for argument, parameter in zip(node.arguments, formula.parameters, strict=True):
            if (self.value(argument) is LOGICAL) != (parameter.type is LOGICAL):
                problem = f"{node.name} takes {parameter.type.name} here; correct the argument"
                raise self.mismatch(problem, argument)
        self.step.reads |= formula.uses.reads
        self.step.calls += formula.uses.calls
        self.step.calls[:] = dict.fromkeys(self.step.calls)

    def _count(self, node: Reference, count: int, or_more: bool = False) -> None:
        given = len(node.arguments)
        if given < count or (given > count and not or_more):
            needed = f"{'at least ' * or_more}{count} argument{'s' * (count > 1)}"
            raise self.misuse(f"{node.name} takes {needed}, not {given}; correct the call", node)

    def call(self, node: Reference, wants_value: bool) -> None:
        symbol = self.symbol(node)
        itself = node.name == self.routine.name and not symbol.dummy and not self.routine.is_main
        if itself or symbol is self.routine.result:
            raise self.misuse("a FORTRAN IV routine cannot call itself; use a loop", node)
        own = symbol.dummy or node.name in self.defined
        name = library.function_named(node.name) if wants_value and not own else None
        if name and not symbol.dimensions:
            symbol.kind = Kind.LIBRARY if symbol.kind is Kind.UNUSED else symbol.kind
            self._library(node, library.FUNCTIONS[name])
            return
        if symbol.kind in (Kind.VARIABLE, Kind.NAMELIST) and not (wants_value or symbol.dummy):
            symbol = node.symbol = replace(symbol, kind=Kind.ROUTINE)  # CALL leaves no doubt
        if symbol.kind not in (Kind.UNUSED, Kind.ROUTINE):
            problem = f"{node.name} is {_WHAT[symbol.kind]} elsewhere in {self.routine.name}"
            raise self.misuse(f"{problem}; give it a DIMENSION, or rename one", node)
        symbol.kind = Kind.ROUTINE
        if not own and node.name in library.SERVICES:
            count, node.type = library.SERVICES[node.name]
            self._count(node, count, or_more=True)
        for argument in node.arguments:
            self._argument(argument)
        self.step.calls.append(CallSite(node, self.step.source, wants_value))

    def _argument(self, node: Expression) -> None:
        if isinstance(node, Hollerith):
            check_constant(node, self.step.source, self.findings)
        elif isinstance(node, Reference) and not node.arguments:
            symbol = self.symbol(node)
            if symbol.kind in (Kind.FORMULA, Kind.NAMELIST):
                self.place(node)
            self.step.reads.add(symbol)
            if (
                library.function_named(node.name)
                and symbol.kind is Kind.UNUSED
                and not symbol.dummy
            ):
                symbol.kind = Kind.VARIABLE
        else:
            self.value(node)

    def _library(self, node: Reference, signature: library.Signature) -> None:
        """The node gets a symbol of its own, since a variable may have the same name."""
        self._count(node, len(signature.parameters), signature.repeats)
        node.type = signature.result
        node.symbol = Symbol(node.name, node.type, self.step.source, node.span, Kind.LIBRARY)
        for index, argument in enumerate(node.arguments):
            wanted = signature.parameters[min(index, len(signature.parameters) - 1)]
            given = self.value(argument)
            if given is wanted or WORD in (given, wanted):
                continue
            problem = f"{node.name} takes {wanted.name}, and this is {given.name}"
            if LOGICAL in (given, wanted) or INTEGER in (given, wanted):
                if self.routine.damaged_text:
                    raise AlreadyReported(problem)
                fix = "use FLOAT or INT, or the function of the other type"
                raise self.fault(f"{problem}; {fix}", argument)
            if wanted is REAL:
                self.warn(f"{problem}, so only its first word counts", argument)


_WHAT = {
    Kind.VARIABLE: "a variable",
    Kind.ROUTINE: "a routine",
    Kind.FORMULA: "a statement function",
    Kind.NAMELIST: "a NAMELIST",
}
