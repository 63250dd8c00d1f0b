"""Equation 1 of Connolly's Part II: from two samples in one bomb to the liquid's Cp.

His smooth curves and volumetric data are not in the text. Assumed in their place: least-squares
polynomials, and CoolProp's saturated phases.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from cardreplay.desk.calorimetry.measurements import Measurement, Run, Unit, liquid_key
from cardreplay.errors import InputError, NoSolution, require
from cardreplay.quantities.names import usual_name
from cardreplay.quantities.units import Temperature
from cardreplay.reference import realfluid

# CoolProp lacks this liquid. Its isomer has the same molar mass and boils 9 K higher.
_STAND_INS = {"methylcyclopentane": "cyclohexane"}
# His own Table II reaches 5.5 K beyond the measurements.
_FAIR_EXTRAPOLATION = 6.0
# Ours: closer masses are one sample weighed twice, and their quotient of differences is noise.
_LEAST_MASS_RATIO = 1.01
# His own corrections reach 3%. Near the critical point they are nearly all of Cp.
_FAIR_CORRECTION = 0.25


class Point(NamedTuple):
    """Heat capacities in the run's unit. `real_fluid` is NaN for a liquid with a stand-in."""

    temperature: Temperature
    apparent: float  # (q1/dT - q2/dT)/(m1 - m2)
    cp: float
    real_fluid: float
    remark: str

    @property
    def correction(self) -> float:
        """Equation 4: the share of Cp that the volumetric terms make up."""
        return 1 - self.apparent / self.cp


@dataclass(frozen=True)
class Reduction:
    """`scatter` is the points' mean distance from their curves, over the gap between the curves."""

    liquid: str
    stand_in: str | None
    unit: Unit
    scatter: float
    points: tuple[Point, ...]
    warnings: tuple[str, ...]


class _Sample(NamedTuple):
    mass: float
    kelvins: list[float]
    capacities: list[float]
    curve: Polynomial


def equation_1(apparent: float, liquid: realfluid.State, vapor: realfluid.State) -> float:
    """The saturated liquid's Cp from the apparent heat capacity, both in J/(mol K).

    b is the bubble point and d the dew point. The slope of the vapor pressure is Clapeyron's.
    """
    t, v_b, v_d = liquid.temperature, 1 / liquid.density, 1 / vapor.density
    dp_dt = (vapor.enthalpy - liquid.enthalpy) / (t * (v_d - v_b))
    isobaric_b, saturated_b = _expansions(liquid, dp_dt)
    isobaric_d, saturated_d = _expansions(vapor, dp_dt)
    return (
        apparent * (v_d - v_b) / v_d
        + t * isobaric_b * dp_dt
        + t * dp_dt * (v_d * saturated_b - v_b * saturated_d) / v_d
        + v_b / v_d * (vapor.cp - t * isobaric_d * dp_dt)
    )


def _expansions(phase: realfluid.State, dp_dt: float) -> tuple[float, float]:
    """dV/dT at constant pressure, and along the saturation line."""
    stiffness = phase.dp_ddensity * phase.density**2
    return phase.dp_dt / stiffness, (phase.dp_dt - dp_dt) / stiffness


def reduce_run(
    run: Run,
    temperatures: Sequence[Temperature | str] = (),
    *,
    degree: int = 1,
    stand_in: str | None = None,
) -> Reduction:
    """Cp at these temperatures, or else at round ones where every sample was measured.

    A temperature may be a text such as "100F". The volumetric terms are those of `stand_in`, if
    one is given. Needs CoolProp.
    """
    require("CoolProp", "modern")
    if degree not in (1, 2, 3):
        raise InputError(f"there are no curves of degree {degree}; choose 1, 2 or 3")
    wanted = [Temperature.of(each) for each in temperatures]
    samples = _samples(run, degree)
    stand_in = stand_in or _STAND_INS.get(liquid_key(run.liquid))
    if problem := realfluid.unknown(usual_name(stand_in or run.liquid)):
        raise InputError(f"{problem}; check the name, or name a similar liquid with --stand-in")
    low, high = max(min(s.kelvins) for s in samples), min(max(s.kelvins) for s in samples)
    if low >= high:
        raise InputError(f"the samples of {run.liquid} share no range of temperature; measure more")
    wanted = wanted or _round_temperatures(low, high, run.measurements[0])
    points = tuple(_point(run, samples, stand_in, each) for each in wanted)
    warnings = _warnings(run.liquid, points, low, high)
    return Reduction(run.liquid, stand_in, run.unit, _scatter(samples), points, warnings)


def _samples(run: Run, degree: int) -> list[_Sample]:
    """A curve for each mass, lightest first."""
    by_mass: dict[float, list[Measurement]] = {}
    for each in run.measurements:
        by_mass.setdefault(each.mass, []).append(each)
    if len(by_mass) < 2 or max(by_mass) < min(by_mass) * _LEAST_MASS_RATIO:
        raise InputError(
            f"{run.liquid} has one sample; Equation 1 needs two whose masses differ by 1% or more"
        )
    samples = []
    for mass, points in sorted(by_mass.items()):
        kelvins = [each.temperature.to("K") for each in points]
        capacities = [each.heat_capacity for each in points]
        if len(set(kelvins)) <= degree:
            raise InputError(
                f"the {mass * 1000:.6g} g sample of {run.liquid} needs {degree + 1} temperatures "
                f"for its curve, and has {len(set(kelvins))}; check its mass in every row"
            )
        curve = Polynomial.fit(kelvins, capacities, degree)
        samples.append(_Sample(mass, kelvins, capacities, curve))
    return samples


def _round_temperatures(low: float, high: float, first: Measurement) -> list[Temperature]:
    """In the scale of the measurements, at least four of them."""
    unit = first.temperature.unit
    low, high = (Temperature(kelvin, "K").to(unit) for kelvin in (low, high))
    for step in (100, 50, 10, 5, 2, 1):
        multiples = range(math.ceil(low / step), math.floor(high / step) + 1)
        if len(multiples) >= 4:
            return [Temperature(float(step * multiple), unit) for multiple in multiples[:100]]
    return [Temperature((low + high) / 2, unit)]


def _point(run: Run, samples: list[_Sample], stand_in: str | None, at: Temperature) -> Point:
    kelvin = at.to("K")
    phases = realfluid.saturation(usual_name(stand_in or run.liquid), temperature=kelvin)
    if not phases.converged:
        raise NoSolution(f"{stand_in or run.liquid} has no bubble point at {at}: {phases.remark}")
    # For two samples this slope is his quotient of differences.
    masses, heats = [s.mass for s in samples], [s.curve(kelvin) for s in samples]
    apparent = float(np.polyfit(masses, heats, 1)[0])
    if apparent <= 0:
        raise NoSolution(f"at {at} more {run.liquid} takes no more heat; check the masses")
    molar_mass, size = phases.liquid.molar_mass, run.unit.size
    cp = equation_1(apparent * molar_mass, phases.liquid, phases.vapor) / molar_mass
    real = math.nan if stand_in else phases.liquid.cp / molar_mass
    remarks = (stand_in and f"{stand_in} stands in for its volumetric data", phases.remark)
    return Point(at, apparent / size, cp / size, real / size, "; ".join(filter(None, remarks)))


def _scatter(samples: list[_Sample]) -> float:
    small, large = samples[0].curve, samples[-1].curve
    shares = [
        abs((capacity - sample.curve(kelvin)) / (large(kelvin) - small(kelvin)))
        for sample in samples
        for kelvin, capacity in zip(sample.kelvins, sample.capacities, strict=True)
    ]
    return float(np.mean(shares))


def _warnings(liquid: str, points: Sequence[Point], low: float, high: float) -> tuple[str, ...]:
    low, high = low - _FAIR_EXTRAPOLATION, high + _FAIR_EXTRAPOLATION
    warnings = [
        f"{point.temperature} is well outside the measurements on {liquid}; Cp is extrapolated"
        for point in points
        if not low <= point.temperature.to("K") <= high
    ]
    warnings += [
        f"at {point.temperature} the volumetric terms are {point.correction:.0%} of Cp, so it "
        f"rests on CoolProp as well as on the measurements on {liquid}"
        for point in points
        if abs(point.correction) > _FAIR_CORRECTION
    ]
    if any(abs(point.cp / point.real_fluid - 1) > 0.1 for point in points):
        warnings.append(
            f"Cp is over 10% from CoolProp's for {liquid}; check the units and the name"
        )
    return tuple(warnings)
