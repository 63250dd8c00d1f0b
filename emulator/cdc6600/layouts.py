"""Output under a FORMAT: where each record has its text and its fields."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from emulator.cdc6600.formats import DATA_KINDS, Edit, Format, advance
from emulator.cdc6600.numerals import Dialect
from emulator.cdc6600.quick import writer

Piece = tuple[int, Edit]
"""How many columns lie before a text or a field, and its descriptor."""
_MOST_KEPT = 50_000  # steps of all the plans that are kept for use again


class Layout:
    """One record. Every width is fixed, so the places are known before the values are."""

    __slots__ = ("fields", "pieces", "template", "width", "writers")

    def __init__(self, pieces: tuple[Piece, ...], dialect: Dialect) -> None:
        self.pieces = pieces
        self.fields = tuple(piece for piece in pieces if piece[1].kind != "H")
        self.writers = tuple(writer(edit, dialect) for _, edit in self.fields)
        self.width = max((column + edit.width for column, edit in pieces), default=0)
        self.template = _template(pieces)

    def record(self, texts: Iterable[str]) -> str:
        """The record that has these characters in its fields."""
        if self.template is not None:
            return self.template % tuple(texts)
        columns, remaining = [" "] * self.width, iter(texts)
        for column, edit in self.pieces:
            columns[column : column + edit.width] = (
                edit.text if edit.kind == "H" else next(remaining)
            )
        return "".join(columns)


def _template(pieces: Sequence[Piece]) -> str | None:
    """None if a T goes back, so that one piece may cover another."""
    parts, used = [], 0
    for column, edit in pieces:
        if column < used:
            return None
        parts += [" " * (column - used), edit.text.replace("%", "%%") if edit.kind == "H" else "%s"]
        used = column + edit.width
    return "".join(parts)


class Formatter:
    """A job's use of its FORMATs: the dialect, and any text that a READ has put into one."""

    def __init__(self, dialect: Dialect = Dialect.RUN) -> None:
        self.dialect = dialect
        self.plans: dict[tuple[Format, int], tuple[Layout, ...]] = {}
        self.ready: dict[Any, Any] = {}  # a caller's short cuts to plans, forgotten with them
        self._kept = 0
        self._texts: dict[tuple[Format, int], str] = {}
        self._layout = lru_cache(maxsize=1024)(lambda pieces: Layout(pieces, dialect))

    def replace_text(self, form: Format, edit: Edit, text: str) -> None:
        """A READ under nH keeps the card's characters in the FORMAT."""
        self._texts[form, edit.position] = text
        self._forget()

    def layouts(self, form: Format, count: int) -> Iterable[Layout]:
        """The records that a list of `count` values makes."""
        return self.plans.get((form, count)) or self._planned(form, count)

    def _planned(self, form: Format, count: int) -> Iterator[Layout]:
        plan, steps = [], 0
        for pieces in self._records(form, count):
            layout = self._layout(pieces)
            steps += 1 + len(pieces)
            if steps <= _MOST_KEPT:
                plan.append(layout)
            yield layout
        if steps <= _MOST_KEPT:
            if self._kept + steps > _MOST_KEPT:
                self._forget()
            self.plans[form, count] = tuple(plan)
            self._kept += steps

    def _forget(self) -> None:
        self.plans.clear()
        self.ready.clear()
        self._kept = 0

    def _records(self, form: Format, count: int) -> Iterator[tuple[Piece, ...]]:
        pieces: list[Piece] = []
        column = 0
        for edit in form.edits(count):
            if edit.kind == "/":
                yield tuple(pieces)
                pieces, column = [], 0
                continue
            if edit.kind == "H" and (form, edit.position) in self._texts:
                edit = edit._replace(text=self._texts[form, edit.position])
            if edit.kind == "H" or edit.kind in DATA_KINDS:
                pieces.append((column, edit))
            column = advance(column, edit)
        yield tuple(pieces)
