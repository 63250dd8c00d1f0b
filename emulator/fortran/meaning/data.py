"""DATA statements to the words that are loaded before the program starts."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from emulator.errors import InputError
from emulator.fortran.findings import Findings
from emulator.fortran.meaning.declaring import variable
from emulator.fortran.meaning.expressions import check_constant
from emulator.fortran.meaning.storage import offset_of
from emulator.fortran.meaning.symbols import Routine, Symbol
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.source import Source
from emulator.fortran.syntax.tree import (
    COMPLEX,
    LOGICAL,
    WORD,
    Binary,
    Expression,
    Hollerith,
    ImpliedDo,
    Item,
    Pair,
    Reference,
    Type,
    integer_of,
)

_MOST_NAMED = 500_000  # elements that one DATA statement names one by one


class Preset(NamedTuple):
    """`times` equal elements from `address` on, of the type of `symbol`."""

    symbol: Symbol
    address: int
    times: int
    constant: Expression


@dataclass
class _Run:
    """Elements that lie together and wait for values."""

    name: Reference
    address: int
    left: int


def _lists(routine: Routine) -> Iterator[tuple[list[Item], list[s.Repeated], Source]]:
    for statement, source in routine.statements:
        if isinstance(statement, s.Data):
            yield from ((items, values, source) for items, values in statement.sets)


def declare_data(routine: Routine, findings: Findings) -> None:
    """Make symbols of the names in DATA, so that they get storage."""

    def declare(items: list[Item], source: Source) -> None:
        for item in items:
            if isinstance(item, ImpliedDo):
                declare(item.items, source)
            elif isinstance(item, Reference):
                variable(routine, item, source, "DATA")

    for items, values, source in _lists(routine):
        try:
            declare(items, source)
            for constant in (each for _, constants in values for each in constants):
                check_constant(constant, source, findings)
        except InputError as error:
            findings.faults.append(error)
            items.clear()


def presets(routine: Routine, findings: Findings) -> Iterator[Preset]:
    for items, values, source in _lists(routine):
        with findings:
            if items:
                yield from _Loader(routine, source, findings).load(items, values)


def _pieces(constant: Expression, type: Type) -> list[Expression]:
    """A long text fills several elements, and (1., 2.) two that are not COMPLEX."""
    if isinstance(constant, Pair) and type is not COMPLEX:
        return [constant.real, constant.imaginary]
    size = 10 * type.words
    if not isinstance(constant, Hollerith) or len(constant.characters) <= size:
        return []
    text = constant.characters
    cuts = range(0, len(text), size)
    return [Hollerith(constant.span, text[at : at + size], constant.justify) for at in cuts]


class _Loader:
    def __init__(self, routine: Routine, source: Source, findings: Findings) -> None:
        self.routine, self.source, self.findings = routine, source, findings
        self.indices: dict[str, int] = {}
        self.work = 0

    def load(self, items: list[Item], values: list[s.Repeated]) -> Iterator[Preset]:
        runs = self._runs(items)
        run = next(runs)
        supply = self._values(values)
        while entry := next(supply, None):
            count, constant = entry
            while count:
                if not run.left and not (run := next(runs, None) or self._run_on(run)).left:
                    self._warn("this DATA has more values than names; the rest are lost", constant)
                    return
                if pieces := _pieces(constant, run.name.symbol.type):
                    supply = chain(self._values([s.Repeated(count, pieces)]), supply)
                    break
                taken = min(count, run.left)
                yield self._preset(run, taken, constant)
                count -= taken
        if missed := next(runs, None):
            self._warn(f"this DATA has no value left for {missed.name.name}", missed.name)

    def _warn(self, problem: str, node: Expression) -> None:
        self.findings.warnings.append(self.source.fault(problem, node.span))

    def _count_work(self, node: Expression) -> None:
        self.work += 1
        if self.work > _MOST_NAMED:
            problem = f"a DATA names at most {_MOST_NAMED:,} elements one by one"
            raise self.source.fault(f"{problem}; name the whole array", node.span)

    def _run_on(self, last: _Run) -> _Run:
        """Assumed: values that are left over go on through the last array, as with RUN."""
        symbol = last.name.symbol
        room = (symbol.address + symbol.words - last.address) // symbol.type.words
        return _Run(last.name, last.address, max(room, 0))

    def _preset(self, run: _Run, count: int, constant: Expression) -> Preset:
        symbol = run.name.symbol
        if constant.type is not WORD and (constant.type is LOGICAL) != (symbol.type is LOGICAL):
            problem = f"{symbol.name} is {symbol.type.name}, and this is {constant.type.name}"
            raise self.source.fault(f"{problem}; correct one", constant.span)
        preset = Preset(symbol, run.address, count, constant)
        run.address += count * symbol.type.words
        run.left -= count
        return preset

    def _values(self, values: list[s.Repeated]) -> Iterator[tuple[int, Expression]]:
        for times, constants in values:
            if len(constants) == 1:
                yield times, constants[0]
                continue
            for _ in range(times):
                self._count_work(constants[0])
                yield from ((1, each) for each in constants)

    def _runs(self, items: list[Item]) -> Iterator[_Run]:
        for item in items:
            if isinstance(item, ImpliedDo):
                yield from self._loop(item)
            elif isinstance(item, Reference):
                yield self._run(item)

    def _loop(self, loop: ImpliedDo) -> Iterator[_Run]:
        control = loop.control
        first, last = self._integer(control.first), self._integer(control.last)
        step = self._integer(control.step) if control.step else 1
        if step < 1:
            raise self.source.fault("a loop in DATA counts upwards; correct it", control.index.span)
        for index in range(first, max(first, last) + 1, step):
            self._count_work(control.index)
            self.indices[control.index.name] = index
            yield from self._runs(loop.items)

    def _run(self, name: Reference) -> _Run:
        symbol = name.symbol
        if not name.arguments:
            return _Run(name, symbol.address, symbol.words // symbol.type.words)
        subscripts = [self._integer(each) for each in name.arguments]
        offset = offset_of(self.routine, name, subscripts, self.source)
        if not 0 <= offset < symbol.words:
            problem = f"{name.name}({','.join(map(str, subscripts))}) is outside its array"
            raise self.source.fault(f"{problem}; correct this or the DIMENSION", name.span)
        return _Run(name, symbol.address + offset, 1)

    def _integer(self, node: Expression) -> int:
        if (value := integer_of(node)) is not None:
            return value
        if isinstance(node, Reference) and node.name in self.indices and not node.arguments:
            return self.indices[node.name]
        if isinstance(node, Binary) and node.operator in ("+", "-", "*"):
            left, right = self._integer(node.left), self._integer(node.right)
            return {"+": left + right, "-": left - right, "*": left * right}[node.operator]
        problem = "a subscript in DATA is made of whole numbers and the indices of its loops"
        raise self.source.fault(f"{problem}; correct it", node.span)
