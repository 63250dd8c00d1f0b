"""Card images as bytes: SIMH's BIN and CBN, Jones's H80 and Miller's .pcd.

Each holds any pattern of holes. The layouts are in docs/using/formats.md.
"""

import re
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterable, Iterator
from string import ascii_lowercase, ascii_uppercase, digits

from emulator.cards.card import COLUMNS, Card
from emulator.errors import InputError

Warn = Callable[[InputError], None]

IMAGE_BYTES = 2 * COLUMNS
_PACKED_BYTES = 120
_EVERY_WORD = int("0001" * COLUMNS, 16)
_PRINTED = 0x1000

# CBN has six holes a byte, as base 64 has six bits a character.
_BASE_64 = (ascii_uppercase + ascii_lowercase + digits + "+/").encode()
_ODD_PARITY = bytes(six if six.bit_count() % 2 else six | 0x40 for six in range(64))
_TO_CBN = bytes.maketrans(_BASE_64, _ODD_PARITY)
_FROM_CBN = _BASE_64 * 4
_CBN_BYTES = _ODD_PARITY + bytes(byte | 0x80 for byte in _ODD_PARITY)
_MARKED_RECORD = re.compile(rb"[\x80-\xff][\x00-\x7f]*")
_END_OF_FILE = b"\x8f"

_H80_PREFIX = b"\x80\x80\x80"
_H80_START = re.compile(rb"H8[02]([\x80-\xc1][\x80-\xff]{2}|[\x80-\xff]{3}[^\r\n]*\x00|\Z)")


def records(data: bytes, size: int, start: int = 0) -> Iterator[tuple[int, bytes]]:
    """Each card's number and bytes, where all have one size."""
    count, extra = divmod(len(data) - start, size)
    if extra:
        raise InputError(
            f"the file ends after {extra} of this card's {size} bytes; "
            "check the format, or copy the file again in binary mode",
            card=count + 1,
        )
    return enumerate((data[at : at + size] for at in range(start, len(data), size)), 1)


def _read_words(data: bytes, spare: int, allowed: bytes, problem: str) -> list[Card]:
    """Cards of 16-bit little-endian words, of which hex digit number `spare` is not holes."""
    cards = []
    for number, image in records(data, IMAGE_BYTES):
        swapped = bytearray(image)
        swapped[0::2], swapped[1::2] = image[1::2], image[0::2]
        nibbles = bytearray(swapped.hex(), "ascii")
        if wrong := nibbles[spare::4].lstrip(allowed):
            raise InputError(problem, card=number, columns=COLUMNS + 1 - len(wrong))
        del nibbles[spare::4]
        cards.append(Card(int(nibbles, 16)))
    return cards


def _words(card: Card) -> int:
    """A card's columns, 16 bits each, column 1 lowest."""
    holes = b"%0240x" % card.holes
    nibbles = bytearray(b"0" * 4 * COLUMNS)
    for place in range(3):
        nibbles[place + 1 :: 4] = holes[place::3][::-1]
    return int(nibbles, 16)


def read_bin(data: bytes) -> list[Card]:
    """The cards of a SIMH binary deck."""
    return _read_words(data, 3, b"0", "these bits are not BIN; if the file is .pcd, say --from pcd")


def write_bin(cards: Iterable[Card]) -> bytes:
    """A SIMH binary deck."""
    return b"".join([(_words(card) << 4).to_bytes(IMAGE_BYTES, "little") for card in cards])


def read_pcd(data: bytes) -> list[Card]:
    """The cards of a .pcd deck, without the bit that says a column is also printed."""
    return _read_words(data, 0, b"01", "these bits are not .pcd; if it is BIN, say --from bin")


def write_pcd(cards: Iterable[Card]) -> bytes:
    """A .pcd deck with every punched column printed, as a keypunch leaves it."""
    # Adding 0xFFF to a column carries into the printed bit if it has any hole.
    fill, printed = (_PRINTED - 1) * _EVERY_WORD, _PRINTED * _EVERY_WORD
    marked = (words | (words + fill) & printed for words in map(_words, cards))
    return b"".join([words.to_bytes(IMAGE_BYTES, "little") for words in marked])


def is_cbn(data: bytes) -> bool:
    """Whether a file begins with a record mark and a card's worth of odd parity."""
    start = data[:IMAGE_BYTES].replace(_END_OF_FILE, b"\x80")
    return len(start) == IMAGE_BYTES and start[0] > 0x7F and not start.translate(None, _CBN_BYTES)


def count_marked(data: bytes) -> int:
    """How many cards a CBN or BCD deck has, without reading them."""
    return len(data.translate(None, bytes(range(0x80)) + _END_OF_FILE))


def marked_records(
    data: bytes, format: str, longest: int, allowed: bytes, warn: Warn
) -> Iterator[bytes]:
    """SIMH's records, each begun by a byte with its top bit set. `allowed` has the right parity."""
    if data and data[0] < 0x80:
        raise InputError(f"no {format} record mark begins the file; check the format", card=1)
    number = 1
    for match in _MARKED_RECORD.finditer(data):
        if (record := match[0]) == _END_OF_FILE:
            warn(InputError("an end-of-file mark is not a card, so it is left out", card=number))
            continue
        if len(record) > longest:
            raise InputError("the record is longer than a card; check the format", card=number)
        if wrong := record.lstrip(allowed):
            raise InputError(
                f"the parity is wrong, so the file is damaged or not {format}; check the format",
                card=number,
                columns=(len(record) - len(wrong)) * COLUMNS // longest + 1,
            )
        yield record
        number += 1


def read_cbn(data: bytes, warn: Warn) -> list[Card]:
    """The cards of a column-binary deck. A short record is a card with a blank end."""
    images = marked_records(data, "CBN", IMAGE_BYTES, _CBN_BYTES, warn)
    packed = (b64decode(image.ljust(IMAGE_BYTES, b"\0").translate(_FROM_CBN)) for image in images)
    return [Card(int.from_bytes(each)) for each in packed]


def write_cbn(cards: Iterable[Card]) -> bytes:
    """A column-binary deck of full records."""
    packed = b"".join([card.holes.to_bytes(_PACKED_BYTES) for card in cards])
    data = bytearray(b64encode(packed).translate(_TO_CBN))
    data[::IMAGE_BYTES] = bytes(byte | 0x80 for byte in data[::IMAGE_BYTES])
    return bytes(data)


def is_h80(data: bytes) -> bool:
    """Whether a file begins with H80 or H82 and then bytes that no title has."""
    return bool(_H80_START.match(data))


def h80_card_bytes(data: bytes) -> int:
    """The size of a card with its prefix. H82 adds columns 0 and 81."""
    return len(_H80_PREFIX) + _PACKED_BYTES + (3 if data.startswith(b"H82") else 0)


def read_h80(data: bytes, warn: Warn) -> list[Card]:
    """The cards of an H80 or H82 deck, without the prefix that describes the card stock."""
    if not data.startswith((b"H80", b"H82")):
        raise InputError("the file does not begin with H80 or H82; check the format")
    margin = 12 if data.startswith(b"H82") else 0
    cards = []
    for number, record in records(data, h80_card_bytes(data), 3):
        if min(record[:3]) < 0x80:
            raise InputError("the card's prefix is damaged; copy the file again", card=number)
        image = int.from_bytes(record[3:])
        holes = image >> margin & (1 << 8 * _PACKED_BYTES) - 1
        if holes << margin != image:
            warn(InputError("holes in columns 0 and 81 are left out", card=number))
        cards.append(Card(holes))
    return cards


def write_h80(cards: Iterable[Card]) -> bytes:
    """An H80 deck."""
    return b"H80" + b"".join([_H80_PREFIX + card.holes.to_bytes(_PACKED_BYTES) for card in cards])
