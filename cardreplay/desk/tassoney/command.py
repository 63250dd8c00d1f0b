"""`cardreplay propylene`: Tassoney's calculation for any state."""

from typing import TYPE_CHECKING, Annotated

import typer

from cardreplay.console.messages import warn
from cardreplay.console.options import AsCsv, AsJson, Modern, OptionalPressure, TemperatureText
from cardreplay.console.output import Form
from cardreplay.errors import InputError
from cardreplay.quantities.units import Pressure, Temperature, split_quantity

if TYPE_CHECKING:
    from cardreplay.desk.tassoney import Propylene

_LITERS_A_MOLE = {
    "L/mol": 1.0,
    "L": 1.0,
    "cm3/mol": 1e-3,
    "m3/mol": 1e3,
    "m3/kmol": 1.0,
    "ft3/lbmol": 28.316846592 / 453.59237,
}


def command(
    temperature: TemperatureText,
    volume: Annotated[
        str | None,
        typer.Option(
            "-V", "--volume", help="Molar, with its unit: L/mol, cm3/mol, m3/mol or ft3/lbmol."
        ),
    ] = None,
    pressure: OptionalPressure = None,
    constants: Annotated[
        str, typer.Option(help="benedict (his Table I), marchman (his Table II) or both.")
    ] = "benedict",
    terms: Annotated[
        bool, typer.Option("--terms", help="Show every term, as in his sample calculation.")
    ] = False,
    modern: Modern = False,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Heat capacities of propylene by Tassoney's hand calculation of 1955.

    "replayed" is the work as he did it: to six places, with A0 for a in the pressure.
    "reference" is the BWR equation as it should be. --modern adds the real fluid. At a state
    of his tables, his printed figures stand beside them.

    \b
    cardreplay propylene -T 650K -V 0.5L/mol --terms
    cardreplay propylene -T 400F -P 50atm --constants both --modern
    """
    from cardreplay.desk.tassoney import propylene
    from cardreplay.desk.tassoney.view import show_propylene
    from cardreplay.desk.tassoney.worksheet import SETS

    form = Form.chosen(as_json, as_csv)
    if (volume is None) == (pressure is None):
        raise InputError("give either -V or -P, such as -V 0.5L/mol or -P 50atm")
    if constants.lower() not in (*SETS, "both"):
        raise InputError(f"there are no constants {constants!r}; choose {', '.join(SETS)} or both")
    kelvin = _kelvin(Temperature.parse(temperature))
    liters = None if volume is None else _liters(volume)
    atm = None if pressure is None else Pressure.parse(pressure).to("atm")
    states = [
        propylene(kelvin, volume=liters, pressure=atm, constants=name, real_fluid=modern)
        for name in (SETS if constants.lower() == "both" else [constants])
    ]
    show_propylene(states, form, terms)
    _warn(states)


def _kelvin(temperature: Temperature) -> float:
    """Fahrenheit is taken on his scale, so that the heading of an isotherm gives its rows."""
    from cardreplay.desk.tassoney.state import kelvin

    return kelvin(temperature.value) if temperature.unit == "F" else temperature.to("K")


def _liters(text: str) -> float:
    value, unit = split_quantity(text, list(_LITERS_A_MOLE), "molar volume", "0.5L/mol")
    return round(value * _LITERS_A_MOLE[unit], 12)


def _warn(states: list["Propylene"]) -> None:
    for text in dict.fromkeys(text for state in states for text in state.warnings):
        warn(text)
