"""Cards that a FORMAT will read back as the values they were punched from."""

import math
from collections.abc import Sequence

from emulator.cards import COLUMNS, Card
from emulator.cdc6600.fields import TEXT_KINDS, Value
from emulator.cdc6600.formats import REAL_KINDS, Edit, Format
from emulator.cdc6600.reader import lay_out
from emulator.errors import InputError

_WORST_ROUNDING = 1e-3
_SPELLINGS = {"I": "d", "O": "o", "Z": "X"}


def punch(form: Format, values: Sequence[tuple[str, Value | None]]) -> list[Card]:
    """The cards for a READ list of (name, value). None leaves a field blank.

    A real has its point punched, and as many digits as it needs or the field has room for.

    >>> punch(Format("(1X,I2,2F6.4)"), [("N", 2), ("X", 0.5), ("Y", 1 / 3)])[0].text().rstrip()
    '  2 .5000.33333'
    """
    cards, remaining = [], iter(values)
    for pieces in lay_out(form, [name for name, _ in values]):
        columns = [" "] * COLUMNS
        slots = [slot for slot in pieces if slot.edit.kind != "H"]
        for slot, (name, value) in zip(slots, remaining, strict=False):
            if value is not None:
                columns[slot.first - 1 : slot.last] = _field(name, slot.edit, value)
        cards.append(Card.from_text("".join(columns)))
    return cards


def _field(name: str, edit: Edit, value: Value) -> str:
    if isinstance(value, str):
        text = value.upper().ljust(edit.width)
    elif edit.kind not in REAL_KINDS:
        text = "FT"[bool(value)] if edit.kind == "L" else format(value, _SPELLINGS[edit.kind])
        text = text.rjust(edit.width)
    else:
        text = _real(edit, value).rjust(edit.width)
    if len(text) > edit.width or (text.isspace() and edit.kind not in TEXT_KINDS):
        advice = "shorten it" if edit.kind in TEXT_KINDS else "give a value that does"
        raise InputError(f"{name} {value!r} does not fit its {edit.width} columns; {advice}")
    try:
        Card.from_text(text)
    except InputError as error:
        raise InputError(
            f"{name} {value!r}: {error.problem.partition(';')[0]}; retype it"
        ) from None
    return text


def _real(edit: Edit, value: float) -> str:
    """The closest spelling that fits, preferring the descriptor's own decimals; "" if none does."""
    if not math.isfinite(value):
        return ""
    places = [*range(edit.decimals, edit.width), *reversed(range(edit.decimals))]
    fixed = [f"{value:#.{n}f}" for n in places]
    fixed = [text.replace("0.", ".", 1) if abs(float(text)) < 1 else text for text in fixed]
    exponential = [f"{value:#.{n}E}".replace("E+", "E") for n in range(edit.width)]
    exponential = [text.replace("E0", "E").replace("E-0", "E-") for text in exponential]
    spellings = exponential if edit.scale else fixed + exponential  # an exponent overrides P
    fitting = [text for text in spellings if len(text) <= edit.width and text.strip("-.")]
    best = min(fitting, key=lambda text: abs(float(text) - value), default="")
    return best if best and abs(float(best) - value) <= _WORST_ROUNDING * abs(value) else ""
