"""The job of Table VIII: every stage of Figure 4, each fed what the thesis printed before it.

The first stage's inputs, the nomogram's K and the lead cards, are not printed. So that stage
starts from the operator's own guesses, and no later figure depends on what it gives.
"""

from collections.abc import Callable
from typing import NamedTuple

from decks import listing
from decks.edition import OURS, Edition
from decks.machine_room import MachineRoom, Operation, Stopped, last_pass
from decks.operator import GiveUp, Operator, extrapolation_of
from decks.orders import Composition, Extrapolate, Finish, Problem, Search, Triple
from decks.policy import Policy, vapor_zr
from decks.procedure import carry_out, problem_for
from decks.repunching import PRINTED_COMPONENTS
from decks.scaling import DENSITY, FRACTION, K_VALUE, Scale
from emulator.cards import Card
from emulator.ibm604.layout import NUMBER

# With 0.7, as card 6387 is printed, the vapor's search stops short, at 726.78 psia. With 0.9 it
# gives all four of the printed figures, so the listing seems to come from such an edition.
VAPOR_Z = 0.9
_NAMES = ("ETHANE", "METHANE", "ETHENE")

Printed = Callable[[str], float]  # a figure of Table VIII, by the name of its row


class Job(NamedTuple):
    problem: Problem
    log: list[Operation]
    listing: list[listing.Line]
    vapor: Search


def run_job(printed: Printed, vapor_z: float = VAPOR_Z, edition: Edition = OURS) -> Job:
    """Run all four tables, and list the results. `vapor_z` is for card 6387 of Table VI."""
    start_zr = vapor_zr(vapor_z)
    state = printed("TEMP R"), printed("PRESS PSIA"), printed("FIN VALUES ETHANE X")
    problem = problem_for(PRINTED_COMPONENTS, *state)
    room = MachineRoom(problem, edition)
    try:
        with room.handling_cards():
            return _stages(room, printed, start_zr)
    except GiveUp as reason:
        raise Stopped(": ".join(reason.args), room.log) from None


def _stages(room: MachineRoom, printed: Printed, start_zr: int) -> Job:
    problem = room.problem
    operator = Operator(problem, Policy(vapor_z=VAPOR_Z))
    room.extrapolate(extrapolation_of([carry_out(operator.iterate(), room) for _ in range(3)]))
    results = _by_number(room, "V")

    # Only methane's K survive of the three iterations. A K that stays the same passes through.
    k1, _, k3 = _final(printed, "K", K_VALUE)
    methane = (printed(f"{count} ITRN METHANE K") for count in ("1ST", "2ND", "3RD"))
    room.extrapolate(Extrapolate(tuple((k1, K_VALUE.punched(k2), k3) for k2 in methane)))
    results |= {n: card for n, card in _by_number(room, "V").items() if n == 5046 or n > 5053}

    fractions = Composition(_final(printed, "X", FRACTION), _final(printed, "Y", FRACTION))
    found = room.finish(Finish(fractions, operator.start._replace(vapor_zr=start_zr)))
    results |= _by_number(room, "VI")
    room.restart_at_density(DENSITY.punched(printed("LIQ PHASE DENS MPCF")))
    results |= _by_number(room, "VI restart")
    return Job(problem, room.log, listing.list_results(room, [*results.values()]), found.vapor)


def _final(printed: Printed, letter: str, scale: Scale) -> Triple:
    one, two, three = (scale.punched(printed(f"FIN VALUES {name} {letter}")) for name in _NAMES)
    return one, two, three


def _by_number(room: MachineRoom, table: str) -> dict[int, Card]:
    """The latest punched deck of a table, without its first card, which holds no result."""
    return {card.digits(*NUMBER): card for card in last_pass(room.log, table).cards[1:]}
