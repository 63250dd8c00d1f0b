"""`cardreplay equilibrium`."""

from cardreplay.connolly.commands import options as shared
from cardreplay.connolly.commands.output import Output
from cardreplay.connolly.posing import named_numbers
from cardreplay.connolly.state import equilibrium
from cardreplay.console.options import (
    AsCsv,
    AsJson,
    DeckCode,
    DeckFormat,
    Html,
    Modern,
    OptionalPressure,
    TemperatureText,
    Units,
)
from cardreplay.jobs.options import Tables, named_decks
from decks.policy import Policy


def command(
    components: shared.Components,
    temperature: TemperatureText,
    pressure: OptionalPressure = None,
    liquid: shared.Liquid = None,
    vapor: shared.Vapor = None,
    feed: shared.Feed = None,
    modern: Modern = False,
    units: Units = None,
    listing: shared.Listing = False,
    html: Html = None,
    deck: Tables = None,
    format: DeckFormat = None,
    code: DeckCode = None,
    first_k: shared.FirstK = None,
    liquid_density: shared.LiquidDensity = None,
    slope: shared.Slope = None,
    vapor_z: shared.VaporZ = None,
    tolerance: shared.Tolerance = Policy.tolerance,
    most_passes: shared.MostPasses = Policy.most_passes,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """A liquid and its vapor by the 1950 decks: at T and P, a bubble or dew point, or a flash.

    With -P it finds both phases' compositions, and with --feed their amounts too. Without -P it
    finds the pressure at which --liquid starts to boil, or --vapor to condense. The exit status
    is 1 if the decks find no solution.

    \b
    Examples:
      cardreplay equilibrium methane propane -T 40F -P 500psia
      cardreplay equilibrium ethane methane ethylene -T 32F -P 734.8psia --liquid ethane=0.6308
      cardreplay equilibrium methane propane -T 300K --liquid methane=0.2
      cardreplay equilibrium methane propane -T 300K --vapor methane=0.6
      cardreplay equilibrium methane propane -T 300K -P 50bar --feed methane=0.5 --modern
    """
    output = Output(as_json, as_csv, listing, html, units)
    k_values = named_numbers(first_k, "--first-k")
    result = equilibrium(
        components,
        temperature,
        pressure,
        named_numbers(liquid, "--liquid"),
        vapor=named_numbers(vapor, "--vapor"),
        feed=named_numbers(feed, "--feed"),
        policy=Policy(k_values, liquid_density, slope, vapor_z, tolerance, most_passes),
        modern=modern,
        deck=named_decks(deck, format, code),
        units=units,
    )
    output.write(result)
