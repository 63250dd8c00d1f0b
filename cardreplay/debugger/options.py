"""What `trace`, `step`, `explain` and `deck pass` share: a deck, a state or the job."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Annotated

import typer

from cardreplay.connolly.commands import options as shared
from cardreplay.connolly.posing import named_numbers
from cardreplay.console.options import DeckCode, DeckFormat, OptionalPressure, OptionalTemperature
from cardreplay.jobs.options import Tables
from decks.policy import Policy

WhichPass = Annotated[
    str | None,
    typer.Option("--pass", metavar="PASS", help="A pass that --passes lists, or a table, as VI."),
]


@dataclass(frozen=True)
class Subject:
    """The arguments that say which run of the 604 is meant."""

    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[DECK | COMPONENT...]",
            show_default=False,
            help="A deck file, or components as `state` and `equilibrium` take them. "
            "Default: table-viii, the job of 1950.",
        ),
    ] = None
    temperature: OptionalTemperature = None
    pressure: OptionalPressure = None
    liquid: shared.Liquid = None
    vapor: shared.Vapor = None
    feed: shared.Feed = None
    phase: shared.PhaseName = None
    deck: Tables = None
    vapor_z: Annotated[
        float | None,
        typer.Option(help="The vapor's start Z. The cards show 0.7; table-viii assumes 0.9."),
    ] = None
    first_k: shared.FirstK = None
    liquid_density: shared.LiquidDensity = None
    slope: shared.Slope = None
    tolerance: shared.Tolerance = Policy.tolerance
    most_passes: shared.MostPasses = Policy.most_passes
    format: DeckFormat = None
    code: DeckCode = None

    @property
    def policy(self) -> Policy:
        first_k = named_numbers(self.first_k, "--first-k")
        choices = self.liquid_density, self.slope, self.vapor_z, self.tolerance, self.most_passes
        return Policy(first_k, *choices)

    @property
    def is_state(self) -> bool:
        given = self.temperature, self.pressure, self.liquid, self.vapor, self.feed, self.phase
        return any(each is not None for each in given)


def with_subject(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the fields of `Subject` as parameters, in place of its `subject`."""
    fields = inspect.signature(Subject).parameters
    own = [
        each for each in inspect.signature(command).parameters.values() if each.name != "subject"
    ]
    parameters = [each.replace(kind=each.KEYWORD_ONLY) for each in (*own, *fields.values())]

    @wraps(command)
    def expanded(**given: object) -> None:
        chosen = {name: given.pop(name) for name in fields}
        command(subject=Subject(**chosen), **given)  # type: ignore[arg-type]

    expanded.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    expanded.__annotations__ = {each.name: each.annotation for each in parameters}
    return expanded
