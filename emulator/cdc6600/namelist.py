"""NAMELIST: data and dumps as NAME = value. The layout is that of an FTN printout of 1982."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple

from emulator.cards import COLUMNS
from emulator.cdc6600.constants import Scanner
from emulator.cdc6600.free import shortest
from emulator.cdc6600.reading import Reader
from emulator.cdc6600.tapes import EndOfFile, Tape
from emulator.cdc6600.transcript import Line
from emulator.cdc6600.values import retyped

_NAME_WIDTH = 7
_FULL = 115  # a line of this length takes no further value
_TARGET = re.compile(r"([A-Z][A-Z0-9]*+) *(?:\(([^()]*)\) *)?=")
_SUBSCRIPT = re.compile(r" *[-+]?[0-9]{1,9} *")


class Member(NamedTuple):
    """A variable of a group. `kind` is I, R, D, L or C. Elements count from 0, in storage order."""

    name: str
    kind: str
    dims: tuple[int, ...]
    get: Callable[[int], Any]
    set: Callable[[int, Any], None]

    @property
    def size(self) -> int:
        return math.prod(self.dims)

    def element(self, index: int) -> str:
        subscripts = []
        for extent in self.dims:
            index, subscript = divmod(index, extent)
            subscripts.append(str(subscript + 1))
        return f"{self.name}({','.join(subscripts)})" if subscripts else self.name


def namelist_lines(group: str, members: Sequence[Member], *, printed: bool) -> Iterator[Line]:
    """On the printer a dump starts a page and is double-spaced. No value lies across column 80."""
    page, skip = "10" if printed else "  "
    yield Line(f"{page}${group}")
    for member in members:
        line = Line(f"{skip}{member.name:{_NAME_WIDTH}} =")
        for index in range(member.size):
            value = member.get(index)
            if isinstance(value, int | float):
                value = retyped(value, member.kind)
            text = shortest(value, fixed=False)
            if len(line.text) >= (_FULL if printed else COLUMNS - len(text) - 1):
                yield line
                line = Line(" " * (_NAME_WIDTH + 3))
            crosses = len(line.text) + len(text) + 2 > COLUMNS
            line.text = f"{line.text} ".ljust((COLUMNS + 1) * crosses)
            line.add(text, value, member.element(index))
            line.text += ","
        yield line
    yield Line(f"{skip}$END")


class NamelistRead(Scanner):
    """From $NAME in column 2 to the next $. Column 1 is not read."""

    def __init__(self, reader: Reader, tape: Tape, group: str, members: Sequence[Member]) -> None:
        super().__init__(reader, tape)
        self._group = group
        self._members = {member.name: member for member in members}
        self._skips_column_one = False

    def run(self) -> None:
        self._find_group()
        opening = self.tape.fault(f"${self._group} has no end; put a $ after its last value")
        try:
            while self._after_commas() not in "$&":
                self._assign(*self._target())
        except EndOfFile:
            raise opening from None

    def next_record(self) -> None:
        super().next_record()
        if self._skips_column_one:
            self.at = 1
            if self.text[:1] in "$&" and self.text[1:].strip() in ("", "END"):
                self.at = 0
            elif self.text[:1].strip():
                problem = "NAMELIST does not read this column; begin in column 2"
                self.reader.doubt(problem, self.tape.fault(problem, (1, 1)))

    def _find_group(self) -> None:
        """Cards before the group are passed over. A deck that lost its column 1 is read from 1."""
        opening = re.compile(rf"(.? *?)[$&]{re.escape(self._group)}(?![A-Z0-9])")
        passed = None
        try:
            while not (found := self.take(opening)):
                if self.text.strip() and not passed:
                    passed = self.tape.fault(f"passed over in the search for ${self._group}")
                self.next_record()
        finally:
            if passed and not self.tape.was_written:
                self.reader.doubt(passed.problem, passed)
        self._skips_column_one = bool(found[1])

    def _after_commas(self) -> str:
        while (mark := self.peek()) == ",":
            self.at += 1
        return mark

    def _target(self) -> tuple[Member, int]:
        if not (target := self.take(_TARGET)):
            raise self.fault(f"{{}} stands where NAME= or the closing $ of ${self._group} should")
        name, subscripts = target.groups()
        columns = target.start() + 1, target.end()
        if not (member := self._members.get(name)):
            near = get_close_matches(name, self._members, 1)
            advice = f"did you mean {near[0]}?" if near else "remove it"
            raise self.tape.fault(
                f"{name[:20]} is not in NAMELIST {self._group}; {advice}", columns
            )
        parts = subscripts.split(",") if subscripts is not None else []
        index = -1
        if len(parts) <= max(len(member.dims), 1) and all(map(_SUBSCRIPT.fullmatch, parts)):
            index = sum(
                (int(part) - 1) * math.prod(member.dims[:n]) for n, part in enumerate(parts)
            )
        if not 0 <= index < member.size:
            last = member.element(member.size - 1)
            raise self.tape.fault(f"this is no element of {name}, which ends at {last}", columns)
        return member, index

    def _assign(self, member: Member, index: int) -> None:
        """Values run on from the element named. Nothing between two commas leaves one as it is."""
        has_value = False
        while (mark := self.peek()) not in "$&" and not _TARGET.match(self.text, self.at):
            if mark == ",":
                self.at += 1
                index, has_value = index + (not has_value), False
                continue
            start, name = self.at, member.element(min(index, member.size - 1))
            count, constant = self.repeated(name)
            values = self.values(constant, member.kind, name) if constant else [None]
            end = index + count * len(values)
            if end > member.size:
                raise self.tape.fault(
                    f"{member.name} has room for {member.size} value{'s' * (member.size > 1)}, "
                    "and this is beyond it; remove it, or name its variable",
                    (start + 1, self.at),
                )
            if constant:
                for place, value in enumerate(values * count, index):
                    member.set(place, value)
            index, has_value = end, True
