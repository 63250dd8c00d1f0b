"""Which punched value a user means by a figure's name."""

import re
from collections.abc import Sequence

from cardreplay.connolly.jobs.figures import listed_places, quantity_of
from cardreplay.connolly.report import label
from cardreplay.debugger.figures import result_figures
from cardreplay.debugger.follow import values_called
from cardreplay.debugger.lineage import Spot
from cardreplay.debugger.passes import Pass
from cardreplay.debugger.watching import Watched
from cardreplay.debugger.why import Why, runs_in, why_at
from cardreplay.errors import InputError, NoSolution
from decks.machine_room import Operation
from emulator import ibm604

MOST_CARDS = 2000  # of a user's deck; the work can grow with its square


def why_in(run: Watched, chosen: Sequence[Pass], wanted: str) -> Why:
    """`wanted` is a figure of the result, or else a stored value of the latest pass chosen."""
    log = run.log or [_alone(run.passes[0])]
    figures = _figures(run)
    words = _words(wanted)
    exact = [name for name in figures if _key(name) == _key(wanted)]
    if not exact and (spot := _stored(log, chosen, wanted)):
        return why_at(wanted, log, run.passes, spot)
    found = exact or [name for name in figures if words and words <= _all_words(name)]
    if len(found) == 1 or exact:
        return why_at(found[0], log, run.passes, figures[found[0]])
    if run.failure:
        raise NoSolution(f"{run.failure}; --why can still take a card with punch 13")
    choices = [*(found or figures), *["a card with punch 13, or its result's name"] * (not found)]
    problem = "names several figures" if found else "is no figure here"
    raise InputError(f"{wanted[:40]!r} {problem}; choose from: {', '.join(choices)}")


def _key(name: str) -> frozenset[str]:
    """The same for a row of the listing, a result's name and its label."""
    return _words(label(quantity_of(name).lower()))


def _words(name: str) -> frozenset[str]:
    return frozenset(re.findall(r"[a-z0-9]+", name.lower()))


def _all_words(name: str) -> frozenset[str]:
    """So that "liquid H" finds LIQ PHASE H BTUPM."""
    return _words(f"{name} {quantity_of(name)}")


def _alone(deck: Pass) -> Operation:
    if len(deck.fed) > MOST_CARDS:
        raise InputError(f"--why takes a deck of at most {MOST_CARDS:,} cards; split it")
    return Operation("604", deck.what, ibm604.run(deck.fed).punched, fed=deck.fed)


def _figures(run: Watched) -> dict[str, Spot]:
    if run.result:
        return {label(each.quantity.name): each.spots[-1] for each in result_figures(run.result)}
    return {row: (*place, 1) for row, place in listed_places(run.log).items()}


def _stored(log: Sequence[Operation], chosen: Sequence[Pass], wanted: str) -> Spot | None:
    for deck in reversed(chosen):
        if values := values_called(deck, wanted):
            held, index = values[-1], runs_in(log)[deck.number - 1]
            return (index, held.origin, held.group) if held.group else (index, held.origin + 2, 1)
    return None
