"""The operator's choices: first guesses and when to stop.

The thesis leaves these to nomograms and experience, so all of this is assumed. It is desk work
in floating point, rounded to what a person would punch, and it never solves the BWR equation.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from decks.constants import COMPONENTS, R
from decks.orders import Composition, Iteration, Kind, Problem, Properties, Search, Start, Triple
from decks.scaling import DENSITY, FRACTION, PRESSURE, SLOPE, TEMPERATURE, Z_TIMES_R
from emulator.errors import InputError

PRINTED_VAPOR_Z = 0.7  # cards 0277 and 6387
SECOND_TRIAL = 1.8  # the vapor's second trial density over its first
_DENSEST = 10**8 - 1
STEEPEST_SLOPE = 90_000_000  # s is punched below 100,000
STEEP_SLOPE = STEEPEST_SLOPE // 3  # from such a guess, the true s may not fit
SETTLED = 0.001  # the most that a search may miss by; see `miss`
_SETTLED_IF_STALLED = 0.0001  # s does not fit, so no secant improves on the last trial
SETTLED_AT_FIXED_Z = 0.02
_PUNCHED_R = R * 10.0 ** (PRESSURE.places - DENSITY.places - TEMPERATURE.places)
_SCARCE = 0.002  # the least share of the free components that a trial liquid gives to either


@dataclass(frozen=True)
class Policy:
    """Each choice that is left at None or empty is made by the rules in this module.

    first_k         first K by component name, in place of Wilson's
    liquid_density  first trial density, lb-mol/ft3
    slope           first s = dP/dd, psi ft3/lb-mol
    vapor_z         a fixed start Z for the vapor. None: 0.7, re-punched if a pass misses P
    tolerance       how closely three successive K and their extrapolation must agree
    most_passes     passes of Table IV before giving up
    """

    first_k: Mapping[str, float] = field(default_factory=dict)
    liquid_density: float | None = None
    slope: float | None = None
    vapor_z: float | None = None
    tolerance: float = 0.001
    most_passes: int = 60

    def __post_init__(self) -> None:
        chosen: dict[str, float | None] = {
            f"{name}'s first K": k for name, k in self.first_k.items()
        }
        chosen |= {"the liquid density": self.liquid_density, "the slope s": self.slope}
        chosen |= {"the vapor Z": self.vapor_z, "the tolerance": self.tolerance}
        for what, value in (chosen | {"the number of passes": self.most_passes}).items():
            _check_choice(what, value)


def _check_choice(what: str, value: float | None) -> None:
    if value is not None and not 0 < value < math.inf:
        raise InputError(f"{what} is {value}; give a number above zero")


_BY_THE_RULES = Policy()


def _three_figures(value: float) -> float:
    return float(f"{value:.3g}")


def _wilson(name: str, rankine: float) -> float:
    """Wilson's K times the pressure, in psia."""
    each = COMPONENTS[name]
    exponent = 5.373 * (1 + each.acentric_factor) * (1 - each.critical_temperature / rankine)
    return each.critical_pressure * math.exp(max(exponent, -50))


def first_k(problem: Problem, policy: Policy) -> list[float]:
    """Wilson's K, to the three figures of a nomogram."""
    rankine, psia = TEMPERATURE.value(problem.temperature), PRESSURE.value(problem.pressure)
    return [
        policy.first_k.get(name) or _three_figures(_wilson(name, rankine) / psia)
        for name in problem.components
    ]


def first_pressure(problem: Problem) -> int:
    """The bubble or dew pressure by Wilson's K."""
    rankine, power = TEMPERATURE.value(problem.temperature), -1 if problem.kind is Kind.DEW else 1
    pairs = zip(problem.components, problem.fractions, strict=True)
    total = sum(FRACTION.value(n) * _wilson(name, rankine) ** power for name, n in pairs)
    return round(_three_figures(total**power) / PRESSURE.value(1))


def trial_composition(x1: int, k: Sequence[float]) -> Composition:
    """Equations 59 to 63, held inside the triangle and with the vapor normalised."""
    first = FRACTION.value(x1)
    free = 1 - first
    x2 = (1 - k[2] + first * (k[2] - k[0])) / (k[1] - k[2]) if k[1] != k[2] else free / 2
    x2 = min(max(x2, _SCARCE * free / max(k[1], 1)), (1 - _SCARCE) * free)
    x = (first, x2, free - x2)
    y = [max(ratio, 1e-9) * fraction for ratio, fraction in zip(k, x, strict=True)]
    return Composition((x1, *punched_fractions(x, 6)[1:]), punched_fractions(y, 6))


def punched_fractions(amounts: Sequence[float], places: int = FRACTION.places) -> Triple:
    """Normalised, and rounded to so many places. A fraction of 1 is punched as nines."""
    total, size, rest = sum(amounts), 10**places, 10 ** (FRACTION.places - places)
    first, second, third = (min(round(each / total * size), size - 1) * rest for each in amounts)
    return first, second, third


class _Averages(NamedTuple):
    """A mixture's critical constants by Kay's rule, and its critical temperature by Li's."""

    volume: float
    temperature: float
    acentric_factor: float
    true_temperature: float


def _averages(problem: Problem, x: Triple) -> _Averages:
    volume = temperature = acentric = weighted = 0.0
    for name, punched in zip(problem.components, x, strict=True):
        each, fraction = COMPONENTS[name], FRACTION.value(punched)
        volume += fraction / each.critical_density
        temperature += fraction * each.critical_temperature
        acentric += fraction * each.acentric_factor
        weighted += fraction / each.critical_density * each.critical_temperature
    return _Averages(volume, temperature, acentric, weighted / volume)


def critical_density(problem: Problem, x: Triple) -> float:
    """An estimate, in the punched units."""
    return float(10**DENSITY.places / _averages(problem, x).volume)


def above_critical(problem: Problem, factor: float) -> bool:
    """Whether T is over this multiple of the one below which the mixture's isotherm has a loop."""
    loop = _averages(problem, problem.fractions).temperature
    return TEMPERATURE.value(problem.temperature) > factor * loop


def phase_name(problem: Problem, density: float) -> str:
    """The name of a phase of this density, or "" if it is not the phase asked for.

    A liquid is denser and colder than its critical point, and any other phase is called vapor.
    Both are estimates, so a dense phase is a liquid at any temperature if one is asked for.
    """
    critical = _averages(problem, problem.fractions).true_temperature
    cold = TEMPERATURE.value(problem.temperature) < critical or problem.phase == "liquid"
    name = "liquid" if cold and density > critical_density(problem, problem.fractions) else "vapor"
    return name if problem.phase in (None, name) else ""


def z_factor(problem: Problem, density: int) -> float:
    """P/(d R T) of a punched density."""
    return float(problem.pressure / (density * problem.temperature * _PUNCHED_R))


def first_start(problem: Problem, x: Triple, policy: Policy) -> Start:
    """A liquid density and slope by corresponding states."""
    volume, critical_temperature, acentric, _ = _averages(problem, x)
    rankine = TEMPERATURE.value(problem.temperature)
    below = max(1 - rankine / critical_temperature, 0.06)
    density = (1 + 0.8 * below + (1.72 + acentric) * below ** (1 / 3)) / volume
    slope = R * critical_temperature * (0.3 + 12 * below + 45 * below**2)
    return Start(
        DENSITY.punched(policy.liquid_density or _three_figures(density)),
        SLOPE.punched(policy.slope or min(_three_figures(slope), 99_000)),
        vapor_zr(policy.vapor_z or PRINTED_VAPOR_Z),
    )


def vapor_zr(z: float) -> int:
    """The factor that starts the vapor's search at this Z.

    >>> vapor_zr(0.7)
    7512295
    """
    _check_choice("the vapor Z", z)
    return Z_TIMES_R.punched(z * R)


def miss(problem: Problem, search: Search) -> float:
    """The last trial's error in pressure over d R T, which is its relative error in fugacity."""
    trial, pressure, density = search
    if density <= 0 or abs(density - trial) > 0.3 * density:
        return math.inf
    # 2 units are rounding.
    return (abs(pressure - problem.pressure) - 2) / (density * problem.temperature * _PUNCHED_R)


def judge_searches(
    problem: Problem, policy: Policy, x: Triple, old: Start, reading: Iteration | Properties
) -> tuple[bool, Start]:
    """Whether both density searches have settled, and the start for the next pass."""
    stalled = not reading.slope.s and old.slope > STEEP_SLOPE
    liquid = miss(problem, reading.liquid) <= (_SETTLED_IF_STALLED if stalled else SETTLED)
    vapor = miss(problem, reading.vapor) <= (SETTLED_AT_FIXED_Z if policy.vapor_z else SETTLED)
    zr = old.vapor_zr if vapor or policy.vapor_z else vapor_zr(next_z(problem, reading.vapor))
    density = reading.liquid.density if liquid else _stalled_density(problem, reading)
    if not 0.7 * old.density < density < min(1.3 * old.density, _DENSEST):
        density = first_start(problem, x, _BY_THE_RULES).density
        return False, Start(density, min(2 * old.slope, 10**8 - 1), zr, None, old.pressure)
    # Card 0281 serves, unless its s is rounding noise, as it is once a search has converged.
    if old.slope / 4 < reading.slope.s < 4 * old.slope:
        card = reading.lead if isinstance(reading, Iteration) else None
        return liquid and vapor, Start(density, reading.slope.s, zr, card, old.pressure)
    return liquid and vapor, Start(density, old.slope, zr, None, old.pressure)


def _stalled_density(problem: Problem, reading: Iteration | Properties) -> int:
    """An s of 100,000 or more does not fit, and the deck's secant stalls: take one by hand."""
    liquid, earlier = reading.liquid, reading.slope
    if earlier.s or liquid.pressure == earlier.pressure:
        return liquid.density
    step = (liquid.trial - earlier.trial) / (liquid.pressure - earlier.pressure)
    return liquid.trial + round(step * (problem.pressure - liquid.pressure))


def next_z(problem: Problem, vapor: Search) -> float:
    """A start Z that aims the second trial at the density that the last search came near."""
    z = z_factor(problem, vapor.density) if miss(problem, vapor) < 1 else 1.0
    return round(SECOND_TRIAL * min(max(z, 0.1), 1.5), 2)


def aimed_zr(problem: Problem, density: int) -> int:
    """The factor that puts the vapor's second trial at a known density, if that fits."""
    zr = SECOND_TRIAL * z_factor(problem, density) * R * 10**Z_TIMES_R.places
    return min(max(round(zr), 1), 10**8 - 1)
