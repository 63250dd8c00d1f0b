"""The source as a compiler listed it: numbered cards, the storage map, and faults."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from cardreplay.console.messages import note
from cardreplay.console.output import say
from cardreplay.console.table import print_table
from emulator.errors import InputError
from emulator.fortran.meaning.symbols import Routine, Symbol
from emulator.fortran.program import Program
from emulator.fortran.syntax.job import Deck

_HEADINGS = ("name", "type", "address", "words", "place")


def show_faults(faults: Sequence[InputError], decks: Sequence[Deck]) -> None:
    """Each fault on standard error, with its card, and marks under the columns."""
    by_name = {deck.name: deck for deck in decks}
    for fault in faults:
        note(f"error: {fault}")
        if isinstance(fault.card, int) and fault.file in by_name:
            note(f"    {by_name[fault.file].lines[fault.card - 1][:100].rstrip()}")
            if fault.columns:
                first, last = fault.columns
                note(f"    {'^' * (last - first + 1):>{last}}"[:104])


def show_listing(program: Program) -> None:
    for file, cards in groupby(program.cards, key=lambda card: card.file):
        say(f"{file}\n")
        say("\n".join(f"{card.number:6}  {card.text}".rstrip() for card in cards))
        say()
    say("Storage map. Addresses are octal; lengths are decimal, in 60-bit words.")
    starts = {area.block: area.address for area in program.areas}
    for routine in program.routines:
        kind = routine.header.kind
        say(
            f"\n{kind} {routine.name}".removesuffix(f" {kind}")
            + f", card {routine.source.card.number}"
        )
        if rows := list(_rows(routine, starts)):
            print_table(_HEADINGS, rows, "<<>><")
    blocks = [area for area in program.areas if area.block is not None]
    if blocks:
        say()
        rows = [(f"/{area.block}/", f"{area.address:06o}", str(area.words)) for area in blocks]
        print_table(("COMMON block", "address", "words"), rows, "<>>")
    say(f"\nThe variables take {sum(area.words for area in program.areas):,} words.")


def _rows(routine: Routine, starts: dict[str | None, int]) -> Iterator[tuple[str, ...]]:
    for number, dummy in enumerate(routine.dummies, 1):
        type = dummy.type.name if dummy.is_data else "routine"
        yield _declared(dummy), type, "", "", f"argument {number}"
    last: Symbol | None = None  # of those so far, the one that reaches farthest
    for symbol in sorted(routine.variables, key=lambda each: each.address):
        places = []
        if symbol.block is not None:
            places.append(f"COMMON /{symbol.block}/ + {symbol.address - starts[symbol.block]}")
        if last and symbol.address < last.address + last.words:
            places.append(f"shares storage with {last.name}")
        if not last or symbol.address + symbol.words > last.address + last.words:
            last = symbol
        address = f"{symbol.address:06o}"
        yield _declared(symbol), symbol.type.name, address, str(symbol.words), ", ".join(places)


def _declared(symbol: Symbol) -> str:
    extents = ",".join(symbol.source.spelled(each.span) for each in symbol.dimensions)
    return f"{symbol.name}({extents})" if extents else symbol.name
