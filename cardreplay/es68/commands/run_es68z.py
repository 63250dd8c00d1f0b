"""`cardreplay run es68z`."""

from cardreplay.against.choice import RunOutput
from cardreplay.console import options
from cardreplay.console.output import Form
from cardreplay.es68.commands.options import Deck, DeckUnits, Request


def command(
    deck: Deck = None,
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
    """Compressibility factors of pure substances, as ES68Z printed them.

    Redlich and Ngo, 1969. `cardreplay punch es68z` makes a deck from plain values.

    \b
    Examples:
      cardreplay run es68z
      cardreplay run es68z my.deck --csv
      cardreplay run es68z my.deck --against my-printout.txt
      cardreplay run es68z my.deck --modern
      cardreplay run es68z my.deck --arithmetic cdc6600 --words
    """
    from cardreplay.es68 import run_es68z

    output = RunOutput(Form.chosen(as_json, as_csv), raw, words, against, html, deck, modern)
    request = Request(output, format, code, arithmetic, units)
    request.carry_out("es68z", lambda cards, name: run_es68z(cards, name, code))
