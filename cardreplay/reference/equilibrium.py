"""Connolly's problem, converged: the liquid and vapor that coexist at a temperature and pressure.

A ternary also needs the liquid's fraction of its first component (thesis, section IV).
"""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cardreplay.reference import bubble
from cardreplay.reference.bubble import Line
from cardreplay.reference.bwr import BWR
from cardreplay.reference.continuation import End, from_pure
from cardreplay.reference.fluid import Array, Fluid, Mask, Properties, Rows
from cardreplay.reference.stability import locally_stable, splits

# States solved together: enough to hide numpy's overhead, few enough to bound the memory.
_BATCH = 2500


class Critical(NamedTuple):
    """What Wilson's K needs of a component, in the equation's units."""

    temperature: float
    pressure: float
    acentric_factor: float


class Status(IntEnum):
    """The outcome for one state."""

    CONVERGED = 0
    NO_TWO_PHASE = 1
    TRIVIAL = 2
    NO_CONVERGENCE = 3

    @property
    def message(self) -> str:
        return (
            "converged",
            "no two-phase solution: no stable liquid and vapor coexist at this state",
            "only the trivial solution K = 1: the state is at or beyond the critical locus",
            "no convergence",
        )[self]


class Coexistence(NamedTuple):
    """Compositions and densities, one state a row; NaN unless the status is CONVERGED."""

    status: NDArray[np.int_]
    K: Array
    x: Array
    y: Array
    liquid_density: Array
    vapor_density: Array


class Equilibrium(NamedTuple):
    """Arrays in the shape of the states; K, x and y have one more axis, for the components.

    `status` holds values of `Status`. Every number of a state that did not converge is NaN.
    """

    status: NDArray[np.int_]
    K: Array
    x: Array
    y: Array
    liquid: Properties
    vapor: Properties

    @property
    def converged(self) -> Mask:
        return np.asarray(self.status == Status.CONVERGED)


def wilson_k(critical: Sequence[Critical], temperature: Array, pressure: Array) -> Array:
    """Wilson's estimate of K, one state a row."""
    tc, pc, acentric = np.array(critical, dtype=float).T
    exponent = 5.373 * (1 + acentric) * (1 - tc / temperature[:, None])
    return np.asarray(pc / pressure[:, None] * np.exp(exponent))


def solve(
    fluid: BWR,
    critical: Sequence[Critical],
    temperature: ArrayLike,
    pressure: ArrayLike,
    first_fraction: ArrayLike | None = None,
) -> Equilibrium:
    """Solve one state or an array of them. The arguments broadcast against each other."""
    given = (temperature, pressure, 0.0 if first_fraction is None else first_fraction)
    t, p, first = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in given))
    fraction = None if first_fraction is None else first.ravel()
    flat = coexistence(fluid, critical, t.ravel(), p.ravel(), fraction)
    found = Coexistence._make(value.reshape(t.shape + value.shape[1:]) for value in flat)
    liquid = fluid.properties(t, found.liquid_density, found.x)
    vapor = fluid.properties(t, found.vapor_density, found.y)
    return Equilibrium(found.status, found.K, found.x, found.y, liquid, vapor)


def coexistence(
    fluid: Fluid,
    critical: Sequence[Critical],
    temperature: Array,
    pressure: Array,
    first_fraction: Array | None,
) -> Coexistence:
    """The same problem for any equation of state, and rows of states."""
    if fluid.size not in (2, 3) or len(critical) != fluid.size:
        raise ValueError("give two or three components, each with its critical constants")
    if (first_fraction is None) != (fluid.size == 2):
        raise ValueError("a ternary needs its first component's liquid fraction; a binary has none")
    first = np.zeros_like(temperature) if first_fraction is None else first_fraction
    status = np.full(len(first), Status.NO_TWO_PHASE.value)
    point = np.full((len(first), fluid.size + 2), np.nan)
    with np.errstate(all="ignore"):
        line = allowed_liquids(
            critical, temperature, pressure / (fluid.gas_constant * temperature), first
        )
        valid = (temperature > 0) & (line.pressure > 0) & np.isfinite(pressure)
        valid_rows = np.flatnonzero(valid & (first >= 0) & (first < 1))
        for begin in range(0, len(valid_rows), _BATCH):
            rows = valid_rows[begin : begin + _BATCH]
            point[rows], status[rows] = _solve_batch(fluid, critical, line.take(rows))
        return phases_at(line, point, status)


def phases_at(line: Line, point: Array, status: NDArray[np.int_]) -> Coexistence:
    x, vapor = line.liquid(point[:, -1]), bubble.concentrations(line, point)[1].sum(axis=1)
    liquid = np.exp(point[:, -2])
    k = np.exp(point[:, :-2]) * (liquid / vapor)[:, None]
    return Coexistence(status, k, x, k * x, liquid, vapor)


def allowed_liquids(
    critical: Sequence[Critical], temperature: Array, pressure: Array, first: Array
) -> Line:
    """The liquids allowed: s is the lighter one's share of the two free components."""
    size = len(critical)
    light, heavy = sorted((size - 2, size - 1), key=lambda index: critical[index])
    start, way = np.zeros((2, len(first), size))
    start[:, 0] = first
    start[:, heavy] = way[:, light] = 1 - first
    way[:, heavy] = first - 1
    return Line(temperature, pressure, start, way)


def _solve_batch(
    fluid: Fluid, critical: Sequence[Critical], line: Line
) -> tuple[Array, NDArray[np.int_]]:
    """Newton's method from Wilson's K, then the whole bubble curve for the states it missed."""
    found = bubble.solve(fluid, line, _wilson_guess(fluid, critical, line), steps=14)
    good = genuine(fluid, line, found.point, found.converged & (found.tangent[:, -1] > 0))
    point, status = found.point, np.full(len(good), Status.CONVERGED.value)
    if not good.all():
        point[~good], status[~good] = _search(fluid, critical, line.take(~good))
    return point, status


def _wilson_guess(fluid: Fluid, critical: Sequence[Critical], line: Line) -> Array:
    t, p = line.temperature, line.pressure * fluid.gas_constant * line.temperature
    k = wilson_k(critical, t, p)
    # Equation 59, kept inside the line: with close K it can land far outside.
    s = np.clip((1 - (k * line.start).sum(axis=1)) / (k * line.way).sum(axis=1), 1e-3, 0.95)
    x = line.liquid(s)
    k /= (k * x).sum(axis=1, keepdims=True)
    liquid, vapor = fluid.density(t, p, x, "liquid"), fluid.density(t, p, k * x, "vapor")
    return np.column_stack([np.log(k * (vapor / liquid)[:, None]), np.log(liquid), s])


def genuine(fluid: Fluid, line: Line, point: Array, converged: Mask) -> Mask:
    """Whether each point is a liquid and a distinct vapor, on their outer branches and stable."""
    good = converged & (bubble.separation(point) > bubble.SAME_PHASE / 2)
    if not good.any():
        return good
    line = line.take(good)
    t, p = line.temperature, line.pressure * fluid.gas_constant * line.temperature
    liquid, vapor = bubble.concentrations(line, point[good])
    sound, packing = ~splits(fluid, t, p, liquid, "liquid"), []
    for rho, is_liquid in ((liquid, True), (vapor, False)):
        density = rho.sum(axis=1)
        x = rho / density[:, None]
        root = fluid.density(t, p, x, "liquid" if is_liquid else "vapor")
        sound &= (np.abs(root / density - 1) < 1e-5) & locally_stable(fluid, t, rho)
        packing.append(density / fluid.dense(x))
    # Not the molar density: compressed methane can hold more moles than the liquid under it.
    good[good] = sound & (packing[0] > packing[1])
    return good


def _search(
    fluid: Fluid, critical: Sequence[Critical], line: Line
) -> tuple[Array, NDArray[np.int_]]:
    """Follow the bubble curve from the heavy end, and from the light end if it breaks off."""
    ends, rows, guesses = _crossings(fluid, critical, line)
    found = bubble.solve(fluid, line.take(rows), guesses)
    good = genuine(fluid, line.take(rows), found.point, found.converged)
    status = np.full(len(line.start), Status.NO_TWO_PHASE.value)
    status[ends == End.CRITICAL] = Status.TRIVIAL
    status[ends == End.LOST] = Status.NO_CONVERGENCE
    status[rows] = Status.NO_TWO_PHASE
    status[rows[~found.converged]] = Status.NO_CONVERGENCE
    status[rows[bubble.separation(guesses) < bubble.NEAR_CRITICAL]] = Status.TRIVIAL
    # Of two solutions, take the one where more of the lighter component raises the pressure:
    # Connolly's substitution of K cannot converge to the other.
    order = np.lexsort((found.point[:, -1], found.tangent[:, -1] < 0))
    order = order[good[order]]
    solved, best = np.unique(rows[order], return_index=True)
    point = np.full((len(status), fluid.size + 2), np.nan)
    point[solved], status[solved] = found.point[order[best]], Status.CONVERGED
    return point, status


def _crossings(
    fluid: Fluid, critical: Sequence[Critical], line: Line
) -> tuple[NDArray[np.int_], Rows, Array]:
    """How each curve ended, and a first guess, with its row, wherever one met its pressure."""
    forward = from_pure(fluid, line, heaviest(critical, line.start))
    ends = forward.end
    broken = np.flatnonzero(ends != End.ARRIVED)
    back = line._replace(start=line.start + line.way, way=-line.way).take(broken)
    backward = from_pure(fluid, back, heaviest(critical, back.start))
    backward.crossings[:, -1] = 1 - backward.crossings[:, -1]
    decisive = np.isin(backward.end, (End.ARRIVED, End.LOST))
    ends[broken[decisive]] = backward.end[decisive]
    ends[(ends == End.CRITICAL) & forward.too_low] = End.ASTRAY
    rows = np.concatenate([forward.rows, broken[backward.rows]])
    return ends, rows, np.concatenate([forward.crossings, backward.crossings])


def heaviest(critical: Sequence[Critical], x: Array) -> Array:
    """The pure component of highest critical temperature among those present."""
    temperatures = np.array([each.temperature for each in critical])
    return np.asarray(np.eye(len(critical))[np.argmax((x > 0) * temperatures, axis=1)])
