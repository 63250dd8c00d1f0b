"""The equation of state of Redlich and Ngo (UCRL-19011), solved to convergence.

The programs iterate on a cubic in Z. Here the same equation is written for the reduced density d:

    Z = (1 - L) / (1 - b d) - (1 - G) zc d / (b tr^1.5 (1 + b d)),    b = 2^(1/3) - 1

Above tr = 1.02 its result is mixed with Redlich and Kwong's, and a deviation function is added.
The published coefficients are kept; mathematical constants (b, ln 10, 2/3) are exact. Integrals
are Gauss-Legendre sums. ln(phi) is stationary in the density at a root, so its derivatives are
complex steps at a fixed density, which are exact to rounding.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

_B = 2 ** (1 / 3) - 1
_MIXING_TR = 1.02
_STEP = 1e-30
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(20)
_DENSITIES = np.concatenate(
    [np.geomspace(1e-14, 0.01, 100, endpoint=False), np.linspace(0.01, (1 - 1e-9) / _B, 3000)]
)

Number = Any  # a float, a complex number or an array of either


@dataclass(frozen=True)
class Mixture:
    """Critical constants in any absolute units, mole fractions, and interaction coefficients."""

    tc: Sequence[float]
    pc: Sequence[float]
    zc: Sequence[float]
    y: Sequence[float] = (1.0,)
    interactions: Sequence[Sequence[float]] = ()

    def critical(self, y: Number = None) -> tuple[Number, Number, Number]:
        """The pseudo-critical temperature, pressure and compressibility factor."""
        tc, pc, zc, y = map(np.asarray, (self.tc, self.pc, self.zc, self.y if y is None else y))
        if len(y) == 1:
            return tc[0], pc[0], zc[0]
        shares = y * zc * np.sqrt(tc**2.5 / pc)
        ww = np.asarray(self.interactions) if self.interactions else np.zeros((len(y), len(y)))
        a, volume, zm = shares @ (1 + ww) @ shares, y @ (zc * tc / pc), y @ zc
        tm = (a / (zm * volume)) ** (2 / 3)
        return tm, tm * zm / volume, zm

    def kwong(self, t: Number, p: float, y: Number) -> tuple[Number, Number]:
        """Redlich and Kwong's A and B. The programs round b's coefficient in mixtures only."""
        tr, pr = t / np.asarray(self.tc), p / np.asarray(self.pc)
        b = 0.08667 if len(y) == 1 else 0.0867
        return (y @ np.sqrt(0.4278 * pr / tr**2.5)) ** 2, b * (y @ (pr / tr))


class Properties(NamedTuple):
    """`ht` is (H - H°)/RT; `sr` is (S - S°)/R with S° at the pseudo-critical pressure."""

    z: float
    ln_phi: float
    ht: float
    sr: float
    ln_phi_components: tuple[float, ...]


def kwong_z(mixture: Mixture, t: float, p: float, near: float | None = None) -> float:
    """Redlich and Kwong's Z: the root nearest `near`, or else the stable one."""
    a, b = mixture.kwong(t, p, np.asarray(mixture.y))
    roots = np.roots([1, -1, a - b - b * b, -a * b])
    real = [float(z.real) for z in roots if abs(z.imag) < 1e-9 and z.real > b]
    return min(real, key=lambda z: abs(z - near) if near else _kwong_ln_phi(z, a, b))


def kwong(mixture: Mixture, t: float, p: float) -> Properties:
    """The stable phase by the equation of Redlich and Kwong."""
    zk = kwong_z(mixture, t, p)
    return _properties(mixture, t, p, zk, lambda t, y: _kwong_ln_phi(zk, *mixture.kwong(t, p, y)))


def modified(mixture: Mixture, t: float, p: float, near: float | None = None) -> Properties | None:
    """The phase whose Z is nearest `near`, or else nearest Redlich and Kwong's stable one.

    None if the equation has no root, as at low temperatures where G is undefined.

    >>> round(modified(Mixture([1.0], [1.0], [0.291]), 1.0, 1.0).z, 4)
    0.291
    """
    tm, pm, zm = mixture.critical()
    zk, mixed = kwong_z(mixture, t, p), t / tm > _MIXING_TR
    with np.errstate(all="ignore"):
        d = _density(t / tm, p / pm, zm, near or zk)
    if d is None:
        return None

    def ln_phi(t: Number, y: Number) -> Number:
        tm, pm, zm = mixture.critical(y)
        tr, pr = t / tm, p / pm
        z = pr * zm / (tr * d)
        own = z - 1 - np.log(z) + _helmholtz(d, tr, zm)
        if not mixed:
            return own
        roots, weights = _panels(np.linspace(0, 1, 9))  # in sqrt(pr), where DC / pr is smooth
        deviation = weights @ (2 * _deviation(tr, pr * roots**2, zm) / roots)
        return _mix(tr, _kwong_ln_phi(zk, *mixture.kwong(t, p, y)), own) + deviation

    z = p / pm * zm / (t / tm * d)
    z = _mix(t / tm, zk, z) + _deviation(t / tm, p / pm, zm) if mixed else z
    with np.errstate(all="ignore"):
        return _properties(mixture, t, p, float(z), ln_phi)


def _properties(mixture: Mixture, t: float, p: float, z: float, ln_phi: Any) -> Properties:
    """All that follows from the function ln_phi(t, y)."""
    y = np.asarray(mixture.y, dtype=float)
    mean = float(ln_phi(t, y))
    ht = -float(ln_phi(t * (1 + _STEP * 1j), y).imag) / _STEP if math.isfinite(mean) else math.nan
    slopes = np.array([ln_phi(t, y + _STEP * 1j * unit).imag / _STEP for unit in np.eye(len(y))])
    sr = ht - mean - math.log(p / mixture.critical()[1])
    return Properties(z, mean, ht, sr, tuple((mean + slopes - y @ slopes).tolist()))


def _kwong_ln_phi(z: float, a: Number, b: Number) -> Number:
    return z - 1 - np.log(z - b) - a / b * np.log(1 + b / z)


def _mix(tr: Number, kwong_value: Number, own: Number) -> Number:
    return own + np.exp(-0.05 / (tr - 1)) * (kwong_value - own)


def _deviation(tr: Number, pr: Number, zc: Number) -> Number:
    slope = (4.36 - 15 * zc) * tr - 6.70 + 21.3 * zc
    numerator = (3.281 - 11.10 * zc) * (tr**3 - 2.6 * (tr - 1) + slope * np.sqrt(pr))
    return numerator * (tr - 1) * pr / (tr**6 + 0.4 * pr**2)


def _decades(tr: Number, zc: Number) -> Number:
    """The power of ten that L's logarithm reaches at the critical density."""
    return (1 - 3 * zc) * (1 + 2.06 * (tr - 1)) / 0.1


def _z(d: Number, tr: Number, zc: Number) -> Number:
    s, damping = d * (3 - d * (3 - d)), (1 + 0.1 * tr) ** 2
    l_term = 0.1 / (1 + 2.06 * (tr - 1)) * np.log10(1 + (10 ** _decades(tr, zc) - 1) * s)
    l_term = l_term * np.where(s < 1, s + (1 - s) * (1.43 / tr**1.5 - 1.32), 1)
    u = 0.103 * (1 + 3.59 * (tr - 1)) / damping
    g_term = 1.15 * (1 + 2.26 * (tr - 1)) / damping * np.log10(1 + u * (s * (s - 1)) ** 2)
    return (1 - l_term) / (1 - _B * d) - (1 - g_term) * zc * d / (_B * tr**1.5 * (1 + _B * d))


def _density(tr: float, pr: float, zc: float, near: float) -> float | None:
    """Of the densities at which the isotherm rises through pr, the one nearest Z = `near`."""

    def rises(d: Number) -> list[tuple[float, float]]:
        excess = _z(d, tr, zc) * d * tr - pr * zc
        return [(d[i], d[i + 1]) for i in np.flatnonzero((excess[:-1] < 0) & (excess[1:] >= 0))]

    if not (brackets := rises(_DENSITIES)):
        return None
    low, high = min(brackets, key=lambda pair: abs(math.log(pr * zc / (tr * pair[0] * near))))
    for _ in range(7):  # each round narrows the bracket 200 times
        low, high = next(iter(rises(np.linspace(low, high, 201))), (low, high))
    return float(high)


def _helmholtz(d: float, tr: Number, zc: Number) -> Number:
    """The integral of Z - 1 over ln d. L has a kink at d = 1, and fades only below 10^-decades."""
    thin = min(math.log(d), 0.0)
    faded = min(thin, -math.log(10) * float(np.real(_decades(tr, zc)))) - 36
    edges = [*np.arange(faded, thin - 1, 2.0), *np.linspace(thin - 1, thin, 5)]
    if d > 1:  # the panels shrink towards the pole at 1 / b
        edges += list(np.log(1 / _B - np.geomspace(1 / _B - 1, 1 / _B - d, 25))[1:])
    logs, weights = _panels(edges)
    return weights @ (_z(np.exp(logs), tr, zc) - 1)


def _panels(edges: Number) -> tuple[Number, Number]:
    """The nodes and weights of a Gauss-Legendre rule on each interval."""
    low, high = np.array(list(pairwise(edges))).T[:, :, None]
    return (low + (high - low) * (_NODES + 1) / 2).ravel(), ((high - low) * _WEIGHTS / 2).ravel()
