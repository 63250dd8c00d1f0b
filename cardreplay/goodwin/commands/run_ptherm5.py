"""`cardreplay run ptherm5`."""

from typing import Annotated

import typer

from cardreplay.console.options import ArithmeticName, AsCsv, AsJson, DeckCode, DeckFormat, Raw
from cardreplay.goodwin.commands.options import Tables, chosen_form, table_names


def command(
    deck: Annotated[
        str | None,
        typer.Argument(help='The data cards; "-" is standard input. Default: the reconstruction.'),
    ] = None,
    table: Tables = None,
    isobar: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PRESSURE", help="Print Table 30 for this pressure, not the deck's. Repeatable."
        ),
    ] = None,
    arithmetic: ArithmeticName = "double",
    raw: Raw = False,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
    deck_format: DeckFormat = None,
    code: DeckCode = None,
) -> None:
    """Goodwin's 1977 tables of propane, as PTHERM5 printed them.

    His data cards were never printed, so the default deck is a reconstruction.

    \b
    The whole run prints these tables, in this order:
      7       coefficients of the equation    21      loop closure for the vapor
      8       the critical isotherm           26, 27  isochores, isotherms
      debug   slopes near the critical point  29      the saturated liquid
      points  the two starting points         30      isobars
      cv      Cv on the critical isochore     15, 16  Ernst's and Yesavage's Cp
      28      the Joule-Thomson inversion     17      speeds of sound
    Only on request: 11 (the ideal gas), 22 and 23 (Tsai's data).

    \b
    Examples:
      cardreplay run ptherm5 > propane.txt
      cardreplay run ptherm5 --table 8,21
      cardreplay run ptherm5 --isobar 50bar --isobar 1atm --csv
      cardreplay run ptherm5 examples/ptherm5_isotherms.deck --table 27
    """
    from cardreplay.console.messages import note
    from cardreplay.console.progress import progress_bar
    from cardreplay.files import display_name, read_deck
    from cardreplay.goodwin.run_view import show_run
    from cardreplay.quantities.units import Pressure
    from fortran_ports.ptherm5.program import run_ptherm5

    form, tables = chosen_form(as_json, as_csv, raw), table_names(table)
    isobars = [round(Pressure.parse(text).to("bar"), 14) for text in isobar or ()]
    if isobars:
        tables.append("30")
    cards = None if deck is None else read_deck(deck, deck_format, code)
    with progress_bar() as progress:
        printout = run_ptherm5(
            cards, tables=tables, isobars=isobars, arithmetic=arithmetic, progress=progress
        )
    file = None if deck is None else display_name(deck)
    show_run(printout, form, raw=raw, check_values=not tables or "points" in tables, file=file)
    if deck is None and not isobars and (not tables or "30" in tables):
        note("note: the deck is a reconstruction; Goodwin's own 51 isobar pressures are lost")
