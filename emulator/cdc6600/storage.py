"""Text that a program keeps in its own words: ENCODE, DECODE and FORMATs in arrays."""

from collections.abc import Iterable, Sequence
from itertools import takewhile
from typing import Any

from emulator.cdc6600.formats import LONGEST_RECORD, Format, FormatError
from emulator.cdc6600.tapes import DataFault, Room, Tape
from emulator.cdc6600.values import CHARACTERS_PER_WORD, hollerith, text_of, word_of
from emulator.errors import InputError

_USUAL_FORMAT, _LONGEST_FORMAT = 16, 2000  # words
_MOST_FORMATS = 1000


def encoded(count: int, records: Iterable[str]) -> list[int]:
    """The words of records of `count` characters. Each record begins a new word."""
    _check_count(count)
    words: list[int] = []
    for text in records:
        if len(text) > count:
            raise InputError(
                f"ENCODE makes more than the {count} characters that it is given; raise the "
                "count, or shorten the FORMAT"
            )
        try:
            words += hollerith(text.ljust(count))
        except ValueError as error:
            raise InputError(f"in the FORMAT, {error}; retype it") from None
        if len(words) > LONGEST_RECORD:
            raise InputError(f"ENCODE makes over {LONGEST_RECORD:,} words; shorten its list")
    return words


class StoredRecords(Tape):
    """Words of storage, as the records that DECODE reads."""

    def __init__(self, count: int, cells: Sequence[Any], offset: int) -> None:
        _check_count(count)
        super().__init__("DECODE", Room())
        self._count, self._cells, self._offset = count, cells, offset
        self.was_written = True

    def text(self) -> str:
        size = _words_for(self._count)
        start = self._offset + self.position * size
        if not 0 <= start < len(self._cells):
            raise InputError("DECODE reads past the end of storage; shorten its list")
        self.position += 1
        return _text(self._cells[start : start + size])[: self._count]

    def fault(self, problem: str, columns: tuple[int, int] | None = None) -> DataFault:
        """There is no card to name."""
        return DataFault(f"in the text that DECODE reads, {problem}")


class StoredFormats:
    """The same text gives the same `Format`, so that what is planned for it is used again."""

    def __init__(self) -> None:
        self._known: dict[str, Format] = {}
        self._last: dict[int, tuple[Sequence[Any], Format]] = {}

    def at(self, cells: Sequence[Any], offset: int) -> Format:
        if last := self._last.get(offset):
            words, form = last
            if cells[offset : offset + len(words)] == words:
                return form
        if len(self._known) + len(self._last) > _MOST_FORMATS:
            self._known, self._last = {}, {}
        try:
            form = Format(_text(cells[offset : offset + _USUAL_FORMAT]), embedded=True)
        except FormatError:
            form = Format(_text(cells[offset : offset + _LONGEST_FORMAT]), embedded=True)
        form = self._known.setdefault(form.source, form)
        self._last[offset] = cells[offset : offset + _words_for(len(form.source))], form
        return form


def _words_for(characters: int) -> int:
    return -(-characters // CHARACTERS_PER_WORD)


def _text(cells: Sequence[Any]) -> str:
    words = takewhile(lambda cell: isinstance(cell, int | float), cells)
    return "".join([text_of(word_of(word)) for word in words])


def _check_count(count: int) -> None:
    if not 1 <= count <= LONGEST_RECORD:
        raise InputError(f"the count of characters is {count}; give 1 to {LONGEST_RECORD:,}")
