"""Where a mixture starts to boil or to condense, and between which pressures there are two phases.

`bubble.solve` does not care which phase is the given one. So a dew point is a bubble point with
the phases exchanged, and both lie on the line from the heaviest pure component to the mixture.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cardreplay.reference import bubble
from cardreplay.reference.bubble import Line
from cardreplay.reference.continuation import End, exchanged, follow, from_pure, saturated
from cardreplay.reference.equilibrium import (
    Coexistence,
    Critical,
    Status,
    allowed_liquids,
    genuine,
    heaviest,
    phases_at,
    wilson_k,
)
from cardreplay.reference.fluid import Array, Fluid, Mask


class Boundary(NamedTuple):
    """A pressure for each mixture, and the phases there; NaN where there is none."""

    pressure: Array
    phases: Coexistence


class Envelope(NamedTuple):
    """A mixture's lower dew point, and its bubble point or else its upper dew point."""

    lower: Boundary
    upper: Boundary
    retrograde: Mask


class Span(NamedTuple):
    """The pressures between which some allowed liquid boils, and one liquid from the middle."""

    low: Array
    high: Array
    liquid: Array
    critical: Mask


@np.errstate(all="ignore")
def saturation(
    fluid: Fluid, critical: Sequence[Critical], temperature: Array, z: Array, dew: bool
) -> Boundary:
    """The bubble point, or the lower dew point, of each row of `z`."""
    line, point = _saturation(fluid, critical, temperature, z, dew)
    return _boundary(fluid, line, point, dew)


@np.errstate(all="ignore")
def envelope(fluid: Fluid, critical: Sequence[Critical], temperature: Array, z: Array) -> Envelope:
    """Both ends of the pressures at which each mixture is two phases."""
    line, point = _saturation(fluid, critical, temperature, z, dew=True)
    upper = saturation(fluid, critical, temperature, z, dew=False)
    rows = np.flatnonzero(np.isnan(upper.pressure) & np.isfinite(point[:, -1]))
    second = _upper_dew(fluid, line.take(rows), point[rows])
    retrograde = np.zeros(len(z), dtype=bool)
    retrograde[rows] = np.isfinite(second.pressure)
    for own, other in zip((upper[0], *upper[1]), (second[0], *second[1]), strict=True):
        own[rows] = other
    return Envelope(_boundary(fluid, line, point, dew=True), upper, retrograde)


def _saturation(
    fluid: Fluid, critical: Sequence[Critical], temperature: Array, z: Array, dew: bool
) -> tuple[Line, Array]:
    """Newton's method from Wilson's K, then the whole curve for the mixtures that it missed."""
    power, pure = -1 if dew else 1, heaviest(critical, z)
    ratio = wilson_k(critical, temperature, np.ones(len(z))) ** power
    pressure = (z * ratio).sum(axis=1) ** power
    ratio /= pressure[:, None] ** power
    line = Line(temperature, pressure / (fluid.gas_constant * temperature), pure, z - pure)
    given = fluid.density(temperature, pressure, z, "vapor" if dew else "liquid")
    other = fluid.density(temperature, pressure, z * ratio, "liquid" if dew else "vapor")
    guess = np.column_stack([np.log(ratio * (other / given)[:, None]), np.log(given), z[:, 0] ** 0])
    found = bubble.solve(fluid, line, guess, bubble.along_s(guess), steps=14)
    point = found.point
    # At an upper dew point the pressure falls as the vapor gets lighter.
    point[~found.converged | (found.slope < -1e-9)] = np.nan
    rows = np.flatnonzero(np.isnan(_boundary(fluid, line, point, dew).pressure))
    point[rows] = _traced(fluid, line.take(rows), dew)
    return line, point


def _traced(fluid: Fluid, line: Line, dew: bool) -> Array:
    point, end = saturated(fluid, line)
    point = exchanged(line, point) if dew else point
    point[end != End.ARRIVED] = np.nan
    traced = follow(fluid, line, point, watch=False)
    return _polished(fluid, line, traced.point, traced.end == End.ARRIVED)


def _upper_dew(fluid: Fluid, line: Line, lower: Array) -> Boundary:
    """Go on toward lighter vapors. If the curve turns, it comes back to the mixture."""
    z = line.start + line.way
    heavy = (z * line.start).sum(axis=1, keepdims=True)
    onward = line._replace(start=z, way=line.way * heavy / (1 - heavy))
    lower[:, -1] = 0
    traced = follow(fluid, onward, lower, watch=False)
    back = (traced.end == End.ASTRAY) & (traced.point[:, -1] <= 0)
    return _boundary(fluid, onward, _polished(fluid, onward, traced.point, back), dew=True)


def _polished(fluid: Fluid, line: Line, point: Array, wanted: Mask) -> Array:
    guess = np.where(wanted[:, None], point, np.nan)
    found = bubble.solve(fluid, line, guess, bubble.along_s(guess))
    return np.where(found.converged[:, None], found.point, np.nan)


def _boundary(fluid: Fluid, line: Line, point: Array, dew: bool) -> Boundary:
    given, other = bubble.concentrations(line, point)
    liquid, vapor = (other, given) if dew else (given, other)
    reduced = fluid.potentials(line.temperature, vapor).pressure
    density = liquid.sum(axis=1)
    own = Line(line.temperature, reduced, liquid / density[:, None], np.zeros_like(liquid))
    k = -point[:, :-2] if dew else point[:, :-2]
    return checked(fluid, own, np.column_stack([k, np.log(density), 0 * density]))


def checked(fluid: Fluid, line: Line, point: Array) -> Boundary:
    """The points that are a stable liquid and its vapor, at the line's pressures."""
    good = genuine(fluid, line, point, np.isfinite(point.sum(axis=1)))
    status = np.where(good, Status.CONVERGED, Status.NO_TWO_PHASE)
    pressure = np.where(good, line.pressure * fluid.gas_constant * line.temperature, np.nan)
    return Boundary(pressure, phases_at(line, np.where(good[:, None], point, np.nan), status))


@np.errstate(all="ignore")
def span(fluid: Fluid, critical: Sequence[Critical], temperature: Array, first: Array) -> Span:
    """The range of Connolly's problem: for a binary, or a ternary's first liquid fraction."""
    # No curve meets this pressure, and each one's excess over it keeps all its digits.
    line = allowed_liquids(critical, temperature, np.full(len(first), 1e-30), first)
    back = line._replace(start=line.start + line.way, way=-line.way)
    low, high = np.full((2, len(first)), np.nan)
    liquid, is_critical = np.full_like(line.start, np.nan), np.zeros(len(first), dtype=bool)
    rows = np.arange(len(first))
    for each in (line, back):
        part = each.take(rows)
        traced = from_pure(fluid, part, heaviest(critical, part.start))
        scale = part.pressure * fluid.gas_constant * part.temperature
        low[rows], high[rows] = (1 + traced.reach.T) * scale
        liquid[rows] = part.liquid(traced.point[:, -1] / 2)
        is_critical[rows] = traced.end == End.CRITICAL
        rows = rows[np.isnan(low[rows])]
    return Span(low, high, liquid, is_critical)
