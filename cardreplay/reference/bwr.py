"""The Benedict-Webb-Rubin equation for mixtures, in double precision, for many states at once.

    P = RTd + (B0 RT - A0 - C0/T^2) d^2 + (bRT - a) d^3 + a alpha d^6
        + (c/T^2) d^3 (1 + gamma d^2) exp(-gamma d^2)

Equation numbers are those of Connolly's thesis. Everything but the pressure is derived here from
the residual Helmholtz energy, not copied from his Equations 53-55, so that it can check them.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from cardreplay.reference.fluid import Array, Fluid, Isotherm, Potentials, Properties, flatten

Mixing = Literal["linear", "lorentz"]

# A0, C0, b, a, c, gamma and alpha mix linearly in these roots (Equations 46-52).
_ORDERS = np.array([2, 2, 3, 3, 3, 2, 3])
# The pairs of those seven that meet in one term of the Helmholtz energy.
_PAIRS = ((0, 0), (1, 1), (2, 2), (3, 3), (4, 4), (5, 5), (6, 6), (3, 6), (4, 5))


class Constants(NamedTuple):
    """The eight constants of one substance."""

    B0: float
    A0: float
    C0: float
    b: float
    a: float
    c: float
    gamma: float
    alpha: float


class BWR(Fluid):
    """A mixture, in the units of its constants. `mixing` is Equation 45A or 45B for B0.

    >>> methane = Constants(0.0426, 1.855, 22570, 0.00338, 0.0494, 2545, 0.006, 0.000124359)
    >>> fluid = BWR([methane], 0.08207)
    >>> density = fluid.density(300.0, 100.0, [1.0])
    >>> print(f"{fluid.properties(300.0, density, [1.0]).z:.2f}")
    0.85
    """

    def __init__(
        self, components: Sequence[Constants], gas_constant: float, mixing: Mixing = "linear"
    ) -> None:
        if mixing not in ("linear", "lorentz"):
            raise ValueError(f"mixing is 'linear' or 'lorentz', not {mixing!r}")
        self.components, self.gas_constant, self.mixing = tuple(components), gas_constant, mixing
        self.size = len(components)
        table = np.array(components, dtype=float)
        b0 = table[:, 0]
        if mixing == "linear":
            self._b0 = np.add.outer(b0, b0) / 2
        else:
            self._b0 = np.add.outer(np.cbrt(b0), np.cbrt(b0)) ** 3 / 8
        self._roots = (table[:, 1:] ** (1 / _ORDERS)).T
        products = (np.outer(self._roots[i], self._roots[j]) for i, j in _PAIRS)
        self._products = np.array([(each + each.T).ravel() / 2 for each in products])

    def mixed(self, x: Array) -> Array:
        """The constants of each composition: eight rows, in the order of `Constants`."""
        b0 = ((x @ self._b0) * x).sum(axis=1)
        return np.vstack([b0, (self._roots @ x.T) ** _ORDERS[:, None]])

    def dense(self, x: Array) -> Array:
        # alpha^(1/3) d is near 0.45 at the critical point and 1.5 in a cold liquid.
        return np.asarray(1.7 / (x @ self._roots[6]))

    def isotherm(self, temperature: Array, x: Array) -> Isotherm:
        b0, a0, c0, b, a, c, gamma, alpha = self.mixed(x)
        rt, t2 = self.gas_constant * temperature, temperature**2
        second, third = b0 - (a0 + c0 / t2) / rt, b - a / rt
        sixth, gaussian = a * alpha / rt, c / (t2 * rt)

        def at(d: Array) -> tuple[Array, Array]:
            d2 = d * d
            u, high = gamma * d2, sixth * d2 * d
            e = gaussian * np.exp(-u)
            z = 1 + second * d + d2 * (third + high + e * (1 + u))
            slope = 1 + 2 * second * d + d2 * (3 * third + 6 * high + e * (3 + u * (3 - 2 * u)))
            return z * d, slope

        return at

    def potentials(self, temperature: Array, rho: Array) -> Potentials:
        """Derivatives of the residual Helmholtz energy of unit volume.

        With each constant standing for its root summed over `rho`, that energy is
        RT rho.B0.rho - A0^2 - C0^2/T^2 + (RT b^3 - a^3)/2 + (a alpha)^3/5 + c^3 g(gamma^2)/T^2.
        """
        a0, c0, b, a, c, gamma, alpha = self._roots @ rho.T
        rt, over_t2 = self.gas_constant * temperature, temperature**-2.0
        g, g1, g2 = _gaussian(gamma)
        a2, alpha2, c2 = a * a, alpha * alpha, c * c * over_t2
        a3, alpha3, c3 = a2 * a, alpha2 * alpha, c2 * c
        tail = 0.6 * alpha3 - 1.5
        first = [-2 * a0, -2 * c0 * over_t2, 1.5 * rt * b * b, a2 * tail]
        first += [3 * c2 * g, c3 * g1, 0.6 * a3 * alpha2]
        second = [np.full_like(rt, -2), -2 * over_t2, 3 * rt * b, 2 * a * tail, 6 * c * over_t2 * g]
        second += [c3 * g2, 1.2 * a3 * alpha, 3.6 * a2 * alpha2, 6 * c2 * g1]
        mu = (np.array(first) / rt).T @ self._roots + 2 * rho @ self._b0
        hessian = (np.array(second) / rt).T @ self._products + 2 * self._b0.ravel()
        attraction = a0 * a0 + c0 * c0 * over_t2 + a3 * (1 - alpha3) - c3 * (2 * g + gamma * g1)
        pressure = np.einsum("ni,ni->n", rho, 1 + rho @ self._b0) + b * b * b - attraction / rt
        return Potentials(mu, pressure, hessian.reshape(-1, self.size, self.size))

    def properties(self, temperature: ArrayLike, density: ArrayLike, x: ArrayLike) -> Properties:
        """One phase at a temperature and density. What needs ln P is NaN where P is negative."""
        shape, fractions, (t, d) = flatten(x, temperature, density)
        with np.errstate(all="ignore"):
            flat = self._properties(t, d, fractions)
        return Properties(*(value.reshape(shape + value.shape[1:]) for value in flat))

    def _properties(self, t: Array, d: Array, x: Array) -> Properties:
        b0, a0, c0, b, a, c, gamma, alpha = self.mixed(x)
        r, u = self.gas_constant, gamma * d * d
        reduced, slope = self.isotherm(t, x)(d)
        z, mu = reduced / d, self.potentials(t, d[:, None] * x).mu
        # The molar Helmholtz energy is RT repulsion + attraction + cold, and cold goes as 1/T^2.
        repulsion = b0 * d + b * d * d / 2
        attraction = -a0 * d - a * d * d / 2 + a * alpha * d**5 / 5
        cold = (c * d * d * _gaussian(np.sqrt(u))[0] - c0 * d) / t**2
        entropy, cv = 2 * cold / t - r * repulsion, -6 * cold / t
        dp_dt = r * d * (1 + b0 * d + b * d * d)
        dp_dt += 2 * d * d * (c0 - c * d * (1 + u) * np.exp(-u)) / t**3
        return Properties(
            pressure=r * t * reduced,
            density=d.copy(),
            z=z,
            ln_phi=mu - np.log(z)[:, None],
            fugacity=x * (r * t * d)[:, None] * np.exp(mu),
            enthalpy_departure=attraction + 3 * cold + r * t * (z - 1),
            entropy_departure=entropy + r * np.log(z),
            residual_entropy=entropy,
            cv_departure=cv,
            cp_departure=cv + (dp_dt / d) ** 2 / (r * slope) - r,
        )


def _gaussian(m: Array) -> tuple[Array, Array, Array]:
    """g = (1 - exp(-u))/u - exp(-u)/2 with u = m^2, and its first two derivatives by m."""
    u = m * m
    e, mean = np.exp(-u), -np.expm1(-u) / u
    first = 2 * (e - mean) + u * e
    return mean - e / 2, first / m, -2 * u * e - 3 * first / u
