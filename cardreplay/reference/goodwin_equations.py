"""Goodwin's equations for propane, from the text of NBSIR 77-860, section 2.

His equation of state needs the coexistence temperature of a density, which his program finds by
iteration. Here nothing is iterated: a density is named by its place `s` on the coexistence curve,
from which both follow explicitly. |s| = x**0.35, where x = (Tc - T)/(Tc - Tt); s < 0 is vapor and
s > 0 liquid. Units are K, bar, mol/L and J/mol. Every function takes arrays, and complex ones.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval

Values = Any  # a number or a numpy array, real or complex
JOULES = 100.0  # in a bar-litre
_POWER = 0.35
_COLDEST = 30.0  # K; the coexistence curve is followed this far to name extreme densities
_STEP = 1e-40
_CLOSEST = 1e-12  # the critical point itself is a limit, 0 * log(0)

# The tanh-sinh rule on (0, 1): its nodes crowd to the ends, where the critical point is put.
_T = np.arange(-102, 103) / 32
_NODES = 1 / (1 + np.exp(-np.pi * np.sinh(_T)))
_WEIGHTS = np.pi / 32 * np.cosh(_T) * _NODES * _NODES[::-1]


def slope(function: Callable[[Values], Values], at: Values) -> Values:
    """The first derivative, by a complex step: exact to rounding."""
    return function(at + _STEP * 1j).imag / _STEP


def integral(function: Callable[[Values], Values], start: float, end: float) -> Values:
    """The integral of a function, or of each row of one.

    >>> round(float(integral(np.log, 0.0, 1.0)), 12)
    -1.0
    """
    return (end - start) * (function(start + (end - start) * _NODES) @ _WEIGHTS)


def root(rising: Callable[[Values], Values], low: float, high: float) -> float:
    """Where a function first turns positive between two bounds, to the last bit."""
    for _ in range(9):
        grid = np.linspace(low, high, 65)
        positive = np.append(rising(grid[1:-1]) > 0, True)
        first = int(positive.argmax())
        low, high = grid[first], grid[first + 1]
    return float(low + high) / 2


class Surface(NamedTuple):
    """A point of P(density, T), with its first and second derivatives by T."""

    density: Values
    pressure: Values
    dp_dt: Values
    d2p_dt2: Values


class Equations:
    """Equations 1 to 10, for a table of constants."""

    def __init__(self, constants: Mapping[str, str]) -> None:
        self.c = {name: float(text) for name, text in constants.items()}
        self.tc, self.tt, self.dc, self.dt = self._each("TCRT TTRP DCRT DTRP")
        self.r = self.c["GKK"]
        self.widest = self.place(_COLDEST)

    def _each(self, names: str, routine: str = "") -> list[float]:
        return [self.c[f"{routine}.{name}" if routine else name] for name in names.split()]

    def _depth(self, t: Values) -> Values:
        return (self.tc - t) / (self.tc - self.tt)

    def place(self, t: Values) -> Values:
        """The place of the saturated liquid; the vapor's is its negative."""
        return self._depth(t) ** _POWER

    def place_of_density(self, density: float) -> float:
        return root(lambda s: self.coexistence(s)[0] - density, -self.widest, self.widest)

    def vapor_pressure(self, t: Values) -> Values:
        """Equation 2."""
        a, b, c, d, power = self._each("A B C D E", "PSATF")
        x, u = (t - self.tt) / (self.tc - self.tt), (1 - self.tt / t) / (1 - self.tt / self.tc)
        return self.c["PTRP"] * np.exp(a * u + polyval(x, [0, b, c, d]) * self._depth(t) ** power)

    def coexistence(self, s: Values) -> tuple[Values, Values]:
        """The density and the temperature at a place, by equations 3 and 4."""
        liquid = np.real(s) > 0
        x = np.where(abs(s) < _CLOSEST, _CLOSEST, np.where(liquid, s, -s)) ** (1 / _POWER)
        t = self.tc - x * (self.tc - self.tt)
        a, b, c, power = self._each("A B C E", "DENLIQF")
        dense = self.dc + (self.dt - self.dc) * (x + (x**power - x) * polyval(x, [a, 0, b, c]))
        a0, a1, *rest, power, span = self._each("A1 A2 A3 A4 A5 A6 E YNG", "DENGASF")
        y = x * self.tt / t + (x**power - x) * (a1 * x ** (1 - power) + polyval(x, [a0, *rest]))
        return np.where(liquid, dense, self.dc * self.tc / t * np.exp(-span * y)), t

    def density_slope(self, s: Values) -> Values:
        return slope(lambda z: self.coexistence(z)[0], s)

    def theta(self, density: Values, t_sat: Values) -> Values:
        """Equation 6d."""
        excess = (density - self.dc) / (self.dt - self.dc)
        return t_sat * np.exp(-self.c["AL"] * np.where(np.real(excess) > 0, excess, -excess) ** 3)

    def coefficients(self, density: Values) -> tuple[Values, Values]:
        """B and C, equations 6e and 6f."""
        rho = density / self.dc
        c1, c0, gamma = self._each("E1 ER GA")
        b = polyval(rho, self._each("B1 B2 B3 B4"))
        return b, c1 * (rho - 1) * (rho - c0) * np.exp(-gamma * rho**4)

    def _psi(self, t: Values, theta: Values) -> tuple[Values, Values, Values]:
        """Equation 6c and its two derivatives by T."""
        analytic, singular = self.c["DE"] * self.tc / t, 1 - self.c["DE"]
        ratio = theta / t
        omega = np.where(np.real(ratio) < 1, 1 - ratio, 1e-300)
        log = np.log(omega)
        return (
            analytic + singular * (ratio + omega * log),
            (singular * ratio * log - analytic) / t,
            (2 * analytic + singular * ratio * (ratio / omega - 2 * log)) / t**2,
        )

    def surface(self, t: Values, s: Values) -> Surface:
        """Equation 6."""
        density, t_sat = self.coexistence(s)
        theta = self.theta(density, t_sat)
        b, c = self.coefficients(density)
        half, log = np.sqrt(t / self.tc), np.log(t / t_sat)
        psi, psi_t, psi_tt = self._psi(t, theta)
        scale = density**2 * self.r * self.tc / self.dc
        f = b * half * log + c * (psi - self._psi(t_sat, theta)[0])
        return Surface(
            density,
            self.vapor_pressure(t_sat) + density * self.r * (t - t_sat) + scale * f,
            density * self.r + scale * (b * half * (1 + log / 2) / t + c * psi_t),
            scale * (c * psi_tt - b * half * log / (4 * t**2)),
        )

    def dp_dd(self, t: float, s: Values) -> Values:
        """The isotherm's slope."""
        s = np.where(abs(s) < 2 * _CLOSEST, 2 * _CLOSEST, s)
        return slope(lambda z: self.surface(t, z).pressure, s) / self.density_slope(s)

    def ideal_enthalpy(self, t: Values) -> Values:
        """Equation 7: H - H(0 K)."""
        x = t / 100
        series = polyval(x ** (-1 / 3), self._each("A1 A2 A3 A4 A5 A6", "IDEAL"))
        return self.c["IDEAL.R"] * t * (4 + np.exp(-self.c["IDEAL.E"] / x) * series)

    def ideal_cp(self, t: Values) -> Values:
        return slope(self.ideal_enthalpy, t)

    def ideal_entropy(self, t: float) -> float:
        """Equation 7a, at 1 atm."""
        rise = integral(lambda u: self.ideal_cp(u) / u, 300.0, t)
        return float(self.c["IDEAL.R"] * self.c["IDEAL.SI"] + rise)

    def isobar_cp(self, t: Values) -> Values:
        """Equation 8."""
        constant, *rest = self._each("A1 A2 A3 A4 A5 A6 A7 A8 A9", "CPXF")
        return polyval((t - self.tt) / (self.c["TB"] - self.tt), [constant, 0, *rest])

    def saturated_cs(self, t: Values) -> Values:
        """Equation 9."""
        power, a, *rest = self._each("EP A B C D E", "CSATXF")
        x = t / self.tc
        return a * x / (1 - x) ** power + polyval(x, rest)

    def vaporization(self, t: float) -> float:
        """Equation 10."""
        power, at_triple, a, b, c = self._each("E QT A B C", "QVAPXF")
        x = self._depth(t)
        return float(1000 * at_triple * (x + (x**power - x) * (a + b * x ** (1 - power) + c * x)))

    def virial(self, t: Values) -> Values:
        """Equation 5a, in L/mol."""
        b1, b2, b3 = self._each("B1 B2 B3", "ZIPF")
        return polyval(self.tc / t, [b1, b2, 0, b3]) / self.dc
