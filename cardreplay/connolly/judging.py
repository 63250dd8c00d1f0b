"""The decks' outcomes beside the reference and the real fluid, for one problem or for many."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar

from cardreplay.connolly import doubts
from cardreplay.connolly.phases import Phase, Phases, from_decks, phase_from_decks
from cardreplay.connolly.wording import two_phase_message
from cardreplay.quantities.systems import FIELD, UnitSystem
from decks.operator import Outcome, Status
from decks.orders import Kind, Problem

Side = TypeVar("Side", bound=Phase | Phases)


class Solution(NamedTuple, Generic[Side]):
    """One problem's results. `passes` counts the runs of Table IV."""

    replayed: Side
    reference: Side | None
    real_fluid: Side | None
    passes: int
    warnings: tuple[str, ...]


class Judging(NamedTuple):
    """What to set beside the decks, and the units for any pressure in a message."""

    reference: bool = True
    modern: bool = False
    units: UnitSystem = FIELD
    unreached: str = doubts.UNREACHED

    def two_phases(
        self, problems: Sequence[Problem], outcomes: Sequence[Outcome]
    ) -> Iterator[Solution[Phases]]:
        """For problems of one kind on the same components."""
        references = self._reference_phases(problems) if self.reference else [None] * len(problems)
        for problem, outcome, converged in zip(problems, outcomes, references, strict=True):
            replayed, real = from_decks(problem, outcome), None
            if converged:
                replayed = doubts.reconciled(problem, replayed, converged, self.unreached)
            if self.modern:
                from cardreplay.connolly.modern import real_phases

                real = real_phases(problem)
            warnings = tuple(doubts.doubts(problem, outcome, replayed, converged))
            yield Solution(replayed, converged, real, outcome.passes, warnings)

    def one_phase(
        self, problems: Sequence[Problem], outcomes: Sequence[Outcome]
    ) -> Iterator[Solution[Phase]]:
        """For single phases of the same components."""
        references = self._reference_states(problems) if self.reference else [None] * len(problems)
        for problem, outcome, converged in zip(problems, outcomes, references, strict=True):
            replayed, real = phase_from_decks(problem, outcome), None
            if converged:
                replayed = doubts.reconciled_phase(problem, replayed, converged, self.unreached)
            if self.modern:
                from cardreplay.connolly.modern import real_state

                real = real_state(problem)
            warnings = tuple(doubts.phase_doubts(problem, replayed, converged, self.units))
            yield Solution(replayed, converged, real, outcome.passes, warnings)

    def _reference_phases(self, problems: Sequence[Problem]) -> Sequence[Phases | None]:
        """A state without two phases gets its region, and so does a dew point, for its second."""
        from cardreplay.connolly.modern import reference_phases
        from cardreplay.connolly.regions import regions

        found, dew = reference_phases(problems), problems[0].kind is Kind.DEW
        one = (Status.NO_TWO_PHASE, Status.TRIVIAL)
        rows = [row for row, each in enumerate(found) if dew or each.status in one]
        for row, region in zip(rows, regions([problems[row] for row in rows]), strict=True):
            message = two_phase_message(problems[row], found[row], region, self.units)
            found[row] = replace(found[row], region=region, message=message)
        return found

    def _reference_states(self, problems: Sequence[Problem]) -> Sequence[Phase | None]:
        """A phase that would not last gets its region."""
        from cardreplay.connolly.modern import reference_states
        from cardreplay.connolly.regions import instabilities

        found = reference_states(problems)
        pairs = zip(found, instabilities(problems, found), strict=True)
        return [replace(each, region=region) if region else each for each, region in pairs]
