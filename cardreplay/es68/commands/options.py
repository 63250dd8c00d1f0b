"""What `run es68z` and `run es68m` share: their options, and the choice of what to write."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

import typer

from cardreplay.against.choice import RunOutput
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

    output: RunOutput
    format: str | None
    code: str | None
    arithmetic: str
    units: str | None

    def __post_init__(self) -> None:
        if self.units and not self.output.modern:
            raise InputError("--units is for the real fluid; add --modern, or leave it out")

    def carry_out(self, program: str, run: "Callable[[list[Card], str], Run]") -> None:
        """Read the deck, run it, and write what was asked for, even if the program stopped."""
        from cardreplay.es68 import report_deck, view
        from cardreplay.es68.substances import parse_units, with_doubts
        from cardreplay.files import display_name, read_deck
        from cardreplay.workbench.printing.pages import report

        output, units = self.output, parse_units(self.units) if self.units else None
        if output.deck is None:
            name, cards = "the report's deck", report_deck(program)
        else:
            name, cards = display_name(output.deck), read_deck(output.deck, self.format, self.code)

        def checked(arithmetic: str) -> "Run":
            result = run(cards, arithmetic)
            return with_doubts(result, units) if output.deck or units else result

        if not output.wants_results:
            title = f"{program.upper()}: {name}"
            output.show(title, lambda each: checked(each).printout, self.arithmetic, name)
            return
        result = checked(self.arithmetic)
        if output.modern:
            from cardreplay.es68.modern import compare_run

            view.write_comparison(result, compare_run(result, units), output.form)
        else:
            view.write_results(result, output.form)
        report(result.printout, name)
