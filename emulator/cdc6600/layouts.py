"""Output under a FORMAT: where each record has its text and its fields."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any

from emulator.cdc6600.columns import write_column
from emulator.cdc6600.formats import DATA_KINDS, Edit, Format, advance
from emulator.cdc6600.numerals import Dialect

Piece = tuple[int, Edit]
"""How many columns lie before a text or a field, and its descriptor."""
_MOST_KEPT = 50_000  # steps of all the plans that are kept for use again


class Layout:
    """One record. Every width is fixed, so the places are known before the values are."""

    __slots__ = ("dialect", "fields", "pieces", "width")

    def __init__(self, pieces: tuple[Piece, ...], dialect: Dialect) -> None:
        self.pieces, self.dialect = pieces, dialect
        self.fields = tuple(piece for piece in pieces if piece[1].kind != "H")
        self.width = max((column + edit.width for column, edit in pieces), default=0)

    def records(
        self, rows: Sequence[tuple[Any, ...]], misfit: Callable[[Edit, int], None]
    ) -> list[str]:
        """A record for each row of values. `misfit` is that of `write_column`."""
        count, columns = len(rows), zip(self.fields, zip(*rows, strict=True), strict=True)
        texts = [write_column(edit, values, self.dialect, misfit) for (_, edit), values in columns]
        parts: list[Iterable[str]] = [repeat("", count)]
        remaining, used = iter(texts), 0
        for column, edit in self.pieces:
            if column < used:
                return list(map(self.record, zip(*texts, strict=True))) or [self.record(())] * count
            if text := " " * (column - used) + edit.text:
                parts.append(repeat(text, count))
            if edit.kind != "H":
                parts.append(next(remaining))
            used = column + edit.width
        return list(map("".join, zip(*parts, strict=True)))

    def record(self, texts: Iterable[str]) -> str:
        """The record that has these characters in its fields. After a T, one may cover another."""
        record, remaining = "", iter(texts)
        for column, edit in self.pieces:
            text = edit.text if edit.kind == "H" else next(remaining)
            record = record[:column].ljust(column) + text + record[column + edit.width :]
        return record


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
