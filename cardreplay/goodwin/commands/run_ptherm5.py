"""`cardreplay run ptherm5`."""

from typing import Annotated

import typer

from cardreplay.against.choice import RunOutput
from cardreplay.console import options
from cardreplay.console.output import Form
from cardreplay.goodwin.commands.options import Tables, table_names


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
    arithmetic: options.ArithmeticName = "double",
    raw: options.Raw = False,
    as_json: options.AsJson = False,
    as_csv: options.AsCsv = False,
    words: options.Words = False,
    against: options.Against = None,
    html: options.Html = None,
    deck_format: options.DeckFormat = None,
    code: options.DeckCode = None,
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
    from cardreplay.files import read_deck
    from cardreplay.goodwin.run_view import show_run
    from cardreplay.quantities.units import Pressure
    from fortran_ports.ptherm5.program import run_ptherm5

    output = RunOutput(Form.chosen(as_json, as_csv), raw, words, against, html, deck)
    tables = table_names(table)
    isobars = [float(f"{Pressure.parse(text).to('bar'):.15g}") for text in isobar or ()]
    if isobars:
        tables.append("30")
    cards = None if deck is None else read_deck(deck, deck_format, code)
    show_run(
        "PTHERM5",
        lambda name, progress: run_ptherm5(
            cards, tables=tables, isobars=isobars, arithmetic=name, progress=progress
        ),
        arithmetic,
        output,
        check_values=not tables or "points" in tables,
    )
    if deck is None and not isobars and (not tables or "30" in tables):
        note("note: the deck is a reconstruction; Goodwin's own 51 isobar pressures are lost")
