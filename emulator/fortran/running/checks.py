"""The careful way to reach storage, which reports what the 6600 let pass."""

from bisect import bisect_right
from itertools import accumulate
from typing import Any, NamedTuple

from emulator.errors import InputError
from emulator.fortran.meaning.symbols import Routine, Symbol
from emulator.fortran.running.memory import UNSET, Memory
from emulator.fortran.syntax.source import Source
from emulator.fortran.syntax.tree import Reference


class Use(NamedTuple):
    """A name at one place in a statement."""

    reference: Reference
    source: Source
    routine: Routine


class Checks:
    """`found` has one report for each place and kind, of its first time."""

    def __init__(self, memory: Memory, variables: list[Symbol]) -> None:
        self._memory = memory
        self.found: dict[tuple[Reference, str], InputError] = {}
        ordered = sorted(variables, key=lambda each: each.address)
        self._starts = [each.address for each in ordered]
        self._ends = list(accumulate((each.address + each.words for each in ordered), max))

    def _report(self, use: Use, kind: str, problem: str) -> None:
        if (use.reference, kind) not in self.found:
            error = use.source.fault(f"in {use.routine.name}, {problem}", use.reference.span)
            self.found[use.reference, kind] = error

    def element(
        self, use: Use, base: int, subscripts: tuple[int, ...], extents: tuple[int, ...]
    ) -> int:
        """An element's address.

        A dummy's last dimension is by custom often 1, so the actual array's end counts instead.
        """
        symbol = use.reference.symbol
        address, stride, inside = base, symbol.type.words, True
        for place, (subscript, extent) in enumerate(zip(subscripts, extents, strict=False), 1):
            address += (subscript - 1) * stride
            stride *= extent
            open_ended = symbol.dummy and extent == 1 and place == len(extents)
            inside &= subscript >= 1 and (subscript <= extent or open_ended)
        if not inside:
            bounds = f"the bounds of {symbol.name}({_listed(extents)})"
            self._outside(use, subscripts, bounds)
        elif symbol.dummy and self._passes_the_end(base, address):
            self._outside(use, subscripts, "the bounds of the array that was passed for it")
        self._memory.check(address, symbol.type.words)
        return address

    def _outside(self, use: Use, subscripts: tuple[int, ...], bounds: str) -> None:
        element = f"{use.reference.name}({_listed(subscripts)})"
        self._report(use, "bounds", f"the subscript of {element} is out of {bounds}")

    def _passes_the_end(self, base: int, address: int) -> bool:
        index = bisect_right(self._starts, base) - 1
        return index >= 0 and base < self._ends[index] <= address

    def load(self, use: Use, address: int) -> Any:
        type = use.reference.symbol.type
        value = self._memory.load(address, type)
        if self._memory.words[address] is UNSET:
            self.unset(use)
            return self._memory.joined((0,), type)
        return value

    def unset(self, use: Use) -> None:
        name = use.source.spelled(use.reference.span)
        self._report(use, "unset", f"{name} is used before it is set, and is taken as zero")


def _listed(numbers: tuple[int, ...]) -> str:
    return ",".join(f"{each:d}" for each in numbers)
