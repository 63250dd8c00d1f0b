"""`cardreplay propane`."""

from typing import Annotated

import typer

from cardreplay.console.options import (
    ArithmeticName,
    AsCsv,
    AsJson,
    Modern,
    OptionalPressure,
    TemperatureText,
    Units,
)


def command(
    temperature: TemperatureText,
    pressure: OptionalPressure = None,
    phase: Annotated[
        str | None,
        typer.Option(metavar="liquid|vapor", help="Which phase; without -P, the saturated one."),
    ] = None,
    units: Units = None,
    modern: Modern = False,
    arithmetic: ArithmeticName = "double",
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """One state of propane by Goodwin's 1977 program.

    From 85.47 to 700 K, up to 700 bar or the melting line. Enthalpy and entropy are on his datum,
    in every column.

    \b
    Examples:
      cardreplay propane -T 300K -P 50bar
      cardreplay propane -T 80F -P 100psia --modern
      cardreplay propane -T 25C --phase liquid
      cardreplay propane -T 405K -P 1500psia --units si --json
    """
    from cardreplay.console.output import Form
    from cardreplay.goodwin import propane
    from cardreplay.goodwin.state_view import HIS_UNITS, show_state
    from cardreplay.quantities.systems import as_typed, named_system
    from cardreplay.quantities.units import Pressure, Temperature

    form = Form.chosen(as_json, as_csv)
    t, p = Temperature.parse(temperature), None if pressure is None else Pressure.parse(pressure)
    system = named_system(units) or (as_typed(t, p) if form is Form.TEXT else HIS_UNITS)
    bars = p.to("bar") if p else None
    state = propane(t.to("K"), bars, phase=phase, arithmetic=arithmetic, modern=modern)
    show_state(state, form, system)
