"""`cardreplay state`."""

from typing import Annotated

import typer

from cardreplay.connolly.commands import options as shared
from cardreplay.connolly.commands.output import Output
from cardreplay.connolly.state import state
from cardreplay.console import options
from cardreplay.jobs.options import Tables, named_decks
from decks.policy import Policy


def command(
    components: Annotated[
        list[str],
        typer.Argument(
            metavar="COMPONENT[=X]...",
            help=f"One to three of {shared.NAMES}, with mole fractions. One may be left out.",
        ),
    ],
    temperature: options.TemperatureText,
    pressure: options.PressureText,
    phase: shared.PhaseName = None,
    modern: options.Modern = False,
    units: options.Units = None,
    listing: shared.Listing = False,
    html: options.Html = None,
    deck: Tables = None,
    format: options.DeckFormat = None,
    code: options.DeckCode = None,
    liquid_density: shared.LiquidDensity = None,
    slope: shared.Slope = None,
    as_json: options.AsJson = False,
    as_csv: options.AsCsv = False,
) -> None:
    """One phase by the 1950 decks: its density, Z, fugacities, H, S and BWR parameters.

    It warns if the mixture would split. The exit status is 1 if the decks find no such phase.

    \b
    Examples:
      cardreplay state methane -T 300K -P 50bar
      cardreplay state methane=0.9 ethane=0.1 -T 300K -P 50bar --modern
      cardreplay state propane -T 80F -P 130psia --phase liquid --json
    """
    output = Output(as_json, as_csv, listing, html, units)
    policy = Policy(liquid_density=liquid_density, slope=slope)
    tables = named_decks(deck, format, code)
    output.write(
        state(
            components,
            temperature,
            pressure,
            phase,
            policy=policy,
            modern=modern,
            deck=tables,
            units=units,
        )
    )
