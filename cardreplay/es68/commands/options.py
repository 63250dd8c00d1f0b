"""What `run es68z` and `run es68m` share: their options, and the choice of what to write."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

import typer

from cardreplay.console.output import Form
from cardreplay.errors import InputError

if TYPE_CHECKING:
    from cardreplay.es68.view import Run
    from emulator.cards import Card

Deck = Annotated[
    str | None,
    typer.Argument(help='A deck file, or "-" for standard input. Default: the report\'s examples.'),
]
DeckUnits = Annotated[
    str | None,
    typer.Option(
        "--units",
        help="With --modern: the deck's units, such as K,atm. Default: those in which its "
        "critical constants are the real ones.",
    ),
]


@dataclass(frozen=True)
class Request:
    """The options of one command."""

    deck: str | None
    format: str | None
    code: str | None
    arithmetic: str
    form: Form
    raw: bool
    modern: bool
    units: str | None
    words: bool

    def __post_init__(self) -> None:
        if self.raw + self.modern + self.words > 1 or (self.raw and self.form is not Form.TEXT):
            raise InputError(
                "--raw is for the pages, and --modern and --words each replace them; give one"
            )
        if self.units and not self.modern:
            raise InputError("--units is for the real fluid; add --modern, or leave it out")

    def carry_out(self, program: str, run: "Callable[[list[Card], str], Run]") -> None:
        """Read the deck, run it, and write what was asked for, even if the program stopped."""
        from cardreplay.es68 import report_deck, view
        from cardreplay.files import display_name, read_deck
        from cardreplay.workbench.printing import pages

        if self.deck is None:
            name, cards = "the report's deck", report_deck(program)
        else:
            name, cards = display_name(self.deck), read_deck(self.deck, self.format, self.code)
        sixty_bit = self.words and self.arithmetic == "double"
        result = run(cards, "cdc6600" if sixty_bit else self.arithmetic)
        if self.words:
            from cardreplay.workbench.printing.words import printout_words, show_words

            show_words(printout_words(result.printout, run(cards, "double").printout), self.form)
        elif self.modern:
            from cardreplay.es68.fluids import parse_units
            from cardreplay.es68.modern import compare_run

            units = parse_units(self.units) if self.units else None
            view.write_comparison(result, compare_run(result, units), self.form)
        elif self.form is Form.TEXT:
            pages.write_pages(result.printout, raw=self.raw, file=name)
            return
        else:
            view.write_results(result, self.form)
        pages.report(result.printout, name)
