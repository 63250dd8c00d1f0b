"""Which phases a one-fluid method is asked for, and how its answers make up each row."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from cardreplay.crosscheck import phases
from cardreplay.crosscheck.columns import PHASES, Quantity
from cardreplay.crosscheck.method import Found
from cardreplay.crosscheck.properties import VAPOR_PRESSURE
from cardreplay.errors import InputError, NoSolution
from cardreplay.quantities.units import Pressure, Temperature

if TYPE_CHECKING:
    from cardreplay.crosscheck.pure import Pure

_ON_THE_LINE = 0.01  # of the vapor pressure: so near it that a remark says which phase was taken
_NO_VALUE = 0.2  # the distance of a phase that failed, so that a far match does not stand for it
_OTHER_PHASE = 0.4  # a `phases.distance`: values that differ by a factor of 2.3


class Ask(NamedTuple):
    """One phase for a method to solve.

    `phase` is "liquid", "vapor", or None for the stable one. Without a `pressure`, the phase is
    saturated. `mixture` is what `Pure.mixture` gave for the row.
    """

    temperature: Temperature
    pressure: Pressure | None
    phase: str | None
    mixture: Hashable = None


class Point(NamedTuple):
    """A row: its state, its quality if it has two phases, and the values that tell its phase."""

    ask: Ask
    quality: float | None
    yours: Mapping[str, float]


def is_own(quantity: Quantity) -> bool:
    """Whether a result is of the row's own phase, and not of one that its heading names."""
    return not quantity.phase and quantity.name != VAPOR_PRESSURE.name


def _remarked(found: Found, remark: str) -> Found:
    return replace(found, remarks=[remark, *found.remarks])


class Questions:
    """The questions that a table's columns put to a method."""

    def __init__(self, method: "Pure", quantities: Sequence[Quantity]) -> None:
        self.method = method
        self.own = {each.name: each.name for each in quantities if is_own(each)}
        self.others = [each for each in quantities if not is_own(each)]
        self.vapor_pressure = cache(method.vapor_pressure)
        self.answers: dict[Ask, Found] = {}

    def answered(self, points: Sequence[Point], modern: bool) -> list[Found]:
        self._ask((ask for point in points for ask in self._asks(point)), modern)
        # A named phase may not reach so far beyond the method's own vapor pressure.
        failed = [
            ask
            for ask, found in self.answers.items()
            if found.failure and ask.phase and ask.pressure and self._is_near_the_line(ask)
        ]
        self._ask((ask._replace(pressure=None) for ask in failed), modern)
        for ask in failed:
            if not (found := self.answers[ask._replace(pressure=None)]).failure:
                remark = f"the {ask.phase} is taken at the method's own vapor pressure"
                self.answers[ask] = _remarked(found, remark)
        return list(map(self._row, points))

    def _ask(self, asks: Iterable[Ask], modern: bool) -> None:
        new = [ask for ask in dict.fromkeys(asks) if ask not in self.answers]
        for ask, found in zip(new, self.method.at_each(new, modern) if new else [], strict=True):
            pascals = ask.pressure.to("Pa") if ask.pressure else None
            self.answers[ask] = phases.with_derived(found, ask.temperature.to("K"), pascals)

    def _over_vapor_pressure(self, ask: Ask) -> float | None:
        """The state's pressure as a multiple of the method's vapor pressure."""
        if ask.pressure is None:
            return 1.0
        try:
            own = self.vapor_pressure(ask.temperature.to("K"))
        except (InputError, NoSolution):
            return None
        return ask.pressure.to("Pa") / own.to("Pa") if own and own.to("Pa") > 0 else None

    def _is_near_the_line(self, ask: Ask) -> bool:
        ratio = self._over_vapor_pressure(ask)
        return ratio is not None and abs(ratio - 1) <= self.method.band

    def _takes_both(self, point: Point) -> bool:
        return bool(point.quality or (not point.ask.phase and self._is_near_the_line(point.ask)))

    def _ask_for(self, quantity: Quantity, ask: Ask) -> Ask:
        if quantity.phase:
            return ask._replace(phase=quantity.phase)
        return ask._replace(pressure=None, phase="liquid")

    def _asks(self, point: Point) -> list[Ask]:
        asks = [self._ask_for(quantity, point.ask) for quantity in self.others]
        if self.own and self._takes_both(point):
            return asks + [point.ask._replace(phase=phase) for phase in PHASES]
        return asks + [point.ask] * bool(self.own)

    def _row(self, point: Point) -> Found:
        parts = []
        if self.own:
            names = self.own | {"molar_mass": "molar_mass"}
            parts.append(phases.renamed(self._own_phase(point), names))
        for quantity in self.others:
            prefix = f"{quantity.phase}_"
            names = {quantity.name.removeprefix(prefix): quantity.name}
            names["molar_mass"] = f"{prefix}molar_mass"
            parts.append(phases.renamed(self.answers[self._ask_for(quantity, point.ask)], names))
        return phases.joined(parts)

    def _own_phase(self, point: Point) -> Found:
        ratio = None if point.ask.phase else self._over_vapor_pressure(point.ask)
        stable, other = PHASES if ratio and ratio >= 1 else PHASES[::-1]
        if not self._takes_both(point):
            found = self.answers[point.ask]
            is_far = (phases.distance(point.yours, found) or 0) > _OTHER_PHASE
            if is_far and ratio and 0.5 < ratio < 2:
                advice = f"if yours is a {other}, add a phase column"
                return _remarked(found, f"the method has a {stable} here; {advice}")
            return found
        both = {each: self.answers[point.ask._replace(phase=each)] for each in (stable, other)}
        if point.quality:
            found = phases.mixed(both["liquid"], both["vapor"], point.quality)
            if self._is_near_the_line(point.ask):
                return found
            return _remarked(found, "the row has a quality, but is not at the vapor pressure")
        apart = {phase: phases.distance(point.yours, found) for phase, found in both.items()}
        nearer = min(apart, key=lambda phase: _NO_VALUE if (far := apart[phase]) is None else far)
        if not point.yours or (nearer == stable and abs((ratio or 1) - 1) > _ON_THE_LINE):
            return both[nearer]
        return _remarked(
            both[nearer],
            f"this is on the saturation line and no phase is given; the {nearer} is taken, "
            "since your value is nearer to it",
        )
