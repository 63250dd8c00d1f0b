"""`cardreplay punch es68z` and `punch es68m`."""

import re
from typing import TYPE_CHECKING, Annotated

import typer

from cardreplay.console.options import Output, OutputFormat
from cardreplay.errors import InputError

if TYPE_CHECKING:
    from cardreplay.es68 import Substance


_SUBSTANCE_HELP = "NAME,TC,PC,ZC: a name and the critical constants, in any absolute units."
Temperatures = Annotated[
    list[str], typer.Option("-T", "--temperature", help="In TC's unit: 300,350 or -T 300 -T 350.")
]
Pressures = Annotated[
    list[str], typer.Option("-P", "--pressure", help="In PC's unit: 10,20 or -P 10 -P 20.")
]
Title = Annotated[str, typer.Option(help="Up to 36 characters. Default: the names.")]
Intermediates = Annotated[
    bool, typer.Option("--intermediates", help="Have the program print its working (KCL = 9).")
]
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)


def es68z(
    substance: Annotated[str, typer.Argument(help=_SUBSTANCE_HELP)],
    temperature: Temperatures,
    pressure: Pressures,
    observed: Annotated[
        list[str] | None, typer.Option(help="One observation a point, pressures running fastest.")
    ] = None,
    mcl: Annotated[int, typer.Option(help="What the observations are; 1 is Z.")] = 1,
    molar_weight: Annotated[
        float | None, typer.Option(help="For observations per unit of mass.")
    ] = None,
    title: Title = "",
    intermediates: Intermediates = False,
    output: Output = "-",
    to: OutputFormat = None,
) -> None:
    """A deck for ES68Z: one substance, every pressure at every temperature.

    \b
    Examples:
      cardreplay punch es68z CO2,304.2,72.9,0.2746 -T 320,350 -P 50,100,200 -o co2.deck
      cardreplay punch es68z CO2,304.2,72.9,0.2746 -T 350 -P 50 | cardreplay run es68z -
    """
    from cardreplay.es68 import punch_es68z
    from cardreplay.files import write_deck

    cards = punch_es68z(
        _substance(substance),
        _numbers("-T", *temperature),
        _numbers("-P", *pressure),
        observed=_numbers("--observed", *observed or ()),
        mcl=mcl,
        molar_weight=molar_weight,
        title=title,
        intermediates=intermediates,
    )
    write_deck(output, cards, to)


def es68m(
    substances: Annotated[list[str], typer.Argument(help=f"For each component, {_SUBSTANCE_HELP}")],
    temperature: Temperatures,
    pressure: Pressures,
    fractions: Annotated[
        list[str] | None,
        typer.Option("-y", "--fractions", help="A composition, such as 0.1,0.9; repeat for more."),
    ] = None,
    interaction: Annotated[
        list[str] | None, typer.Option(help="NAME,NAME,COEFFICIENT; repeat for more pairs.")
    ] = None,
    subdivisions: Annotated[
        int | None, typer.Option(help="NS, 1 to 50. Default: steps of 0.1 in reduced pressure.")
    ] = None,
    ke: Annotated[int, typer.Option(help="Which results, 1 to 6; 6 is all.")] = 6,
    title: Title = "",
    intermediates: Intermediates = False,
    output: Output = "-",
    to: OutputFormat = None,
) -> None:
    """A deck for ES68M: up to ten components, every pressure at every temperature.

    The 1969 edition needs pressures P, 2P, 3P and so on; the 1970 edition takes any.

    \b
    Examples:
      cardreplay punch es68m ETHANE,305.4,48.2,0.285 -T 350 -P 25,50,75 -o ethane.deck
      cardreplay punch es68m ETHANE,305.4,48.2,0.285 CO2,304.2,72.9,0.2746 \\
          -y 0.3,0.7 -T 350 -P 50 --interaction ETHANE,CO2,-0.1 | cardreplay run es68m -
    """
    from cardreplay.es68 import punch_es68m
    from cardreplay.files import write_deck

    cards = punch_es68m(
        [_substance(each) for each in substances],
        _numbers("-T", *temperature),
        _numbers("-P", *pressure),
        compositions=[_numbers("-y", each) for each in fractions or ()],
        interactions=dict(map(_interaction, interaction or ())),
        subdivisions=subdivisions,
        ke=ke,
        title=title,
        intermediates=intermediates,
    )
    write_deck(output, cards, to)


def _numbers(what: str, *lists: str) -> list[float]:
    texts = [
        text.strip().replace("\N{MINUS SIGN}", "-") for each in lists for text in each.split(",")
    ]
    for text in texts:
        if not _NUMBER.fullmatch(text):
            raise InputError(
                f"{what}: {text!r} is not a plain number; a deck has no units, so give every "
                "value in the units of the critical constants"
            )
    return [float(text) for text in texts]


def _substance(text: str) -> "Substance":
    from cardreplay.es68 import Substance

    name, *constants = text.rsplit(",", 3)
    if len(constants) != 3:
        raise InputError(
            f"{text!r} is not a substance; give NAME,TC,PC,ZC, as CO2,304.2,72.9,0.2746"
        )
    return Substance(name.strip(), *_numbers(name, *constants))


def _interaction(text: str) -> tuple[tuple[str, str], float]:
    parts = text.split(",")
    if len(parts) != 3:
        raise InputError(f"{text!r} is not an interaction; give NAME,NAME,COEFFICIENT")
    return (parts[0].strip(), parts[1].strip()), _numbers("--interaction", parts[2])[0]
