"""A feed at a temperature and pressure, split into its liquid and its vapor."""

from collections.abc import Sequence

import numpy as np

from cardreplay.reference.bubble import Line, solve_linear
from cardreplay.reference.equilibrium import Coexistence, Critical, Status, wilson_k
from cardreplay.reference.fluid import Array, Fluid
from cardreplay.reference.saturation import Envelope, checked, envelope

_TRACE = 1e-30  # stands for an absent component, whose K is wanted all the same
_SUBSTITUTIONS, _NEWTON_STEPS = 8, 40


@np.errstate(all="ignore")
def flash(
    fluid: Fluid, critical: Sequence[Critical], temperature: Array, pressure: Array, z: Array
) -> Coexistence:
    """From Wilson's K; for the feeds that this misses, from the K at both ends of two phases."""
    k = wilson_k(critical, temperature, pressure)
    found = _from_k(fluid, temperature, pressure, z, k, _SUBSTITUTIONS)
    rows = np.flatnonzero(found.status != Status.CONVERGED)
    ends = envelope(fluid, critical, temperature[rows], z[rows])
    k = _between(ends, pressure[rows])
    inside = (pressure[rows] > ends.lower.pressure) & (pressure[rows] < ends.upper.pressure)
    rows = rows[inside]
    again = _from_k(fluid, temperature[rows], pressure[rows], z[rows], k[inside], 1)
    again.status[again.status != Status.CONVERGED] = Status.NO_CONVERGENCE
    for own, other in zip(found, again, strict=True):
        own[rows] = other
    return found


def vapor_fraction(z: Array, x: Array, y: Array) -> Array:
    """The lever rule."""
    return np.asarray(((z - x) * (y - x)).sum(axis=1) / ((y - x) ** 2).sum(axis=1))


def _between(ends: Envelope, pressure: Array) -> Array:
    low, high = ends.lower.pressure, ends.upper.pressure
    share = (np.log(pressure / low) / np.log(high / low))[:, None]
    return np.asarray(ends.lower.phases.K ** (1 - share) * ends.upper.phases.K**share)


def _vapor_share(z: Array, k: Array) -> Array:
    """Rachford and Rice's equation, by halving, held between 0 and 1."""
    share = np.full((len(z), 1), 0.5)
    for halving in range(2, 32):
        excess = (z * (k - 1) / (1 + share * (k - 1))).sum(axis=1, keepdims=True)
        share += np.sign(excess) / 2**halving
    return share


def _from_k(
    fluid: Fluid, t: Array, p: Array, feed: Array, k: Array, substitutions: int
) -> Coexistence:
    z, reduced = np.maximum(feed, _TRACE), p / (fluid.gas_constant * t)
    for _ in range(substitutions):
        share = _vapor_share(z, k)
        x = z / (1 + share * (k - 1))
        x, y = (each / each.sum(axis=1, keepdims=True) for each in (x, k * x))
        liquid = fluid.density(t, p, x, "liquid")[:, None]
        vapor = fluid.density(t, p, y, "vapor")[:, None]
        mu = fluid.potentials(t, liquid * x).mu - fluid.potentials(t, vapor * y).mu
        k = np.exp(mu) * liquid / vapor
    unknowns = _newton(
        fluid, t, reduced, z, np.hstack([np.log(liquid * x), np.log(vapor * y), share])
    )
    n, share = fluid.size, unknowns[:, -1]
    unknowns[~((share > 0) & (share < 1))] = np.nan
    rho = np.exp(unknowns[:, :n]) * (feed > 0)
    density = rho.sum(axis=1)
    line = Line(t, reduced, rho / density[:, None], np.zeros_like(z))
    point = np.column_stack([unknowns[:, n:-1] - unknowns[:, :n], np.log(density), 0 * density])
    return checked(fluid, line, point).phases


def _newton(fluid: Fluid, t: Array, reduced: Array, z: Array, guess: Array) -> Array:
    """The unknowns are ln of each concentration in the liquid and the vapor, and the share."""
    solved = np.full_like(guess, np.nan)
    rows = np.flatnonzero(np.isfinite(guess).all(axis=1))
    unknowns = guess[rows]
    for _ in range(_NEWTON_STEPS):
        if not len(rows):
            break
        residual, jacobian = _equations(fluid, t[rows], reduced[rows], z[rows], unknowns)
        step = -solve_linear(jacobian, residual[:, :, None])[:, :, 0]
        size = np.abs(step).max(axis=1)
        unknowns = unknowns + step * np.minimum(1, 0.3 / size)[:, None]
        done = (size < 1e-9) | ((np.abs(residual).max(axis=1) < 1e-13) & (size < 1e-4))
        solved[rows[done]] = unknowns[done]
        going = ~done & np.isfinite(size) & (np.abs(unknowns[:, -1] - 0.5) < 1)
        rows, unknowns = rows[going], unknowns[going]
    return solved


def _equations(
    fluid: Fluid, t: Array, reduced: Array, z: Array, unknowns: Array
) -> tuple[Array, Array]:
    """Equal fugacities, the feed's balance, and both pressures."""
    n, eye = fluid.size, np.eye(fluid.size)
    residual, jacobian = np.zeros((len(t), 2 * n + 2)), np.zeros((len(t), 2 * n + 2, 2 * n + 1))
    residual[:, n : 2 * n] = -1
    for side, sign in enumerate((-1, 1)):
        own = slice(side * n, side * n + n)
        rho, share = np.exp(unknowns[:, own]), (1 - side + sign * unknowns[:, -1:])
        mu, pressure, hessian = fluid.potentials(t, rho)
        density = rho.sum(axis=1, keepdims=True)
        x, by_ln = rho / density, eye + hessian * rho[:, None, :]
        residual[:, :n] += sign * (unknowns[:, own] + mu)
        jacobian[:, :n, own] = sign * by_ln
        residual[:, n : 2 * n] += share * x / z
        jacobian[:, n : 2 * n, own] = (share * x / z)[:, :, None] * (eye - x[:, None, :])
        jacobian[:, n : 2 * n, -1] += sign * x / z
        residual[:, 2 * n + side] = (pressure - reduced) / density[:, 0]
        jacobian[:, 2 * n + side, own] = (x[:, None, :] @ by_ln)[:, 0]
    # The balances sum to nothing, so that of the most plentiful component follows from the others.
    kept = np.arange(2 * n + 2) != n + z.argmax(axis=1)[:, None]
    return residual[kept].reshape(unknowns.shape), jacobian[kept].reshape(len(t), 2 * n + 1, -1)
