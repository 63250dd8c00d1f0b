"""A program's files, all in memory: the data cards, the punch and scratch tapes."""

from collections.abc import Iterable, Iterator
from typing import Any

from emulator.cards import COLUMNS, Card
from emulator.cards.codes import Code
from emulator.cdc6600.jobdeck import is_separator, line_of
from emulator.cdc6600.values import CHARACTERS_PER_WORD, MINUS_ZERO, Bits, as_real, word_of
from emulator.errors import InputError

MOST_WORDS = 10_000_000  # on all tapes together
_GAP = 10  # words that each record counts beyond its own
Record = str | tuple[Any, ...] | None
"""Characters, the words of an unformatted WRITE, or None for an end-of-file mark."""
_MARK, _BINARY = "~eof", "~binary"
_SPELLED = {"T": True, "F": False, "-0": MINUS_ZERO}


class EndOfFile(Exception):
    """A READ met an end-of-file mark. The rest of its list keeps its values."""


class DataFault(InputError):
    """A record that a READ cannot take. The place is that of the data, not of the program."""


class OutOfData(InputError):
    """A second READ at an end of file that the program did not test: how many old runs ended."""


class Room:
    """The words that are left on all of a job's tapes."""

    def __init__(self) -> None:
        self.words = MOST_WORDS


class Tape:
    """Records, and a position between two of them. Writing ends the tape there.

    `file` and `first` place a record in the user's file, for messages.
    """

    def __init__(
        self,
        name: str,
        room: Room,
        records: Iterable[Record] = (),
        file: str | None = None,
        first: int = 1,
    ) -> None:
        self.name, self.file, self.first = name, file, first
        self.records = list(records)
        self.position = 0
        self.at_end = self.was_written = False
        self.is_rewritten = False  # a loaded record was read, and then one was written over
        self._has_given = self._is_past_last = False
        self._room = room
        self._loaded = len(self.records)

    @property
    def number(self) -> int:
        """The number of the record last read."""
        return self.first + self.position - 1

    @property
    def is_at_blank(self) -> bool:
        """Whether the record last read is a blank card."""
        record = self.records[self.position - 1] if self.position and not self.at_end else None
        return isinstance(record, str) and not record.strip()

    def fault(self, problem: str, columns: tuple[int, int] | None = None) -> DataFault:
        """An error in the record last read."""
        return DataFault(problem, file=self.file or self.name, card=self.number, columns=columns)

    def write(self, record: Record) -> None:
        if self.position < len(self.records):
            self._room.words += sum(map(_size, self.records[max(self.position, self._loaded) :]))
            lost = self.records[self.position : self._loaded]
            self.is_rewritten |= self._has_given and any(each is not None for each in lost)
            del self.records[self.position :]
            self._loaded = min(self._loaded, self.position)
        self._room.words -= _size(record)
        if self._room.words < 0:
            raise InputError(
                f"with this record of {self.name}, the tapes hold over {MOST_WORDS:,} words; look "
                "for a loop that does not end, or a missing REWIND"
            )
        self.records.append(record)
        self.position += 1
        self.at_end, self._is_past_last, self.was_written = False, False, True

    def text(self) -> str:
        record = self._next()
        if not isinstance(record, str):
            raise self.fault("this record was written without a FORMAT; read it without one")
        return record

    def words(self) -> tuple[Any, ...]:
        record = self._next()
        if isinstance(record, str):
            raise self.fault("this record holds characters; read it with a FORMAT")
        return record

    def _next(self) -> str | tuple[Any, ...]:
        if self.at_end:
            advice = "add the missing cards, or test EOF after the READ"
            if not self.records and self.name != "INPUT":
                advice = "it is empty, so give it a file or write it first"
            raise OutOfData(f"the program reads on past the end of {self.name}; {advice}")
        self._is_past_last = self.position == len(self.records)
        if not self._is_past_last:
            self._has_given |= self.position < self._loaded
            self.position += 1
            if (record := self.records[self.position - 1]) is not None:
                return record
        self.at_end = True
        raise EndOfFile

    def rewind(self) -> None:
        self.position, self.at_end, self._is_past_last = 0, False, False

    def backspace(self) -> None:
        """The end of the tape counts as a mark, so the step back is over that."""
        if not self._is_past_last:
            self.position = max(self.position - 1, 0)
        self.at_end = self._is_past_last = False


def _size(record: Record) -> int:
    return _GAP + len(record or ()) // (CHARACTERS_PER_WORD if isinstance(record, str) else 1)


def loaded(items: Iterable[Card | str], code: Code, file: str, first: int = 1) -> Iterator[Record]:
    """Cards, or lines of any length, as records. It undoes `saved`."""
    for number, item in enumerate(items, first):
        line = line_of(item, code) if isinstance(item, Card) else item
        if is_separator(line):
            yield None
        elif line.startswith(_BINARY):
            try:
                yield tuple(map(_unspelled, line.split()[1:]))
            except ValueError:
                problem = "this record of words is damaged; write the tape again"
                raise InputError(problem, file=file, card=number) from None
        else:
            yield line.upper().ljust(COLUMNS)


def saved(record: Record) -> str:
    """A record as a line of a file. Words are spelled so that no bit is lost.

    >>> [saved(record) for record in ("TEXT  ", (1, 0.5, True), None)]
    ['TEXT', '~binary 1 0.5 T', '~eof']
    """
    if isinstance(record, tuple):
        return " ".join([_BINARY, *map(_spelled, record)])
    return _MARK if record is None else record.rstrip()


def _spelled(value: Any) -> str:
    if not isinstance(value, int | float):  # a word that was never set
        return "0"
    if isinstance(value, bool):
        return "FT"[value]
    return f"{word_of(value):020o}B" if isinstance(value, Bits) else str(value)


def _unspelled(text: str) -> float:
    if text in _SPELLED:
        return _SPELLED[text]
    if text.endswith("B") and len(text) == 21 and text[0].isdigit():
        return as_real(int(text[:-1], 8))
    return int(text) if text.lstrip("-").isdigit() and len(text) <= 20 else float(text)
