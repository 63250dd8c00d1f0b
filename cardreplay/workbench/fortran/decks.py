"""The files of a FORTRAN job, as lines of text, and the tapes and cards that it leaves."""

import io
import re
from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path

from cardreplay.console.messages import warn
from cardreplay.files import deckformats
from cardreplay.files.atomic import replacing
from cardreplay.files.decks import write_deck
from cardreplay.files.encoding import decoded_lines
from cardreplay.files.opening import display_name, read_bytes
from emulator.cards import Card
from emulator.cards.codes import COMMERCIAL_026, FORTRAN_026, code_named
from emulator.cards.text import read_lines
from emulator.cdc6600.jobdeck import line_of
from emulator.errors import InputError, located
from emulator.fortran.run import FortranRun
from emulator.fortran.syntax.job import Deck, is_source

_UNIT = re.compile(r"(?:TAPE)?0*([1-9][0-9]?)|([A-Z][A-Z0-9]{0,6})")
_HOLES = re.compile("~(raw|bin[0-7])", re.IGNORECASE)
# A deck from a commercial keypunch shows the holes of ( ) = + ' as these.
_AS_FORTRAN = str.maketrans("%<#&@", "()=+'")


def read_lines_of(
    path: str | Path, format: str | None = None, code: str | None = None, *, protect: bool = True
) -> Deck:
    """A file in any deck format. Unless it is to be `protect`ed, the run may replace it."""
    return deck_of(read_bytes(path, protect=protect), display_name(path), format, code)


def deck_of(data: bytes, name: str, format: str | None = None, code: str | None = None) -> Deck:
    """Text is not cut to 80 columns: archives have longer sequence fields and data lines."""
    format, keypunch = deckformats.named_format(name, format), code_named(code)
    holes = FORTRAN_026 if keypunch is COMMERCIAL_026 else keypunch

    def doubt(error: InputError) -> None:
        warn(f"{name}: {error}")

    def spelled(card: Card) -> str:
        return line_of(card, holes).rstrip()

    with located(file=name):
        if format != "text" and (format or deckformats.evident_binary(data)):
            cards = deckformats.decode(data, name, format, keypunch, doubt).cards
            return Deck([spelled(card) for card in cards], name)
        lines = list(islice(decoded_lines(io.BytesIO(data), name), deckformats.MAX_CARDS + 1))
        if len(lines) > deckformats.MAX_CARDS:
            raise InputError(f"this is over the limit of {deckformats.MAX_CARDS:,} cards; split it")
        for index, line in enumerate(lines):
            if _HOLES.match(line):
                try:
                    line = spelled(read_lines([line], keypunch, doubt)[0])
                except InputError as error:
                    error.card = index + 1
                    raise
            elif keypunch is COMMERCIAL_026:
                line = line.translate(_AS_FORTRAN)
            lines[index] = line.removesuffix("\n")
    return Deck(lines, name)


def sorted_decks(decks: Sequence[Deck]) -> tuple[list[Deck], Deck | None]:
    """The source files and the data. The first is source, and so is any that holds routines."""
    sources, data = list(decks[:1]), list[Deck]()
    for deck in decks[1:]:
        (sources if is_source(deck) else data).append(deck)
    if len(data) > 1:
        raise InputError(
            f"neither {data[0].name} nor {data[1].name} is FORTRAN up to an END card, and a run "
            "has one data file; join them, or give one with --tape or --source"
        )
    return sources, data[0] if data else None


def file_name(unit: int | str) -> str:
    """A unit as the PROGRAM card names it.

    >>> file_name(7), file_name("tape07"), file_name("plot")
    ('TAPE7', 'TAPE7', 'PLOT')
    """
    found = _UNIT.fullmatch(str(unit).strip().upper())
    if not found or found[2] in ("INPUT", "OUTPUT"):
        raise InputError(f"{unit!r} is no tape; give a unit from 1 to 99, such as 7")
    return found[2] or f"TAPE{found[1]}"


def assignments(texts: Sequence[str], option: str) -> dict[str, str]:
    """The paths of N=FILE options, by the tape's name."""
    paths: dict[str, str] = {}
    for text in texts:
        unit, _, path = text.partition("=")
        if not path or path == "-" or "\0" in path:
            raise InputError(f"{option} takes a unit and a file, such as 7=table.txt, not {text!r}")
        if file_name(unit) in paths:
            raise InputError(f"{option} names unit {unit} twice; give it one file")
        paths[file_name(unit)] = path
    return paths


def save_tapes(result: FortranRun, paths: Mapping[str, str]) -> None:
    for name, path in paths.items():
        if name not in result.tapes:
            state = "is left as it was" if Path(path).exists() else "does not exist"
            warn(f"{path} {state}, and the program wrote nothing on {name}; check both")
            continue
        with replacing(path) as stream:
            stream.write("".join(f"{line}\n" for line in result.tapes[name]).encode())


def save_punched(lines: Sequence[str], path: str, code: str | None) -> None:
    if not lines:
        warn(f"the program punched no cards, so {path} is not written")
        return
    with located(file=path):
        cards = read_lines(lines, code_named(code), lambda error: warn(f"{path}: {error}"))
    write_deck(path, cards, code=code)
