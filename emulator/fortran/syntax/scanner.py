"""A cursor over one statement's text, with the small pieces that statements are made of."""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from emulator.errors import InputError
from emulator.fortran import limits
from emulator.fortran.syntax.source import LAST_COLUMN, TEXT_MARK, Source
from emulator.fortran.syntax.tree import Reference, Span

T = TypeVar("T")
NAME = re.compile(r"[A-Z][A-Z0-9]*")
DIGITS = re.compile(r"[0-9]+")
_TOKEN = re.compile(r"[A-Z0-9]{1,12}|.")


class Label(NamedTuple):
    """A statement number where it is referred to."""

    number: int
    span: Span


class Scanner:
    def __init__(self, source: Source, name_length: int | None = limits.NAME_LENGTH) -> None:
        self.source = source
        self.text = source.text
        self.name_length = name_length
        self.at = 0
        self.depth = 0

    @property
    def ended(self) -> bool:
        return self.at >= len(self.text)

    def sees(self, text: str) -> bool:
        return self.text.startswith(text, self.at)

    def takes(self, text: str) -> bool:
        """Pass over `text` if it comes next."""
        if self.text.startswith(text, self.at):
            self.at += len(text)
            return True
        return False

    def match(self, pattern: re.Pattern[str]) -> str:
        """Pass over what matches, and give it; "" if nothing does."""
        found = pattern.match(self.text, self.at)
        if not found:
            return ""
        self.at = found.end()
        return found[0]

    def expect(self, text: str) -> None:
        if not self.takes(text):
            raise self.expected(repr(text))

    def finish(self) -> None:
        if self.sees(")"):
            raise self.fault("this ')' closes nothing; remove it, or add the missing '('")
        if not self.ended:
            raise self.expected("an operator, a comma or the end of the statement")

    def name(self) -> Reference:
        start = self.at
        name = self.match(NAME)
        if not name:
            raise self.expected("a name")
        if self.name_length and len(name) > self.name_length:
            raise self.fault(
                f"{name[:40]} is longer than a name's {self.name_length} characters; shorten it, "
                "or add a missing comma or operator",
                start,
            )
        return Reference((start, self.at), name, [])

    def label(self) -> Label:
        start = self.at
        digits = self.match(DIGITS)
        if not digits:
            raise self.expected("a statement number")
        if len(digits) > 5:
            raise self.fault("a statement number has at most five digits; shorten it", start)
        return Label(int(digits), (start, self.at))

    def listed(self, item: Callable[["Scanner"], T]) -> list[T]:
        """One or more items, with commas between."""
        items = [item(self)]
        while self.takes(","):
            items.append(item(self))
        return items

    def enclosed(self, item: Callable[["Scanner"], T]) -> list[T]:
        """A list in parentheses."""
        self.open()
        items = self.listed(item)
        self.close()
        return items

    def open(self) -> None:
        self.expect("(")
        self.depth += 1
        if self.depth > limits.PARENTHESES:
            problem = f"parentheses are nested past the limit of {limits.PARENTHESES}"
            raise self.fault(f"{problem}; split the statement", self.at - 1)

    def close(self) -> None:
        self.expect(")")
        self.depth -= 1

    def fault(self, problem: str, start: int | None = None) -> InputError:
        """An error from `start` to the cursor, or else at the cursor."""
        return self.source.fault(problem, (self.at if start is None else start, self.at))

    def expected(self, what: str) -> InputError:
        found = _TOKEN.match(self.text, self.at)
        if not found:
            return self.fault(f"the statement ends where {what} is needed; {self._at_end()}")
        seen = "a text constant" if found[0] == TEXT_MARK else repr(found[0])
        fix = "check the count before H" if self.at - 1 in self.source.texts else "correct it"
        return self.source.fault(f"{seen} stands where {what} is needed; {fix}", found.span())

    def _at_end(self) -> str:
        cards = self.source.cards
        if cards and cards[-1].text[LAST_COLUMN - 1 : LAST_COLUMN + 1].replace(" ", "")[1:]:
            return f"what is past column {LAST_COLUMN} is not read, so move it to another card"
        return "complete it"
