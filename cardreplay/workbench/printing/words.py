"""Numbers as the 6600's octal words, beside their IEEE doubles."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cardreplay.console.output import Form, say, write_csv, write_json
from cardreplay.console.table import print_table
from emulator.cdc6600 import Printout
from emulator.cdc6600.values import word_of
from emulator.cdc6600.words import last_places, octal


class WordRow(NamedTuple):
    """`last_places` is how far the word lies above the double, in units of the 48th bit."""

    name: str
    word: str
    value: float
    ieee: float
    ieee_hex: str
    last_places: float

    @classmethod
    def of(cls, name: str, word: int, value: float, ieee: float) -> "WordRow":
        return cls(name, octal(word), value, ieee, ieee.hex(), last_places(value, ieee))


def printout_words(sixty_bit: Printout, double: Printout) -> list[WordRow]:
    """Each real that two runs of one deck both printed."""
    rows = []
    for cell in sixty_bit.cells:
        twin = double.tables.get(cell.table, {}).get((cell.row, cell.column))
        if twin and isinstance(cell.value, float):
            name, value = f"{cell.table} {cell.row} {cell.column}", float(cell.value)
            rows.append(WordRow.of(name, word_of(cell.value), value, float(twin.value)))
    return rows


def _places(row: WordRow) -> str:
    return f"{row.last_places:+.2f}" if math.isfinite(row.last_places) else ""


def show_words(rows: Sequence[WordRow], form: Form) -> None:
    if form is Form.JSON:
        write_json({"words": (row._asdict() for row in rows)})
    elif form is Form.CSV:
        write_csv(WordRow._fields, rows)
    else:
        print_table(
            ["", "6600 word", "its value", "IEEE double", "last places"],
            ([row.name, row.word, repr(row.value), repr(row.ieee), _places(row)] for row in rows),
            "<<>>>",
        )
        say("\nLast places: the word less the double, in units of the 48th bit.")
