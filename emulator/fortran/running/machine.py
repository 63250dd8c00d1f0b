"""All that one run of translated code works on."""

import math
from collections.abc import Iterable
from typing import Any

from emulator.cdc6600.namelist import Member
from emulator.cdc6600.reading import Read
from emulator.cdc6600.runtime import Runtime
from emulator.errors import InputError
from emulator.fortran import limits
from emulator.fortran.meaning import library
from emulator.fortran.meaning.symbols import Symbol
from emulator.fortran.program import Program
from emulator.fortran.running import integers
from emulator.fortran.running.checks import Checks, Use
from emulator.fortran.running.clock import Clock
from emulator.fortran.running.functions import ComplexOperations, Function, functions
from emulator.fortran.running.memory import UNSET, Memory
from emulator.fortran.running.services import Halt, Services
from emulator.fortran.syntax.source import Source
from emulator.fortran.syntax.tree import Type

_FIRST_PROCEDURE = 1 << 40  # far from any address of data


class Procedures(dict[int, Function]):
    """Routines that are passed as arguments, each under an address of its own."""

    def add(self, routine: Function) -> int:
        address = _FIRST_PROCEDURE + len(self)
        self[address] = routine
        return address

    def __missing__(self, _: int) -> Function:
        raise InputError(
            "this calls an argument that is not a routine; name the routine in an EXTERNAL "
            "statement of the caller, or give the argument a DIMENSION"
        )


class Machine:
    """With `checks`, every variable is reached through them."""

    def __init__(
        self, program: Program, io: Runtime, clock: Clock, checking: bool, date: str | None
    ) -> None:
        self.io, self.clock, self.ops = io, clock, io.operations
        self.memory = Memory(program.words, self.ops, UNSET if checking else 0)
        variables = [each for area in program.areas for each in area.offsets]
        self.checks = Checks(self.memory, variables) if checking else None
        self.services = Services(self.memory, io, clock, date)
        self.complex = ComplexOperations(self.ops)
        self.procedures = Procedures()
        self.functions = functions(self.ops)
        self.functions |= {"EOF": self.services.eof, "RANF": self.services.ranf}
        self._warned: set[Source] = set()

    def warn(self, source: Source, problem: str) -> None:
        """Once for each statement."""
        if source not in self._warned:
            self._warned.add(source)
            self.io.warn(str(source.fault(problem)))

    def refuse(self, problem: str) -> None:
        raise InputError(problem)

    def stop(self, source: Source, verb: str, message: str) -> None:
        if verb == "PAUSE":
            self.warn(source, f"PAUSE {message}".strip() + ": the run goes on, as if told to")
            return
        if message.strip("0"):
            self.warn(source, f"the program ends with STOP {message}")
        raise Halt

    def product(self, source: Source, product: int) -> int:
        low = integers.low_product(product)
        if low != product:
            self.warn(
                source, "an integer product is past 48 bits; as on the 6600, the rest is lost"
            )
        return low

    def power(self, source: Source, base: float, exponent: float) -> float:
        """A real power. Programs for the 6600 find their largest number as 10.**322."""
        try:
            return self.ops.real(math.pow(base, exponent))
        except OverflowError:
            if base < 0 or exponent * math.log10(base) > limits.LARGEST_POWER:
                raise
            self.warn(source, limits.CUT_TO_RANGE)
            return self.ops.real(limits.LARGEST_REAL)

    def by_address(self, name: str) -> Function:
        """A library function that is passed to a routine, which will give it addresses."""
        function, types = self.functions[name], library.FUNCTIONS[name].parameters

        def call(*addresses: int) -> Any:
            if len(addresses) < len(types):
                raise InputError(f"this calls {name} with too few arguments; correct the call")
            return function(*map(self.memory.load, addresses, types))

        return call

    def read_trips(self, first: int, last: int, step: int) -> Iterable[int]:
        """The trips of an implied DO in an input list."""
        self.clock.tick()
        return self.clock.trips(first, last, step)

    def lengthen(self, values: list[Any], more: list[Any]) -> None:
        _check_length(len(values) + len(more))
        values += more

    def listed(self, values: list[Any], first: int, last: int, step: int) -> Iterable[int]:
        """The trips of an implied DO that adds to an output list."""
        _check_length(len(values) + (last - first) // max(step, 1))
        return self.read_trips(first, last, step)

    def _addresses(self, address: int, count: int, type: Type) -> Iterable[int]:
        self.memory.check(address, count * type.words)
        return self.clock.trips(address, address + (count - 1) * type.words, type.words)

    def elements(self, use: Use, address: int, count: int, raw: bool) -> list[Any]:
        """Elements in an output list: their values, or else their words as they were stored."""
        type = use.reference.type
        words = self.memory.span(address, count * type.words)
        self.clock.look()
        if self.checks and any(word is UNSET for word in words[:: type.words]):
            self.checks.unset(use)
        if raw:
            return words
        return [self.memory.load(at, type) for at in self._addresses(address, count, type)]

    def fill(self, reading: Read, symbol: Symbol, address: int, count: int) -> None:
        """A whole array in an input list."""
        for at in self._addresses(address, count, symbol.type):
            if (value := reading.get(symbol.type.value, symbol.name, None)) is not None:
                self.memory.store(at, symbol.type, value)

    def fill_words(self, reading: Read, name: str, address: int, count: int) -> None:
        """An item of an unformatted READ."""
        for at in self._addresses(address, count, Type.WORD):
            self.memory.words[at] = reading.get("W", name)

    def member(self, symbol: Symbol, address: int, extents: tuple[int, ...]) -> Member:
        """A variable of a NAMELIST."""
        type, memory = symbol.type, self.memory

        def put(index: int, value: Any) -> None:
            memory.store(address + index * type.words, type, value)

        def get(index: int) -> Any:
            return memory.load(address + index * type.words, type)

        return Member(symbol.name, type.value, extents, get, put)


def _check_length(count: int) -> None:
    if count > limits.WORDS:
        raise InputError(f"this list is over the limit of {limits.WORDS:,} items; shorten it")
