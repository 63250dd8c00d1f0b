"""`cardreplay propane`."""

from cardreplay.console.options import (
    ArithmeticName,
    AsCsv,
    AsJson,
    Modern,
    PressureText,
    TemperatureText,
)


def command(
    temperature: TemperatureText,
    pressure: PressureText,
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
      cardreplay propane -T 405K -P 1500psia --json
    """
    from cardreplay.console.output import Form
    from cardreplay.goodwin import propane
    from cardreplay.goodwin.state_view import show_state

    form = Form.chosen(as_json, as_csv)
    show_state(propane(temperature, pressure, arithmetic=arithmetic, modern=modern), form)
