"""The tree of each kind of statement."""

from dataclasses import dataclass, field
from typing import NamedTuple

from emulator.cdc6600.formats import Format
from emulator.fortran.syntax.scanner import Label
from emulator.fortran.syntax.tree import Control, Expression, Item, Reference, Type


class Declaration:
    """A statement that is not executed."""


@dataclass
class Header(Declaration):
    """`kind` is PROGRAM, SUBROUTINE, FUNCTION or BLOCK DATA. `exits` is FTN's RETURNS list."""

    kind: str
    name: Reference | None
    dummies: list[Reference] = field(default_factory=list)
    type: Type | None = None
    exits: list[Reference] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)


@dataclass
class Declare(Declaration):
    """A type statement, or DIMENSION if there is no type."""

    type: Type | None
    names: list[Reference]


@dataclass
class Implicit(Declaration):
    letters: dict[str, Type]


@dataclass
class Common(Declaration):
    """Blank COMMON has the name ""."""

    blocks: list[tuple[str, list[Reference]]]


@dataclass
class Equivalence(Declaration):
    groups: list[list[Reference]]


@dataclass
class External(Declaration):
    names: list[Reference]


@dataclass
class Namelist(Declaration):
    groups: list[tuple[Reference, list[Reference]]]


class Repeated(NamedTuple):
    """3*0.0 in DATA."""

    times: int
    constants: list[Expression]


@dataclass
class Data(Declaration):
    sets: list[tuple[list[Item], list[Repeated]]]


@dataclass
class FormatStatement(Declaration):
    format: Format


class Action:
    """A statement that is executed."""


class Continue(Action):
    pass


class Damaged(Action):
    """Stands for a statement with a fault, so that its number is still known."""


class End(Action):
    pass


@dataclass
class Entry(Action):
    name: Reference


@dataclass
class Assignment(Action):
    """A = B = 0 has two targets."""

    targets: list[Reference]
    value: Expression


@dataclass
class Assign(Action):
    label: Label
    variable: Reference


@dataclass
class Goto(Action):
    label: Label


@dataclass
class ComputedGoto(Action):
    labels: list[Label]
    value: Expression


@dataclass
class AssignedGoto(Action):
    labels: list[Label]
    variable: Reference


@dataclass
class BranchIf(Action):
    """Three labels: negative, zero, positive. Two: true or nonzero, and otherwise."""

    labels: list[Label]
    value: Expression


@dataclass
class LogicalIf(Action):
    condition: Expression
    action: Action


@dataclass
class Do(Action):
    label: Label
    control: Control


@dataclass
class Call(Action):
    """`labels` is FTN's RETURNS list."""

    routine: Reference
    labels: list[Label]


@dataclass
class Return(Action):
    exit: Reference | None


@dataclass
class Stop(Action):
    """`verb` is STOP or PAUSE."""

    verb: str
    message: str


@dataclass
class Transfer(Action):
    """READ, WRITE, PRINT, PUNCH, ENCODE or DECODE.

    `unit` is a file's name where the statement implies one. `form` is a FORMAT's number, an array
    or NAMELIST name, "*", or None for unformatted. ENCODE and DECODE have `storage`, and their
    `unit` is the count of characters. `exits` has the labels of END= and ERR=.
    """

    reads: bool
    unit: Expression | str
    form: Label | Reference | str | None
    items: list[Item]
    storage: Reference | None = None
    exits: dict[str, Label] = field(default_factory=dict)


@dataclass
class Position(Action):
    """`verb` is REWIND, BACKSPACE or ENDFILE."""

    verb: str
    unit: Expression


Statement = Declaration | Action
