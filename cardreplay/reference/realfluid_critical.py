"""Critical points that need no CoolProp, for checks and estimates. K and Pa."""

import math
import re
from functools import cache
from pkgutil import get_data
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:  # it loads numpy
    from cardreplay.reference.fluid import Branch

# Ambrose and Walton's equation: a row for each power of the acentric factor.
_POWERS = (1.0, 1.5, 2.5, 5.0)
_COEFFICIENTS = (
    (-5.97616, 1.29874, -0.60394, -1.06841),
    (-5.03365, 1.11505, -5.41217, -7.46628),
    (-0.64771, 2.41539, -4.26979, 3.25259),
)


class CriticalPoint(NamedTuple):
    temperature: float
    pressure: float
    z: float
    acentric: float

    def vapor_pressure(self, temperature: float) -> float | None:
        """An estimate by corresponding states, good to about 3% above 0.6 Tc; None above Tc."""
        reduced = temperature / self.temperature
        if reduced >= 1:
            return None
        logarithm = sum(
            self.acentric**order * coefficient * (1 - reduced) ** power
            for order, row in enumerate(_COEFFICIENTS)
            for coefficient, power in zip(row, _POWERS, strict=True)
        )
        return self.pressure * math.exp(min(logarithm / reduced, 0))

    def branch(self, temperature: float, pressure: float, phase: str | None = None) -> "Branch":
        """The phase that is named, or else the one that the estimated vapor pressure gives."""
        boiling = self.vapor_pressure(temperature)
        if boiling is None:
            return "stable"
        return "liquid" if (phase == "liquid" if phase else pressure > boiling) else "vapor"


def name_key(name: str) -> str:
    """What two spellings of a name have in common."""
    return re.sub(r"[\s_-]", "", name.lower())


@cache
def critical_points() -> dict[str, CriticalPoint]:
    """By `name_key`."""
    lines = (get_data("cardreplay.reference", "realfluid_critical.tsv") or b"").decode().split("\n")
    rows = (line.split("\t") for line in lines if line and not line.startswith("#"))
    return {
        name_key(name): CriticalPoint(float(t), float(p) * 1e6, float(z), float(acentric))
        for name, t, p, z, acentric in rows
    }


def critical_point(name: str) -> CriticalPoint | None:
    return critical_points().get(name_key(name))
