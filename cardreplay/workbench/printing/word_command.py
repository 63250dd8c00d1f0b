"""`cardreplay word`."""

import re
from typing import TYPE_CHECKING, Annotated

import typer

from cardreplay.console.messages import warn
from cardreplay.console.options import AsCsv, AsJson
from cardreplay.console.output import Form
from cardreplay.errors import InputError

if TYPE_CHECKING:
    from cardreplay.workbench.printing.words import WordRow

_OCTAL_WORD = re.compile(r"[0-7]{20}B?")
_LARGEST = 1e308
_DECIMAL = re.compile(r"[-+]?(\d++\.?\d*+|\.\d++)(E[-+]?\d++)?", re.ASCII)


def command(
    numbers: Annotated[
        list[str], typer.Argument(help="Decimal numbers, or words of 20 octal digits.")
    ],
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """A number as a 60-bit word of the CDC 6600, beside its IEEE double.

    For the results of a deck, give `run` the option --words.

    \b
    Examples:
      cardreplay word 0.1 273.15
      cardreplay word -0 -1.5
      cardreplay word "1720 4000 0000 0000 0000"
    """
    from cardreplay.workbench.printing.words import show_words

    form = Form.chosen(as_json, as_csv)
    show_words([_row(number) for number in numbers], form)


def _row(number: str) -> "WordRow":
    from cardreplay.workbench.printing.words import WordRow
    from emulator.cdc6600.words import from_word, to_word

    text = number.strip().upper().replace("\N{MINUS SIGN}", "-")
    if _OCTAL_WORD.fullmatch(digits := text.replace(" ", "")):
        word = int(digits[:20], 8)
        try:
            return WordRow.of(number, word, from_word(word), from_word(word))
        except OverflowError:
            raise InputError(f"the word {number} is beyond 1.8e308, the largest double") from None
    text = text.replace("D", "E")
    if not _DECIMAL.fullmatch(text):
        raise InputError(
            f"{number[:40]!r} is not a number; give one such as -1.5E3, or 20 octal digits"
        )
    if abs(value := float(text)) > _LARGEST:
        raise InputError(f"{number[:40]} is too large; give a number up to {_LARGEST:g}")
    word = to_word(value)
    if not from_word(word) and text.partition("E")[0].strip("+-0."):
        warn(f"{number[:40]} is under 1.6e-294, the least normalized word, and becomes zero")
    return WordRow.of(number, word, from_word(word), value)
