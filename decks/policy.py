"""The operator's choices: first guesses and when to stop.

The thesis leaves these to nomograms and experience, so all of this is assumed. It is desk work
in floating point, rounded to what a person would punch, and it never solves the BWR equation.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from decks.constants import COMPONENTS, R
from decks.orders import Composition, Iteration, Problem, Properties, Search, Start, Triple
from decks.scaling import DENSITY, FRACTION, PRESSURE, SLOPE, TEMPERATURE, Z_TIMES_R
from emulator.errors import InputError

PRINTED_VAPOR_Z = 0.7  # cards 0277 and 6387
STEEPEST_SLOPE = 90_000_000  # s is punched below 100,000
STEEP_SLOPE = STEEPEST_SLOPE // 3  # from such a guess, the true s may not fit
SETTLED = 0.001  # the most that a search may miss by; see `miss`
_SETTLED_IF_STALLED = 0.0001  # s does not fit, so no secant improves on the last trial
_SETTLED_AT_FIXED_Z = 0.02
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


def first_k(problem: Problem, policy: Policy) -> list[float]:
    """Wilson's K, to the three figures of a nomogram."""
    rankine, psia = TEMPERATURE.value(problem.temperature), PRESSURE.value(problem.pressure)
    ks = []
    for name in problem.components:
        each = COMPONENTS[name]
        exponent = 5.373 * (1 + each.acentric_factor) * (1 - each.critical_temperature / rankine)
        wilson = each.critical_pressure / psia * math.exp(max(exponent, -50))
        ks.append(policy.first_k.get(name) or _three_figures(wilson))
    return ks


def trial_composition(x1: int, k: list[float]) -> Composition:
    """Equations 59 to 63, held inside the triangle and with the vapor normalised."""
    first = FRACTION.value(x1)
    free = 1 - first
    x2 = (1 - k[2] + first * (k[2] - k[0])) / (k[1] - k[2]) if k[1] != k[2] else free / 2
    x2 = min(max(x2, _SCARCE * free / max(k[1], 1)), (1 - _SCARCE) * free)
    x = (first, x2, free - x2)
    y = [max(ratio, 1e-9) * fraction for ratio, fraction in zip(k, x, strict=True)]
    total = sum(y)
    return Composition((x1, *_fractions(x)[1:]), _fractions([each / total for each in y]))


def _fractions(values: tuple[float, ...] | list[float]) -> Triple:
    first, second, third = (min(round(value * 10**6), 999_999) * 100 for value in values)
    return first, second, third


def first_start(problem: Problem, x: Triple, policy: Policy) -> Start:
    """A liquid density and slope by corresponding states."""
    volume = critical_temperature = acentric = 0.0
    for name, punched in zip(problem.components, x, strict=True):
        each = COMPONENTS[name]
        volume += FRACTION.value(punched) / each.critical_density
        critical_temperature += FRACTION.value(punched) * each.critical_temperature
        acentric += FRACTION.value(punched) * each.acentric_factor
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
    vapor = miss(problem, reading.vapor) <= (_SETTLED_AT_FIXED_Z if policy.vapor_z else SETTLED)
    zr = old.vapor_zr if vapor or policy.vapor_z else vapor_zr(_next_z(problem, reading.vapor))
    density = reading.liquid.density if liquid else _stalled_density(problem, reading)
    if not 0.7 * old.density < density < 1.3 * old.density:
        density = first_start(problem, x, _BY_THE_RULES).density
        return False, Start(density, min(2 * old.slope, 10**8 - 1), zr)
    # Card 0281 serves, unless its s is rounding noise, as it is once a search has converged.
    if old.slope / 4 < reading.slope.s < 4 * old.slope:
        card = reading.lead if isinstance(reading, Iteration) else None
        return liquid and vapor, Start(density, reading.slope.s, zr, card)
    return liquid and vapor, Start(density, old.slope, zr)


def _stalled_density(problem: Problem, reading: Iteration | Properties) -> int:
    """An s of 100,000 or more does not fit, and the deck's secant stalls: take one by hand."""
    liquid, earlier = reading.liquid, reading.slope
    if earlier.s or liquid.pressure == earlier.pressure:
        return liquid.density
    step = (liquid.trial - earlier.trial) / (liquid.pressure - earlier.pressure)
    return liquid.trial + round(step * (problem.pressure - liquid.pressure))


def _next_z(problem: Problem, vapor: Search) -> float:
    """The deck's second trial density is 1.8 times its first: aim that one at the vapor's."""
    z = 1.0
    if miss(problem, vapor) < 1:
        z = problem.pressure / (vapor.density * problem.temperature * _PUNCHED_R)
    return round(1.8 * min(max(z, 0.1), 1.5), 2)
