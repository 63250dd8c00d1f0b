"""`cardreplay propylene`: Tassoney's calculation for any state."""

import re
from typing import TYPE_CHECKING, Annotated

import typer

from cardreplay.console.messages import warn
from cardreplay.console.options import (
    AsCsv,
    AsJson,
    Modern,
    OptionalPressure,
    TemperatureText,
    Units,
)
from cardreplay.console.output import Form
from cardreplay.errors import InputError
from cardreplay.quantities.systems import as_typed, named_system
from cardreplay.quantities.units import Pressure, Temperature, amount

if TYPE_CHECKING:
    from cardreplay.desk.tassoney import Propylene


def command(
    temperature: TemperatureText,
    volume: Annotated[
        str | None,
        typer.Option("-V", "--volume", help="With its unit: 0.5L/mol, 8ft3/lbmol or 12cm3/g."),
    ] = None,
    pressure: OptionalPressure = None,
    constants: Annotated[
        str, typer.Option(help="benedict (his Table I), marchman (his Table II) or both.")
    ] = "benedict",
    terms: Annotated[
        bool, typer.Option("--terms", help="Show every term, as in his sample calculation.")
    ] = False,
    units: Units = None,
    modern: Modern = False,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Heat capacities of propylene by Tassoney's hand calculation of 1955.

    "replayed" is the work as he did it: to six places, with A0 for a in the pressure.
    "reference" is the BWR equation as it should be. --modern adds the real fluid. At a state
    of his tables, or with --terms, his sheet follows in his own units, with what he printed.

    \b
    cardreplay propylene -T 650K -V 0.5L/mol --terms
    cardreplay propylene -T 400F -P 50atm --constants both --modern
    """
    from cardreplay.desk.tassoney import propylene
    from cardreplay.desk.tassoney.view import print_propylene, write_propylene
    from cardreplay.desk.tassoney.worksheet import SETS

    form = Form.chosen(as_json, as_csv)
    if (volume is None) == (pressure is None):
        raise InputError("give either -V or -P, such as -V 0.5L/mol or -P 50atm")
    if constants.lower() not in (*SETS, "both"):
        raise InputError(f"there are no constants {constants!r}; choose {', '.join(SETS)} or both")
    t, p = Temperature.parse(temperature), None if pressure is None else Pressure.parse(pressure)
    kelvin, atm, chosen = _kelvin(t), p.to("atm") if p else None, named_system(units)
    liters = None if volume is None else _liters(volume)
    states = [
        propylene(kelvin, volume=liters, pressure=atm, constants=name, real_fluid=modern)
        for name in (SETS if constants.lower() == "both" else [constants])
    ]
    if form is Form.TEXT:
        print_propylene(states, terms, chosen or as_typed(t, p), t)
    else:
        write_propylene(states, form, terms, chosen)
    _warn(states)


def _kelvin(temperature: Temperature) -> float:
    """Fahrenheit is taken on his scale, so that the heading of an isotherm gives its rows."""
    from cardreplay.desk.tassoney.state import kelvin

    return kelvin(temperature.value) if temperature.unit == "F" else temperature.to("K")


def _liters(text: str) -> float:
    from cardreplay.desk.tassoney.state import MOLAR_MASS

    molar = f"{text}/mol" if re.fullmatch(r"[^/]*[\d. ][Ll]\s*", text) else text  # as he wrote it
    return round(amount(molar, "L/mol", "volume", MOLAR_MASS), 12)


def _warn(states: list["Propylene"]) -> None:
    for text in dict.fromkeys(text for state in states for text in state.warnings):
        warn(text)
