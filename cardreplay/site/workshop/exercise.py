"""A student's answer, checked by running it. docs/using/classroom.md describes a check's keys."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from cardreplay.site.workshop import sheet
from cardreplay.site.workshop.work import Outcome, Work
from cardreplay.verdicts.columns import MARKER

Check = Mapping[str, Any]


def as_checked(work: Work, check: Check) -> Work:
    return replace(work, arithmetic=check.get("arithmetic", work.arithmetic))


def judged(work: Work, check: Check, run: Callable[[Work], Outcome]) -> Outcome:
    """The run, with the verdict as its status."""
    outcome = run(work)
    if not outcome.views:
        return outcome
    miss = _miss(outcome, check)
    if not miss and (again := check.get("again")):
        other, change = _varied(work, again)
        if miss := _miss(run(other), {"within": check.get("within", 0), **again}):
            miss = f"it is right for this case, but {change}, {miss}"
    if not miss:
        return replace(outcome, status="That is right. Well done!", tone="good")
    return replace(outcome, status=f"Not yet: {miss}. {check.get('hint', '')}".strip(), tone="bad")


def _varied(work: Work, again: Check) -> tuple[Work, str]:
    """The same deck on other input, which an answer that was merely punched in cannot follow."""
    if "data" in again:
        return replace(work, data=again["data"]), "on other data cards"
    change = f"with the factor {again['factor']} on card {again['card']}"
    return sheet.with_factor(work, again["card"], again["factor"]), change


def _miss(outcome: Outcome, check: Check) -> str:
    """What is wrong with a run; nothing if it passes."""
    if not outcome.views:
        return "the deck does not run"
    if "result" in check:
        wanted, within = (Decimal(str(check.get(key, 0))) for key in ("result", "within"))
        if not outcome.values:
            return "the deck punches no result"
        if abs(outcome.values[-1] - wanted) > within:
            return f"the last result is {outcome.values[-1].normalize():f}, not {wanted:f}"
    if len(outcome.lines) > check.get("most_cards", len(outcome.lines)):
        return f"the deck has {len(outcome.lines)} cards, and {check['most_cards']} are enough"
    # A bar only marks where two figures begin to differ.
    printed = " ".join(outcome.output.replace(MARKER, "").split())
    if any(" ".join(words.split()) not in printed for words in check.get("prints", ())):
        return "the output lacks what the exercise asks for"
    return ""
