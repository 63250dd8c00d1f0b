"""The library's routines that take addresses, or that remember something between calls."""

import re
import time
from collections.abc import Callable
from typing import Any

from emulator.cdc6600.runtime import Runtime
from emulator.cdc6600.values import as_real, hollerith, text_of, word_of
from emulator.cdc6600.words import COEFFICIENT_BITS, pack, unpack
from emulator.errors import InputError
from emulator.fortran import limits
from emulator.fortran.running.clock import Clock
from emulator.fortran.running.memory import Memory
from emulator.fortran.syntax.tree import INTEGER, REAL

_MULTIPLIER, _FIRST_SEED = 44485709377909, 48131768981101  # of RANF, from probes of FTN 4.7
_SEEDS = 1 << COEFFICIENT_BITS
_REMARK_WORDS = 8
_INDEX_WORDS = 10  # that each mass-storage record counts beyond its own
_DATE = re.compile("[-/., A-Za-z0-9]{1,10}")
_ON, _OFF = 1, 2


class Halt(Exception):
    """The program's own end."""


class Services:
    """Each public method is the routine of its name. Further arguments are ignored."""

    def __init__(self, memory: Memory, io: Runtime, clock: Clock, date: str | None) -> None:
        self._memory, self._io, self._clock = memory, io, clock
        date = time.strftime("%y/%m/%d") if date is None else date
        if not _DATE.fullmatch(date):
            raise InputError(f"{date[:20]!r} does not fit the word of a date; give it as 82/09/01")
        self._date = f" {date}." if len(date) < 9 else date
        self._seed = _FIRST_SEED
        self._lights: set[int] = set()
        self._records: dict[tuple[int, int], list[Any]] = {}
        self._words_kept = 0

    def named(self, name: str) -> Callable[..., Any]:
        routine: Callable[..., Any] = getattr(self, name.lower())
        return routine

    def _integer(self, address: int) -> int:
        return int(self._memory.load(address, INTEGER))

    def exit(self, *_: int) -> None:
        raise Halt

    def second(self, *addresses: int) -> float:
        seconds = self._io.operations.real(round(self._clock.seconds, 3))
        for address in addresses[:1]:
            self._memory.store(address, REAL, seconds)
        return seconds

    def date(self, address: int, *_: int) -> int:
        return self._stamp(address, self._date)

    def time(self, address: int, *_: int) -> int:
        return self._stamp(address, time.strftime(" %H.%M.%S."))

    def _stamp(self, address: int, text: str) -> int:
        [word] = hollerith(text)
        self._memory.store(address, INTEGER, word)
        return word

    def locf(self, address: int, *_: int) -> int:
        return address

    def eof(self, unit: int) -> float:
        return float(self._io.eof(unit))

    def ranf(self, _: int) -> float:
        self._seed = self._seed * _MULTIPLIER % _SEEDS
        return self._seed / _SEEDS

    def ranset(self, address: int, *_: int) -> None:
        """Assumed: the seed is the word's coefficient, made odd."""
        word = word_of(self._integer(address))
        self._seed = unpack(word)[1] | 1 if word else _FIRST_SEED

    def ranget(self, address: int, *_: int) -> None:
        self._memory.store(address, REAL, as_real(pack(False, self._seed, -COEFFICIENT_BITS)))

    def remark(self, address: int, *_: int) -> None:
        text = ""
        for word in map(word_of, self._memory.span(address, _REMARK_WORDS)):
            if not word:
                break
            text += text_of(word)
        self._io.warn(f"the program remarks: {text.strip()}")

    def pdump(self, *_: int) -> None:
        self._io.warn("the program asks for a dump of its storage, which is not printed")

    def strace(self, *_: int) -> None:
        self._io.warn("the program asks for a trace of its calls, which is not printed")

    def dump(self, *_: int) -> None:
        self.pdump()
        raise Halt

    def movlev(self, source: int, target: int, count: int, *_: int) -> None:
        self._clock.look()
        self._memory.put(target, self._memory.span(source, self._integer(count)))

    def slite(self, light: int, *_: int) -> None:
        """Light 0 puts them all out."""
        number = self._integer(light)
        self._lights = self._lights | {number % 64} if number else set()

    def slitet(self, light: int, answer: int, *_: int) -> None:
        number = self._integer(light) % 64
        self._memory.store(answer, INTEGER, _ON if number in self._lights else _OFF)
        self._lights.discard(number)

    def sswtch(self, _switch: int, answer: int, *_: int) -> None:
        self.overfl(answer)

    def overfl(self, answer: int, *_: int) -> None:
        self._memory.store(answer, INTEGER, _OFF)

    dvchk = overfl

    def openms(self, *_: int) -> None:
        """A mass-storage file lasts for the run, and needs no index."""

    closms = openms

    def writms(self, unit: int, address: int, count: int, key: int, *_: int) -> None:
        place = self._integer(unit), self._integer(key)
        words = self._memory.span(address, self._integer(count))
        old = self._records.get(place)
        self._words_kept += len(words) + (_INDEX_WORDS if old is None else -len(old))
        if self._words_kept > limits.WORDS:
            raise InputError(f"WRITMS holds over {limits.WORDS:,} words; write fewer records")
        self._clock.look()
        self._records[place] = words

    def readms(self, unit: int, address: int, count: int, key: int, *_: int) -> None:
        place = self._integer(unit), self._integer(key)
        if place not in self._records:
            raise InputError(
                f"READMS finds no record {place[1]} on unit {place[0]}; write it first"
            )
        self._memory.put(address, self._records[place][: self._integer(count)])
