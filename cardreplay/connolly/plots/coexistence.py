"""What Connolly's phase diagrams share: states through the decks, and his printed fractions."""

from collections.abc import Sequence

from cardreplay.connolly.phases import Phases, from_decks
from cardreplay.connolly.tables import PrintedState, printed_states
from decks.lockstep import solve_in_lockstep
from decks.orders import Problem
from decks.policy import Policy

# The name of each curve, and the letter of its phase's mole fractions.
BOUNDARIES = {"bubble point": "x", "dew point": "y"}
REPLAYED_BY = "the 604 decks"
REFERENCE_BY = "the equation, converged"
GAPS = "A replayed curve has a gap where the decks find no solution."


def replayed_phases(problems: Sequence[Problem]) -> list[Phases]:
    outcomes = solve_in_lockstep(problems, Policy())
    return [from_decks(*each) for each in zip(problems, outcomes, strict=True)]


def fraction(phases: Phases, letter: str, name: str) -> float | None:
    """None if the state was not solved; zero for a component that it does not have."""
    fractions: dict[str, float | None] = getattr(phases, letter)
    return fractions.get(name, 0.0) if phases.converged else None


def printed_at(fahrenheit: float) -> list[PrintedState]:
    """No two of his diagrams share a temperature."""
    return [state for state in printed_states() if state.fahrenheit == fahrenheit]
