"""What is known of a name, a statement and a routine. Each stage fills in its own part."""

from dataclasses import dataclass, field
from enum import Enum, auto
from math import prod
from typing import NamedTuple

from emulator.cdc6600.formats import Format
from emulator.errors import InputError
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.source import Source
from emulator.fortran.syntax.tree import (
    INTEGER,
    REAL,
    Expression,
    Reference,
    Span,
    Type,
    integer_of,
)

UNKNOWN = "the routine"  # the kind of one whose header has a fault


class Kind(Enum):
    UNUSED = auto()  # declared, or only passed on: a variable unless it is called
    VARIABLE = auto()
    ROUTINE = auto()
    FORMULA = auto()  # a statement function
    NAMELIST = auto()
    LIBRARY = auto()  # a function that takes values, not addresses


@dataclass(slots=True, eq=False)
class Symbol:
    """A name in one routine. `source` and `span` are where it first stands."""

    name: str
    type: Type
    source: Source
    span: Span
    kind: Kind = Kind.UNUSED
    dimensions: list[Expression] = field(default_factory=list)
    dummy: bool = False
    block: str | None = None
    # From the layout of storage.
    address: int = 0
    # Whether it must live in storage and not in a Python variable. A dummy is then an address.
    stored: bool = False
    # Names that may share a word have one group, which is mixed if their types differ.
    group: int = 0
    mixed: bool = False

    @property
    def extents(self) -> tuple[int, ...]:
        """The dimensions, with 1 for one that is adjustable."""
        return tuple(integer_of(each) or 1 for each in self.dimensions)

    @property
    def words(self) -> int:
        return prod(self.extents) * self.type.words

    @property
    def is_data(self) -> bool:
        return self.kind is Kind.VARIABLE or self.kind is Kind.UNUSED

    def fault(self, problem: str) -> InputError:
        return self.source.fault(problem, self.span)


class CallSite(NamedTuple):
    reference: Reference
    source: Source
    wants_value: bool


@dataclass(slots=True, eq=False)
class Step:
    """An executed statement. Its position is its index in the routine's steps.

    It `sets` some variables for certain, and `changes` those and perhaps more.
    """

    action: s.Action
    source: Source
    reads: set[Symbol] = field(default_factory=set)
    sets: set[Symbol] = field(default_factory=set)
    changes: set[Symbol] = field(default_factory=set)
    calls: list[CallSite] = field(default_factory=list)
    jumps: dict[int, int] = field(default_factory=dict)  # the position that each label means


@dataclass
class EndDo(s.Action):
    """Follows the last statement of a DO loop: the index is stepped and tested."""

    do: s.Do
    start: int


class Formula(NamedTuple):
    """A statement function. `uses` has what its expression reads and calls."""

    parameters: list[Symbol]
    value: Expression
    uses: Step


@dataclass(eq=False)
class Routine:
    """A program unit. `entries` gives the position of each ENTRY."""

    header: s.Header
    source: Source
    statements: list[tuple[s.Statement, Source]] = field(default_factory=list)
    damaged_text: str = ""  # of declarations that did not parse: their names are not judged
    implicit: dict[str, Type] = field(default_factory=dict)
    symbols: dict[str, Symbol] = field(default_factory=dict)
    dummies: list[Symbol] = field(default_factory=list)
    result: Symbol | None = None
    blocks: dict[str, list[Symbol]] = field(default_factory=dict)
    namelists: dict[Symbol, list[Symbol]] = field(default_factory=dict)
    formulas: dict[Symbol, Formula] = field(default_factory=dict)
    formats: dict[int, Format] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    entries: dict[str, int] = field(default_factory=dict)
    # From the linking. A loose routine may be given too few arguments.
    loose: bool = False
    may_recur: bool = False
    changes: int = 0  # a bit for each group that it, or a routine below it, may change

    @property
    def name(self) -> str:
        if self.header.name:
            return self.header.name.name
        return "MAIN" if self.is_main else self.header.kind

    @property
    def is_main(self) -> bool:
        return self.header.kind == "PROGRAM"

    def may_have_declared(self, name: Reference) -> bool:
        """Whether a fault of this name may be only the echo of a damaged declaration."""
        return name.name + "(" * bool(name.arguments) in self.damaged_text

    def type_of(self, name: str) -> Type:
        if name in self.symbols:
            return self.symbols[name].type
        return self.implicit.get(name[0]) or (INTEGER if "I" <= name[0] <= "N" else REAL)

    def symbol(self, node: Reference, source: Source) -> Symbol:
        """The symbol of a name, made if it is new."""
        if node.name not in self.symbols:
            self.symbols[node.name] = Symbol(node.name, self.type_of(node.name), source, node.span)
        node.symbol = self.symbols[node.name]
        node.type = node.symbol.type
        return node.symbol

    @property
    def variables(self) -> list[Symbol]:
        """Its data that are not dummies. An ENTRY's name is the function's own symbol."""
        unique = dict.fromkeys(self.symbols.values())
        return [each for each in unique if each.is_data and not each.dummy]
