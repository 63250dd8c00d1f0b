"""One state from start to finish: the operator and the machine room together."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from decks import listing
from decks.constants import COMPONENTS, component
from decks.machine_room import MachineRoom, Operation, last_pass
from decks.operator import Outcome, solve
from decks.orders import Order, Problem
from decks.policy import Policy
from decks.scaling import FRACTION, PRESSURE, TEMPERATURE
from emulator.errors import InputError
from emulator.ibm604 import CARDS_PER_MINUTE

T = TypeVar("T")


@dataclass(frozen=True)
class Work:
    """What was done in the machine room, and with what outcome."""

    problem: Problem
    outcome: Outcome
    log: list[Operation]
    listing: list[listing.Line]


def arrange(names: Sequence[str], given: str | None) -> tuple[str, str, str]:
    """Components 1, 2 and 3: the one whose liquid fraction is given, the lighter, the heavier.

    A binary is a ternary with none of component 1 (section V-B). Assumed: the absent component
    has the heavier one's constants, so that its fugacity fits the cards whenever that one's does.
    """
    chosen = [component(name).name for name in names]
    if len(chosen) not in (2, 3) or len(set(chosen)) < len(chosen):
        raise InputError(f"name two or three different components of {', '.join(COMPONENTS)}")
    if len(chosen) == 2 and given is not None:
        raise InputError("T and P alone fix a binary; leave out the liquid fraction")
    if len(chosen) == 3 and given is None:
        heaviest = max(chosen, key=list(COMPONENTS).index)
        raise InputError(
            f"three components need one liquid fraction, such as --liquid {heaviest}=0.5"
        )
    first = component(given).name if given is not None else None
    if first is not None and first not in chosen:
        raise InputError(f"{first} is not among {', '.join(chosen)}; give one of their fractions")
    lighter, heavier = (name for name in COMPONENTS if name in chosen and name != first)
    return first or heavier, lighter, heavier


def problem_for(
    components: tuple[str, str, str], rankine: float, psia: float, x1: float = 0.0
) -> Problem:
    """The given state as it is punched."""
    if not 0 <= x1 < 1:
        raise InputError(f"the liquid fraction is {x1:g}; give at least 0 and less than 1")
    punched = TEMPERATURE.punched(rankine), PRESSURE.punched(psia), FRACTION.punched(x1)
    return Problem(components, *punched)


def carry_out(operator: Generator[Order, Any, T], room: MachineRoom) -> T:
    """Give the room each of an operator's orders, and the operator each reading."""
    try:
        order = next(operator)
        while True:
            order = operator.send(room.carry_out(order))
    except StopIteration as end:
        result: T = end.value
        return result


def run_procedure(problem: Problem, policy: Policy) -> Work:
    """Figure 4, from the lead cards to the listing."""
    room = MachineRoom(problem)
    outcome = carry_out(solve(problem, policy), room)
    if not outcome.answer:
        return Work(problem, outcome, room.log, [])
    results = [*last_pass(room.log, "V").cards, *last_pass(room.log, "VI").cards[1:]]
    return Work(problem, outcome, room.log, listing.list_results(room, results))


def card_count(log: Sequence[Operation]) -> int:
    """The cards that went through the 604."""
    return sum(len(operation.cards) for operation in log if operation.machine == "604")


def machine_minutes(log: Sequence[Operation]) -> float:
    """The 604's own time. The other machines and the operator's hands are not counted."""
    return card_count(log) / CARDS_PER_MINUTE
