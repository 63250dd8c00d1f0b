"""The layout of storage: one run of words, in which COMMON and EQUIVALENCE truly overlap."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from emulator.errors import InputError
from emulator.fortran import limits
from emulator.fortran.findings import AlreadyReported, Findings
from emulator.fortran.meaning.declaring import variable
from emulator.fortran.meaning.symbols import Routine, Symbol
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.source import Source
from emulator.fortran.syntax.tree import Reference, integer_of

ORIGIN = 0o100  # the words below were the operating system's


@dataclass(eq=False)
class Area:
    """Names at fixed distances: a COMMON block, an EQUIVALENCE group, or one variable."""

    block: str | None
    offsets: dict[Symbol, int] = field(default_factory=dict)
    address: int = 0

    @property
    def words(self) -> int:
        return max((at + symbol.words for symbol, at in self.offsets.items()), default=0)


def lay_out(routines: list[Routine], findings: Findings) -> list[Area]:
    """Give every variable its address. Blank COMMON comes last, as the loader put it."""
    blocks: dict[str, Area] = {}
    private = [area for routine in routines for area in _areas(routine, blocks, findings)]
    blank = [blocks.pop("")] if "" in blocks else []
    areas = [*blocks.values(), *private, *blank]
    address = ORIGIN
    for area in areas:
        area.address = address
        for symbol, offset in area.offsets.items():
            symbol.address = address + offset
        address += area.words
    if address > limits.WORDS:
        largest = max(max(areas, key=lambda area: area.words).offsets, key=lambda each: each.words)
        problem = f"the program's storage is over the limit of {limits.WORDS:,} words"
        findings.faults.append(largest.fault(f"{problem}; make {largest.name} smaller"))
    return areas


def _areas(routine: Routine, blocks: dict[str, Area], findings: Findings) -> list[Area]:
    """The routine's own areas, its simple variables first. Its COMMON goes into `blocks`."""
    homes: dict[Symbol, Area] = {}
    for block, members in routine.blocks.items():
        area, offset = blocks.setdefault(block, Area(block)), 0
        for symbol in members:
            homes[symbol], area.offsets[symbol] = area, offset
            offset += symbol.words
    for group, source in _equivalences(routine):
        with findings:
            places = [(name, _place(routine, name, source)) for name in group]
            for name, _ in places:
                homes.setdefault(name.symbol, Area(None, {name.symbol: 0}))
            for place in places[1:]:
                _join(homes, places[0], place, source)
    variables = sorted(routine.variables, key=lambda symbol: bool(symbol.dimensions))
    areas = dict.fromkeys(homes.get(each) or Area(None, {each: 0}) for each in variables)
    return [area for area in areas if area.block is None]


def _equivalences(routine: Routine) -> Iterator[tuple[list[Reference], Source]]:
    for statement, source in routine.statements:
        if isinstance(statement, s.Equivalence):
            yield from ((group, source) for group in statement.groups)


def _place(routine: Routine, name: Reference, source: Source) -> int:
    variable(routine, name, source, "EQUIVALENCE").stored = True
    subscripts = [integer_of(each) for each in name.arguments]
    if None in subscripts:
        raise source.fault("a subscript in EQUIVALENCE is a whole number; punch one", name.span)
    return offset_of(routine, name, [each or 0 for each in subscripts], source)


def offset_of(routine: Routine, name: Reference, subscripts: list[int], source: Source) -> int:
    """How many words lie before an element. A missing subscript counts as 1."""
    extents = name.symbol.extents
    if len(subscripts) > len(extents) and set(subscripts[len(extents) :]) != {1}:
        if routine.may_have_declared(name):
            raise AlreadyReported(name.name)
        problem = f"{name.name} has more subscripts than dimensions; correct its DIMENSION"
        raise source.fault(problem, name.span)
    offset, stride = 0, name.symbol.type.words
    for subscript, extent in zip(subscripts, extents, strict=False):
        offset += (subscript - 1) * stride
        stride *= extent
    return offset


def _join(
    homes: dict[Symbol, Area],
    first: tuple[Reference, int],
    second: tuple[Reference, int],
    source: Source,
) -> None:
    """Move one name's area into the other's, so that the two places are one word."""
    name = second[0]
    if homes[second[0].symbol].block is not None:
        first, second = second, first
    kept, moved = homes[first[0].symbol], homes[second[0].symbol]
    shift = kept.offsets[first[0].symbol] + first[1] - moved.offsets[second[0].symbol] - second[1]

    def fault(problem: str) -> InputError:
        return source.fault(f"{problem}; correct the EQUIVALENCE", name.span)

    if kept is moved:
        if shift:
            raise fault(f"{first[0].name} and {second[0].name} already lie otherwise")
        return
    if moved.block is not None:
        raise fault("this would join two COMMON blocks")
    below = max(0, -shift - min(moved.offsets.values()))
    if below and kept.block is not None:
        raise fault("this would put storage before the start of COMMON")
    if below:
        kept.offsets = {symbol: offset + below for symbol, offset in kept.offsets.items()}
    for symbol, offset in moved.offsets.items():
        homes[symbol], kept.offsets[symbol] = kept, offset + shift + below
        symbol.block = kept.block
