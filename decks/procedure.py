"""One state from start to finish: the operator and the machine room together."""

from collections.abc import Collection, Generator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from decks import listing
from decks.constants import COMPONENTS, component
from decks.edition import OURS, Edition
from decks.machine_room import MachineRoom, Operation, Stopped, last_pass, pass_name
from decks.one_phase import solve_one_phase
from decks.operator import Operator, Outcome, Status
from decks.orders import Kind, Order, Problem, present
from decks.outer_loop import BinaryFlash, Flash, Saturation
from decks.policy import Policy
from decks.scaling import FRACTION, PRESSURE, TEMPERATURE
from emulator.cards import Card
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


def operator_for(
    problem: Problem, policy: Policy, as_punched: Collection[str] = ()
) -> Generator[Order, Any, Outcome]:
    """The orders for any kind of problem."""
    if problem.kind is Kind.STATE:
        return solve_one_phase(problem, policy, as_punched)
    if problem.kind is Kind.FLASH:
        kind: type[Operator] = Flash if len(present(problem)) == 3 else BinaryFlash
    else:
        kind = Operator if problem.kind is Kind.EQUILIBRIUM else Saturation
    return kind(problem, policy, as_punched).solve()


def run_procedure(problem: Problem, policy: Policy, edition: Edition = OURS) -> Work:
    """Figure 4, from the lead cards to the listing."""
    room, lines = MachineRoom(problem, edition), []
    try:
        outcome = carry_out(operator_for(problem, policy, edition.tables), room)
        if outcome.status is Status.CONVERGED:
            lines = listing.list_results(room, _result_cards(problem, room.log))
        elif edition:
            outcome = outcome._replace(message=f"{outcome.message}, after {pass_name(room.log)}")
    except Stopped as reason:
        outcome = Outcome(Status.STOPPED, str(reason), sum(op.table == "IV" for op in room.log))
    return Work(problem, outcome, room.log, lines)


def _result_cards(problem: Problem, log: Sequence[Operation]) -> list[Card]:
    """Table V's fractions are an answer only where Equation 59 found them."""
    extrapolated = last_pass(log, "V").cards if problem.kind is Kind.EQUILIBRIUM else []
    return [*extrapolated, *last_pass(log, "VI").cards[1:]]


def card_count(log: Sequence[Operation]) -> int:
    """The cards that went through the 604."""
    return sum(len(operation.cards) for operation in log if operation.machine == "604")


def machine_minutes(log: Sequence[Operation]) -> float:
    """The 604's own time. The other machines and the operator's hands are not counted."""
    return card_count(log) / CARDS_PER_MINUTE
