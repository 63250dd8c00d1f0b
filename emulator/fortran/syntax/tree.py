"""The tree of an expression."""

from dataclasses import dataclass, field
from enum import Enum
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from emulator.fortran.meaning.symbols import Symbol

Span = tuple[int, int]


class Type(Enum):
    """WORD is CDC's typeless operand: Hollerith, octal, or the result of masking."""

    INTEGER = "I"
    REAL = "R"
    DOUBLE = "D"
    COMPLEX = "C"
    LOGICAL = "L"
    WORD = "W"

    __hash__ = object.__hash__  # Enum's own is written in Python, and slows translation

    @property
    def words(self) -> int:
        """The storage that one value takes."""
        return 2 if self is DOUBLE or self is COMPLEX else 1


INTEGER, REAL, DOUBLE, COMPLEX, LOGICAL, WORD = Type
RELATIONS = (".EQ.", ".NE.", ".LT.", ".LE.", ".GT.", ".GE.")
CONNECTIVES = (".AND.", ".OR.", ".XOR.")


@dataclass(slots=True, eq=False)
class Expression:
    """`span` slices the statement's text. Only a constant has its `type` from the parser."""

    span: Span
    type: Type = field(default=WORD, kw_only=True)


@dataclass(slots=True, eq=False)
class Constant(Expression):
    """`text` is as punched: 12, 1.5E3, 1D0, 777B, or T or F for a logical."""

    text: str


@dataclass(slots=True, eq=False)
class Hollerith(Expression):
    """`justify` is H, L or R."""

    characters: str
    justify: str


@dataclass(slots=True, eq=False)
class Pair(Expression):
    """A complex constant."""

    real: Expression
    imaginary: Expression


@dataclass(slots=True, eq=False)
class Reference(Expression):
    """A name, with its subscripts or arguments if it has any. `symbol` is set with the types."""

    name: str
    arguments: list[Expression]
    symbol: "Symbol" = field(init=False, repr=False)


@dataclass(slots=True, eq=False)
class Unary(Expression):
    """`operator` is -, + or .NOT., or ( for an expression in parentheses."""

    operator: str
    operand: Expression


@dataclass(slots=True, eq=False)
class Binary(Expression):
    """`operator` is + - * / **, or one of `RELATIONS` or `CONNECTIVES`."""

    operator: str
    left: Expression
    right: Expression


@dataclass(slots=True, eq=False)
class Control:
    """The I=1,N,2 of a DO or an implied DO."""

    index: Reference
    first: Expression
    last: Expression
    step: Expression | None


@dataclass(slots=True, eq=False)
class ImpliedDo:
    items: "list[Expression | ImpliedDo]"
    control: Control


Item = Expression | ImpliedDo


def children(node: Expression) -> list[Expression]:
    if isinstance(node, Reference):
        return node.arguments
    if isinstance(node, Binary):
        return [node.left, node.right]
    return [node.operand] if isinstance(node, Unary) else []


def references(node: Expression) -> list[Reference]:
    """Every name in an expression, those in subscripts and arguments too."""
    nodes = [node]
    for each in nodes:
        nodes += children(each)
    return [each for each in nodes if isinstance(each, Reference)]


def integer_of(node: Expression) -> int | None:
    """The value of an integer or octal constant, which may have a sign; otherwise None."""
    if isinstance(node, Constant) and node.type is INTEGER:
        return int(node.text)
    if isinstance(node, Constant) and node.type is WORD and len(node.text) < 20:
        return int(node.text[:-1], 8)
    if isinstance(node, Unary) and node.operator in "+-":
        value = integer_of(node.operand)
        return -value if value and node.operator == "-" else value
    return None
