"""Which format a deck file has, and its bytes to cards and back."""

import io
from collections.abc import Sequence
from itertools import islice
from pathlib import PurePath
from typing import NamedTuple

from cardreplay.files.encoding import decoded_lines, refuse_documents, wide_encoding
from emulator.cards import Card, binary, byte_codes
from emulator.cards.codes import CODES, FORTRAN_026, Code
from emulator.cards.overpunches import doubtful_capitals, evident_code
from emulator.cards.sheet import SheetCard, assemble, is_sheet, write_sheet
from emulator.cards.text import raw_line, read_lines, write_lines
from emulator.errors import InputError

# A hundred boxes of cards.
MAX_CARDS = 200_000
TEXT_FORMATS = ("text", "sheet")
FORMATS = ("text", "bin", "cbn", "h80", "pcd", "ebcdic", "bcd", "sheet")
_BY_SUFFIX = {f".{name}": name for name in FORMATS[1:]} | {".h82": "h80", ".ebc": "ebcdic"}
_EVIDENT = {
    "h80": binary.is_h80,
    "cbn": binary.is_cbn,
    "bcd": byte_codes.is_bcd,
    "ebcdic": byte_codes.is_ebcdic,
}
_WRITERS = {
    "bin": binary.write_bin,
    "cbn": binary.write_cbn,
    "h80": binary.write_h80,
    "pcd": binary.write_pcd,
    "bcd": byte_codes.write_bcd,
}


class DeckFile(NamedTuple):
    """A file's cards and the format that they were in. A sheet has its comments and names too.

    `code` names the keypunch, if none was given and the deck showed it.
    """

    cards: list[Card]
    format: str
    sheet: Sequence[SheetCard] = ()
    code: str | None = None


def named_format(name: str, flag: str | None) -> str | None:
    """The format that a flag or else the file's name asks for, if either does."""
    if flag is None:
        return _BY_SUFFIX.get(PurePath(name).suffix.lower())
    if flag.lower() not in FORMATS:
        raise InputError(f"there is no deck format {flag!r}; use {', '.join(FORMATS)}")
    return flag.lower()


def decode(
    data: bytes,
    name: str,
    format: str | None,
    code: Code | None,
    warn: binary.Warn,
    report: binary.Warn | None = None,
) -> DeckFile:
    """A file's cards and its format, which only unmistakable content decides if it is None.

    `report` takes a sheet's faults of named storage, which otherwise are errors.
    """
    if format is None:
        refuse_documents(data, name)
        format = evident_binary(data)
    if format == "h80":
        _check_size((len(data) - 3) // binary.h80_card_bytes(data))
        return DeckFile(binary.read_h80(data, warn), format)
    if format in ("cbn", "bcd"):
        _check_size(binary.count_marked(data))
        read = binary.read_cbn if format == "cbn" else byte_codes.read_bcd
        return DeckFile(read(data, warn), format)
    if format == "ebcdic":
        _check_size(byte_codes.count_ebcdic(data))
        return DeckFile(byte_codes.read_ebcdic(data, code or FORTRAN_026), format)
    if format in ("bin", "pcd"):
        _check_size(len(data) // binary.IMAGE_BYTES)
        return DeckFile((binary.read_bin if format == "bin" else binary.read_pcd)(data), format)
    # A sheet has comment lines too, so it may have more lines than the limit.
    lines = list(islice(decoded_lines(io.BytesIO(data), name), 2 * MAX_CARDS + 1))
    _check_size((len(lines) + 1) // 2)
    if format == "sheet" or (format is None and is_sheet("".join(lines))):
        return _read_sheet(lines, report)
    return _read_text(lines, code, warn)


def encode(cards: Sequence[Card], format: str, code: Code) -> bytes:
    """The content of a deck file."""
    _check_size(len(cards))
    if format in _WRITERS:
        return _WRITERS[format](cards)
    if format == "ebcdic":
        return byte_codes.write_ebcdic(cards, code)
    if format == "sheet":
        return write_sheet(cards).encode()
    text = write_lines(cards, code)
    if is_sheet(text):  # Cards that happen to spell a sheet must come back as those cards.
        text = raw_line(cards[0]) + text[text.index("\n") :]
    return text.encode()


def _read_text(lines: list[str], code: Code | None, warn: binary.Warn) -> DeckFile:
    _check_size(len(lines))
    shown = None if code else next(filter(None, map(evident_code, lines)), None)
    if shown:
        problem = f"a signed zero is spelled as for the IBM {shown}, so --code {shown} is taken"
        warn(InputError(f"{problem}; give another if that is wrong"))
    cards = read_lines(lines, code or CODES.get(shown or "", FORTRAN_026), warn)
    for doubt in doubtful_capitals(lines):
        warn(doubt)
    return DeckFile(cards, "text", code=shown)


def _read_sheet(lines: list[str], report: binary.Warn | None) -> DeckFile:
    rows = sum(line.lstrip()[:1] not in ("", "#") for line in lines)
    _check_size(rows - 1)  # One row may be the headings.
    sheet = assemble("".join(lines), report)
    _check_size(len(sheet))
    return DeckFile([each.card for each in sheet], "sheet", sheet)


def _check_size(count: int) -> None:
    if count > MAX_CARDS:
        raise InputError(f"the deck is over the limit of {MAX_CARDS:,} cards; split it")


def evident_binary(data: bytes) -> str | None:
    """The format that the content shows, or None for text. BIN and .pcd are never guessed."""
    for format, is_it in _EVIDENT.items():
        if is_it(data):
            return format
    start = data[:4096]
    controls = len(start) - len(start.translate(None, bytes([*range(9), *range(14, 26)])))
    if 5 * controls > len(start) and not wide_encoding(start):
        raise InputError(
            "this is not text, and BIN and .pcd cannot be told apart by content; "
            "give the format with --from bin, pcd, cbn, h80, ebcdic or bcd"
        )
    return None
