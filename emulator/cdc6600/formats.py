"""FORMAT statements: their parsing, and the order in which a list of values uses them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from emulator.errors import InputError

REAL_KINDS = frozenset("FEDG")
DATA_KINDS = REAL_KINDS | frozenset("IOZLAR")
LONGEST_RECORD = 131_071  # characters; also the largest repeat count and width
DEEPEST_GROUP = 50
_MOST_DECIMALS = 400  # also the largest scale factor
# A FORMAT may take this many steps that use no value, and this many more for each value.
_IDLE_STEPS, _IDLE_STEPS_PER_VALUE = 200_000, 1000

_NUMBER = r"[0-9][0-9 ]*+"
_ITEM = re.compile(rf"(?P<sign>[-+]?) *(?P<count>{_NUMBER})?(?P<mark>.?)", re.DOTALL)
_SIZE = re.compile(
    rf" *(?P<width>{_NUMBER})(?:\. *(?P<decimals>{_NUMBER})?(?:E *(?P<digits>[1-4]) *(?=[,/)]))?)?"
)
DELIMITED_TEXT = re.compile(r"""\*[^*]*\*|(?:"[^"]*")+(?!")|(?:'[^']*')+(?!')""")
_SEPARATORS = re.compile(r"[ ,]*")
_FORTRAN_77 = re.compile(r":|B *[NZ]|S *[PS]?(?= *[,/)])|T *[LR]")


class FormatError(InputError):
    """A FORMAT that cannot be read or used. `position` is an index into its text."""

    def __init__(self, problem: str, position: int = 0) -> None:
        super().__init__(problem)
        self.position = position


class Edit(NamedTuple):
    """One descriptor.

    `kind` is one of `DATA_KINDS` for a value, H for text, X or T to move, P for a scale factor, or
    / for a new record. `scale` is the P in force, and `digits` the e of Ew.dEe. Text has the
    `position` at which it stands in the FORMAT, since a READ can replace it.
    """

    kind: str
    width: int = 0
    decimals: int = 0
    text: str = ""
    scale: int = 0
    digits: int = 0
    position: int = 0

    @property
    def is_decimal(self) -> bool:
        return self.kind == "I" or self.kind in REAL_KINDS

    def __str__(self) -> str:
        return f"{self.kind}{self.width}" + (f".{self.decimals}" if self.kind in REAL_KINDS else "")


NEW_RECORD = Edit("/")
REVERSION = Edit("/", text=")")
"""The end of the FORMAT. It starts a new record only if values are left."""


class _Group(NamedTuple):
    repeats: int
    items: "tuple[Edit | _Group, ...]"


class Format:
    """A FORMAT: I, F, E, D, G, L, O, Z, A, R, P, X, T, text, slashes, counts and groups.

    Text is nH, or stands between asterisks or quotes. As on the 6600, blanks outside text mean
    nothing, and commas may be left out where the meaning is clear. A FORMAT that a program keeps
    in an array is `embedded`: whatever follows its last parenthesis is ignored.

    >>> [str(edit) for edit in Format("(I2, 2(F6.3))").edits(3)]
    ['I2', 'F6.3', 'F6.3']
    """

    def __init__(self, source: str, *, embedded: bool = False) -> None:
        parser = _Parser(source)
        self._items = parser.whole(embedded)
        self._reverted = self._items[parser.reversion :]
        self.source = source[: parser.at]

    def walk(self) -> Iterator[Edit]:
        """The descriptors without end, each with its scale factor, and `REVERSION` between passes.

        Later passes start from the last group at the outermost level.
        """
        items, scale, credit = self._items, 0, _IDLE_STEPS
        while True:
            has_data = False
            for edit in _flattened(items):
                if edit.kind in DATA_KINDS:
                    has_data, credit = True, credit + _IDLE_STEPS_PER_VALUE
                    yield edit._replace(scale=scale) if scale else edit
                elif (credit := credit - 1) < 0:
                    raise self._unusable(
                        f"repeats over {_IDLE_STEPS:,} steps that use no value; lower its counts"
                    )
                elif edit.kind == "P":
                    scale = edit.scale
                elif edit is not _NOTHING:
                    yield edit
            yield REVERSION
            if not has_data:
                raise self._unusable(
                    "has no descriptor for the remaining values; add one, or shorten the list"
                )
            items = self._reverted

    def edits(self, count: int) -> Iterator[Edit]:
        """The descriptors that a list of `count` values uses.

        Work stops at the first value descriptor that has no value, or at the end.
        """
        for edit in self.walk():
            if edit.kind in DATA_KINDS or edit is REVERSION:
                if not count:
                    return
                count -= edit is not REVERSION
            yield edit

    def _unusable(self, problem: str) -> FormatError:
        return FormatError(f"the FORMAT {_quoted(self.source)} {problem}")


def advance(column: int, edit: Edit) -> int:
    """How many columns of the record lie before the next field, once `edit` is done."""
    column = max(0, edit.width - 1 if edit.kind == "T" else column + edit.width)
    if column > LONGEST_RECORD:
        raise FormatError(
            f"the FORMAT makes a record of over {LONGEST_RECORD:,} characters; part it with a slash"
        )
    return column


def undelimited(text: str) -> str:
    """What stands between two marks. Two quotes in a row stand for one."""
    return text[1:-1].replace(text[0] * 2, text[0])


_NOTHING = Edit("")  # stands in an empty group, so that repeating one counts as work


def _flattened(items: tuple[Edit | _Group, ...]) -> Iterator[Edit]:
    for item in items:
        if isinstance(item, Edit):
            yield item
        else:
            for _ in range(item.repeats):
                yield from _flattened(item.items)


def _quoted(source: str) -> str:
    source = source.strip()
    return repr(source if len(source) <= 60 else source[:57] + "...")


class _Parser:
    def __init__(self, source: str) -> None:
        self.source = source
        self.at = self.start = len(source) - len(source.lstrip())
        self.reversion = 0

    def whole(self, embedded: bool) -> tuple[Edit | _Group, ...]:
        if not self.source.startswith("(", self.at):
            raise self._error("begin it with a parenthesis")
        self.at += 1
        items = self._group(0)
        if not embedded and (rest := self.source[self.at :].lstrip()):
            self.start = len(self.source) - len(rest)
            raise self._error("this follows the last parenthesis; check each count before an H")
        return items

    def _error(self, problem: str) -> FormatError:
        where = f"cannot read the FORMAT {_quoted(self.source)} from position {self.start + 1}"
        return FormatError(f"{where}: {problem}", self.start)

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str]:
        if not (match := pattern.match(self.source, self.at)):
            raise self._error("a width must follow the letter, as in I5, A10 or F10.3")
        self.at = match.end()
        return match

    def _number(self, digits: str | None, least: int, most: int, what: str) -> int:
        if digits is None:
            return least
        digits = digits.replace(" ", "").lstrip("0") or "0"
        if len(digits) > len(str(most)) or not least <= int(digits) <= most:
            raise self._error(f"{what} must be from {least} to {most:,}")
        return int(digits)

    def _group(self, depth: int) -> tuple[Edit | _Group, ...]:
        if depth > DEEPEST_GROUP:
            raise self._error(f"groups may be nested {DEEPEST_GROUP} deep at most")
        items: list[Edit | _Group] = []
        while True:
            self.start = self._take(_SEPARATORS).end()
            token = self._take(_ITEM)
            sign, mark = token["sign"], token["mark"].upper()
            if token[0] == ")":
                return tuple(items) or (_NOTHING,)
            if mark in ("P", "X"):
                items.append(self._signed(mark, sign, token["count"]))
                continue
            if sign:
                raise self._error("only a scale factor, such as -2P, or an X may have a sign")
            count = self._number(token["count"], 1, LONGEST_RECORD, "a count")
            if mark == "(":
                self.reversion = self.reversion if depth else len(items)
                items.append(_Group(count, self._group(depth + 1)))
            elif mark == "H":
                items.append(self._counted_text(count))
            else:
                edit = self._edit(mark)
                items.append(edit if count == 1 else _Group(count, (edit,)))

    def _signed(self, mark: str, sign: str, digits: str | None) -> Edit:
        factor = -1 if sign == "-" else 1
        if mark == "P":
            return Edit("P", scale=factor * self._number(digits, 0, _MOST_DECIMALS, "a scale"))
        return Edit("X", factor * self._number(digits or "1", 0, LONGEST_RECORD, "a count"))

    def _counted_text(self, count: int) -> Edit:
        start, self.at = self.at, self.at + count
        if self.at >= len(self.source):
            raise self._error(f"the {count} characters after this H run past the end; recount them")
        return Edit("H", count, text=self.source[start : self.at], position=start)

    def _edit(self, mark: str) -> Edit:
        if mark == "/":
            return NEW_RECORD
        if mark in ("*", '"', "'"):
            return self._delimited_text(mark)
        if later := _FORTRAN_77.match(self.source, self.at - len(mark)):
            raise self._error(f"{later[0]} is FORTRAN 77, which is out of scope")
        if not mark:
            raise self._error("a closing parenthesis is missing; check each count before an H")
        if mark != "T" and mark not in DATA_KINDS:
            raise self._error(
                f"{mark!r} is no descriptor; use I, F, E, D, G, L, O, Z, A, R, P, X, T or text, "
                "and check each count before an H"
            )
        size = self._take(_SIZE)
        width = self._number(size["width"], int(mark != "T"), LONGEST_RECORD, "a width")
        decimals = self._number(size["decimals"], 0, _MOST_DECIMALS, "the decimals")
        return Edit(mark, width, decimals, digits=int(size["digits"] or 0))

    def _delimited_text(self, mark: str) -> Edit:
        start = self.at
        if not (match := DELIMITED_TEXT.match(self.source, start - 1)):
            raise self._error(f"the text that begins here has no closing {mark}")
        self.at = match.end()
        text = undelimited(match[0])
        return Edit("H", len(text), text=text, position=start)
