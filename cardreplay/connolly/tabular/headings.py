"""The headings that belong to one component: x_methane, y1, K(nC4), Mole fraction of CH4 (gas)."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from cardreplay.files.csvfile import Column
from cardreplay.quantities.measures import is_unit
from cardreplay.quantities.names import find_substance

# x is of the liquid, y of the vapor, and z of the whole mixture.
FRACTIONS = ("x", "y", "z")
_SYMBOLS = {
    **{letter: letter for letter in FRACTIONS},
    **{"k": "K", "w": "w", "f": "fugacity", "fug": "fugacity", "fugacity": "fugacity"},
    **{"phi": "phi", "\N{GREEK SMALL LETTER PHI}": "phi"},
}
_PHASES = {
    **dict.fromkeys(("liquid", "liq", "l"), "x"),
    **dict.fromkeys(("vapor", "vapour", "vap", "gas", "v", "g"), "y"),
    **dict.fromkeys(("feed", "overall", "total", "mixture"), "z"),
}
_SHARE = {"mol", "mole", "moles", "molar", "fraction", "fractions", "frac", "fr", "molefraction"}
_SHARE |= {"molfrac", "molefrac", "composition", "amount", "kmol"}
_PERCENT = {"%", "percent", "pct"}
_MASS = {"wt", "mass", "weight", "kg", "massfraction"}
_COEFFICIENT = {"coefficient", "coef", "coeff"}
_FILLERS = {"of", "in", "the", "phase", "value", "values", "ratio", "factor", "given", "component"}
_FILLERS |= {"exp", "expt", "exptl", "experimental", "measured", "meas", "obs", "dimensionless"}
_COMPUTED = {"calc", "cal", "calcd", "calculated", "model", "sim", "eos", "pred", "predicted"}
# After x, y or K these are no component's name.
_REMARKS = {"err", "error", "dev", "deviation", "diff", "delta", "unc", "uncertainty", "sd", "std"}
_REMARKS |= {"sigma", "min", "max", "avg", "mean", "sum", "fit", "lit", "ref", "reference", "ideal"}
_REMARKS |= {"pr", "srk", "rk", "rks", "bwr", "gerg", "saft", "nist", "refprop", "coolprop"}
_REMARKS |= {"raoult", "wilson", "aspen", "hysys", "old", "new", "smoothed", "u", "d", "aad"}
_KNOWN = {*_SYMBOLS, *_PHASES, *_SHARE, *_PERCENT, *_MASS, *_FILLERS, *_COMPUTED, *_COEFFICIENT}
_CUT = re.compile(r"[ni]?c\d+\+?")  # a petroleum cut, such as C7+
_HUNDRED_TIMES = re.compile(r"^(?:100|10\^?2)[ *·]*([xyz].*)")
_RATIO = re.compile(r"/ ?[xyXY](?![a-z])")
_LONGEST = 100


class Heading(NamedTuple):
    """A column of one component. `symbol` is K, x, y, z, w (a mass fraction), fugacity or phi.

    `name` is a substance, or its number, or empty. `others` are the words that were not understood.
    """

    column: Column
    symbol: str
    name: str
    words: frozenset[str]
    others: tuple[str, ...]

    @property
    def size(self) -> float:
        return 0.01 if self.words & _PERCENT else 1.0

    @property
    def by_mass(self) -> bool:
        return self.symbol == "w" or bool(self.words & _MASS)

    @property
    def computed(self) -> bool:
        return bool(self.words & _COMPUTED)

    @property
    def is_remark(self) -> bool:
        """Whether it is plainly about another column, as y_calc or x1_err is."""
        return bool(_REMARKS.intersection(self.others)) or (self.computed and not self.name)


def _words(text: str) -> list[str]:
    """A symbol is parted from a name or a word that it is written against, as in xCH4 or y1exp."""
    text = _HUNDRED_TIMES.sub(r"\1 %", re.sub(r"\\mathrm|\\text", "", text.casefold()))
    parted: list[str] = []
    for word in re.findall(r"%|[^\W_]+\+?", text):
        match = re.fullmatch(r"([xyzkw]|phi)(\d?)(.*)", word)
        rest = match[3] if match else ""
        known = not rest or rest in _KNOWN or rest in _REMARKS or find_substance(rest)
        parted += (
            filter(None, match.groups()) if match and (known or _CUT.fullmatch(rest)) else [word]
        )
    return parted


def _take_substance(words: list[str]) -> str:
    """Remove the longest run of words that names a substance, and give its name."""
    for length in (4, 3, 2, 1):
        for start in range(len(words) - length + 1):
            run = words[start : start + length]
            # A column headed No counts the rows.
            if run != ["no"] and (found := find_substance("-".join(run))):
                del words[start : start + length]
                return found.name
    return ""


def _symbol(words: Sequence[str], named: bool) -> str:
    """What the column holds, by a symbol or else by words such as "liquid mole fraction"."""
    own = next((_SYMBOLS[word] for word in words if word in _SYMBOLS), "")
    if own:
        return "phi" if own == "fugacity" and _COEFFICIENT & {*words} else own
    if not (named or _SHARE.intersection(words) - {"molar", "mol"}):
        return ""
    return next((_PHASES[word] for word in words if word in _PHASES), "z")


def read_heading(column: Column) -> Heading | None:
    """None unless the column may be one component's.

    >>> [read_heading(Column.parse(text, 0))[1:3] for text in ("y_nC4", "x1", "CH4 (mol%)")]
    [('y', 'n-butane'), ('x', '1'), ('z', 'methane')]
    """
    unit = column.unit or ""
    if len(column.heading + unit) > _LONGEST or _RATIO.search(column.heading):
        return None
    dimensioned = _is_dimension(unit)
    apart = unit if unit not in column.heading and unit != "1" else ""  # from a row of units
    words = _words(column.name if dimensioned else f"{column.heading} {apart}")
    substance = _take_substance(words)
    name = substance or next((word for word in words if word in ("1", "2", "3", "4", "5")), "")
    others = tuple(word for word in words if word not in _KNOWN and word != name)
    symbol = _symbol(words, bool(substance or any(map(_CUT.fullmatch, words))))
    if not symbol or dimensioned != (symbol == "fugacity"):
        return None
    heading = Heading(column, symbol, name, frozenset(words), others)
    return heading if _is_of_a_component(heading, words) else None


def _is_dimension(unit: str) -> bool:
    """Whether this is the unit of anything but a fraction. "calc" would pass for cal times C."""
    if find_substance(unit) or all(
        word in _KNOWN | _REMARKS for word in _words(unit) if word != "w"
    ):
        return False
    return is_unit(unit) or "/" in unit


def _is_of_a_component(heading: Heading, words: Sequence[str]) -> bool:
    """Alone, Z is the compressibility factor, and k and w are anything but a component's."""
    leads = bool(words) and words[0] in _SYMBOLS
    fraction = "fraction" in words or "frac" in words
    if heading.name:
        return not heading.others or leads or fraction
    if any(map(_CUT.fullmatch, words)):
        return True
    if not heading.others:
        return heading.symbol in ("x", "y") and (leads or "mole" in words)
    if any(word.isdecimal() for word in words):
        return False
    symbols = ("x", "y", "K", "z") if heading.column.name[:2] == "z_" else ("x", "y", "K")
    return (leads and heading.symbol in symbols) or (fraction and "mole" in words)
