"""FORMAT statements: their parsing, and the order in which a list of values uses them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_TOKEN = re.compile(
    r"[ ,]*(?:\*(?P<text>[^*]*)\*|(?P<count>\d*) *"
    r"(?:(?P<kind>[IFEA])(?P<width>\d+)(?:\.(?P<decimals>\d+))?|(?P<mark>[HX/()])))"
)
DATA_KINDS = frozenset("IFEA")


class Edit(NamedTuple):
    """One descriptor. `kind` is I, F, E or A for a value, H for text, X, or / for a new record."""

    kind: str
    width: int = 0
    decimals: int = 0
    text: str = ""

    def __str__(self) -> str:
        return f"{self.kind}{self.width}" + (f".{self.decimals}" if self.kind in "FE" else "")


class Format:
    """A FORMAT: I, F, E, A, nH and *text*, X, slashes, repeat counts and groups.

    As on the 6600, commas may be left out where the meaning is clear.

    >>> [str(edit) for edit in Format("(I2, 2(F6.3))").edits(3)]
    ['I2', 'F6.3', 'F6.3']
    """

    def __init__(self, source: str) -> None:
        self._edits, self._reversion = _parse(source.strip())

    def edits(self, count: int) -> Iterator[Edit]:
        """The descriptors that a list of `count` values uses.

        Work stops at the first value descriptor that has no value. If values are left at the
        end, a new record starts from the last group at the outermost level.
        """
        start = 0
        while True:
            for edit in self._edits[start:]:
                if edit.kind in DATA_KINDS:
                    if not count:
                        return
                    count -= 1
                yield edit
            if not count:
                return
            start = self._reversion
            if not any(edit.kind in DATA_KINDS for edit in self._edits[start:]):
                raise ValueError("the FORMAT has no descriptor for the remaining values")
            yield Edit("/")


def _parse(source: str) -> tuple[tuple[Edit, ...], int]:
    """The descriptors with all repeats written out, and the index that reversion returns to."""
    edits: list[Edit] = []
    groups: list[tuple[int, int]] = []
    at = reversion = 0
    while (token := _TOKEN.match(source, at)) and (groups or (not at and token["mark"] == "(")):
        at, count, mark = token.end(), int(token["count"] or 1), token["mark"]
        if token["kind"]:
            edits += [Edit(token["kind"], int(token["width"]), int(token["decimals"] or 0))] * count
        elif mark is None:
            edits.append(Edit("H", len(token["text"]), text=token["text"]))
        elif mark == "H":
            edits.append(Edit("H", count, text=source[at : at + count]))
            at += count
        elif mark == "X":
            edits.append(Edit("X", count))
        elif mark == "/":
            edits += [Edit("/")] * count
        elif mark == "(":
            groups.append((len(edits), count))
        else:
            start, repeats = groups.pop()
            edits += edits[start:] * (repeats - 1)
            reversion = start if len(groups) == 1 else reversion
    if groups or not at or at != len(source):
        raise ValueError(f"cannot read the FORMAT {source!r} from position {at + 1}")
    return tuple(edits), reversion
