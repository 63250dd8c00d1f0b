"""Newton's method for the bubble point of a liquid whose composition lies on a line.

A point is a row (k_1 ... k_n, ln d, s): the liquid has density d and composition start + s * way,
and component i is exp(k_i) times as concentrated in the vapor. In these unknowns no density has
to be solved for, and a component may be absent. Equal fugacities and equal pressures leave one
degree of freedom, which either the pressure or a plane through the first guess takes away.
"""

from typing import NamedTuple

import numpy as np

from cardreplay.reference.fluid import Array, Fluid, Mask, Rows

# Phases whose concentrations all differ by less than this share count as one. Rounding errors
# grow as the inverse cube of the difference, so double precision cannot go much closer.
SAME_PHASE = 2e-3
# A failure this near to one phase is put down to the critical point.
NEAR_CRITICAL = 10 * SAME_PHASE


class Line(NamedTuple):
    """For each state: its temperature, its P/RT, and the liquids that it allows."""

    temperature: Array
    pressure: Array
    start: Array
    way: Array

    def take(self, rows: Rows | Mask) -> "Line":
        return Line(*(value[rows] for value in self))

    def liquid(self, s: Array) -> Array:
        return self.start + s[:, None] * self.way


class Solved(NamedTuple):
    """Points, each with the curve's direction, and its pressure's relative excess and slope."""

    point: Array
    converged: Mask
    tangent: Array
    excess: Array
    slope: Array


def concentrations(line: Line, point: Array) -> tuple[Array, Array]:
    """The components' molar densities in the liquid and in the vapor."""
    liquid = np.exp(point[:, -2:-1]) * line.liquid(point[:, -1])
    return liquid, liquid * np.exp(point[:, :-2])


def separation(point: Array) -> Array:
    """How far the phases are from being one."""
    return np.asarray(np.abs(point[:, :-2]).max(axis=1))


def scales(point: Array) -> Array:
    """What counts as a large change of each unknown. For k it shrinks toward a critical point."""
    scale = np.ones_like(point)
    scale[:, :-2] = np.maximum(np.abs(point[:, :-2]), np.minimum(separation(point), 1)[:, None])
    scale[:, -2] = 0.5
    return scale


def along_s(point: Array) -> Array:
    """The normal that holds the composition and frees the pressure."""
    normal = np.zeros_like(point)
    normal[:, -1] = 1
    return normal


def solve(
    fluid: Fluid,
    line: Line,
    guess: Array,
    normal: Array | None = None,
    *,
    steps: int = 20,
    tolerance: float = 1e-9,
) -> Solved:
    """Converge at the line's pressure, or else in the plane through `guess` with this normal.

    The tangent points to higher pressure, or along the normal.
    """
    count = len(guess)
    found = Solved(
        guess.copy(), np.zeros(count, bool), np.zeros_like(guess), np.zeros(count), np.zeros(count)
    )
    rows = np.flatnonzero(np.isfinite(guess).all(axis=1))
    for _ in range(steps):
        if not len(rows):
            break
        point = found.point[rows]
        residual, jacobian = _equations(fluid, line.take(rows), point)
        excess, gradient = residual[:, -1].copy(), jacobian[:, -1].copy()
        if normal is not None:
            residual[:, -1], jacobian[:, -1] = 0, normal[rows]
        step, tangent = _step_and_tangent(jacobian, residual)
        size = np.abs(step / scales(point)).max(axis=1)
        point += step * np.minimum(1, 0.4 / size)[:, None]
        point[:, -1] = np.clip(point[:, -1], 0, 1)
        # Near a critical point, or on a very short line, rounding keeps the step from vanishing.
        at_noise = (np.abs(residual).max(axis=1) < 1e-13) & (size < 1e-3)
        distinct = separation(point) > SAME_PHASE / 4
        done = ((size < tolerance) | at_noise) & distinct
        found.point[rows], found.converged[rows], found.tangent[rows] = point, done, tangent
        found.excess[rows] = excess + np.einsum("ni,ni->n", gradient, step)
        found.slope[rows] = np.einsum("ni,ni->n", gradient, tangent)
        rows = rows[distinct & ~done]
    return found


def _equations(fluid: Fluid, line: Line, point: Array) -> tuple[Array, Array]:
    """Residuals and Jacobian of: equal fugacities, equal pressures, the pressure asked for."""
    count, n = len(point), fluid.size
    density, ratio = np.exp(point[:, -2:-1]), np.exp(point[:, :-2])
    rho = np.concatenate(concentrations(line, point))
    mu, pressure, hessian = fluid.potentials(np.tile(line.temperature, 2), rho)
    # Both phases' mu and P by rho, then rho by the unknowns.
    by_rho = np.concatenate([hessian, 1 + rho[:, None, :] @ hessian], axis=1)
    by_unknown = np.zeros((2 * count, n, n + 2))
    by_unknown[count:, range(n), range(n)] = rho[count:]
    by_unknown[:, :, -2] = rho
    by_unknown[:count, :, -1] = density * line.way
    by_unknown[count:, :, -1] = density * line.way * ratio
    change = by_rho @ by_unknown

    residual, jacobian = np.empty((count, n + 2)), np.empty((count, n + 2, n + 2))
    residual[:, :n] = point[:, :n] + mu[count:] - mu[:count]
    residual[:, n] = (pressure[count:] - pressure[:count]) / density[:, 0]
    residual[:, -1] = pressure[count:] / line.pressure - 1
    jacobian[:, :-1] = change[count:] - change[:count]
    jacobian[:, range(n), range(n)] += 1
    jacobian[:, n] /= density
    jacobian[:, -1] = change[count:, n] / line.pressure[:, None]
    return residual, jacobian


def _step_and_tangent(jacobian: Array, residual: Array) -> tuple[Array, Array]:
    sides = np.zeros((*residual.shape, 2))
    sides[:, :, 0], sides[:, -1, 1] = -residual, 1
    both = solve_linear(jacobian, sides)
    return both[:, :, 0], both[:, :, 1]


def solve_linear(matrices: Array, sides: Array) -> Array:
    """Solve a stack of systems. A singular one gives NaN and does not stop the others."""
    try:
        return np.asarray(np.linalg.solve(matrices, sides), dtype=float)
    except np.linalg.LinAlgError:
        regular = np.abs(np.linalg.det(matrices)) > 0
        solution = np.full_like(sides, np.nan)
        solution[regular] = np.linalg.solve(matrices[regular], sides[regular])
        return solution
