"""One phase: its density, S and H by Table VI, and its fugacities by Table IV.

The thesis never runs a phase alone, so this procedure is ours. Both halves of a deck get the same
fractions. The liquid's cards search from the dense side and the vapor's from the dilute side, and
of two densities the stable one has the lower Gibbs energy.
"""

import math
from collections.abc import Collection, Generator, Sequence
from typing import Any

from decks import policy as rules
from decks.constants import PSIA_FT3_PER_BTU, R
from decks.operator import GiveUp, OnePhase, Outcome, Status, overflow
from decks.orders import (
    Composition,
    Finish,
    Iterate,
    Iteration,
    Order,
    Problem,
    Properties,
    Search,
    Spoiled,
    Start,
)
from decks.policy import Policy
from decks.scaling import (
    DENSITY,
    ENTHALPY,
    ENTROPY,
    FUGACITY,
    K_VALUE,
    PRESSURE,
    SLOPE,
    TEMPERATURE,
)

_MOST_PASSES = 10
_PATIENCE = 4  # passes to look for a second density, once there is one
_SETTLED, _STILL = 1e-4, 3e-4  # of the last trial's pressure (see `miss`), and of its density
_STEEPEST = 10**8 - 1
_ALIKE = 0.01  # densities this close are one
_NEAR = 0.05  # a miss from which the vapor's next search is aimed without rounding
_DENSEST = 3.3  # times the critical density
_SLOPE_UNITS = 10 ** (SLOPE.places + DENSITY.places - PRESSURE.places)
_S_AND_H_CARDS = (range(6285, 6387), range(6675, 7000))  # of the liquid, and of the vapor
# For the vapor and then the liquid: the cards that all fugacities need, and each one's own.
_VAPOR_CARDS = (range(565, 614), range(614, 671), range(671, 733), range(733, 792))
_LIQUID_CARDS = (range(792, 846), range(846, 905), range(905, 972), range(972, 1036))
_TABLE_III = range(2000, 4000)
# In a very dilute gas gamma d^2 is punched as zero, and the vapor's cards for theta divide by it.
# Theta's terms are then below the last place of every result.
_THETA_CARDS = (*range(601, 604), *range(6711, 6714))
_DILUTE = DENSITY.punched(0.0003)


def solve_one_phase(
    problem: Problem, policy: Policy, as_punched: Collection[str] = ()
) -> Generator[Order, Any, Outcome]:
    """The phase that the problem asks for, or else the stable one. See `Operator`."""
    try:
        reading, side, start = yield from _search(problem, policy, "VI" in as_punched)
    except GiveUp as reason:
        return reason.outcome(0)
    density = reading.searches[side].density
    # Table IV punches only the vapor's fugacities, so aim the vapor's cards at this density.
    zr = start.vapor_zr if side else rules.aimed_zr(problem, density)
    iteration: Iteration = yield Iterate(_both(problem), Start(density, start.slope, zr))
    name, fugacities = rules.phase_name(problem, density), _fugacities(iteration, density)
    phase = OnePhase(name, side, reading, _has_s_and_h(reading, side), *fugacities)
    return Outcome(Status.CONVERGED, "", 1, phase=phase)


def _events(spoiled: Sequence[Spoiled], density: int, cards: Sequence[range]) -> list[Spoiled]:
    """The events on these cards that bear on a phase of this density."""
    harmless = _THETA_CARDS if density < _DILUTE else ()
    return [
        event
        for event in spoiled
        if any(event.card in each for each in cards) and event.card not in harmless
    ]


def _has_s_and_h(reading: Properties, side: int) -> bool:
    return not _events(reading.spoiled, reading.searches[side].density, [_S_AND_H_CARDS[side]])


def _both(problem: Problem) -> Composition:
    return Composition(problem.fractions, problem.fractions)


def _search(
    problem: Problem, policy: Policy, fixed_z: bool
) -> Generator[Order, Any, tuple[Properties, int, Start]]:
    """Repeat Table VI. A side that has settled keeps its start, and so its digits."""
    start, tried = _first_start(problem, policy), _Isotherm(problem)
    for count in range(1, _MOST_PASSES + 1):
        reading: Properties = yield Finish(_both(problem), start)
        if spoiled := [event for event in reading.spoiled if event.card in _TABLE_III]:
            raise overflow(spoiled)
        tried.plot(start, reading)
        settled = _settled_sides(problem, reading, fixed_z)
        found = [side for side in settled if _wanted(problem, reading.searches[side].density)]
        alone = problem.phase or rules.above_critical(problem, 1.1)
        enough = count >= _PATIENCE and (0 in settled or not tried.crossing())
        if found and (alone or len(found) == 2 or enough or count == _MOST_PASSES):
            return reading, _stable(problem, reading, found), start
        if 0 not in found:
            start = tried.next_start(start)
        if 1 not in found:
            start = start._replace(vapor_zr=_next_zr(problem, reading.vapor))
    if problem.phase and settled:
        raise GiveUp(Status.NO_SUCH_PHASE, f"the searches find no {problem.phase}")
    raise GiveUp(Status.NO_CONVERGENCE, "neither density search reaches the pressure")


def _first_start(problem: Problem, policy: Policy) -> Start:
    """A liquid stiffens under pressure, and from too steep an s the trials only go slower.

    The vapor's second trial is the ideal gas, so that its search keeps to the dilute side.
    """
    start = rules.first_start(problem, problem.fractions, policy)
    steep = start.slope * 3 // 2 + 8 * problem.pressure * _SLOPE_UNITS // start.density
    zr = rules.vapor_zr(policy.vapor_z or rules.SECOND_TRIAL)
    return Start(start.density, start.slope if policy.slope else min(steep, _STEEPEST), zr)


def _settled_sides(problem: Problem, reading: Properties, fixed_z: bool) -> list[int]:
    """Three units of P's last place are rounding. From a fixed Z, the vapor may stop short."""
    sides = []
    for side, search in enumerate(reading.searches):
        miss = rules.miss(problem, search)
        still = abs(search.density - search.trial) <= search.density * (
            _STILL + 3 / problem.pressure
        )
        if (still and miss <= _SETTLED) or (side and fixed_z and miss <= rules.SETTLED_AT_FIXED_Z):
            sides.append(side)
    return sides


def _wanted(problem: Problem, density: int) -> bool:
    """Whether a density is the phase asked for, and no root inside a cold isotherm's loops."""
    reduced = density / rules.critical_density(problem, problem.fractions)
    if not rules.above_critical(problem, 0.9) and 0.5 < reduced < 1.6:
        return False
    return bool(rules.phase_name(problem, density))


def _stable(problem: Problem, reading: Properties, found: Sequence[int]) -> int:
    """The side of lower Gibbs energy; of two that agree, one whose S and H fit."""
    if len(found) == 2 and abs(reading.liquid.density / reading.vapor.density - 1) > _ALIKE:
        return min(found, key=lambda side: _gibbs(problem, reading, side))
    return max(found, key=lambda side: (_has_s_and_h(reading, side), side))


def _gibbs(problem: Problem, reading: Properties, side: int) -> float:
    """(H - T S)/(R T), with the ideal gas's share that depends on the density."""
    rankine, density = TEMPERATURE.value(problem.temperature), reading.searches[side].density
    if not _has_s_and_h(reading, side):
        # It is very cold. Such a vapor is nearly ideal, and such a liquid is taken to be stable.
        return math.log(density) + 2 * (rules.z_factor(problem, density) - 1) if side else -math.inf
    energy = ENTHALPY.value(reading.enthalpy[side]) - rankine * ENTROPY.value(reading.entropy[side])
    return math.log(density) + energy * PSIA_FT3_PER_BTU / (R * rankine)


class _Isotherm:
    """The liquid's trials, plotted at the desk: pressure by density, both as punched."""

    def __init__(self, problem: Problem) -> None:
        self.pressure, self.points = problem.pressure, dict[int, int]()
        self.critical = rules.critical_density(problem, problem.fractions)

    def plot(self, start: Start, reading: Properties) -> None:
        """The first trial's pressure is not punched, but follows from the step to the second."""
        trials = [(each.trial, each.pressure) for each in (reading.slope, reading.liquid)]
        if step := reading.slope.trial - start.density:
            trials.append((start.density, self.pressure - step * start.slope // _SLOPE_UNITS))
        # Beyond these densities a trial is no liquid's, or its pressure may have overflowed.
        self.points |= {d: p for d, p in trials if 1 < d / self.critical < _DENSEST}

    def crossing(self) -> tuple[int, int] | None:
        """The densest trial below the pressure and the next above it, if there are both."""
        low = max((d for d, p in self.points.items() if p < self.pressure), default=0)
        high = min((d for d in self.points if d > low), default=0)
        return (low, high) if low and high else None

    def next_start(self, old: Start) -> Start:
        """The lead card from the line through the two trials nearest to the pressure."""
        low = max((d for d, p in self.points.items() if p < self.pressure), default=0)
        densest = round(0.99 * _DENSEST * self.critical)
        branch = [d for d in self.points if d >= low]
        nearest = sorted(branch, key=lambda d: abs(self.points[d] - self.pressure))[:2]
        if len(nearest) < 2:
            return old._replace(density=min(round(1.05 * low) or old.density, densest))
        one, other = nearest
        slope = (self.points[one] - self.points[other]) / (one - other)
        if slope <= 0:
            return old
        density = max(one + round((self.pressure - self.points[one]) / slope), low, other // 2)
        punched = min(max(round(slope * _SLOPE_UNITS), 1), _STEEPEST)
        return old._replace(density=min(density, densest), slope=punched)


def _next_zr(problem: Problem, vapor: Search) -> int:
    if rules.miss(problem, vapor) < _NEAR:
        return rules.aimed_zr(problem, vapor.density)
    return rules.vapor_zr(rules.next_z(problem, vapor))


def _fugacities(reading: Iteration, density: int) -> tuple[tuple[float | None, ...], bool]:
    """Each f/n in psia, and whether the vapor's cards found the density and so punched them."""
    vapor, liquid = (
        abs(each.density - density) / density for each in (reading.vapor, reading.liquid)
    )
    direct = vapor <= max(liquid, 1e-5)
    needed = [_VAPOR_CARDS] if direct else [_VAPOR_CARDS, _LIQUID_CARDS]
    values: list[float | None] = []
    for index, (punched, k) in enumerate(zip(reading.fugacities, reading.K, strict=True), 1):
        cards = [part[each] for part in needed for each in (0, index)]
        lost = _events(reading.spoiled, density, cards)
        value = FUGACITY.value(punched) * (1 if direct else K_VALUE.value(k))
        values.append(None if lost or min(vapor, liquid) > _ALIKE else value)
    return tuple(values), direct
