"""Real propane (CoolProp) in Goodwin's units and on his datum, answering as `Reference` does.

The datum: the two ideal gases have the same H and S at 300 K and 1 atm, where his entropy is given.
"""

import math
from collections.abc import Callable

from cardreplay.reference import realfluid
from cardreplay.reference.fluid import Branch
from cardreplay.reference.goodwin import (
    Coexistence,
    IdealGas,
    Properties,
    Reference,
    Saturation,
    Slopes,
)
from cardreplay.reference.goodwin_equations import JOULES

DATUM = 300.0  # K
_FLUID = "propane"
_BAR = 1e5  # Pa
_LITRES = 1e3  # in a cubic metre
_DIFFERENCE = 1e-3  # K


def _bisect(rising: Callable[[float], float], low: float, high: float) -> float:
    """NaN unless the function changes sign between the bounds."""
    if not rising(low) < 0 < rising(high):
        return math.nan
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (low, middle) if rising(middle) > 0 else (middle, high)
    return (low + high) / 2


class RealPropane:
    """A value that CoolProp cannot give is NaN; `take_remark` says why, or what is doubtful."""

    def __init__(self, reference: Reference) -> None:
        his, real = reference.ideal_gas(DATUM), realfluid.ideal_gas(_FLUID, DATUM)
        self._ezz = reference.c["EZZ"]
        self._enthalpy = self._ezz + his.enthalpy - real.enthalpy
        self._entropy = his.entropy - real.entropy
        self._remarks: list[str] = []

    def take_remark(self) -> str:
        """The remarks on all that was asked since the last call."""
        remarks, self._remarks = self._remarks, []
        return "; ".join(dict.fromkeys(filter(None, remarks)))

    def state(self, t: float, p: float, path: str = "") -> Properties:
        """The real fluid has no use for a path."""
        return self._properties(realfluid.state(_FLUID, t, pressure=p * _BAR))

    def phase(self, t: float, p: float, branch: Branch) -> Properties:
        """The liquid or the vapor, even where it is metastable."""
        return self._properties(realfluid.state(_FLUID, t, pressure=p * _BAR, branch=branch))

    def slopes(self, t: float, density: float) -> Slopes:
        below, found, above = (
            realfluid.state(_FLUID, t + step, density=density * _LITRES)
            for step in (-_DIFFERENCE, 0.0, _DIFFERENCE)
        )
        at, curvature = self._properties(found), (above.dp_dt - below.dp_dt) / (2 * _DIFFERENCE)
        return Slopes(found.pressure / _BAR, at.dp_dd, at.dp_dt, curvature / _BAR)

    def ideal_gas(self, t: float) -> IdealGas:
        gas = realfluid.ideal_gas(_FLUID, t)
        self._remarks.append(gas.remark)
        enthalpy = gas.enthalpy + self._enthalpy - self._ezz
        return IdealGas(enthalpy, gas.entropy + self._entropy, gas.cp)

    def saturation(self, t: float, path: str = "") -> Saturation:
        both = realfluid.saturation(_FLUID, temperature=t)
        liquid, vapor = self._properties(both.liquid), self._properties(both.vapor)
        heat = vapor.enthalpy - liquid.enthalpy
        dps_dt = heat / (JOULES * t * (1 / vapor.density - 1 / liquid.density))
        ddl_dt = (dps_dt - liquid.dp_dt) / liquid.dp_dd
        cs = liquid.cv - JOULES * t * liquid.dp_dt * ddl_dt / liquid.density**2
        coexistence = Coexistence(both.vapor.pressure / _BAR, vapor.density, heat)
        return Saturation(coexistence, liquid, dps_dt, ddl_dt, cs)

    def saturated_vapor(self, t: float) -> Properties:
        return self._properties(realfluid.saturation(_FLUID, temperature=t).vapor)

    @property
    def boiling_point(self) -> float:
        return realfluid.saturation(_FLUID, pressure=1.01325 * _BAR).vapor.temperature

    def boiling(self, density: float) -> tuple[float, float]:
        """The temperature and the pressure at which a density is saturated."""

        def inside(t: float) -> float:
            both = realfluid.saturation(_FLUID, temperature=t)
            moles = density * _LITRES
            return max(both.vapor.density - moles, moles - both.liquid.density)

        t = _bisect(inside, 85.525, 369.8899)  # CoolProp's triple and critical points
        if math.isnan(t):
            self._remark_on_no_root("the real fluid is never saturated at this density")
            return t, t
        return t, self.saturation(t).coexistence.pressure

    def inversion(self, t: float) -> tuple[float, float]:
        """The pressure and the density at which the Joule-Thomson coefficient changes sign."""

        def excess(density: float) -> float:
            at = realfluid.state(_FLUID, t, density=density)
            return density * at.dp_ddensity - t * at.dp_dt

        liquid = realfluid.known(realfluid.saturation(_FLUID, temperature=t).liquid.density)
        density = _bisect(excess, liquid or 3 * _LITRES, 13 * _LITRES) / _LITRES
        if math.isnan(density):
            self._remark_on_no_root("the real fluid has no inversion at this temperature")
            return density, density
        return self.slopes(t, density).pressure, density

    def _remark_on_no_root(self, remark: str) -> None:
        self._remarks.append(realfluid.ideal_gas(_FLUID, DATUM).remark or remark)

    def _properties(self, at: realfluid.State) -> Properties:
        self._remarks.append(at.remark)
        enthalpy = at.enthalpy + self._enthalpy
        return Properties(
            density=at.density / _LITRES,
            energy=enthalpy - at.pressure / at.density,
            enthalpy=enthalpy,
            entropy=at.entropy + self._entropy,
            cv=at.cv,
            cp=at.cp,
            sound_speed=at.sound_speed,
            dp_dt=at.dp_dt / _BAR,
            dp_dd=at.dp_ddensity * _LITRES / _BAR,
        )
