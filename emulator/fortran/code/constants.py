"""The value of a constant, in a run's arithmetic."""

from typing import Any

from emulator.cdc6600.operations import Operations
from emulator.cdc6600.values import MINUS_ZERO, as_integer, hollerith
from emulator.fortran.running.memory import Memory
from emulator.fortran.syntax.tree import (
    COMPLEX,
    DOUBLE,
    INTEGER,
    LOGICAL,
    REAL,
    WORD,
    Constant,
    Expression,
    Hollerith,
    Pair,
    Type,
    Unary,
)


def is_constant(node: Expression) -> bool:
    if isinstance(node, Unary) and node.operator in "+-":
        node = node.operand
    return isinstance(node, Constant | Hollerith | Pair)


def constant(node: Expression, type: Type, ops: Operations, memory: Memory) -> Any:
    """Converted to `type`, unless it is typeless."""
    if isinstance(node, Hollerith):
        return memory.joined(hollerith(node.characters, node.justify), type)
    if isinstance(node, Pair):
        value: Any = complex(
            *(constant(each, REAL, ops, memory) for each in (node.real, node.imaginary))
        )
    elif isinstance(node, Unary):
        value = constant(node.operand, node.type, ops, memory)
        if node.operator == "-":
            value = -value if value or isinstance(value, float) else MINUS_ZERO
    else:
        assert isinstance(node, Constant)
        value = _unsigned(node, ops)
    if node.type is type:
        return value
    if WORD in (node.type, type):
        return memory.joined(memory.split(value, node.type), type)
    return _converted(value.real if node.type is COMPLEX else value, node.type, type, ops)


def _unsigned(node: Constant, ops: Operations) -> Any:
    if node.type is REAL:
        return ops.real(float(node.text))
    if node.type is DOUBLE:
        return ops.double(node.text.replace("D", "E"))
    if node.type is LOGICAL:
        return node.text == "T"
    return int(node.text) if node.type is INTEGER else as_integer(int(node.text[:-1], 8))


def _converted(value: Any, given: Type, type: Type, ops: Operations) -> Any:
    if type is INTEGER:
        return int(value)
    if type is DOUBLE:
        return ops.double(value)
    real = ops.single(value) if given is DOUBLE else ops.real(float(value))
    return real if type is REAL else complex(real)


def cleared(value: Any) -> Any:
    """A real zero as the integer, which is the same word.

    Old programs clear a whole COMMON block through its first array, integers and all.
    """
    return 0 if repr(value) == "0.0" else value
