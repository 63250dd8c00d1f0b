"""What a comparison gives: each row's state, and the user's values beside the others."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from cardreplay.quantities.systems import UnitSystem
from cardreplay.quantities.units import Pressure, Temperature

if TYPE_CHECKING:
    from cardreplay.plots.charts import Chart

SOURCES = ("replayed", "reference", "real_fluid")


class Where(NamedTuple):
    """A row's state as the user gave it. `fractions` are by heading, and `phase` may be empty."""

    temperature: Temperature | None = None
    pressure: Pressure | None = None
    fractions: Mapping[str, float] = {}
    phase: str = ""

    def in_units(self, units: UnitSystem) -> "Where":
        t, p = self.temperature, self.pressure
        return self._replace(
            temperature=t and Temperature(t.to(units.temperature), units.temperature),
            pressure=p and Pressure(p.to(units.pressure), units.pressure),
        )

    def __str__(self) -> str:
        fractions = (f"{name} {value:.10g}" for name, value in self.fractions.items())
        return ", ".join(map(str, filter(None, (*self[:2], *fractions, self.phase))))


class Value(NamedTuple):
    """One of the user's numbers and the three for it, in the user's unit.

    `digits` is the user's number with the places that it was written to; `places` are those that
    the machine punched, if they are known in this unit. `zero` is absolute zero in a unit such as
    C or psig, from which percentages are reckoned.
    """

    quantity: str
    unit: str
    yours: float
    replayed: float | None
    reference: float | None
    real_fluid: float | None
    digits: str
    places: int | None
    zero: float = 0.0

    def deviation(self, source: str) -> float | None:
        """The percentage by which the user's number exceeds one of `SOURCES`."""
        other: float | None = getattr(self, source)
        if other is None or other == self.zero:
            return None
        return 100 * (self.yours - other) / abs(other - self.zero)


class CheckedRow(NamedTuple):
    """`status` is "ok", "no solution" or "bad input"; `failure` explains the last two."""

    line: int
    label: str
    state: str
    status: str
    failure: str = ""
    remarks: tuple[str, ...] = ()
    values: tuple[Value, ...] = ()
    where: Where = Where()


@dataclass(frozen=True)
class CrossCheck:
    """Every row of a file, in order. `units` are those that were asked for, or else typed."""

    method: str
    title: str
    rows: tuple[CheckedRow, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    units: UnitSystem
    _chart: Callable[["CrossCheck"], "Chart"] = field(repr=False, compare=False)

    def chart(self) -> "Chart":
        """The method's picture of it."""
        return self._chart(self)
