"""`cardreplay deck`: convert, sort, merge, list and draw decks."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Annotated

import typer

from cardreplay import files
from cardreplay.console.card import print_card
from cardreplay.console.messages import warn
from cardreplay.console.options import (
    AsCsv,
    AsJson,
    DeckCode,
    DeckFile,
    DeckFormat,
    Output,
    OutputFormat,
)
from cardreplay.console.output import Form
from cardreplay.files.deckformats import named_format
from cardreplay.workbench.card_listing import print_cards, print_holes, print_tabulation
from cardreplay.workbench.card_svg import cards_svg
from cardreplay.workbench.deck_fields import parse_cards, parse_columns, parse_fields
from emulator import unit_record
from emulator.cards import Card
from emulator.cards.card import zone_mask
from emulator.cards.codes import Code, code_named
from emulator.errors import InputError, located

# A box of cards; a longer picture opens in no viewer.
MAX_DRAWN = 2000


OutputCode = Annotated[
    str | None, typer.Option("--to-code", help="The keypunch to write text in. Default: --code.")
]


def _load(
    path: str, output: str, format: str | None, to: str | None, code: str | None
) -> files.DeckFile:
    """A deck on its way to another file."""
    deck = files.load_deck(path, format, code)
    if not deck.cards:
        warn(f"{files.display_name(path)}: the deck is empty")
    elif deck.format == "sheet" == named_format(output, to):
        warn(f"{files.display_name(path)}: only the holes are copied, not comments or names")
    return deck


def _to_read(path: str, format: str | None, code: str | None) -> tuple[list[Card], Code]:
    """A deck's cards, and the code in which to show them."""
    deck = files.not_empty(files.load_deck(path, format, code), path)
    return deck.cards, code_named(code or deck.code)


def _kept_format(deck: files.DeckFile, path: str, output: str, to: str | None) -> str | None:
    """The input's format, for a file whose name ends the same way and says nothing else."""
    alike = output != "-" and Path(output).suffix.lower() == Path(path).suffix.lower()
    return named_format(output, to) or (deck.format if alike else None)


def convert(
    deck: DeckFile,
    output: Annotated[str, typer.Argument(metavar="OUT", help='"-" is standard output.')],
    format: DeckFormat = None,
    to: OutputFormat = None,
    code: DeckCode = None,
    to_code: OutputCode = None,
) -> None:
    """Write a deck in another format or code, with every hole kept.

    \b
    cardreplay deck convert job.txt job.bin
    cardreplay deck convert program.crd - --from bin --to text
    cardreplay deck convert new.txt old.txt --code 029 --to-code 026-fortran
    """
    loaded = _load(deck, output, format, to, code)
    files.write_deck(output, loaded.cards, to, to_code or code or loaded.code)


def sort(
    deck: DeckFile,
    columns: Annotated[
        list[str],
        typer.Option(
            "--columns",
            "-c",
            metavar="FIRST-LAST",
            help="The field, such as 1-4. Repeat it to settle ties.",
        ),
    ],
    output: Output = "-",
    alphabetic: Annotated[
        bool, typer.Option("--alphabetic", help="Sort on the zones too: blank, A-Z, 0-9.")
    ] = False,
    format: DeckFormat = None,
    to: OutputFormat = None,
    code: DeckCode = None,
) -> None:
    """Sort a deck as the sorter does: column by column, blanks first, ties in their order.

    \b
    cardreplay deck sort detail.pcd --columns 1-4 -o sorted.pcd
    cardreplay deck sort names.txt --columns 20-34 --columns 5-19 --alphabetic
    """
    fields = [parse_columns(text) for text in columns]
    loaded = _load(deck, output, format, to, code)
    cards = loaded.cards
    for first, last in reversed(fields):
        cards = unit_record.sort(cards, first, last, alphabetic=alphabetic)
        if not alphabetic:
            _doubt_order(cards, first, last)
    files.write_deck(output, cards, _kept_format(loaded, deck, output, to), code or loaded.code)


def _doubt_order(cards: Sequence[Card], first: int, last: int) -> None:
    """Warn where the sorter's order is not that of the numbers or names in a field."""
    zones = zone_mask(first, last)
    if any(card.holes & zones for card in cards):
        warn(
            f"columns {first}-{last} have zone punches, which the sorter ignores: "
            "a minus sign does not count, and letters need --alphabetic"
        )
    with suppress(InputError):
        if any(a > b for a, b in pairwise(card.digits(first, last) for card in cards)):
            warn(
                f"columns {first}-{last} mix blanks and zeros, and a blank sorts first, "
                "so the numbers are not in order; punch every zero"
            )


def merge(
    primary: Annotated[str, typer.Argument(help="A sorted deck, whose cards go first on a tie.")],
    secondary: Annotated[str, typer.Argument(help="Another sorted deck.")],
    columns: Annotated[
        str, typer.Option("--columns", "-c", metavar="FIRST-LAST", help="The field, such as 1-4.")
    ],
    output: Output = "-",
    format: DeckFormat = None,
    to: OutputFormat = None,
    code: DeckCode = None,
) -> None:
    """Merge two sorted decks by the digits of a field, as the collator does.

    \b
    cardreplay deck merge master.pcd sorted.pcd --columns 1-4 -o ledger.pcd
    """
    first, last = parse_columns(columns)
    if primary == secondary == "-":
        raise InputError("only one deck can come from standard input; name a file for the other")
    one, other = (_load(path, output, format, to, code) for path in (primary, secondary))
    names = (files.display_name(primary), files.display_name(secondary))
    cards = unit_record.merge(one.cards, other.cards, first, last, names=names)
    files.write_deck(output, cards, _kept_format(one, primary, output, to), code or one.code)


def list_deck(
    deck: DeckFile,
    field: Annotated[
        list[str] | None,
        typer.Option(
            "--field",
            "-f",
            metavar="FIELD",
            help="[NAME=]COLUMNS[:OPTION,...], once for each field. Options: text, total, zeros, "
            "decimals=N, and minus=COLUMN/ROW if the sign is not an X over the units.",
        ),
    ] = None,
    control: Annotated[
        str | None, typer.Option(help="Print totals whenever these columns change.")
    ] = None,
    totals_only: Annotated[
        bool, typer.Option("--totals-only", help="Leave out the cards' own lines.")
    ] = False,
    format: DeckFormat = None,
    code: DeckCode = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """List whole cards, or fields and their totals as the tabulator does.

    \b
    cardreplay deck list job.bin
    cardreplay deck list ledger.pcd -f customer=1-4 -f name=5-34:text \\
        -f amount=41-48:total,decimals=2,minus=40/12 --control 1-4
    """
    form, fields = Form.chosen(as_json, as_csv), parse_fields(field or [])
    if (control or totals_only) and not any(each.total for each in fields.values()):
        raise InputError("no field is totalled; add one, such as --field 41-48:total")
    breaks = parse_columns(control) if control else None
    cards, keypunch = _to_read(deck, format, code)
    if not fields:
        print_cards(cards, keypunch, form)
        return
    with located(file=files.display_name(deck)):
        lines = unit_record.tabulate(cards, list(fields.values()), control=breaks, code=keypunch)
    shown = [line for line in lines if line.kind != "card"] if totals_only else lines
    print_tabulation(shown, fields, form)


def show(
    deck: DeckFile,
    card: Annotated[
        str, typer.Option("--card", "-n", help="Which, by place in the deck: 7, 7-9 or all.")
    ] = "1",
    svg: Annotated[
        str | None, typer.Option(metavar="FILE", help='Draw as SVG; "-" is standard output.')
    ] = None,
    format: DeckFormat = None,
    code: DeckCode = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Draw cards with their holes, in the terminal or as SVG.

    \b
    cardreplay deck show job.txt --card 2-3
    cardreplay deck show job.txt --svg card.svg
    echo "HELLO 1950" | cardreplay deck show -
    """
    form = Form.chosen(as_json, as_csv)
    if svg is not None and form is not Form.TEXT:
        raise InputError("--svg excludes --json and --csv; give one")
    cards, keypunch = _to_read(deck, format, code)
    chosen = {number: cards[number - 1] for number in parse_cards(card, len(cards))}
    if svg is not None:
        if len(chosen) > MAX_DRAWN:
            raise InputError(f"a picture holds {MAX_DRAWN:,} cards; choose fewer with --card")
        with files.replacing(svg) as stream:
            stream.write(cards_svg(list(chosen.values()), keypunch).encode())
    elif form is Form.TEXT:
        for number, each in chosen.items():
            print_card(each, keypunch, f"card {number} of {len(cards)}")
    else:
        print_holes(chosen, keypunch, form)
