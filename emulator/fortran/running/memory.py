"""Central memory: one list of words, each held as the Python value that was stored there."""

from collections.abc import Iterable, Sequence
from typing import Any

from emulator.cdc6600.operations import Operations
from emulator.cdc6600.values import retyped
from emulator.errors import InputError
from emulator.fortran.syntax.tree import COMPLEX, DOUBLE, LOGICAL, REAL, Type

# Old programs run past the end of blank COMMON, into whatever the job had asked for.
FIELD_LENGTH = 1 << 17
_LEAST_SPARE = 4096
OUTSIDE = "an address outside the program's storage; look for a subscript far out of bounds"


class _Unset(int):
    """Zero, as all storage starts, but known by its identity."""


UNSET = _Unset()


class Memory:
    """Python counts a negative index from the end, so the list ends in a fence of None."""

    def __init__(self, used: int, ops: Operations, start: int = 0) -> None:
        self.words: list[Any] = [start] * max(FIELD_LENGTH, used + _LEAST_SPARE)
        self.size = 0
        self._ops = ops

    def reserve(self, words: Iterable[Any]) -> int:
        """Room for an argument that is no variable. Only before `fence`."""
        address = len(self.words)
        self.words += words
        return address

    def fence(self) -> None:
        self.size = len(self.words)
        self.words += [None] * FIELD_LENGTH

    @property
    def is_breached(self) -> bool:
        return self.words[self.size :].count(None) != FIELD_LENGTH

    def check(self, address: int, count: int = 1) -> None:
        if not 0 <= address <= address + count <= self.size:
            raise InputError(f"this uses {OUTSIDE}")

    def span(self, address: int, count: int) -> list[Any]:
        self.check(address, count)
        return self.words[address : address + count]

    def put(self, address: int, words: Sequence[Any]) -> None:
        self.check(address, len(words))
        self.words[address : address + len(words)] = words

    def split(self, value: Any, type: Type) -> tuple[Any, ...]:
        """The words of a value."""
        if type is COMPLEX:
            return value.real, value.imag
        return self._ops.halves(value) if type is DOUBLE else (value,)

    def joined(self, words: Sequence[Any], type: Type) -> Any:
        """The value that some words have under a type, whatever was stored in them."""
        if type is not COMPLEX and type is not DOUBLE:
            return retyped(words[0], "R" if type is REAL else "L" if type is LOGICAL else "I")
        first, second = (retyped(word, "R") for word in (*words, 0)[:2])
        return complex(first, second) if type is COMPLEX else self._ops.joined(first, second)

    def load(self, address: int, type: Type) -> Any:
        return self.joined(self.span(address, type.words), type)

    def store(self, address: int, type: Type, value: Any) -> int:
        self.put(address, self.split(value, type))
        return address

    def result(self, value: Any, type: Type) -> Any:
        """A function's result as its caller takes it, who may believe in another type."""
        if value is None:
            raise InputError("this takes the value of a SUBROUTINE, which has none; use CALL")
        if isinstance(value, int | float):
            return self.joined((value,), type)
        return self.joined(
            self.split(value, COMPLEX if isinstance(value, complex) else DOUBLE), type
        )
