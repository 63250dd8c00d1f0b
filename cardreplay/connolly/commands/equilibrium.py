"""`cardreplay equilibrium`."""

from typing import Annotated

import typer

from cardreplay.connolly.commands import options as shared
from cardreplay.connolly.state import equilibrium
from cardreplay.connolly.view import show_equilibrium
from cardreplay.console.messages import warn
from cardreplay.console.options import AsCsv, AsJson, Modern, PressureText, TemperatureText
from cardreplay.console.output import Form, say
from cardreplay.errors import InputError, NoSolution
from decks.policy import Policy


def command(
    components: shared.Components,
    temperature: TemperatureText,
    pressure: PressureText,
    liquid: shared.Liquid = None,
    modern: Modern = False,
    listing: Annotated[
        bool, typer.Option("--listing", help="Print the tabulator's listing instead.")
    ] = False,
    first_k: shared.FirstK = None,
    liquid_density: shared.LiquidDensity = None,
    slope: shared.Slope = None,
    vapor_z: shared.VaporZ = None,
    tolerance: shared.Tolerance = Policy.tolerance,
    most_passes: shared.MostPasses = Policy.most_passes,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """A phase equilibrium by the 1950 decks, beside the converged equation.

    The exit status is 1 if the decks find no solution.

    \b
    Examples:
      cardreplay equilibrium methane propane -T 40F -P 500psia
      cardreplay equilibrium ethane methane ethylene -T 32F -P 734.8psia --liquid ethane=0.6308
      cardreplay equilibrium ethane n-butane -T 330K -P 20bar --modern --json
    """
    form = Form.chosen(as_json, as_csv)
    if listing and form is not Form.TEXT:
        raise InputError("--listing excludes --json and --csv; give one")
    k_values = shared.named_numbers(first_k, "--first-k")
    policy = Policy(k_values, liquid_density, slope, vapor_z, tolerance, most_passes)
    given = shared.named_numbers(liquid, "--liquid")
    result = equilibrium(components, temperature, pressure, given, policy=policy, modern=modern)
    if not listing:
        show_equilibrium(result, form)
    elif result.listing:
        say("\n".join(result.listing))
    for warning in result.warnings:
        warn(warning)
    if not result.replayed.converged:
        raise NoSolution(result.failure)
