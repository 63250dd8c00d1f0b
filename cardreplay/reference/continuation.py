"""Follow a bubble curve from a pure liquid, to find each point at a pressure, or that none is.

This is the slow, sure way, for the states that Newton's method misses from Wilson's K.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cardreplay.reference import bubble
from cardreplay.reference.bubble import Line, Solved
from cardreplay.reference.fluid import Array, Fluid, Mask, Rows
from cardreplay.reference.stability import locally_stable

_LONGEST, _SHORTEST, _FINE = 0.6, 1e-6, 1e-4
_MOST_STEPS = 150


class End(IntEnum):
    """Why a curve was followed no further."""

    ARRIVED = 0  # at the far end of the line
    CRITICAL = 1  # the phases became one, or the pure liquid does not exist
    ASTRAY = 2  # it turned back, or went on among unstable or absurdly dense phases
    LOST = 3  # the method failed


class Traced(NamedTuple):
    """Each curve's last point and end, and first guesses where it crossed its pressure.

    `too_low` marks a pressure below that of the curve's last point. `reach` has the least and the
    greatest excess of its pressures over that one.
    """

    point: Array
    end: NDArray[np.int_]
    too_low: Mask
    rows: Rows
    crossings: Array
    reach: Array


def from_pure(fluid: Fluid, line: Line, pure: Array) -> Traced:
    """Go from the saturated pure liquid `pure` to the start of the line, and then along it."""
    point, end = saturated(fluid, line._replace(start=pure))
    rows = np.flatnonzero((end == End.ARRIVED) & (line.start != pure).any(axis=1))
    approach = line._replace(start=pure, way=line.start - pure).take(rows)
    point[rows], end[rows], *_ = follow(fluid, approach, point[rows], watch=False)
    point[:, -1] = 0
    rows = np.flatnonzero(end == End.ARRIVED)
    along, too_low = follow(fluid, line.take(rows), point[rows]), np.zeros(len(end), dtype=bool)
    point[rows], end[rows], too_low[rows] = along.point, along.end, along.too_low
    reach = np.full((len(end), 2), np.nan)
    reach[rows] = along.reach
    return Traced(point, end, too_low, rows[along.rows], along.crossings, reach)


def exchanged(line: Line, point: Array) -> Array:
    """A pure fluid's saturation point, with its vapor as the given phase."""
    vapor = bubble.concentrations(line, point)[1].sum(axis=1)
    return np.column_stack([-point[:, :-2], np.log(vapor), point[:, -1]])


def _loop(fluid: Fluid, line: Line) -> tuple[Array, Array]:
    """The densities between which the isotherm falls: a coarse scan, then a fine one."""
    isotherm, dense = fluid.isotherm(line.temperature, line.start), fluid.dense(line.start)
    low, high = 0.002 * dense, 0.9 * dense
    for points in (150, 50):
        grid = np.linspace(low, high, points)
        slope, cell = isotherm(grid)[1], grid[1] - grid[0]
        # A loop narrower than a cell can only be where the slope is least.
        falling = (slope < 0) | (slope == slope.min(axis=0))
        low = np.maximum(np.where(falling, grid, np.inf).min(axis=0) - cell, grid[0] / 2)
        high = np.where(falling, grid, 0).max(axis=0) + cell
    return low, np.where((slope < 0).any(axis=0), high, np.nan)


def saturated(fluid: Fluid, line: Line) -> tuple[Array, NDArray[np.int_]]:
    """The bubble point of the pure liquid at the line's start, guessed from the isotherm's loop."""
    low, high = _loop(fluid, line)
    # Near a critical point the coexisting densities are sqrt(3) times as far apart as these.
    margin = (np.sqrt(3) - 1) * (high - low) / 2
    liquid = high + np.minimum(margin, 0.25 * high)
    vapor = low * np.exp(-np.minimum(margin / low, 2))
    mu_liquid, mu_vapor = (
        fluid.potentials(line.temperature, density[:, None] * line.start).mu
        for density in (liquid, vapor)
    )
    k = mu_liquid - mu_vapor
    k = np.where(line.start == 1, np.log(vapor / liquid)[:, None], k)
    guess = np.column_stack([k, np.log(liquid), np.zeros(len(k))])
    found = bubble.solve(fluid, line, guess, bubble.along_s(guess), steps=40)
    wide = high > low * (1 + bubble.NEAR_CRITICAL)
    return found.point, np.select([found.converged, wide], [End.ARRIVED, End.LOST], End.CRITICAL)


def follow(fluid: Fluid, line: Line, start: Array, watch: bool = True) -> Traced:
    """Pseudo-arclength continuation from s = 0. With `watch`, note where the pressure is met."""
    here = _unit(bubble.solve(fluid, line, start, bubble.along_s(start)))
    end, length = np.full(len(start), End.LOST.value), np.full(len(start), _LONGEST / 2)
    rows = np.flatnonzero(here.converged)
    crossed, crossings = [rows[:0]], [start[:0]]
    least = greatest = np.where(here.converged, here.excess, np.nan)
    for _ in range(_MOST_STEPS):
        if not len(rows):
            break
        old = Solved._make(value[rows] for value in here)
        new, taken, bend = _advance(fluid, line.take(rows), old, length[rows])
        good = new.converged & (bend < 0.3)
        if watch:
            good &= _resolved(old, new, taken) | (taken < _FINE)
            met = good & (old.excess * new.excess <= 0)
            share = (old.excess / (old.excess - new.excess))[:, None]
            crossed.append(rows[met])
            crossings.append((old.point + share * (new.point - old.point))[met])
        for kept, value in zip(here, new, strict=True):
            kept[rows[good]] = value[good]
        least, greatest = np.minimum(least, here.excess), np.maximum(greatest, here.excess)
        growth = np.where(good, np.clip(0.15 / bend, 0.7, 2), 0.4)
        length[rows] = np.minimum(taken * growth, _LONGEST)
        end[rows[good]] = _ending(fluid, line.take(rows), new)[good]
        rows = rows[(end[rows] == End.LOST) & (length[rows] > _SHORTEST)]
    lost = np.flatnonzero((end == End.LOST) & here.converged)
    for rho in bubble.concentrations(line.take(lost), here.point[lost]):
        end[lost[~locally_stable(fluid, line.temperature[lost], rho)]] = End.ASTRAY
    end[lost[bubble.separation(here.point[lost]) < bubble.NEAR_CRITICAL]] = End.CRITICAL
    met_at = np.concatenate(crossed), np.concatenate(crossings)
    return Traced(here.point, end, here.excess > 0, *met_at, np.column_stack([least, greatest]))


def _unit(found: Solved) -> Solved:
    norm = np.linalg.norm(found.tangent / bubble.scales(found.point), axis=1)
    return found._replace(tangent=found.tangent / norm[:, None], slope=found.slope / norm)


def _advance(fluid: Fluid, line: Line, old: Solved, length: Array) -> tuple[Solved, Array, Array]:
    """One step: the new point, the length taken, and the correction as a share of that length."""
    scale, s, rate = bubble.scales(old.point), old.point[:, -1], old.tangent[:, -1]
    edge = (rate > 0).astype(float)
    room = (edge - s) / rate
    last = room < 1.2 * length
    taken = np.where(last, room, length)
    guess = old.point + taken[:, None] * old.tangent
    guess[last, -1] = edge[last]
    normal = old.tangent / scale**2
    normal[last] = bubble.along_s(guess[last]) * np.sign(rate[last])[:, None]
    new = _unit(bubble.solve(fluid, line, guess, normal, steps=6, tolerance=1e-4))
    new.point[last, -1] = edge[last]
    bend = np.linalg.norm((new.point - guess) / scale, axis=1) / np.maximum(taken, _FINE)
    return new, taken, bend


def _resolved(old: Solved, new: Solved, length: Array) -> Mask:
    """Whether a step is short enough to hide no crossing, and to place one by interpolation."""
    ratio = new.slope / old.slope
    reach = length * np.maximum(np.abs(old.slope), np.abs(new.slope))
    far = np.minimum(np.abs(old.excess), np.abs(new.excess)) > reach / 2
    monotonic = (ratio > 0) & ((new.excess - old.excess) * old.slope > 0)
    crossing = old.excess * new.excess <= 0
    return np.where(crossing, monotonic & (ratio > 0.25) & (ratio < 4), monotonic | far)


def _ending(fluid: Fluid, line: Line, new: Solved) -> NDArray[np.int_]:
    """LOST stands for a curve that has not ended yet."""
    s = new.point[:, -1]
    crushed = np.exp(new.point[:, -2]) > 1.2 * fluid.dense(line.liquid(s))
    return np.select(
        [s >= 1, bubble.separation(new.point) < bubble.SAME_PHASE, crushed | (s <= 0)],
        [End.ARRIVED, End.CRITICAL, End.ASTRAY],
        End.LOST,
    )
