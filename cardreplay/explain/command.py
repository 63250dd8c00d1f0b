"""`cardreplay explain`."""

from typing import Annotated

import typer

from cardreplay import files
from cardreplay.connolly.commands import options as shared
from cardreplay.connolly.jobs.table_viii import printed_state
from cardreplay.connolly.state import equilibrium
from cardreplay.console.messages import warn
from cardreplay.console.options import (
    AsCsv,
    AsJson,
    DeckCode,
    DeckFormat,
    OptionalPressure,
    OptionalTemperature,
)
from cardreplay.console.output import Form
from cardreplay.errors import InputError, MissingExtra, require
from cardreplay.explain import Explanation, explain, explain_deck
from cardreplay.explain.view import show_explanation
from decks.policy import Policy
from emulator.errors import located


def command(
    components: Annotated[
        list[str] | None,
        typer.Argument(metavar="[COMPONENT]...", help="Default: the state of Table VIII."),
    ] = None,
    temperature: OptionalTemperature = None,
    pressure: OptionalPressure = None,
    liquid: shared.Liquid = None,
    deck: Annotated[
        str | None, typer.Option(metavar="FILE", help="Explain a 604 deck's rounding instead.")
    ] = None,
    focus: Annotated[
        str | None,
        typer.Option(
            "--of",
            metavar="RESULT",
            help="Name the cards behind this result: K_methane, liquid_density, or in a deck the "
            "card that punches it. Default: the K or result with the most rounding.",
        ),
    ] = None,
    cards: Annotated[int, typer.Option(min=1, help="How many cards to name.")] = 10,
    first_k: shared.FirstK = None,
    liquid_density: shared.LiquidDensity = None,
    slope: shared.Slope = None,
    vapor_z: shared.VaporZ = None,
    tolerance: shared.Tolerance = Policy.tolerance,
    most_passes: shared.MostPasses = Policy.most_passes,
    format: DeckFormat = None,
    code: DeckCode = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Split a 604 result's error, and name the cards that lose the most digits.

    The parts are the machine's rounding, iterations cut short, and the equation's own error.

    \b
    Examples:
      cardreplay explain
      cardreplay explain methane propane -T 40F -P 500psia --of vapor_density
      cardreplay explain --deck examples/polynomial.sheet
    """
    form = Form.chosen(as_json, as_csv)
    stated = bool(components or temperature or pressure or liquid)
    if stated and (deck is not None or not (components and temperature and pressure)):
        raise InputError("give components with -T and -P, or --deck, or nothing for Table VIII")
    if deck is not None:
        show_explanation(_deck(deck, format, code, focus), form, files.display_name(deck), cards)
        return
    given = shared.named_numbers(liquid, "--liquid")
    state = (
        (components or (), temperature or "", pressure or "", given) if stated else printed_state()
    )
    k_values = shared.named_numbers(first_k, "--first-k")
    policy = Policy(k_values, liquid_density, slope, vapor_z, tolerance, most_passes)
    result = equilibrium(*state, policy=policy, modern=_has_real_fluid())
    for warning in result.warnings:
        warn(warning)
    show_explanation(explain(result, focus), form, result.state, cards)
    for name, phases in (("reference", result.reference), ("real fluid", result.real_fluid)):
        if phases and phases.message:
            warn(f"{name}: {phases.message}")


def _deck(path: str, format: str | None, code: str | None, focus: str | None) -> Explanation:
    cards, _, sheet = files.not_empty(files.load_deck(path, format, code), path)
    with located(file=files.display_name(path)):
        found = explain_deck(cards, [each.comment for each in sheet], focus)
    for warning in found.warnings:
        warn(f"{files.display_name(path)}, {warning}")
    return found


def _has_real_fluid() -> bool:
    try:
        require("CoolProp", "modern")
    except MissingExtra as error:
        warn(f"the equation's own error is left out; {error}")
        return False
    return True
