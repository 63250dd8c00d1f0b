"""A routine's declarations to its symbols. They count wherever in the routine they stand."""

from emulator.fortran import limits
from emulator.fortran.findings import Findings
from emulator.fortran.meaning.symbols import Kind, Routine, Symbol
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.source import Source
from emulator.fortran.syntax.tree import (
    INTEGER,
    Expression,
    Reference,
    Type,
    integer_of,
)


def declare(routine: Routine, findings: Findings) -> None:
    for statement, _ in routine.statements:
        if isinstance(statement, s.Implicit):
            routine.implicit |= statement.letters
    _header(routine, findings)
    typed: set[Symbol] = set()
    for statement, source in routine.statements:
        if isinstance(statement, s.Declare):
            for name in statement.names:
                with findings:
                    _type(_shaped(routine, name, source), statement.type, typed, name, source)
        elif isinstance(statement, s.Common):
            for block, names in statement.blocks:
                for name in names:
                    with findings:
                        _common(routine, block, name, source)
    for statement, source in routine.statements:
        with findings:
            _other(routine, statement, source)
    for symbol in list(routine.symbols.values()):
        for extent in symbol.dimensions:
            if isinstance(extent, Reference):
                with findings:
                    _adjustable(routine, symbol, extent)


def _header(routine: Routine, findings: Findings) -> None:
    header, source = routine.header, routine.source
    if header.kind == "FUNCTION" and header.name:
        routine.result = routine.symbol(header.name, source)
        routine.result.type = header.type or routine.result.type
        routine.result.kind = Kind.VARIABLE
    for name in header.dummies:
        if name.name in routine.symbols:
            problem = f"{name.name} stands twice in this header; rename one"
            findings.faults.append(source.fault(problem, name.span))
        routine.dummies.append(routine.symbol(name, source))
        routine.dummies[-1].dummy = True


def _type(
    symbol: Symbol, type: Type | None, typed: set[Symbol], name: Reference, source: Source
) -> None:
    if type is None:
        return
    if symbol in typed and symbol.type is not type:
        problem = f"{name.name} is already {symbol.type.name}; give it one type"
        raise source.fault(problem, name.span)
    symbol.type = type
    typed.add(symbol)


def _shaped(routine: Routine, name: Reference, source: Source) -> Symbol:
    """The symbol of a declarator, with its dimensions."""
    symbol = routine.symbol(name, source)
    if not name.arguments:
        return symbol
    if symbol.dimensions:
        if list(map(_spelled, symbol.dimensions)) == list(map(_spelled, name.arguments)):
            return symbol
        raise source.fault(f"{name.name} has its dimensions already; give them once", name.span)
    if symbol is routine.result:
        raise source.fault("a function's value cannot be an array; use an argument", name.span)
    symbol.kind, symbol.dimensions = Kind.VARIABLE, name.arguments
    symbol.source, symbol.span = source, name.span
    if len(name.arguments) > limits.DIMENSIONS:
        raise symbol.fault(f"an array has at most {limits.DIMENSIONS} dimensions; use fewer")
    for extent in name.arguments:
        named = isinstance(extent, Reference) and not extent.arguments
        if not named and (integer_of(extent) or 0) < 1:
            problem = "a dimension is a whole number above 0, or one integer argument; correct it"
            raise source.fault(problem, extent.span)
    return symbol


def _spelled(extent: Expression) -> str | int | None:
    return extent.name if isinstance(extent, Reference) else integer_of(extent)


def _adjustable(routine: Routine, array: Symbol, extent: Reference) -> None:
    size = routine.symbol(extent, array.source)
    passed = array.dummy and (size.dummy or size.block is not None)
    if routine.damaged_text or (passed and size.type is INTEGER and not size.dimensions):
        size.kind = Kind.VARIABLE
        return
    raise array.source.fault(
        f"{size.name} can be a dimension only if it is an integer and both it and {array.name} "
        "are arguments; punch a number",
        extent.span,
    )


def variable(routine: Routine, name: Reference, source: Source, statement: str) -> Symbol:
    """A name that is to have storage of its own."""
    symbol = routine.symbol(name, source)
    if symbol.dummy or not symbol.is_data:
        what = "an argument" if symbol.dummy else "no variable"
        problem = f"{name.name} is {what}, so it cannot stand in {statement}; use another name"
        raise source.fault(problem, name.span)
    symbol.kind = Kind.VARIABLE
    return symbol


def _common(routine: Routine, block: str, name: Reference, source: Source) -> None:
    _shaped(routine, name, source)
    symbol = variable(routine, name, source, "COMMON")
    if symbol.block is not None:
        raise source.fault(f"{name.name} is in COMMON already; list it once", name.span)
    symbol.block, symbol.stored = block, True
    routine.blocks.setdefault(block, []).append(symbol)


def _other(routine: Routine, statement: s.Statement, source: Source) -> None:
    if isinstance(statement, s.External):
        for name in statement.names:
            _claim(routine.symbol(name, source), Kind.ROUTINE, name, source)
    elif isinstance(statement, s.Namelist):
        for name, members in statement.groups:
            group = routine.symbol(name, source)
            _claim(group, Kind.NAMELIST, name, source)
            for member in members:
                symbol = routine.symbol(member, source)
                _claim(symbol, Kind.VARIABLE, member, source)
                symbol.stored = True
                routine.namelists.setdefault(group, []).append(symbol)
    elif isinstance(statement, s.Entry) and routine.result:
        routine.symbols[statement.name.name] = routine.result


def _claim(symbol: Symbol, kind: Kind, name: Reference, source: Source) -> None:
    if symbol.kind not in (Kind.UNUSED, kind):
        raise source.fault(f"{name.name} already names something else; rename one", name.span)
    symbol.kind = kind
