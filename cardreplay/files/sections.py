"""A T or P that stands above its rows, as in "T = 277.6 K", and not in a column."""

import re
from collections.abc import Iterable

from cardreplay.files.headings import SCALES, Column, tidy

_GIVEN = re.compile(
    r"(?<![\w(/])(?P<name>t|p|temperature|pressure)(?: ?[/(] ?(?P<before>[°\w]+)\)?)? ?[=:] ?"
    r"(?P<number>[-+\u2212]?\d[\d.,]*(?:e[-+]?\d+)?) ?(?P<after>°? ?[a-z]+)?",
    re.IGNORECASE,
)
_NOT_THE_STATE = re.compile(r"(?i)uncert|refer|crit|standard|datum|triple|ambient|step|incr|\bto\b")


def given_in(line: str) -> dict[str, str]:
    """What a line says T or P is.

    >>> given_in("Methane + propane, T/K = 277.6"), given_in("u(T) = 0.01 K")
    ({'T': '277.6 K'}, {})
    """
    if len(line) > 200 or _NOT_THE_STATE.search(line):
        return {}
    found = {}
    for match in _GIVEN.finditer(tidy(line)):
        name, unit = match["name"][0].upper(), match["before"] or match["after"] or ""
        if SCALES[name](unit):
            found[name] = f"{match['number']} {unit}"
    return found


def lacking(columns: Iterable[Column], given: Iterable[str]) -> list[str]:
    """Those of T and P that no column holds, under whatever name."""
    own = list(columns)
    return [
        name
        for name in dict.fromkeys(given)
        if not any(SCALES[name](each.unit or "") or each.name.upper() == name for each in own)
    ]
