"""Card images with one byte a column: EBCDIC, and SIMH's BCD. Neither holds every column."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from string import ascii_lowercase

from emulator.cards.binary import Warn, marked_records, records
from emulator.cards.card import COLUMNS, Card
from emulator.cards.codes import FORTRAN_026, Code, holes_of, rows_of
from emulator.errors import InputError

# System/360's card code follows the byte's two halves, but for these.
_IRREGULAR = {
    0x40: (),
    0x50: (12,),
    0x60: (11,),
    0x61: (0, 1),
    0x6A: (12, 11),
    0x70: (12, 11, 0),
    0xC0: (12, 0),
    0xD0: (11, 0),
    0xE0: (0, 2, 8),
    0xE1: (11, 0, 9, 1),
    0xF0: (0,),
}
_AS_CHARACTERS = "+='():;\"?>_"
_EBCDIC_TEXT = bytes(range(0x20, 0x7F)).decode().encode("cp037")
_EBCDIC_LINE_END = re.compile(b"\x0d?[\x15\x25]")
_EVEN_PARITY = bytes(six | 0x40 * (six.bit_count() % 2) for six in range(64))
_BCD_BYTES = _EVEN_PARITY + bytes(byte | 0x80 for byte in _EVEN_PARITY)
_BCD_BLANK = 0o20


def _ebcdic_rows(byte: int) -> tuple[int, ...]:
    quarter, high, low = byte >> 6, byte >> 4 & 3, byte & 15
    one_zone = ((12,), (11,), (0,), ())[high]
    zones = ((12, 0), (12, 11), (11, 0), (12, 11, 0))[high]
    if low == 0:
        return (*zones, 8, 1, *(9,) * (quarter == 0))
    if low <= (8 if quarter < 2 else 9):
        return (*(one_zone, zones, zones, one_zone)[quarter], low, *(9,) * (quarter < 2))
    return (*(one_zone if quarter < 2 else zones), 8, low - 8, *(9,) * (quarter in (0, 3)))


@cache
def _ebcdic(as_026: bool) -> tuple[list[int], dict[int, int]]:
    """Each byte's holes, and the reverse.

    For a program that reads the 026 code, the characters to which the 029 gave other holes keep
    their meaning, as in a text deck, and small letters are capitals.
    """
    holes = [holes_of(*_IRREGULAR.get(byte, _ebcdic_rows(byte))) for byte in range(256)]
    chosen = {column: byte for byte, column in enumerate(holes)}
    for character in (ascii_lowercase + _AS_CHARACTERS) * as_026:
        [byte] = character.encode("cp037")
        chosen = {column: each for column, each in chosen.items() if each != byte}
        holes[byte] = FORTRAN_026.holes[character.upper()]
        if not character.islower():
            chosen[holes[byte]] = byte
    return holes, chosen


def is_ebcdic(data: bytes) -> bool:
    """Whether a file begins with nothing but EBCDIC text, some of it letters or digits."""
    start = data[:4096]
    others = _EBCDIC_LINE_END.sub(b"", start).translate(None, _EBCDIC_TEXT)
    telling = len(start) >= 8 and not start.isascii() and b"\n" not in start
    return telling and 50 * len(others) < len(start)


def count_ebcdic(data: bytes) -> int:
    return data.count(0x15) + data.count(0x25) if _has_lines(data) else len(data) // COLUMNS


def _has_lines(data: bytes) -> bool:
    return (
        bool(_EBCDIC_LINE_END.search(data, 0, COLUMNS + 2))
        and is_ebcdic(data)
        and (len(data) % COLUMNS > 0 or data[-1] in b"\x15\x25")
    )


def read_ebcdic(data: bytes, code: Code) -> list[Card]:
    """The cards of 80-byte records, or of lines that end in NL or LF."""
    holes, _ = _ebcdic(code is FORTRAN_026)
    images: Iterable[tuple[int, bytes]]
    if _has_lines(data):
        lines = _EBCDIC_LINE_END.split(data)
        images = enumerate(lines if lines[-1] else lines[:-1], 1)
    else:
        images = records(data, COLUMNS)
    return [_card(image.rstrip(b"\x40"), holes, number) for number, image in images]


def write_ebcdic(cards: Iterable[Card], code: Code) -> bytes:
    """80-byte records."""
    fix = "give --code 029, or choose another format" if code is FORTRAN_026 else "choose another"
    return b"".join(_spelled(cards, _ebcdic(code is FORTRAN_026)[1], f"EBCDIC byte; {fix}"))


def _bcd_holes(six: int) -> int:
    zone, digit = ((), (0,), (11,), (12,))[six >> 4], six & 15
    if six in (0, _BCD_BLANK):
        return 0 if six else holes_of(2, 8)
    if digit == 10 and zone != (0,):
        return holes_of(*zone, 0)
    return holes_of(*zone, *((8, digit - 8) if digit > 9 else (digit,) * bool(digit)))


_BCD_HOLES = [_bcd_holes(byte & 0o77) for byte in range(256)]
_BCD_BYTE = dict(zip(_BCD_HOLES, _EVEN_PARITY, strict=False))


def is_bcd(data: bytes) -> bool:
    """Whether a file begins with a record mark, and has even parity and records of some length."""
    start = data[:4096]
    unmarked = len(start.translate(None, bytes(range(0x80, 0x100))))
    marked = len(start) >= 8 and start[0] > 0x7F and 2 * unmarked >= len(start)
    return marked and not start.translate(None, _BCD_BYTES)


def read_bcd(data: bytes, warn: Warn) -> list[Card]:
    """The cards of a BCD deck. A short record is a card with a blank end."""
    holes = _BCD_HOLES
    sixes = set(data.translate(bytes(range(64)) * 4))
    # SIMH's reader takes code 00 for the holes 2-8, but its punch writes a blank so.
    if 0 in sixes and _BCD_BLANK not in sixes:
        warn(InputError("the deck has no blank (code 20), so code 00 is read as one, not as 2-8"))
        holes = [column if byte & 0o77 else 0 for byte, column in enumerate(holes)]
    images = marked_records(data, "BCD", COLUMNS, _BCD_BYTES, warn)
    return [_card(image, holes, number) for number, image in enumerate(images, 1)]


def write_bcd(cards: Iterable[Card]) -> bytes:
    """A BCD deck of full records."""
    images = _spelled(cards, _BCD_BYTE, "BCD character; choose another format")
    return b"".join([bytes([image[0] | 0x80]) + image[1:] for image in images])


def _card(image: bytes, holes: list[int], number: int) -> Card:
    if len(image) > COLUMNS:
        raise InputError("the record is longer than a card; check the format", card=number)
    return Card.from_columns([holes[byte] for byte in image])


def _spelled(cards: Iterable[Card], bytes_of: Mapping[int, int], lack: str) -> Iterator[bytes]:
    for number, card in enumerate(cards, 1):
        columns = card.columns
        try:
            yield bytes([bytes_of[column] for column in columns])
        except KeyError as error:
            column = columns.index(error.args[0]) + 1
            problem = f"the holes {rows_of(error.args[0])} are no {lack}"
            raise InputError(problem, card=number, columns=column) from None
