"""What `equilibrium`, `explain` and `sweep` share: the state, and the operator's choices."""

import math
from contextlib import suppress
from typing import Annotated

import typer

from emulator.errors import InputError

_POLICY = "The operator's choice: "

Components = Annotated[
    list[str],
    typer.Argument(
        metavar="COMPONENT...", help="Two or three of methane, ethylene, ethane, propane, n-butane."
    ),
]
Liquid = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=X", help="With three components: one liquid mole fraction."),
]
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


def assignment(text: str, option: str) -> tuple[str, str]:
    """The two sides of NAME=VALUE."""
    name, equals, value = text.partition("=")
    if not (name.strip() and equals and value.strip()):
        raise InputError(f"{option} {text!r} is not NAME=VALUE; write it like ethane=0.6308")
    return name.strip(), value.strip()


def number(text: str, option: str) -> float:
    with suppress(ValueError):
        if math.isfinite(value := float(text)):
            return value
    raise InputError(f"{option}: {text!r} is not a number; write it like 0.6308")


def named_numbers(texts: list[str] | None, option: str) -> dict[str, float]:
    """
    >>> named_numbers(["ethane=0.6308"], "--liquid")
    {'ethane': 0.6308}
    """
    numbers: dict[str, float] = {}
    for name, value in (assignment(text, option) for text in texts or ()):
        if name in numbers:
            raise InputError(f"{option} names {name} twice; give it once")
        numbers[name] = number(value, option)
    return numbers
