"""One question through the 1950 decks, beside the reference: one phase, or two."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple

from cardreplay.connolly import doubts
from cardreplay.connolly.display import pressure_in, temperature_in
from cardreplay.connolly.jobs.editions import edition_of
from cardreplay.connolly.judging import Judging, Side, Solution
from cardreplay.connolly.phases import Phase, Phases, given_state
from cardreplay.connolly.posing import Fractions, Mixture, describe, named_policy, pose, pose_state
from cardreplay.connolly.wording import where_to_look
from cardreplay.jobs.given import Replacement
from cardreplay.quantities.systems import FIELD, UnitSystem, as_typed, named_system
from cardreplay.quantities.units import Pressure, Temperature
from decks import listing
from decks.machine_room import Operation
from decks.operator import Status
from decks.orders import Problem
from decks.policy import Policy
from decks.procedure import Work, card_count, machine_minutes, run_procedure
from emulator.changes import CardChange
from emulator.errors import InputError

__all__ = ["Equilibrium", "Result", "State", "ask", "equilibrium", "state"]


class Typed(NamedTuple):
    """T and P as they were given, and the units that were asked for."""

    temperature: Temperature
    pressure: Pressure | None
    named: UnitSystem | None

    @classmethod
    def of(cls, t: str | Temperature, p: str | Pressure | None, units: str | None) -> "Typed":
        return cls(Temperature.of(t), None if p is None else Pressure.of(p), named_system(units))

    @property
    def units(self) -> UnitSystem:
        return self.named or as_typed(self.temperature, self.pressure)


@dataclass(frozen=True)
class Result(Generic[Side]):
    """The decks' result and the reference's, with the 604's card count and its time in 1950.

    The numbers are in the decks' field units; `units` are those to show them in. With a user's
    deck, `ours` is the result of the restored tables.
    """

    state: str
    replayed: Side
    reference: Side | None
    real_fluid: Side | None
    cards: int
    machine_minutes: float
    listing: tuple[str, ...]
    warnings: tuple[str, ...]
    units: UnitSystem
    changed_cards: tuple[CardChange, ...]
    ours: Side | None
    _typed: Typed = field(repr=False, compare=False)
    _work: Work = field(repr=False, compare=False)

    @property
    def log(self) -> Sequence[Operation]:
        """Every use of a machine, in order."""
        return self._work.log

    @property
    def title(self) -> str:
        """The question in words, in `units`."""
        problem, units = self._work.problem, self.units
        rankine, psia = given_state(problem)
        where = f"{temperature_in(rankine, units):.10g} {units.temperature}"
        if psia and self._typed.pressure:
            where += f", {pressure_in(self._typed.pressure.to('psia'), units):.8g} {units.pressure}"
        return describe(problem, where)

    @property
    def failure(self) -> str:
        """Why there is no answer, and where to look instead; empty if there is one."""
        if self.replayed.converged:
            return ""
        sentences = [self.replayed.message]
        if self.reference and (region := self.reference.region) and region.phase:
            sentences.append(where_to_look(self._work.problem, region, *self._typed[:2]))
        elif not self.reference and self.replayed.status in (Status.NO_TWO_PHASE, Status.TRIVIAL):
            sentences.append("There is probably one phase only, which `cardreplay state` shows")
        if self.real_fluid and self.real_fluid.converged:
            sentences.append("The real fluid has an answer here")
        return ". ".join(sentences)

    def document(self) -> dict[str, object]:
        """What `--json` writes: in the units asked for, or else in the decks'."""
        from cardreplay.connolly.report import document

        return document(self, self._typed.named or FIELD)


Equilibrium = Result[Phases]
State = Result[Phase]


class _Run:
    """A problem through the machine room, on our tables or on a user's."""

    def __init__(
        self, problem: Problem, typed: Typed, policy: Policy | None, deck: Replacement | None
    ) -> None:
        self.problem = problem
        self.typed, self.edition = typed, edition_of(deck)
        policy = named_policy(policy, problem.components)
        self.work = run_procedure(problem, policy, self.edition)
        self.outcomes = [self.work.outcome]
        if self.edition:
            self.outcomes.append(run_procedure(problem, policy).outcome)

    def equilibrium(self, reference: bool, modern: bool) -> Equilibrium:
        judge = self._judging(reference, modern).two_phases
        return self._result([*judge([self.problem] * len(self.outcomes), self.outcomes)])

    def _judging(self, reference: bool, modern: bool) -> Judging:
        unreached = doubts.UNREACHED_BY_YOURS if self.edition else doubts.UNREACHED
        return Judging(reference, modern, self.typed.units, unreached)

    def state(self, reference: bool, modern: bool) -> State:
        judge = self._judging(reference, modern).one_phase
        solutions = [*judge([self.problem] * len(self.outcomes), self.outcomes)]
        replayed, converged = solutions[0][:2]
        off = doubts.phase_deviation(replayed, converged) if converged else None
        return self._result(solutions, off or 0.0)

    def _result(self, solutions: Sequence[Solution[Side]], off: float = 0.0) -> Result[Side]:
        problem, work, found = self.problem, self.work, solutions[0]
        warnings = [*doubts.constant_doubts(problem.components)]
        warnings += self.edition.overridden(problem.components)
        if self.typed.pressure:
            warnings += doubts.rounding_doubts(problem, self.typed.pressure.to("psia"), off)
        return Result(
            describe(problem),
            found.replayed,
            found.reference,
            found.real_fluid,
            card_count(work.log),
            machine_minutes(work.log),
            tuple(listing.page(work.listing)) if work.listing else (),
            (*warnings, *found.warnings),
            self.typed.units,
            tuple(self.edition.changes()),
            solutions[1].replayed if self.edition else None,
            self.typed,
            work,
        )


def equilibrium(
    components: Sequence[str],
    temperature: str | Temperature,
    pressure: str | Pressure | None = None,
    liquid: Fractions | None = None,
    *,
    vapor: Fractions | None = None,
    feed: Fractions | None = None,
    policy: Policy | None = None,
    modern: bool = False,
    reference: bool = True,
    deck: Replacement | None = None,
    units: str | None = None,
) -> Equilibrium:
    """Two phases: at T and P, at the bubble point of `liquid`, at the dew point of `vapor`, or
    of a `feed` at T and P.

    A state without a solution is no error: see `failure`, and `converged` of each result.

    >>> result = equilibrium(["methane", "propane"], "40F", "500psia")
    >>> round(result.replayed.K["methane"], 3)  # Table XI has 3.875
    3.875
    """
    typed = Typed.of(temperature, pressure, units)
    problem = pose(components, *typed[:2], liquid, vapor=vapor, feed=feed)
    return _Run(problem, typed, policy, deck).equilibrium(reference, modern)


def state(
    components: Mixture,
    temperature: str | Temperature,
    pressure: str | Pressure,
    phase: str | None = None,
    *,
    policy: Policy | None = None,
    modern: bool = False,
    reference: bool = True,
    deck: Replacement | None = None,
    units: str | None = None,
) -> State:
    """One phase of one to three components: the stable one, or else the `phase` asked for.

    >>> found = state("methane", "300K", "50bar").replayed
    >>> found.phase, round(found.Z, 2)  # CoolProp has 0.9196
    ('vapor', 0.92)
    """
    typed = Typed.of(temperature, pressure, units)
    problem = pose_state(components, typed.temperature, pressure, phase)
    return _Run(problem, typed, policy, deck).state(reference, modern)


def ask(
    words: Sequence[str],
    temperature: str | Temperature,
    pressure: str | Pressure | None = None,
    *,
    liquid: Fractions | None = None,
    vapor: Fractions | None = None,
    feed: Fractions | None = None,
    phase: str | None = None,
    **options: Any,
) -> Equilibrium | State:
    """Either, by the words of the command line. One name with a pressure, or any NAME=X, is a
    `state`. The `options` are those that both take.
    """
    if not (any("=" in word for word in words) or (len(words) == 1 and pressure is not None)):
        if phase is not None:
            raise InputError(
                "--phase is for one phase; give its fractions, like methane=0.9 ethane"
            )
        return equilibrium(words, temperature, pressure, liquid, vapor=vapor, feed=feed, **options)
    if liquid or vapor or feed:
        raise InputError(
            "--liquid, --vapor and --feed are for two phases; name the components alone"
        )
    if pressure is None:
        raise InputError("the pressure is missing; give -P")
    return state(words, temperature, pressure, phase, **options)
