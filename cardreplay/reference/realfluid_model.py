"""CoolProp's equations of state as a `Fluid`, in SI units.

Only CoolProp's explicit functions of temperature and density are used for mixtures. Its own
mixture flashes can return roots inside the loops of its isotherms, or the trivial solution.
"""

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from importlib import import_module
from typing import Any

import numpy as np

from cardreplay.reference.equilibrium import Critical
from cardreplay.reference.fluid import Array, Fluid, Isotherm, Potentials
from cardreplay.reference.realfluid_critical import CriticalPoint, name_key

# Beyond CoolProp's own names and aliases, and the plain name of each n-alkane.
_OTHER_NAMES = {
    "ethene": "Ethylene",
    "propene": "Propylene",
    "butene1": "1-Butene",
    "butylene": "1-Butene",
    "ibutane": "IsoButane",
    "ipentane": "Isopentane",
    "isobutylene": "IsoButene",
    "sulphurdioxide": "SulfurDioxide",
    "hydrogensulphide": "HydrogenSulfide",
    "steam": "Water",
    "c2h4": "Ethylene",
    "c2h6": "Ethane",
    "c3h6": "Propylene",
    "c3h8": "n-Propane",
    "c6h6": "Benzene",
}
# CoolProp's fugacity of an absent component is zero, which hides its fugacity coefficient.
_TRACE = 1e-30


class Unavailable(ValueError):
    """There is no real-fluid value, for the reason given."""


def coolprop() -> Any:
    try:
        return import_module("CoolProp").CoolProp
    except ImportError:
        raise Unavailable('CoolProp is not installed (pip install ".[modern]")') from None


@cache
def _names() -> dict[str, str]:
    library = coolprop()
    fluids = library.get_global_param_string("FluidsList").split(",")
    names = {name_key(alias): fluid for fluid in fluids for alias in library.get_aliases(fluid)}
    names |= {name_key(fluid.removeprefix("n-")): fluid for fluid in fluids}
    return names | {name_key(fluid): fluid for fluid in fluids} | _OTHER_NAMES


def model(substances: Sequence[str]) -> "Model":
    """The model of these substances, named in any case, with or without blanks and hyphens."""
    coolprop()
    for name in substances:
        if name_key(name) not in _names():
            raise Unavailable(f"CoolProp has no substance {name.strip()!r}")
    names = tuple(_names()[name_key(name)] for name in substances)
    if not names or len(set(names)) < len(names):
        raise Unavailable("name each substance once")
    return _model(names)


@lru_cache(maxsize=64)
def _model(names: tuple[str, ...]) -> "Model":
    return Model(names)


class Model(Fluid):
    """One CoolProp state object, moved from point to point."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self.library, self.size = coolprop(), len(names)
        blends = [n for n in names if self.library.get_fluid_param_string(n, "pure") != "true"]
        # CoolProp fits one equation to a blend of fixed composition, such as air or R407C.
        self.blend = f"{blends[0]} is a blend, not a pure fluid" if blends else ""
        if blends and self.size > 1:
            raise Unavailable(f"{self.blend}; name its components")
        try:
            self._state = self.library.AbstractState("HEOS", "&".join(names))
        except ValueError:
            raise Unavailable(f"CoolProp has no mixture of {', '.join(names)}") from None
        # With a phase imposed, CoolProp evaluates the equation and looks for no second phase.
        self._state.specify_phase(self.library.iphase_gas)
        self.pure = [self.library.AbstractState("HEOS", name) for name in names]
        self.critical = [
            Critical(each.T_critical(), each.p_critical(), each.acentric_factor())
            for each in self.pure
        ]
        self._critical_volumes = np.array([1 / each.rhomolar_critical() for each in self.pure])
        self.gas_constant = self.at(300.0, 1.0, [1 / self.size] * self.size).gas_constant()

    def at(self, temperature: float, density: float, x: Sequence[float]) -> Any:
        """CoolProp's state object at this point, until the next call."""
        if self.size > 1:
            self._state.set_mole_fractions([max(fraction, _TRACE) for fraction in x])
        self._state.update(self.library.DmolarT_INPUTS, density, temperature)
        return self._state

    def critical_point(self) -> CriticalPoint:
        """That of the first substance."""
        t, p, acentric = self.critical[0]
        z = p * float(self._critical_volumes[0]) / (self.gas_constant * t)
        return CriticalPoint(t, p, z, acentric)

    def dense(self, x: Array) -> Array:
        return np.asarray(3.5 / (x @ self._critical_volumes))

    def isotherm(self, temperature: Array, x: Array) -> Isotherm:
        def at(density: Array) -> tuple[Array, Array]:
            value, slope = np.full((2, *density.shape), np.nan)
            for place in zip(*np.nonzero((density > 0) & np.isfinite(density)), strict=True):
                value[place], slope[place] = self._pressure(
                    temperature[place[-1]], density[place], x[place[-1]].tolist()
                )
            return value, slope

        return at

    def _pressure(self, temperature: float, density: float, x: list[float]) -> tuple[float, float]:
        try:
            state = self.at(temperature, density, x)
            delta = state.delta()
            first, second = delta * state.dalphar_dDelta(), delta**2 * state.d2alphar_dDelta2()
        except ValueError:
            return math.nan, math.nan
        return density * (1 + first), 1 + 2 * first + second

    def potentials(self, temperature: Array, rho: Array) -> Potentials:
        """The second derivatives are differences. They steer the solvers and enter no result."""
        step = 1e-7 * rho.sum(axis=1)[:, None, None]
        points = rho[:, None, :] + step * np.eye(self.size + 1, self.size, -1)
        values = np.full((len(rho), self.size + 1, self.size + 1), np.nan)
        for row, shift in np.argwhere(np.isfinite(points).all(axis=2)):
            values[row, shift] = self._potentials(temperature[row], points[row, shift].tolist())
        mu = values[:, :, 1:]
        hessian = ((mu[:, 1:] - mu[:, :1]) / step).transpose(0, 2, 1)
        return Potentials(mu[:, 0], values[:, 0, 0], hessian)

    def _potentials(self, temperature: float, rho: list[float]) -> list[float]:
        """P/RT, then each residual chemical potential."""
        try:
            density, rt = sum(rho), self.gas_constant * temperature
            x = [max(each / density, _TRACE) for each in rho]
            state = self.at(temperature, density, x)
            ratios = (state.fugacity(i) / (x[i] * density * rt) for i in range(self.size))
            return [state.p() / rt, *map(math.log, ratios)]
        except (ValueError, ZeroDivisionError):
            return [math.nan] * (self.size + 1)
