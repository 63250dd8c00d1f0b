"""`deck pass` and `trace --why` for Python, on the result of `replay`, `equilibrium` or `state`."""

from typing import Any

from cardreplay.connolly.state import Result
from cardreplay.debugger.passes import one_pass
from cardreplay.debugger.watching import Watched, of_replay, of_result
from cardreplay.debugger.why import Why
from cardreplay.debugger.why_figure import why_in
from cardreplay.jobs import replay
from cardreplay.verdicts import Replay
from emulator.cards import Card
from emulator.errors import InputError


def deck_pass(number: int, result: Replay | Result[Any] | None = None) -> list[Card]:
    """One pass through the 604 as it was fed, counting from 1. Default: of the Table VIII job.

    >>> len(deck_pass(14))  # Table VI and its lead card
    623
    """
    return list(one_pass(_watched(result).passes, str(number)).fed)


def why(figure: str, result: Replay | Result[Any] | None = None) -> Why:
    """The terms and the cards behind a figure. Default: of the Table VIII job.

    >>> why("VAP PHASE DENS MPCF").by_status()["assumed"]
    ['6387']
    """
    run = _watched(result)
    return why_in(run, run.passes, figure)


def _watched(result: Replay | Result[Any] | None) -> Watched:
    result = replay() if result is None else result
    if not isinstance(result, Replay | Result) or not result.log:
        raise InputError('give the result of replay("table-viii"), equilibrium or state')
    return of_replay(result) if isinstance(result, Replay) else of_result(result)
