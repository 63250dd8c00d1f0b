"""`cardreplay explain`."""

from typing import Annotated

import typer

from cardreplay.console.messages import warn
from cardreplay.console.options import AsCsv, AsJson, Units
from cardreplay.console.output import Form
from cardreplay.debugger.options import Subject, with_subject
from cardreplay.debugger.watching import Watched, deck_file, watched
from cardreplay.errors import MissingExtra, require
from cardreplay.explain import Explanation, explain, explain_deck, explain_job
from cardreplay.explain.view import show_explanation
from cardreplay.quantities.systems import FIELD, named_system
from emulator.errors import located


@with_subject
def command(
    subject: Subject,
    focus: Annotated[
        str | None,
        typer.Option(
            "--of",
            metavar="RESULT",
            help="Name the cards behind this result: K_methane, liquid_density, or in a deck the "
            "card that punches it. Default: the K, fugacity or result with the most rounding.",
        ),
    ] = None,
    cards: Annotated[int, typer.Option(min=1, help="How many cards to name.")] = 10,
    units: Units = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Split a 604 result's error, and name the cards that lose the most digits.

    The parts are the machine's rounding, iterations cut short, and the equation's own error. Of a
    deck that runs alone, which --deck FILE names too, only the rounding can be told.

    \b
    Examples:
      cardreplay explain
      cardreplay explain methane propane -T 40F -P 500psia --of vapor_density
      cardreplay explain methane=0.9 ethane=0.1 -T 300K -P 50bar
      cardreplay explain examples/polynomial.sheet
    """
    form, named = Form.chosen(as_json, as_csv), named_system(units)
    run = watched(subject, reference=True, modern=deck_file(subject) is None and _has_real_fluid())
    if not run.failure:
        typed = run.result.units if run.result and form is Form.TEXT else FIELD
        show_explanation(_explained(run, focus), form, run.title, cards, named or typed)
        _warn_of_gaps(run)
    run.report()


def _explained(run: Watched, focus: str | None) -> Explanation:
    if run.result:
        return explain(run.result, focus)
    if run.replay:
        return explain_job(run.replay, focus)
    [deck] = run.passes
    with located(file=run.title):
        found = explain_deck(deck.fed, [each.comment for each in deck.sheet], focus)
    for warning in found.warnings:
        warn(f"{run.title}, {warning}")
    return found


def _warn_of_gaps(run: Watched) -> None:
    if result := run.result:
        for name, side in (("reference", result.reference), ("real fluid", result.real_fluid)):
            if side and side.message:
                warn(f"{name}: {side.message}")


def _has_real_fluid() -> bool:
    try:
        require("CoolProp", "modern")
    except MissingExtra as error:
        warn(f"the equation's own error is left out; {error}")
        return False
    return True
