"""What Connolly's commands share: the question, and the operator's choices."""

from typing import Annotated

import typer

NAMES = "methane, ethylene, ethane, propane and n-butane (or CH4, C2, R290...)"
_POLICY = "The operator's choice: "

Components = Annotated[
    list[str], typer.Argument(metavar="COMPONENT...", help=f"Two or three of {NAMES}.")
]
Liquid = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME=X",
        help="A liquid mole fraction. With -P, one of a ternary's. Without -P, all but one, for "
        "the bubble point.",
    ),
]
Vapor = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=Y", help="For the dew point: all the vapor's fractions but one."),
]
Feed = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=Z", help="For a flash at -P: all the feed's fractions but one."),
]
PhaseName = Annotated[
    str | None,
    typer.Option("--phase", metavar="liquid|vapor", help="This phase, even if it is not stable."),
]
Listing = Annotated[bool, typer.Option("--listing", help="Print the tabulator's listing instead.")]
FirstK = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=K", help=f"{_POLICY}a first K in place of Wilson's. Repeatable."),
]
LiquidDensity = Annotated[
    float | None, typer.Option(help=f"{_POLICY}the liquid's first trial density, lb-mol/ft3.")
]
Slope = Annotated[
    float | None, typer.Option(help=f"{_POLICY}the liquid's first s = dP/dd, psi ft3/lb-mol.")
]
VaporZ = Annotated[
    float | None,
    typer.Option(
        help=f"{_POLICY}a fixed start Z for the vapor. Default: 0.7 as printed, and re-punched "
        "if a pass misses the pressure."
    ),
]
Tolerance = Annotated[
    float, typer.Option(help=f"{_POLICY}how closely successive K must agree, as a fraction.")
]
MostPasses = Annotated[int, typer.Option(help=f"{_POLICY}passes before giving up.")]
