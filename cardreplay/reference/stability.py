"""Whether a phase would stay as it is: against small changes, and against any other phase."""

import numpy as np

from cardreplay.reference.bubble import solve_linear
from cardreplay.reference.fluid import Array, Branch, Fluid, Mask

_MOST_STEPS = 25


def _curvature(rho: Array, hessian: Array) -> Array:
    """The Helmholtz energy's second derivatives, scaled so that an ideal gas's are the identity."""
    root = np.sqrt(rho)
    return np.eye(rho.shape[1]) + root[:, :, None] * hessian * root[:, None, :]


def _positive_definite(matrices: Array) -> Mask:
    """By elimination: every pivot must be positive."""
    positive = np.ones(len(matrices), dtype=bool)
    while matrices.shape[1]:
        pivot = matrices[:, :1, :1]
        positive &= pivot[:, 0, 0] > 0
        matrices = matrices[:, 1:, 1:] - matrices[:, 1:, :1] * matrices[:, :1, 1:] / pivot
    return positive


def locally_stable(fluid: Fluid, temperature: Array, rho: Array) -> Mask:
    """Whether no small change of density or composition lowers the Helmholtz energy."""
    return _positive_definite(_curvature(rho, fluid.potentials(temperature, rho).hessian))


def splits(fluid: Fluid, temperature: Array, pressure: Array, rho: Array, branch: Branch) -> Mask:
    """Gibbs's tangent-plane test: whether some other liquid, or vapor, would form from `rho`.

    Trial liquids start rich in each component in turn, and the trial vapor as the ideal gas of
    the same fugacities. Each descends toward the nearest minimum of its distance from the plane.
    """
    count, n = rho.shape
    ln_fugacity = np.log(np.maximum(rho, 1e-100)) + fluid.potentials(temperature, rho).mu
    if branch == "liquid":
        owner = np.repeat(np.arange(count), n)
        x = (np.tile(np.eye(n), (count, 1)) + 0.01) * np.where(rho > 0, 1, 1e-100)[owner]
    else:
        owner, x = np.arange(count), np.exp(ln_fugacity)
    x /= x.sum(axis=1, keepdims=True)
    t, p = temperature[owner], pressure[owner]
    trial = x * fluid.density(t, p, x, branch)[:, None]
    below = _descends_below(fluid, t, p / (fluid.gas_constant * t), ln_fugacity[owner], trial)
    return np.bincount(owner[below], minlength=count) > 0


@np.errstate(all="ignore")
def would_split(fluid: Fluid, temperature: Array, pressure: Array, rho: Array) -> Mask:
    """Whether a phase is unstable or metastable, in any of these ways."""
    unstable = ~locally_stable(fluid, temperature, rho) & np.isfinite(rho).all(axis=1)
    liquid = splits(fluid, temperature, pressure, rho, "liquid")
    return unstable | liquid | splits(fluid, temperature, pressure, rho, "vapor")


def _descends_below(
    fluid: Fluid, temperature: Array, pressure: Array, ln_fugacity: Array, trial: Array
) -> Mask:
    """Newton's method in ln(rho). A trial that reaches an unstable region is given up."""
    below = np.zeros(len(trial), dtype=bool)
    rows = np.flatnonzero(np.isfinite(trial).all(axis=1))
    rho = trial[rows]
    for _ in range(_MOST_STEPS):
        if not len(rows):
            break
        mu, own_pressure, hessian = fluid.potentials(temperature[rows], rho)
        gradient, density = np.log(rho) + mu - ln_fugacity[rows], rho.sum(axis=1)
        distance = (np.einsum("ni,ni->n", rho, gradient) - own_pressure + pressure[rows]) / density
        convex = _positive_definite(_curvature(rho, hessian))
        below[rows] = convex & (distance < -1e-9)
        matrices = np.eye(fluid.size) + hessian * rho[:, None, :]
        step = -solve_linear(matrices, gradient[:, :, None])[:, :, 0]
        size = np.abs(step * np.sqrt(rho / density[:, None])).max(axis=1)
        step = np.minimum(step * np.minimum(1, 0.2 / size)[:, None], 3)
        # The density follows the linear step: a liquid is too stiff for the exponential's excess.
        density += np.einsum("ni,ni->n", rho, step)
        rho = np.maximum(rho * np.exp(step), 1e-200)
        rho *= (density / rho.sum(axis=1))[:, None]
        going = convex & ~below[rows] & (size > 1e-4)
        rows, rho = rows[going], rho[going]
    return below
