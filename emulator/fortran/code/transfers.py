"""Code for READ, WRITE and their kin."""

import ast
from collections.abc import Callable, Iterator
from functools import reduce

from emulator.cdc6600.printer import Origin
from emulator.cdc6600.runtime import FREE, DataFault, EndOfFile
from emulator.fortran.code import nodes as n
from emulator.fortran.code.calls import Calls
from emulator.fortran.code.nodes import Code
from emulator.fortran.meaning.symbols import Kind, Symbol
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.scanner import Label
from emulator.fortran.syntax.tree import (
    COMPLEX,
    DOUBLE,
    INTEGER,
    REAL,
    Control,
    Expression,
    Hollerith,
    ImpliedDo,
    Item,
    Reference,
)


def _whole_array(item: Item) -> Reference | None:
    is_whole = isinstance(item, Reference) and item.symbol.dimensions and not item.arguments
    return item if is_whole and isinstance(item, Reference) else None


class Transfers(Calls):
    def do_loop(self, control: Control, values: ast.expr, step: ast.expr, body: Code) -> ast.stmt:
        """After the last trip the index is stepped once more, as compilers mostly left it."""
        index = control.index
        stepped = n.assign(self.target(index), n.binary(self.fetch(index.symbol), "+", step))
        return n.loop(self.target(index), values, body, [stepped])

    def transfer(self, action: s.Transfer, jump: Callable[[Label], Code]) -> Code:
        unit = action.unit
        first = self.pool.value(unit) if isinstance(unit, str) else self.converted(unit, INTEGER)
        if not action.reads:
            return self._write(action, first)
        body = self._read(action, n.name("unit"))
        at_end: Code = [ast.Pass()]
        if "END" in action.exits:
            tested = ast.Expr(self.invoke(self.machine.io.eof, n.name("unit")))
            at_end = [tested, *jump(action.exits["END"])]
        handlers = [ast.ExceptHandler(self.pool.value(EndOfFile), None, at_end)]
        if "ERR" in action.exits:
            at_fault = jump(action.exits["ERR"]) or [ast.Pass()]
            handlers.append(ast.ExceptHandler(self.pool.value(DataFault), None, at_fault))
        return [n.assign("unit", first), ast.Try(body, handlers, [], [])]

    def _origin(self, items: list[Item]) -> Origin:
        card, names = self.source.card, list[str]()
        for item in items:
            if isinstance(item, ImpliedDo) or _whole_array(item):
                break
            names += [self.source.spelled(item.span)] * (2 if item.type is COMPLEX else 1)
        return Origin(card.number, card.file or "", self.routine.name, tuple(names))

    def _form(self, form: Label | Reference | str | None) -> ast.expr:
        if isinstance(form, Reference):
            return self.invoke(self.machine.io.format_at, n.name("M"), self.address(form))
        if isinstance(form, Label):
            return self.pool.value(self.routine.formats[form.number])
        return self.pool.value(FREE if form else None)

    def _namelist(self, action: s.Transfer, unit: ast.expr) -> Code:
        """Nothing, unless the statement names a NAMELIST."""
        form, io = action.form, self.machine.io
        if not isinstance(form, Reference) or form.symbol.kind is not Kind.NAMELIST:
            return []
        members = [
            self.invoke(self.machine.member, each, self.base(each), n.row(self.extents(each)))
            for each in self.routine.namelists[form.symbol]
        ]
        function = io.read_namelist if action.reads else io.write_namelist
        return [ast.Expr(self.invoke(function, unit, form.name, n.row(members), self._origin([])))]

    def _size(self, symbol: Symbol) -> ast.expr:
        return reduce(lambda left, right: n.binary(left, "*", right), self.extents(symbol))

    def _implied(self, loop: ImpliedDo, body: Code, *values: ast.expr) -> ast.stmt:
        """`values` is the output list that the loop lengthens."""
        control = loop.control
        ends = (self.converted(each, INTEGER) for each in (control.first, control.last))
        kept = self.temporary()
        step = n.naming(
            kept, self.converted(control.step, INTEGER) if control.step else n.number(1)
        )
        trips = self.machine.listed if values else self.machine.read_trips
        return self.do_loop(control, self.invoke(trips, *values, *ends, step), n.name(kept), body)

    def _write(self, action: s.Transfer, unit: ast.expr) -> Code:
        if code := self._namelist(action, unit):
            return code
        io, form = self.machine.io, self._form(action.form)
        plain = [item for item in action.items if not isinstance(item, ImpliedDo)]
        if len(plain) == len(action.items):
            values = n.row([self._output(action, item) for item in plain])
        else:
            values = n.name("values")
            code = [
                n.assign("values", ast.List([], ast.Load())),
                *self._gather(action, action.items),
            ]
        if not action.storage:
            done = self.invoke(io.write, unit, form, values, self._origin(action.items))
        else:
            words = self.invoke(io.encode, unit, form, values)
            done = self.invoke(self.memory.put, self.address(action.storage), words)
        return [*code, ast.Expr(done)]

    def _gather(self, action: s.Transfer, items: list[Item]) -> Iterator[ast.stmt]:
        for item in items:
            if isinstance(item, ImpliedDo):
                yield self._implied(item, list(self._gather(action, item.items)), n.name("values"))
            elif isinstance(value := self._output(action, item), ast.Starred):
                yield ast.Expr(self.invoke(self.machine.lengthen, n.name("values"), value.value))
            else:
                yield ast.Expr(n.call(n.attribute(n.name("values"), "append"), value))

    def _output(self, action: s.Transfer, item: Expression) -> ast.expr:
        form = action.form
        # These choose by the value's type, so a real zero must not pass as an integer.
        by_type = not isinstance(form, Label) or "G" in self.routine.formats[form.number].source
        if array := _whole_array(item):
            raw = form is None or (item.type.words == 1 and not by_type)
            place = self.use(array), self.base(array.symbol), self._size(array.symbol)
            return n.spread(self.invoke(self.machine.elements, *place, raw))
        if isinstance(item, Hollerith) and form == "*" and item.justify == "H":
            return self.pool.value(item.characters)
        if (
            form is None
            and isinstance(item, Reference)
            and item.symbol.mixed
            and item.symbol.is_data
        ):
            return n.spread(
                self.invoke(self.machine.elements, self.use(item), self.address(item), 1, True)
            )
        if form is None and item.type is DOUBLE:
            return n.spread(self.invoke(self.ops.halves, self.value(item)))
        if form is not None and by_type and item.type in (REAL, DOUBLE):
            return self.invoke(self.memory.result, self.value(item), item.type)
        return self.value(item)

    def _read(self, action: s.Transfer, unit: ast.expr) -> Code:
        if code := self._namelist(action, unit):
            return code
        io, form = self.machine.io, self._form(action.form)
        if action.storage:
            begun = self.invoke(io.decode, unit, form, n.name("M"), self.address(action.storage))
        else:
            begun = self.invoke(io.read, unit, form, self._origin([]))
        ended = ast.Expr(n.call(n.attribute(n.name("reading"), "end")))
        return [n.assign("reading", begun), *self._inputs(action, action.items), ended]

    def _inputs(self, action: s.Transfer, items: list[Item]) -> Code:
        code: Code = []
        for item in items:
            if isinstance(item, ImpliedDo):
                code.append(self._implied(item, self._inputs(action, item.items)))
            elif isinstance(item, Reference):
                code += self._input(action, item)
        return code

    def _input(self, action: s.Transfer, item: Reference) -> Code:
        reading, symbol, name = n.name("reading"), item.symbol, self.source.spelled(item.span)
        count = self._size(symbol) if _whole_array(item) else n.number(1)
        if action.form is None:
            place = self.address(item), n.binary(count, "*", n.number(item.type.words))
            return [ast.Expr(self.invoke(self.machine.fill_words, reading, name, *place))]
        if _whole_array(item):
            return [
                ast.Expr(self.invoke(self.machine.fill, reading, symbol, self.base(symbol), count))
            ]
        wanted = map(self.pool.value, (item.type.value, name, None))
        value = n.call(n.attribute(reading, "get"), *wanted)
        if action.form != "*":
            return self.store(item, value)
        given = n.compare(n.naming("item", value), "is not", n.number(None))
        return [n.branch(given, self.store(item, n.name("item")))]
