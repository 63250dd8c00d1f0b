"""What the solvers need of an equation of state, and the density roots of any such equation.

Arrays hold one state a row and one component a column. Any consistent units will do.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Rows = NDArray[np.intp]
Branch = Literal["liquid", "vapor", "stable"]
Isotherm = Callable[[Array], tuple[Array, Array]]

# The longest step along an isotherm, as a share of `Fluid.dense`: shorter than a loop is wide.
_STRIDE = 0.06
_MOST_STEPS = 100


class Properties(NamedTuple):
    """One phase. Energies are in units of pressure times molar volume.

    A departure is the value less the ideal gas's at the same temperature, pressure and
    composition. `residual_entropy` is taken at the same density instead, as Connolly lists it.
    """

    pressure: Array
    density: Array
    z: Array
    ln_phi: Array
    fugacity: Array
    enthalpy_departure: Array
    entropy_departure: Array
    residual_entropy: Array
    cv_departure: Array
    cp_departure: Array

    def with_energy_unit(self, size: float) -> "Properties":
        """The same phase, with its energies in a unit `size` times as large."""
        return self._replace(
            enthalpy_departure=self.enthalpy_departure / size,
            entropy_departure=self.entropy_departure / size,
            residual_entropy=self.residual_entropy / size,
            cv_departure=self.cv_departure / size,
            cp_departure=self.cp_departure / size,
        )


class Potentials(NamedTuple):
    """Over RT: the residual chemical potentials, the pressure, and d(mu_i)/d(rho_j)."""

    mu: Array
    pressure: Array
    hessian: Array


class Fluid(ABC):
    """An equation of state for a fixed list of components."""

    gas_constant: float
    size: int

    @abstractmethod
    def dense(self, x: Array) -> Array:
        """A density on the liquid branch, beyond that of any saturated liquid."""

    @abstractmethod
    def isotherm(self, temperature: Array, x: Array) -> Isotherm:
        """The function from density to P/RT and its slope."""

    @abstractmethod
    def potentials(self, temperature: Array, rho: Array) -> Potentials:
        """The potentials at the components' molar densities `rho`."""

    def density(
        self, temperature: ArrayLike, pressure: ArrayLike, x: ArrayLike, branch: Branch = "stable"
    ) -> Array:
        """The root on one outer branch of the isotherm, or on the one of lower Gibbs energy.

        NaN where that branch does not reach the pressure. An isotherm without a loop is both
        branches. Roots inside a loop are never returned.
        """
        shape, fractions, (t, p) = flatten(x, temperature, pressure)
        with np.errstate(all="ignore"):
            if branch != "stable":
                return self._root(t, p, fractions, branch).reshape(shape)
            liquid = self._root(t, p, fractions, "liquid")
            vapor = self._root(t, p, fractions, "vapor")
            lower = self._gibbs(t, liquid, fractions) < self._gibbs(t, vapor, fractions)
        return np.where(lower | np.isnan(vapor), liquid, vapor).reshape(shape)

    def _gibbs(self, temperature: Array, density: Array, x: Array) -> Array:
        mu = self.potentials(temperature, density[:, None] * x).mu
        return np.asarray(np.log(density) + (x * mu).sum(axis=1))

    def _root(self, temperature: Array, pressure: Array, x: Array, branch: Branch) -> Array:
        """Newton's method from the branch's outer end, in short steps, until the slope fails."""
        isotherm, dense = self.isotherm(temperature, x), self.dense(x)
        target, stride = pressure / (self.gas_constant * temperature), _STRIDE * dense
        density = dense if branch == "liquid" else np.minimum(target, stride)
        low, high = np.zeros_like(dense), np.full_like(dense, np.inf)
        moving = np.ones(len(dense), dtype=bool)
        for _ in range(_MOST_STEPS):
            value, slope = isotherm(density)
            low = np.where(value < target, density, low)
            high = np.where(value > target, density, high)
            step = np.where(slope > 0, (target - value) / slope, np.nan)
            new = density + np.clip(step, -stride, stride)
            large = np.abs(step) > 1e-10 * density
            new = np.where(large & ((new <= low) | (new >= high)), (low + high) / 2, new)
            density = np.where(moving, new, density)
            moving &= large
            if not moving.any():
                break
        return np.where(moving | ~(density > 0), np.nan, density)


def flatten(x: ArrayLike, *values: ArrayLike) -> tuple[tuple[int, ...], Array, list[Array]]:
    """Broadcast compositions against other values: their common shape, and each as rows."""
    fractions = np.atleast_1d(np.asarray(x, dtype=float))
    arrays = [np.asarray(value, dtype=float) for value in values]
    shape = np.broadcast_shapes(fractions.shape[:-1], *(array.shape for array in arrays))
    size = fractions.shape[-1]
    rows = np.broadcast_to(fractions, (*shape, size)).reshape(-1, size)
    return shape, rows, [np.broadcast_to(array, shape).ravel() for array in arrays]
