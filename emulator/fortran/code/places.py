"""Code that reaches a variable: a Python variable, or a word of memory at a computed address."""

import ast
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from emulator.cdc6600.values import retyped
from emulator.fortran.code import nodes as n
from emulator.fortran.code.loops import Changes
from emulator.fortran.code.nodes import Code, Pool
from emulator.fortran.meaning.calls import Directory
from emulator.fortran.meaning.symbols import Routine, Symbol
from emulator.fortran.running.checks import Use
from emulator.fortran.running.machine import Machine
from emulator.fortran.syntax.source import Source
from emulator.fortran.syntax.tree import (
    COMPLEX,
    DOUBLE,
    INTEGER,
    Binary,
    Expression,
    Reference,
    Type,
    Unary,
    integer_of,
)


@dataclass
class Module:
    """What the code of all routines shares. A line's number is its index in `lines`."""

    machine: Machine
    directory: Directory
    pool: Pool = field(default_factory=Pool)
    lines: list[tuple[Routine, Source] | None] = field(default_factory=lambda: [None, None])
    names: dict[tuple[Routine, str], str] = field(default_factory=dict)
    passed: dict[int, str] = field(default_factory=dict)  # procedures, to be filled in once defined

    def function(self, routine: Routine, entry: str) -> str:
        """The Python name of a routine's entry."""
        return self.names.setdefault((routine, entry), f"r{len(self.names)}")


@dataclass
class Hoist:
    """What does not change in a loop, and is computed before it by `code`."""

    code: Code = field(default_factory=list)
    names: dict[object, str] = field(default_factory=dict)


@dataclass(kw_only=True)
class Counting(Hoist):
    """A DO's hoist. An address that moves with the index alone is `stepped` at each trip.

    While `code` runs, the index has its first value. `step` is None unless it is a constant.
    """

    changes: Changes
    index: Symbol
    step: int | None
    is_plain: bool  # it holds only assignments, so every trip uses every address
    stepped: list[tuple[str, ast.expr]] = field(default_factory=list)


class Places:
    """The base of the writers of one routine. `source` is the statement being written."""

    def __init__(self, module: Module, routine: Routine) -> None:
        self.module, self.routine, self.source = module, routine, routine.source
        self.machine, self.pool = module.machine, module.pool
        self.memory, self.checks, self.ops = (
            self.machine.memory,
            self.machine.checks,
            self.machine.ops,
        )
        self.entry = Hoist()
        self.hoist: Counting | None = None
        self.known_addresses: dict[str, str] = {}
        self.parameters = {each for f in routine.formulas.values() for each in f.parameters}
        self.borrowed: set[Symbol] = set()  # from memory, for the length of a loop
        self._names: dict[object, str] = {}
        self._temporaries = count()

    def converted(self, node: Expression, type: Type) -> ast.expr:
        raise NotImplementedError

    def local(self, key: object) -> str:
        """The Python variable of a symbol, or of anything else that a routine keeps."""
        return self._names.setdefault(key, f"v{len(self._names)}")

    def temporary(self) -> str:
        return f"t{next(self._temporaries)}"

    def invoke(self, function: Any, *arguments: Any) -> ast.expr:
        """A call, whose arguments are code or else the objects themselves."""
        nodes = (
            each if isinstance(each, ast.expr) else self.pool.value(each) for each in arguments
        )
        return self.pool.call(function, *nodes)

    def in_memory(self, symbol: Symbol) -> bool:
        stored = symbol.stored or self.checks is not None
        return stored and symbol not in self.parameters and symbol not in self.borrowed

    def variable(self, symbol: Symbol) -> str:
        """The Python variable that holds the value of a symbol which is not in memory."""
        return self.local((symbol, "value") if symbol in self.borrowed else symbol)

    def use(self, node: Reference) -> Use:
        return Use(node, self.source, self.routine)

    def load(self, node: Reference) -> ast.expr:
        if self.checks and self.in_memory(node.symbol):
            return self.invoke(self.checks.load, self.use(node), self.address(node))
        return self.fetch(node.symbol, node)

    def fetch(self, symbol: Symbol, node: Reference | None = None) -> ast.expr:
        """A value, with no check that it is set."""
        if not self.in_memory(symbol):
            return n.name(self.variable(symbol))
        type, address = symbol.type, self.address(node) if node else self.base(symbol)
        if self.checks or (symbol.mixed and type.words > 1):
            return self.invoke(self.memory.load, address, type)
        if symbol.mixed:
            return self._retyped(n.word(address), type)
        if not self._takes_two_words(type):
            return n.word(address)
        at = self.temporary()
        halves = n.word(n.naming(at, address)), n.word(n.plus(n.name(at), 1))
        return self.invoke(complex if type is COMPLEX else self.ops.joined, *halves)

    def _retyped(self, word: ast.expr, type: Type) -> ast.expr:
        """A word that may have been stored under another type."""
        held, usual = self.temporary(), {"I": int, "R": float, "L": bool}[type.value]
        test = n.compare(
            n.attribute(n.naming(held, word), "__class__"), "is", self.pool.value(usual)
        )
        return ast.IfExp(test, n.name(held), self.invoke(retyped, n.name(held), type.value))

    def _takes_two_words(self, type: Type) -> bool:
        return type is COMPLEX or (type is DOUBLE and not self.ops.native)

    def store(self, node: Reference, value: ast.expr) -> Code:
        type = node.symbol.type
        exposed = type is DOUBLE and (self.checks or node.symbol.mixed)
        if not self.in_memory(node.symbol) or not (self._takes_two_words(type) or exposed):
            return [n.assign(self.target(node), value)]
        held, at = self.temporary(), self.temporary()
        places = [n.word(n.name(at), store=True), n.word(n.plus(n.name(at), 1), store=True)]
        halves = self.invoke(self.ops.halves, n.name(held))
        if type is COMPLEX:
            halves = n.row([n.attribute(n.name(held), part) for part in ("real", "imag")])
        both = n.assign(ast.Tuple(places, ast.Store()), halves)
        return [n.assign(held, value), n.assign(at, self.address(node)), both]

    def target(self, node: Reference) -> ast.expr:
        """Where a value of one word is put."""
        if self.in_memory(node.symbol):
            return n.word(self.address(node), store=True)
        return n.target(self.variable(node.symbol))

    def base(self, symbol: Symbol) -> ast.expr:
        return n.name(self.local(symbol)) if symbol.dummy else n.number(symbol.address)

    def extents(self, symbol: Symbol) -> list[ast.expr]:
        """An adjustable dimension keeps the value that it had when the routine was entered."""
        return [
            self._hoisted(self.entry, each.symbol, self.fetch(each.symbol))
            if isinstance(each, Reference)
            else n.number(integer_of(each))
            for each in symbol.dimensions
        ]

    def address(self, node: Reference) -> ast.expr:
        symbol = node.symbol
        if not node.arguments:
            return self.base(symbol)
        if self.checks:
            subscripts = n.row([self.converted(each, INTEGER) for each in node.arguments])
            place = self.base(symbol), subscripts, n.row(self.extents(symbol))
            return self.invoke(self.checks.element, self.use(node), *place)
        if self.known_addresses and (
            known := self.known_addresses.get(self.source.spelled(node.span))
        ):
            return n.name(known)
        return self._element(node)

    def _element(self, node: Reference) -> ast.expr:
        """The constant part, plus what the loop does not change, plus what it does."""
        symbol, offset, loop = node.symbol, 0, self.hoist
        fixed: dict[object, ast.expr] = {}
        moving: list[ast.expr] = []
        strides: list[int | ast.expr] = []  # of the subscripts that are the loop's index
        for place, subscript in enumerate(node.arguments):
            stride = self._stride(symbol, place)
            core, shift = _apart(subscript)
            if isinstance(stride, int):
                offset += (shift - 1) * stride
                term = core and _times(self._subscript(core), stride)
            elif core or shift != 1:
                index = n.plus(self._subscript(core) if core else n.number(0), shift - 1)
                term = n.binary(index, "*", stride)
            else:
                term = None
            if term and loop and self._is_fixed(core):
                fixed[place, self.source.spelled(subscript.span)] = term
            elif term:
                moving.append(term)
                is_index = loop and isinstance(core, Reference) and core.symbol is loop.index
                strides += [stride] * bool(is_index)
        address = n.plus(self.base(symbol), offset)
        if symbol.dummy and offset:
            address = self._hoisted(self.entry, (symbol, offset), address)
        if loop and fixed:
            address = self._hoisted(loop, (symbol, offset, *fixed), _sum(address, *fixed.values()))
        address = _sum(address, *moving)
        steady = strides and len(strides) == len(moving)
        if loop and loop.step and steady and (loop.is_plain or strides != [1]):
            return self._stepped(loop, self.source.spelled(node.span), address, strides)
        return address

    def _stepped(
        self, loop: Counting, text: str, first: ast.expr, strides: list[int | ast.expr]
    ) -> ast.expr:
        """An addition at each trip in place of a multiplication at each use."""
        if text not in loop.names:
            sizes = (n.number(each) if isinstance(each, int) else each for each in strides)
            step = _times(_sum(*sizes), loop.step or 1)
            if isinstance(step, ast.BinOp):
                step = self._hoisted(loop, (text, "step"), step)
            self._hoisted(loop, text, n.binary(first, "-", step))
            loop.stepped.append((loop.names[text], step))
        return n.name(loop.names[text])

    def _stride(self, symbol: Symbol, place: int) -> int | ast.expr:
        stride = symbol.type.words
        if not any(isinstance(each, Reference) for each in symbol.dimensions[:place]):
            for extent in symbol.extents[:place]:
                stride *= extent
            return stride
        first, *others = self.extents(symbol)[:place]
        for other in others:
            first = n.binary(first, "*", other)
        return self._hoisted(self.entry, (symbol, "stride", place), _times(first, stride))

    def _hoisted(self, hoist: Hoist, key: object, value: ast.expr) -> ast.expr:
        if key not in hoist.names:
            hoist.names[key] = self.temporary()
            hoist.code.append(n.assign(hoist.names[key], value))
        return n.name(hoist.names[key])

    def _subscript(self, node: Expression) -> ast.expr:
        """An overflow here is an address out of range, so none is looked for."""
        if isinstance(node, Binary) and _is_plain(node):
            return n.binary(self._subscript(node.left), node.operator, self._subscript(node.right))
        return self.converted(node, INTEGER)

    def _is_fixed(self, node: Expression | None) -> bool:
        if isinstance(node, Reference):
            changes = self.hoist.changes if self.hoist else None
            simple = node.type is INTEGER and not node.arguments and not node.symbol.dimensions
            return simple and changes is not None and node.symbol not in changes
        if isinstance(node, Binary):
            return _is_plain(node) and self._is_fixed(node.left) and self._is_fixed(node.right)
        if isinstance(node, Unary):
            return node.operator == "(" and self._is_fixed(node.operand)
        return node is None or integer_of(node) is not None


def _is_plain(node: Binary) -> bool:
    return node.operator in ("+", "-", "*") and node.type is INTEGER


def _apart(subscript: Expression) -> tuple[Expression | None, int]:
    """I+1 as I and 1."""
    if (whole := integer_of(subscript)) is not None:
        return None, whole
    if isinstance(subscript, Binary) and _is_plain(subscript):
        shift = integer_of(subscript.right)
        if shift is not None and subscript.operator != "*":
            return subscript.left, shift if subscript.operator == "+" else -shift
    return subscript, 0


def _times(term: ast.expr, factor: int) -> ast.expr:
    return term if factor == 1 else n.binary(term, "*", n.number(factor))


def _sum(total: ast.expr, *terms: ast.expr) -> ast.expr:
    for term in terms:
        total = n.binary(total, "+", term)
    return total
