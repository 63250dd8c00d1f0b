"""Where the 1950 equation is more than about 10% from the real fluid, told without CoolProp.

A component's error, ln(equation / real), is estimated as a sum over the components j and the
terms k of x_j c_jk term_k. benchmarks/accuracy.py fits the c to CoolProp and scores the warnings;
docs/using/accuracy.md has the map. The estimates decide on a warning and enter no result.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from importlib.resources import files
from operator import mul
from typing import NamedTuple

from decks.constants import COMPONENTS
from emulator.records import read_records

LIMIT = 0.10
COLDEST = 0.5  # of a component's critical temperature: a colder liquid is always far off
HIGHEST_PSIA = 45_000
_NEAR_CRITICAL = 0.7  # the vapor's density over the liquid's
# The equation misplaces methane's critical point, near which density is steep in pressure. The
# bounds are shares of a phase's mean critical temperature and density.
_STEEP_T, _STEEP_DENSITY, _MOSTLY = (0.99, 1.035), (0.7, 1.4), 0.9
_WRONG = "the 1950 equation is unreliable here"

Fractions = Mapping[str, float]


class Site(NamedTuple):
    """A state as a table of coefficients sees it.

    `terms` takes one component's critical temperature over T, and gives the table's columns.
    """

    table: str
    rankine: float
    fractions: Fractions
    terms: Callable[[float], Sequence[float]]
    liquid: bool

    def coldness(self, name: str) -> float:
        return COMPONENTS[name].critical_temperature / self.rankine

    def too_cold_for(self) -> str:
        """The heaviest component of a liquid that is colder than the fit reaches, if it is."""
        heaviest = max(self.fractions, key=self.coldness)
        return heaviest if self.liquid and self.coldness(heaviest) * COLDEST > 1 else ""

    def error(self, name: str) -> float:
        """The estimate of ln(equation / real) for one component."""
        terms, table = self.terms(self.coldness(name)), _coefficients(self.table)
        return math.fsum(
            x * sum(map(mul, table[name, other], terms)) for other, x in self.fractions.items()
        )


@cache
def _coefficients(table: str) -> dict[tuple[str, str], list[float]]:
    rows = read_records((files(__name__) / f"{table}.tsv").read_text("utf-8"))
    return {(row.pop("of"), row.pop("in")): [*map(float, row.values())] for row in rows}


def _mean_coldness(rankine: float, fractions: Fractions) -> float:
    return sum(x * COMPONENTS[name].critical_temperature for name, x in fractions.items()) / rankine


def _packing(fractions: Fractions, density: float) -> float:
    """The density over the mean critical density."""
    return density * sum(x / COMPONENTS[name].critical_density for name, x in fractions.items())


def two_phase_site(rankine: float, x: Fractions, y: Fractions, density_ratio: float) -> Site:
    """`density_ratio` is the vapor's over the liquid's."""
    m, v, s = _mean_coldness(rankine, x), _mean_coldness(rankine, y), density_ratio
    shared = 1, s, s * s, s**3, m, m * m, s * m, v, s * v
    return Site("k-values", rankine, x, lambda t: (*shared, t, t * t, t**4, s * t, m * t), True)


def one_phase_site(rankine: float, psia: float, fractions: Fractions, density: float) -> Site:
    """Every term vanishes with the density, as the error does."""
    m, s = min(_mean_coldness(rankine, fractions), 1 / COLDEST), _packing(fractions, density) / 2
    p = psia / rankine / 40

    def terms(coldness: float) -> list[float]:
        t = min(coldness, 1 / COLDEST)
        return [
            s * each for each in (1, s, s * s, p, m, m * m, t, t * t, t**4, s * t, p * t, m * t)
        ]

    return Site("fugacities", rankine, fractions, terms, s > 0.5)


def _doubt(site: Site, what: str) -> str:
    if cold := site.too_cold_for():
        return (
            f"{_WRONG}: in so cold a liquid, {cold}'s {what} is far from the real fluid's, often "
            "by a factor of 2 or more"
        )
    errors = {name: math.expm1(min(site.error(name), 9)) for name in site.fractions}
    name = max(errors, key=lambda each: abs(errors[each]))
    if abs(errors[name]) <= LIMIT:
        return ""
    percent, side = 5 * round(20 * abs(errors[name])), "above" if errors[name] > 0 else "below"
    size = f"roughly {percent}%" if percent < 70 else "far"
    return f"{_WRONG}: {name}'s {what} is {size} {side} the real fluid's"


def two_phase_warning(
    rankine: float, x: Fractions, y: Fractions, liquid_density: float, vapor_density: float
) -> str:
    """The warning for a liquid and its vapor, or "". Densities are in lb-mol/ft3."""
    ratio = vapor_density / liquid_density
    doubt = _doubt(two_phase_site(rankine, x, y, ratio), "K" if len(x) > 1 else "vapor pressure")
    if not doubt and ratio > _NEAR_CRITICAL and len(x) > 1:
        return f"{_WRONG}: so near its critical point, the real mixture may have only one phase"
    return doubt


def one_phase_warning(rankine: float, psia: float, fractions: Fractions, density: float) -> str:
    """The warning for one phase, or "". Its density is in lb-mol/ft3."""
    if psia > HIGHEST_PSIA:
        return f"{_WRONG}: at so high a pressure, its fugacities are far from the real fluid's"
    present = {name: x for name, x in fractions.items() if x}
    doubt = _doubt(one_phase_site(rankine, psia, present, density), "fugacity")
    steep = (
        present.get("methane", 0) > _MOSTLY
        and _STEEP_T[0] < 1 / _mean_coldness(rankine, present) < _STEEP_T[1]
        and _STEEP_DENSITY[0] < _packing(present, density) < _STEEP_DENSITY[1]
    )
    if not doubt and steep:
        return f"{_WRONG}: so near methane's critical point, the density can be more than 10% off"
    return doubt
