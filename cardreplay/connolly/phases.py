"""A liquid and its vapor, in one form whether the decks, the reference or CoolProp found them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from decks import scaling
from decks.constants import COMPONENTS
from decks.operator import Outcome, Status
from decks.orders import Problem

_PROPERTIES = {
    "density": ("lb-mol/ft3", scaling.DENSITY),
    "entropy": ("Btu/(lb-mol R)", scaling.ENTROPY),
    "enthalpy": ("Btu/lb-mol", scaling.ENTHALPY),
}
_properties_of = attrgetter(*(f"{p}_{what}" for what in _PROPERTIES for p in ("liquid", "vapor")))
_PER_COMPONENT = {"K": scaling.K_VALUE, "x": scaling.FRACTION, "y": scaling.FRACTION}


class Quantity(NamedTuple):
    """One number of a result: its name (K_methane, liquid_density), unit and punched places."""

    name: str
    unit: str
    places: int
    value: float | None


@dataclass(frozen=True)
class Phases:
    """K, x and y by component name. Unless `converged`, every number is None.

    Entropy and enthalpy are what the 604 lists: departures from the ideal gas at the same
    temperature and density.
    """

    status: str
    message: str
    K: dict[str, float | None]
    x: dict[str, float | None]
    y: dict[str, float | None]
    liquid_density: float | None = None
    vapor_density: float | None = None
    liquid_entropy: float | None = None
    vapor_entropy: float | None = None
    liquid_enthalpy: float | None = None
    vapor_enthalpy: float | None = None

    @property
    def converged(self) -> bool:
        return self.status == Status.CONVERGED

    def values(self) -> list[float | None]:
        """The numbers of `quantities` alone."""
        per_component = [*self.K.values(), *self.x.values(), *self.y.values()]
        return [*per_component, *_properties_of(self)]

    def by_name(self) -> dict[str, float | None]:
        return {each.name: each.value for each in self.quantities()}

    def quantities(self) -> Iterator[Quantity]:
        for letter, scale in _PER_COMPONENT.items():
            for name, value in getattr(self, letter).items():
                yield Quantity(f"{letter}_{name}", "", scale.places, value)
        for what, (unit, scale) in _PROPERTIES.items():
            for name in (f"liquid_{what}", f"vapor_{what}"):
                yield Quantity(name, unit, scale.places, getattr(self, name))


def present(problem: Problem) -> Sequence[str]:
    """The problem's components, without the absent first one of a binary."""
    return problem.components[problem.components[0] == problem.components[2] :]


def unsolved(names: Sequence[str], status: str, message: str) -> Phases:
    nothing = {name: None for name in COMPONENTS if name in names}
    return Phases(str(status), message, {**nothing}, {**nothing}, {**nothing})


def solved(
    names: Sequence[str],
    per_component: Sequence[Sequence[float]],
    properties: Sequence[float],
    message: str = "",
) -> Phases:
    """From K, x and y in the order of `names`, and the six properties in the fields' order."""
    places = [(name, names.index(name)) for name in COMPONENTS if name in names]
    k, x, y = ({name: values[at] for name, at in places} for values in per_component)
    return Phases(str(Status.CONVERGED), message, {**k}, {**x}, {**y}, *properties)


def from_decks(problem: Problem, outcome: Outcome) -> Phases:
    """The punched results, with their points put in."""
    names = present(problem)
    if outcome.answer is None:
        return unsolved(names, outcome.status, outcome.message)
    k, composition, found = outcome.answer
    per_component = [
        [scale.value(digits) for digits in triple[-len(names) :]]
        for scale, triple in zip(_PER_COMPONENT.values(), (k, *composition[:2]), strict=True)
    ]
    pairs = (found.liquid.density, found.vapor.density), found.entropy, found.enthalpy
    properties = [
        scale.value(digits)
        for (_, scale), pair in zip(_PROPERTIES.values(), pairs, strict=True)
        for digits in pair
    ]
    return solved(names, per_component, properties)
