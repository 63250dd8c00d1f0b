"""Many values under one descriptor, printed at once.

The host formats a whole column in one step, several times faster than Python can field by field.
Wherever its result might not be that of `write_field`, that function is asked instead.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import compress, count, repeat
from operator import add, mul
from typing import Any

from emulator.cdc6600.fields import Dialect, write_field
from emulator.cdc6600.formats import REAL_KINDS, Edit
from emulator.cdc6600.numerals import exponent_text
from emulator.cdc6600.values import Bits, retyped, word_of
from emulator.cdc6600.words import normalize

Draft = tuple[list[str], Sequence[int]]
"""A text for each value, and the indexes of those that are in doubt."""


def write_item(edit: Edit, value: Any, dialect: Dialect) -> str:
    """A source program's field. Under F, E, D or G, an integer's bits are taken for a real.

    As in the printout of LAR-13183, a small integer is then zero, and FTN gives a zero no sign.
    """
    if edit.kind in REAL_KINDS and isinstance(value, int | Bits):
        value = retyped(value, "R") if normalize(word_of(value))[0] else 0.0
    if not value and dialect is Dialect.FTN and edit.is_decimal:
        value = 0
    return write_field(edit, value, dialect)


def misfit_warning(name: str, verb: str, edit: Edit) -> str:
    """The 6600 did not compare a variable's type with its descriptor."""
    own, other = ("a real", "an integer") if edit.kind == "I" else ("an integer", "a real")
    return f"{name} is {own}, but is {verb} under {edit}; as on the 6600, its bits pass for {other}"


def write_column(
    edit: Edit, values: tuple[Any, ...], dialect: Dialect, misfit: Callable[[Edit, int], None]
) -> list[str]:
    """What `write_item` gives for each value.

    `misfit` is told where there is a real under I, or an integer under F, E, D or G.
    """
    texts, doubtful = _draft(edit, values)
    wrong = int if edit.kind in REAL_KINDS else float if edit.kind == "I" else None
    known: dict[str, str] = {}  # text and zeros come again and again
    for at in doubtful:
        if (value := values[at]) and type(value) is wrong:
            misfit(edit, at)
            wrong = None
        if value and not isinstance(value, int):
            texts[at] = write_item(edit, value, dialect)
        else:
            key = str(value)
            texts[at] = known[key] = known.get(key) or write_item(edit, value, dialect)
    return texts


def _draft(edit: Edit, values: tuple[Any, ...]) -> Draft:
    types = set(map(type, values))
    if edit.kind == "I" and not edit.decimals and types == {int}:
        return _fitted(_lines(f"%{edit.width}d", values), edit.width, [])
    if edit.kind in REAL_KINDS and float in types:
        if types != {float} or not math.isfinite(sum(values)):
            values = tuple([x if type(x) is float and math.isfinite(x) else 0.0 for x in values])
        if edit.kind == "F" and not edit.scale:
            return _fixed(edit, values)
        fits = edit.width >= edit.decimals + edit.scale + 6 and not edit.digits
        if edit.kind in "ED" and edit.scale in (0, 1) and edit.decimals and fits:
            return _exponential(edit, values)
    return [""] * len(values), range(len(values))


def _lines(template: str, values: tuple[Any, ...]) -> str:
    return f"\n{template}" * len(values) % values


def _fitted(text: str, width: int, doubtful: list[int]) -> Draft:
    texts = text[1:].split("\n")
    if len(text) > len(texts) * (width + 1):
        doubtful += [at for at, each in enumerate(texts) if len(each) > width]
    return texts, doubtful


def _whole_when_scaled(values: tuple[float, ...], factor: float) -> Iterator[int]:
    return compress(count(), map(float.is_integer, map(mul, values, repeat(factor))))


def _fixed(edit: Edit, values: tuple[float, ...]) -> Draft:
    """In doubt are zeros, and ties, which the host rounds to even."""
    text = _lines(f"%#{edit.width}.{edit.decimals}f", values)
    if edit.decimals:
        text = text.replace(" 0.", "  .").replace("-0.", " -.").replace("\n0.", "\n .")
    halves = 2.0 ** (edit.decimals + 1)
    short = _whole_when_scaled(values, halves)
    doubtful = [at for at in short if not values[at] or values[at] * halves % 2.0]
    return _fitted(text, edit.width, doubtful)


def _exponential(edit: Edit, values: tuple[float, ...]) -> Draft:
    """The host puts one digit before the point, as 1P does."""
    digits = edit.decimals + edit.scale
    # A tie with n decimal places has digits that 5^n divides, so n is small.
    short = _whole_when_scaled(values, 2.0 ** math.ceil((digits + 1) * math.log(10, 5)))
    doubtful = [
        at for at in short if not values[at] or f"{values[at]: .{digits}e}"[digits + 2] == "5"
    ]
    text = _lines(" " * (edit.width - digits - 6) + f"% #.{digits - 1}e", values)
    if not edit.scale:
        for digit in "123456789":
            text = text.replace(f"{digit}.", f".{digit}")
    parts = text.replace("e", "\n").split("\n")
    exponents = map(_exponents(edit.kind, edit.scale).__getitem__, parts[2::2])
    return list(map(add, parts[1::2], exponents)), doubtful


@cache
def _exponents(kind: str, scale: int) -> dict[str, str]:
    return {f"{n:+03d}": exponent_text(Edit(kind), n + 1 - scale) for n in range(-324, 309)}
