"""`cardreplay punch es68z` and `punch es68m`."""

from typing import TYPE_CHECKING, Annotated

import typer

from cardreplay.console.messages import note, warn
from cardreplay.console.options import Output, OutputFormat
from cardreplay.errors import InputError

if TYPE_CHECKING:
    from cardreplay.es68.commands.typed import Typed
    from emulator.cards import Card


_SUBSTANCE_HELP = "a name, for CoolProp's critical constants; or NAME,TC,PC,ZC with your own."
Temperatures = Annotated[
    list[str], typer.Option("-T", "--temperature", help="320K,350K; or 320,350 in TC's unit.")
]
Pressures = Annotated[
    list[str], typer.Option("-P", "--pressure", help="10bar,20bar; or 10,20 in PC's unit.")
]
Title = Annotated[str, typer.Option(help="Up to 36 characters. Default: the names.")]
Intermediates = Annotated[
    bool, typer.Option("--intermediates", help="Have the program print its working (KCL = 9).")
]


def es68z(
    substance: Annotated[str, typer.Argument(help=f"The substance: {_SUBSTANCE_HELP}")],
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
      cardreplay punch es68z CO2 -T 320K -P 50bar | cardreplay run es68z -
    """
    from cardreplay.es68 import punch_es68z
    from cardreplay.es68.commands.typed import numbers, read_typed

    typed = read_typed([substance], temperature, pressure, mcl if observed else 1)
    cards = punch_es68z(
        typed.for_cards()[0],
        typed.temperatures,
        typed.pressures,
        observed=numbers("--observed", *observed or ()),
        mcl=mcl,
        molar_weight=molar_weight,
        title=title or typed.substances[0].name,
        intermediates=intermediates,
    )
    _write(typed, cards, output, to)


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
      cardreplay punch es68m ethane CO2 -y 0.3,0.7 -T 350K -P 50bar \\
          --interaction ethane,CO2,-0.1 | cardreplay run es68m -
    """
    from cardreplay.es68 import punch_es68m
    from cardreplay.es68.commands.typed import numbers, read_typed

    typed = read_typed(substances, temperature, pressure)
    cards = punch_es68m(
        typed.for_cards(),
        typed.temperatures,
        typed.pressures,
        compositions=[numbers("-y", each) for each in fractions or ()],
        interactions=dict(_interaction(each, typed) for each in interaction or ()),
        subdivisions=subdivisions,
        ke=ke,
        title=title or "-".join(each.name for each in typed.substances)[:36],
        intermediates=intermediates,
    )
    _write(typed, cards, output, to)


def _write(typed: "Typed", cards: list["Card"], output: str, to: str | None) -> None:
    from cardreplay.files import write_deck

    write_deck(output, cards, to)
    for text in typed.notes:
        note(f"note: {text}")
    for text in typed.warnings():
        warn(text)


def _interaction(text: str, typed: "Typed") -> tuple[tuple[str, str], float]:
    from cardreplay.es68.commands.typed import numbers
    from cardreplay.quantities.names import usual_name

    *pair, coefficient = text.split(",")
    if len(pair) != 2:
        raise InputError(f"{text[:60]!r} is not an interaction; give NAME,NAME,COEFFICIENT")
    names = [each.name for each in typed.substances]
    punched = {usual_name(name): typed.card_name(name) for name in names}
    punched |= {name.upper(): typed.card_name(name) for name in names}
    first, second = (
        punched.get(name.upper()) or punched.get(usual_name(name), name)
        for name in map(str.strip, pair)
    )
    return (first, second), numbers("--interaction", coefficient)[0]
