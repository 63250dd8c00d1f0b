"""The verdict on one figure of a user's printout."""

import re

from cardreplay.against.spelling import distance, folded
from cardreplay.verdicts import Verdict
from cardreplay.verdicts.judge import as_decimal, within_last_place

_FEWEST_DIGITS = 3  # with fewer, one wrong digit leaves too little to tell a misreading by
_EXPONENT = re.compile(r"(?<=[\d.])(?:[ED]\+?|\+|(?=-))(?=-?\d+$)")
_NUMBER = re.compile(r"-?(\d+\.?\d*|\.\d+)(E-?\d{1,4})?", re.ASCII)


def verdict_on(printed: str, replayed: str) -> Verdict:
    """
    >>> [str(verdict_on(text, "-.5031E+01")) for text in ("-0.5031D01", "-.5032E+01", "-.5O31E+O1")]
    ['exact', 'last-place', 'likely-misread']
    """
    if printed == replayed:
        return Verdict.EXACT
    theirs, ours = _plain(printed.upper().replace("\N{MINUS SIGN}", "-")), _plain(replayed)
    if near := _nearness(theirs, ours):
        return near
    # D is both an exponent's letter and a lookalike of 0, so the replay's is folded too.
    theirs, ours = _plain(folded(printed)), _plain(folded(replayed))
    readings = theirs, _plain(folded(printed.upper().replace("D", "E")))
    if theirs == ours or any(_nearness(each, _plain(replayed)) for each in readings):
        return Verdict.LIKELY_MISREAD
    one_wrong = min(distance(theirs, ours), distance(folded(printed), folded(replayed))) == 1
    is_figure = _NUMBER.fullmatch(theirs) or not theirs
    telling = sum(map(str.isdigit, replayed)) >= _FEWEST_DIGITS or not is_figure
    return Verdict.LIKELY_MISREAD if one_wrong and telling else Verdict.DIFFERENT


def only_last_digit_differs(printed: str, replayed: str) -> bool:
    """Before the exponent, if there is one."""
    (theirs, _, power), (ours, _, own_power) = (
        _plain(each.upper()).partition("E") for each in (printed, replayed)
    )
    return theirs[:-1] == ours[:-1] and theirs[-1:].isdigit() and power == own_power


def _plain(text: str) -> str:
    """Without what compilers spelled differently: a plus, a zero before the point, D for E."""
    return _EXPONENT.sub("E", re.sub(r"^\+?(-?)(?:0(?=\.\d))?", r"\1", text))


def _nearness(theirs: str, ours: str) -> Verdict | None:
    if theirs == ours:
        return Verdict.EXACT
    if not (_NUMBER.fullmatch(theirs) and _NUMBER.fullmatch(ours)):
        return None
    if as_decimal(theirs) == as_decimal(ours):
        same_sign = theirs.startswith("-") == ours.startswith("-")
        return Verdict.EXACT if same_sign else Verdict.LAST_PLACE
    # A count is not rounded, and a figure with fewer places than the run's has lost some.
    rounded = "." in ours and _decimals(theirs) == _decimals(ours)
    if rounded and within_last_place(*sorted((theirs, ours), key=_size, reverse=True)):
        return Verdict.LAST_PLACE
    return None


def _decimals(text: str) -> int:
    return len(text.partition("E")[0].partition(".")[2])


def _size(text: str) -> float:
    """Under an E format, the larger of two figures has the larger last place."""
    return abs(float(text))
