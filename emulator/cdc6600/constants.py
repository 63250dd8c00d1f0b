"""Data written as in a program, for list-directed READ and for NAMELIST."""

import math
import re
from typing import Any, NamedTuple

from emulator.cdc6600.formats import DELIMITED_TEXT, undelimited
from emulator.cdc6600.reading import Reader
from emulator.cdc6600.tapes import DataFault, Tape
from emulator.cdc6600.values import LARGEST_INTEGER, MINUS_ZERO, as_integer, hollerith, retyped
from emulator.cdc6600.words import WORD_MASK

_NUMBER = r"[-+]?(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[ED][-+ ]?[0-9]++|[-+][0-9]++)?"
_ENDS = r"(?=[ ,/$&]|$)"
_REPEAT = re.compile(r"([0-9]{1,9})\*")
_COUNTED_TEXT = re.compile(r"([0-9]{1,3})([HLR])")
_CONSTANT = re.compile(
    rf"(?P<number>{_NUMBER}){_ENDS}"
    rf"|(?P<octal>[-+]?[0-7]{{1,20}})B{_ENDS}"
    rf"|\( *(?P<real>{_NUMBER}) *, *(?P<imaginary>{_NUMBER}) *\)"
    rf"|\.?(?P<logical>[TF])[A-Z]*+\.?{_ENDS}"
    rf"|(?P<text>{DELIMITED_TEXT.pattern})"
)
_EXPONENT = re.compile(r"(?<=[0-9.])(?:[ED] ?|(?=[-+]))")
_SKIPPED = re.compile(" *")
_WORD = re.compile(r"[^ ,]{0,30}")
_WANTED = {"L": "T or F", "C": "a pair such as (1.5,-2.)"}


class Constant(NamedTuple):
    """`form` is number, complex, logical or words. `parts` are its texts, or else its words."""

    form: str
    parts: tuple[Any, ...]
    columns: tuple[int, int]


class Scanner:
    """A place in a run of records."""

    def __init__(self, reader: Reader, tape: Tape) -> None:
        self.reader, self.tape = reader, tape
        self.text, self.at = "", 0

    def next_record(self) -> None:
        self.text, self.at = self.reader.next_text(self.tape), 0

    def peek(self) -> str:
        """The next character that is not blank, from a later record if need be."""
        while self.take(_SKIPPED) and self.at >= len(self.text):
            self.next_record()
        return self.text[self.at]

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.at):
            self.at = match.end()
        return match

    def fault(self, problem: str) -> DataFault:
        """An error about the word that stands next, which `problem` may name as {}."""
        start, word = self.at, self.take(_WORD)
        text = word[0] if word else ""
        return self.tape.fault(
            problem.replace("{}", repr(text)), (start + 1, max(self.at, start + 1))
        )

    def repeated(self, name: str) -> tuple[int, Constant | None]:
        """r*c, c, or r* for so many values that stay as they are."""
        if not (repeat := self.take(_REPEAT)):
            return 1, self._constant(name)
        if not int(repeat[1]):
            self.at = repeat.start()
            raise self.fault("{} repeats a value no times; remove it")
        is_null = self.text[self.at : self.at + 1] in " ,/$"
        return int(repeat[1]), None if is_null else self._constant(name)

    def _constant(self, name: str) -> Constant:
        start = self.at
        form, parts = self._parts(name)
        return Constant(form, parts, (start + 1, self.at))

    def _parts(self, name: str) -> tuple[str, tuple[Any, ...]]:
        if counted := self.take(_COUNTED_TEXT):
            self.at += int(counted[1])
            text = self.text[counted.end() : self.at].ljust(int(counted[1]))
            return "words", self._words(text, counted[2], counted.start())
        if not (match := self.take(_CONSTANT)):
            raise self.fault(f"{{}} is no value for {name}; retype it, and part values by commas")
        if match["number"]:
            return "number", (match["number"],)
        if match["real"]:
            return "complex", (match["real"], match["imaginary"])
        if match["logical"]:
            return "logical", (match["logical"] == "T",)
        if octal := match["octal"]:
            return "words", (as_integer(abs(int(octal, 8)) ^ (WORD_MASK * (octal[0] == "-"))),)
        return "words", self._words(undelimited(match["text"]), "H", match.start())

    def _words(self, text: str, justify: str, start: int) -> tuple[int, ...]:
        try:
            return tuple(hollerith(text, justify))
        except ValueError as error:
            raise self.tape.fault(f"{error}; retype it", (start + 1, self.at)) from None

    def values(self, constant: Constant, kind: str, name: str) -> list[Any]:
        """What a constant gives to this kind of variable: one value, or several of long text."""
        operations = self.reader.operations
        if constant.form == "words" and kind != "C":
            words = [retyped(word, kind) for word in constant.parts]
            return [operations.double(word) for word in words] if kind == "D" else words
        if constant.form == "logical" and kind == "L":
            value = constant.parts[0]
        elif constant.form in ("number", "complex") and kind == "C":
            value = complex(*(self._number(part, "R", name, constant) for part in constant.parts))
        elif constant.form == "number" and kind != "L":
            value = self._number(constant.parts[0], kind, name, constant)
        else:
            wanted = _WANTED.get(kind, "a number")
            raise self.tape.fault(f"{name} takes {wanted}; retype the value", constant.columns)
        self.reader.note(self.tape, *constant.columns, name, str(value) if kind == "C" else value)
        return [value]

    def _number(self, text: str, kind: str, name: str, constant: Constant) -> Any:
        """Unlike a FORMAT, this converts between integer and real."""
        rough = float(spelled := _EXPONENT.sub("e", text, count=1))
        if math.isinf(rough) or (kind == "I" and abs(rough) >= LARGEST_INTEGER + 1):
            raise self.tape.fault(f"{name} is too large for a word; retype it", constant.columns)
        if kind != "I":
            operations = self.reader.operations
            return operations.double(spelled) if kind == "D" else operations.real(rough)
        if not rough.is_integer():
            problem = f"{name} is an integer, so {text} is cut to {int(rough)}"
            self.reader.doubt(name.partition("(")[0], self.tape.fault(problem, constant.columns))
        whole = int(text) if text.lstrip("+-").isdigit() and len(text) < 40 else int(rough)
        return MINUS_ZERO if not rough and text[0] == "-" else whole
