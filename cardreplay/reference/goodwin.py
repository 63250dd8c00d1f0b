"""Goodwin's paths (NBSIR 77-860, sections 3 and 4.7), with every integral and root converged."""

import math
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from cardreplay.reference.goodwin_equations import JOULES, Equations, Values, integral, root, slope


class Point(NamedTuple):
    """What an isotherm is integrated from: a place (see `Equations`), with E, S and Cv."""

    place: float
    energy: float
    entropy: float
    cv: float


class Properties(NamedTuple):
    density: float
    energy: float
    enthalpy: float
    entropy: float
    cv: float
    cp: float
    sound_speed: float
    dp_dt: float
    dp_dd: float


class Slopes(NamedTuple):
    pressure: float
    dp_dd: float
    dp_dt: float
    d2p_dt2: float


class IdealGas(NamedTuple):
    """At 1 atm; the enthalpy counts from 0 K."""

    enthalpy: float
    entropy: float
    cp: float


class Coexistence(NamedTuple):
    pressure: float
    vapor_density: float
    vaporization: float


class Saturation(NamedTuple):
    """The liquid, with the slopes of its pressure and density and its specific heat on the line."""

    coexistence: Coexistence
    liquid: Properties
    dps_dt: float
    ddl_dt: float
    cs: float


class Reference(Equations):
    """The network of paths. A path has the name of the routine that takes it in PTHERM5."""

    def state(self, t: float, p: float, path: str) -> Properties:
        """The properties at a temperature and a pressure."""
        place = self._place_at(t, p)
        if path == "GENEOUS":
            return self._properties(t, p, self._gas(t, place))
        return self._properties(t, p, self._along_isotherm(t, self._start(t, path), place))

    def slopes(self, t: float, density: float) -> Slopes:
        place = self.place_of_density(density)
        point = self.surface(t, place)
        values = point.pressure, self.dp_dd(t, place), point.dp_dt, point.d2p_dt2
        return Slopes(*map(float, values))

    def ideal_gas(self, t: float) -> IdealGas:
        return IdealGas(
            *map(float, (self.ideal_enthalpy(t), self.ideal_entropy(t), self.ideal_cp(t)))
        )

    def saturation(self, t: float, path: str) -> Saturation:
        """The saturation line. What is infinite at the critical point is NaN there."""
        p, vapor = float(self.vapor_pressure(t)), self.saturated_vapor(t)
        end = self._along_isotherm(t, self._start(t, path), self.place(t))
        liquid, dps_dt = self._properties(t, p, end), float(slope(self.vapor_pressure, t))
        heat = vapor.enthalpy - liquid.enthalpy if path == "COMLIQ" else self.vaporization(t)
        coexistence = Coexistence(p, vapor.density, heat)
        if t == self.tc:
            liquid = liquid._replace(cv=math.nan, cp=math.nan, sound_speed=0.0, dp_dd=0.0)
            return Saturation(coexistence, liquid, dps_dt, math.nan, math.nan)
        cs = liquid.cv - self._cv_less_cs(t)
        return Saturation(coexistence, liquid, dps_dt, float(self.liquid_slope(t)), cs)

    def saturated_vapor(self, t: float) -> Properties:
        return self._properties(t, self.vapor_pressure(t), self._gas(t, -self.place(t)))

    def boiling(self, density: float) -> tuple[float, float]:
        """The temperature and the pressure at which a density is saturated."""
        t = self.coexistence(self.place_of_density(density))[1]
        return float(t), float(self.vapor_pressure(t))

    def liquid_slope(self, t: Values) -> Values:
        """The saturated liquid's d(density)/dT."""
        return slope(lambda u: self.coexistence(self.place(u))[0], t)

    @cached_property
    def boiling_point(self) -> float:
        return root(lambda t: self.vapor_pressure(t) - self.c["ATM"], self.tt, self.tc)

    def inversion(self, t: float) -> tuple[float, float]:
        """The pressure and the density at which the Joule-Thomson coefficient changes sign."""

        def excess(s: Values) -> Values:
            point = self.surface(t, s)
            return point.density * self.dp_dd(t, s) - t * point.dp_dt

        point = self.surface(t, root(excess, self.place(min(t, self.tc)), 1.0))
        return float(point.pressure), float(point.density)

    def closed_loop(self, t: float, boiling_heat: float) -> Coexistence:
        """The vapor pressure at which enthalpy and entropy give the same heat of vaporization."""
        boiling = self.c["ZIEGLER.TB"]

        def liquid_rise(u: Values) -> Values:
            cs, density = self.saturated_cs(u), self.coexistence(self.place(u))[0]
            return np.array([cs + JOULES * slope(self.vapor_pressure, u) / density, cs / u])

        dh, ds = integral(liquid_rise, t, boiling)
        _, h_top, s_top = self.virial_gas(boiling, self.c["ATM"])
        h_liquid, s_liquid = h_top - boiling_heat - dh, s_top - boiling_heat / boiling - ds

        def free_energy(log_p: Values) -> Values:
            _, h, s = self.virial_gas(t, np.exp(log_p))
            return h - h_liquid - t * (s - s_liquid)

        guess = math.log(self.vapor_pressure(t))
        pressure = math.exp(root(free_energy, guess - 1, guess + 1))
        density, enthalpy, _ = self.virial_gas(t, pressure)
        return Coexistence(pressure, float(density), float(enthalpy - h_liquid))

    def virial_gas(self, t: float, p: Values) -> tuple[Values, Values, Values]:
        """Density, H - H(0 K) and S by the second virial coefficient."""
        b, db_dt, ideal = self.virial(t), slope(self.virial, t), p / (self.r * t)
        density = 2 * ideal / (1 + np.sqrt(1 + 4 * b * ideal))
        gas_constant = JOULES * self.r
        enthalpy = self.ideal_enthalpy(t) + gas_constant * t * density * (b - t * db_dt)
        dilution = np.log(density * self.r * t / self.c["ATM"]) + density * (b + t * db_dt)
        return density, enthalpy, self.ideal_entropy(t) - gas_constant * dilution

    def _place_at(self, t: float, p: float) -> float:
        low, high = -self.widest, self.widest
        if t < self.tc and p < self.vapor_pressure(t):
            high = -self.place(t)
        elif t < self.tc:
            low = self.place(t)
        return root(lambda s: self.surface(t, s).pressure - p, low, high)

    def _residuals(self, t: float, start: float, end: float) -> Values:
        """The integrals of equations 11, 13 and 12, without the ideal gas's logarithm."""

        def integrands(s: Values) -> Values:
            d, p, dp_dt, d2p_dt2 = self.surface(t, s)
            terms = np.array([p - t * dp_dt, d * self.r - dp_dt, -t * d2p_dt2])
            return JOULES * terms * self.density_slope(s) / d**2

        stops = [start, 0.0, end] if start * end < 0 else [start, end]
        return sum(integral(integrands, *piece) for piece in pairwise(stops))

    def _along_isotherm(self, t: float, start: Point, place: float) -> Point:
        de, ds, dcv = self._residuals(t, start.place, place)
        ratio = self.coexistence(place)[0] / self.coexistence(start.place)[0]
        entropy = start.entropy + ds - JOULES * self.r * math.log(ratio)
        return Point(place, start.energy + de, entropy, start.cv + dcv)

    def _gas(self, t: float, place: float) -> Point:
        # Assumed: the gas is ideal at the triple point's vapor density (s = -1), as Goodwin made
        # it. His coexistence equations end there, and equation 11 does not converge beyond them.
        gas_constant = self.c["IDEAL.R"]
        volume_ratio = self.c["ATM"] / (self.coexistence(-1.0)[0] * self.r * t)
        ideal = Point(
            -1.0,
            self.c["EZZ"] + self.ideal_enthalpy(t) - gas_constant * t,
            self.ideal_entropy(t) + JOULES * self.r * math.log(volume_ratio),
            self.ideal_cp(t) - gas_constant,
        )
        return self._along_isotherm(t, ideal, place)

    def _start(self, t: float, path: str) -> Point:
        """The dense state at this temperature from which a path integrates."""
        starts = {
            "COMLIQ": self._from_boiling_point,
            "COMPRLQ": self._across_dome,
            "LIQTHRM": self._from_isobar,
        }
        return starts[path](t)

    def _cv_less_cs(self, t: float) -> float:
        """Equation 18."""
        point = self.surface(t, self.place(t))
        return float(JOULES * t * point.dp_dt * self.liquid_slope(t) / point.density**2)

    def _across_dome(self, t: float) -> Point:
        """Section 3.2a."""
        vapor, heat, place = self.saturated_vapor(t), self.vaporization(t), self.place(t)
        work = JOULES * self.vapor_pressure(t) / self.coexistence(place)[0]
        cv = self.saturated_cs(t) + self._cv_less_cs(t)
        return Point(place, vapor.enthalpy - heat - work, vapor.entropy - heat / t, cv)

    def _from_boiling_point(self, t: float) -> Point:
        """Section 3.2b."""

        def integrands(u: Values) -> Values:
            cs, density = self.saturated_cs(u), self.coexistence(self.place(u))[0]
            work = JOULES * self.vapor_pressure(u) * self.liquid_slope(u) / density**2
            return np.array([cs + work, cs / u])

        start = self._across_dome(self.boiling_point)
        de, ds = integral(integrands, self.boiling_point, t)
        cv = self.saturated_cs(t) + self._cv_less_cs(t)
        return Point(self.place(t), start.energy + de, start.entropy + ds, cv)

    @cached_property
    def _top_of_isobar(self) -> Properties:
        return self.state(self.c["TB"], self.c["PB"], "GENEOUS")

    def _from_isobar(self, t: float) -> Point:
        """Section 3.4."""
        top, p = self._top_of_isobar, self.c["PB"]
        dh, ds = integral(lambda u: self.isobar_cp(u) / np.array([u**0, u]), self.c["TB"], t)
        place = self._place_at(t, p)
        point = self.surface(t, place)
        cv = self.isobar_cp(t) - self._cp_less_cv(t, place)
        return Point(place, top.enthalpy + dh - JOULES * p / point.density, top.entropy + ds, cv)

    def _cp_less_cv(self, t: float, place: float) -> float:
        """Equation 15."""
        point, dp_dd = self.surface(t, place), self.dp_dd(t, place)
        return float(JOULES * t * (point.dp_dt / point.density) ** 2 / dp_dd) if dp_dd else math.inf

    def _properties(self, t: float, p: float, end: Point) -> Properties:
        """Equations 14 to 16."""
        point, dp_dd = self.surface(t, end.place), self.dp_dd(t, end.place)
        cp = end.cv + self._cp_less_cv(t, end.place)
        square = float(cp) / float(end.cv) * float(dp_dd) * 1e5 / self.c["WM"]
        sound_speed = math.sqrt(square) if square >= 0 else math.nan
        enthalpy = end.energy + JOULES * p / point.density
        values = point.density, end.energy, enthalpy, end.entropy, end.cv, cp, sound_speed
        return Properties(*map(float, (*values, point.dp_dt, dp_dd)))
