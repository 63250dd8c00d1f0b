"""Bytes to lines of text, however an editor or a spreadsheet saved them."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import BinaryIO

from cardreplay.console.messages import warn
from emulator.errors import InputError

MAX_LINE = 100_000
_BLOCK = 1 << 16
# UTF-32's little-endian mark begins like UTF-16's, so it is tried first.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook, document or zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel or Word file",
    b"%PDF-": "a PDF file",
    b"{\\rtf": "rich text",
    b"\x1f\x8b\x08": "a gzip archive",
}
_NOT_UTF_8 = re.compile("[\udc80-\udcff]")
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)
}
# DOS ends a file with Ctrl-Z. Files that were joined have it, and byte-order marks, inside.
_FILE_MARKS = re.compile("^\x1a+\n|\x1a+$|^\x1a+|\ufeff", re.MULTILINE)


def wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, if the start of a file shows it: by its mark, or as lines of ASCII."""
    for marks, encoding in _MARKS:
        if start.startswith(marks):
            return encoding
    if b"\0" in start[:4]:
        for encoding in ("utf-16-le", "utf-16-be"):
            text = start[:_BLOCK].decode(encoding, "ignore")
            plain = len(re.findall("[ -~\t\r\n]", text))
            if plain > 0.9 * len(text) and re.search("[1-9].*[\r\n]|[\r\n].*[1-9]", text):
                return encoding
    return None


def refuse_documents(start: bytes, name: str) -> None:
    """Say so if a file is a kind that people mistake for text."""
    for signature, kind in _NOT_TEXT.items():
        if start.startswith(signature):
            raise InputError(f"this is {kind}; save its content as plain text or CSV", file=name)


def decoded_lines(stream: BinaryIO, name: str) -> Iterator[str]:
    """The lines of a text file, each ending in a newline, in constant memory.

    Bytes that are not UTF-8 are read as Windows-1252, with a warning. Digits and ASCII letters
    are the same in every code page, so a wrong guess can only garble a name.
    """
    warned = False
    for number, line in enumerate(_lines(stream, name), 1):
        if not line.isascii() and _NOT_UTF_8.search(line):
            line = line.translate(_WINDOWS_1252)
            if not warned:
                warn(
                    f"{name}, line {number}: the encoding is not UTF-8, so it is read as "
                    "Windows-1252; if letters come out wrong, save the file as UTF-8"
                )
                warned = True
        yield line


def _lines(stream: BinaryIO, name: str) -> Iterator[str]:
    rest, count = "", 0
    for text in _blocks(stream, name):
        whole, newline, rest = (rest + text).rpartition("\n")
        if len(rest) > MAX_LINE:
            raise InputError(
                f"a line has more than {MAX_LINE:,} characters; check that this is a text file",
                file=name,
                line=count + 1,
            )
        whole += newline
        if "\x1a" in whole or "\ufeff" in whole:
            whole = _FILE_MARKS.sub("", whole)
        count += whole.count("\n")
        yield from io.StringIO(whole)
    if last := _FILE_MARKS.sub("", rest):
        yield last + "\n"


def _blocks(stream: BinaryIO, name: str) -> Iterator[str]:
    data = stream.read(_BLOCK)
    refuse_documents(data, name)
    encoding = wide_encoding(data)
    decoder = io.IncrementalNewlineDecoder(
        codecs.getincrementaldecoder(encoding or "utf-8")(
            "strict" if encoding else "surrogateescape"
        ),
        translate=True,
    )
    try:
        while data:
            yield decoder.decode(data)
            data = stream.read(_BLOCK)
        yield decoder.decode(b"", final=True)
    except UnicodeError:
        raise InputError(
            f"this {str(encoding).upper()} text is damaged or cut short; save it again as UTF-8",
            file=name,
        ) from None
