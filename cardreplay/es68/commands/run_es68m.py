"""`cardreplay run es68m`."""

from typing import Annotated

import typer

from cardreplay.against.choice import RunOutput
from cardreplay.console import options
from cardreplay.console.output import Form
from cardreplay.es68.commands.options import Deck, DeckUnits, Request


def command(
    deck: Deck = None,
    edition: Annotated[
        int, typer.Option(help="1969 as first published, or 1970 from the errata.")
    ] = 1970,
    arithmetic: options.ArithmeticName = "double",
    raw: options.Raw = False,
    as_json: options.AsJson = False,
    as_csv: options.AsCsv = False,
    modern: options.Modern = False,
    units: DeckUnits = None,
    words: options.Words = False,
    against: options.Against = None,
    html: options.Html = None,
    format: options.DeckFormat = None,
    code: options.DeckCode = None,
) -> None:
    """Fugacity coefficients, enthalpy and entropy of mixtures, as ES68M printed them.

    Redlich and Ngo, 1969. `cardreplay punch es68m` makes a deck from plain values.

    \b
    Examples:
      cardreplay run es68m --edition 1969
      cardreplay run es68m my.deck --json
      cardreplay run es68m my.deck --against my-printout.txt
      cardreplay run es68m my.deck --modern --units K,bar
    """
    from cardreplay.es68 import run_es68m

    output = RunOutput(Form.chosen(as_json, as_csv), raw, words, against, html, deck, modern)
    request = Request(output, format, code, arithmetic, units)
    request.carry_out("es68m", lambda cards, name: run_es68m(cards, name, edition, code))
