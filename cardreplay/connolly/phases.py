"""One phase, or a liquid and its vapor, in one form and in field units, whoever found them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from operator import attrgetter
from typing import Any, NamedTuple

from decks import scaling
from decks.constants import COMPONENTS, R
from decks.operator import Outcome, Status
from decks.orders import Kind, Problem, present
from decks.policy import z_factor
from decks.scaling import PRESSURE, TEMPERATURE

_PROPERTIES = {
    "density": ("lb-mol/ft3", scaling.DENSITY),
    "entropy": ("Btu/(lb-mol R)", scaling.ENTROPY),
    "enthalpy": ("Btu/lb-mol", scaling.ENTHALPY),
}
_properties_of = attrgetter(*(f"{p}_{what}" for what in _PROPERTIES for p in ("liquid", "vapor")))
_PER_COMPONENT = {"K": scaling.K_VALUE, "x": scaling.FRACTION, "y": scaling.FRACTION}


class Parameter(NamedTuple):
    """Table III punches it with `places` places, after multiplying it by `times`.

    Its unit has these powers of pressure, temperature and molar volume.
    """

    places: int
    times: float
    powers: tuple[int, int, int]


PARAMETERS = {
    "B0": Parameter(5, R, (0, 0, 1)),
    "A0": Parameter(2, 1, (1, 0, 2)),
    "C0": Parameter(-3, 1, (1, 2, 2)),
    "b": Parameter(5, R, (0, 0, 2)),
    "a": Parameter(2, 1, (1, 0, 3)),
    "c": Parameter(-3, 1, (1, 2, 3)),
    "gamma": Parameter(6, 1, (0, 0, 2)),
    "alpha": Parameter(7, 1, (0, 0, 3)),
}


def parameter_unit(
    powers: Sequence[int], pressure: str = "psia", degree: str = "R", volume: str = "ft3/lb-mol"
) -> str:
    """
    >>> parameter_unit((1, 2, 3))
    'psia R^2 (ft3/lb-mol)^3'
    """
    bases = pressure, degree, f"({volume})" if powers[2] > 1 else volume
    pairs = zip(bases, powers, strict=True)
    return " ".join(base + f"^{power}" * (power > 1) for base, power in pairs if power)


PARAMETER_UNITS = {parameter_unit(each.powers): each.powers for each in PARAMETERS.values()}
CRITICAL = "critical point"


class Region(NamedTuple):
    """The reference's pressures, in psia, between which there are two phases; NaN if none.

    `top` ends the range: a bubble point, a dew point, CRITICAL, or "" for a liquid's edge of the
    triangle. `fractions` are the mixture in question, or an example of those allowed; it is all
    vapor below `dew`. `phase` is what it is at the pressure asked for, or "" if not one phase.
    """

    low: float
    high: float
    top: str
    fractions: dict[str, float]
    dew: float
    phase: str = ""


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
    temperature: float | None = None
    pressure: float | None = None
    vapor_fraction: float | None = None
    region: Region | None = None

    @property
    def converged(self) -> bool:
        return self.status == Status.CONVERGED

    def values(self) -> list[float | None]:
        """The numbers of `quantities` alone."""
        per_component = [*self.K.values(), *self.x.values(), *self.y.values()]
        return [*per_component, *_properties_of(self)]

    def by_name(self) -> dict[str, float | None]:
        return {each.name: each.value for each in self.quantities()}

    def sought(self, kind: Kind) -> list[Quantity]:
        """What this kind of problem finds besides `quantities`."""
        if kind is Kind.FLASH:
            return [Quantity("vapor_fraction", "", scaling.K_VALUE.places, self.vapor_fraction)]
        pressure = Quantity("pressure", PRESSURE.unit, PRESSURE.places, self.pressure)
        return [pressure] * (kind is not Kind.EQUILIBRIUM)

    def quantities(self) -> Iterator[Quantity]:
        for letter, scale in _PER_COMPONENT.items():
            for name, value in getattr(self, letter).items():
                yield Quantity(f"{letter}_{name}", "", scale.places, value)
        for what, (unit, scale) in _PROPERTIES.items():
            for name in (f"liquid_{what}", f"vapor_{what}"):
                yield Quantity(name, unit, scale.places, getattr(self, name))


@dataclass(frozen=True)
class Phase:
    """One phase: "liquid" or "vapor". Unless `converged`, it and every number found are None.

    Entropy and enthalpy are departures, as in `Phases`. The real fluid has no `parameters`.
    """

    status: str
    message: str
    fugacity: dict[str, float | None]
    parameters: dict[str, float | None]
    phase: str | None = None
    density: float | None = None
    Z: float | None = None
    entropy: float | None = None
    enthalpy: float | None = None
    temperature: float | None = None
    pressure: float | None = None
    region: Region | None = None

    @property
    def converged(self) -> bool:
        return self.status == Status.CONVERGED

    def by_name(self) -> dict[str, float | None]:
        return {each.name: each.value for each in self.quantities()}

    @property
    def lost(self) -> list[str]:
        """The quantities that a converged result lacks."""
        return [each.name for each in self.quantities() if self.converged and each.value is None]

    def quantities(self) -> Iterator[Quantity]:
        density, entropy, enthalpy = (
            Quantity(what, unit, scale.places, getattr(self, what))
            for what, (unit, scale) in _PROPERTIES.items()
        )
        yield from (density, Quantity("Z", "", 6, self.Z))
        for name, value in self.fugacity.items():
            yield Quantity(f"fugacity_{name}", PRESSURE.unit, scaling.FUGACITY.places, value)
        yield from (enthalpy, entropy)
        for name, (places, times, powers) in PARAMETERS.items():
            yield Quantity(
                name, parameter_unit(powers), places + (times > 1), self.parameters[name]
            )


def given_state(problem: Problem) -> tuple[float, float | None]:
    """T, and P unless it is sought."""
    return TEMPERATURE.value(problem.temperature), PRESSURE.value(problem.pressure) or None


def no_phase(problem: Problem, status: str, message: str) -> Phase:
    names, (rankine, psia) = (
        [n for n in COMPONENTS if n in problem.components],
        given_state(problem),
    )
    blank = dict.fromkeys(names), dict.fromkeys(PARAMETERS)
    return Phase(str(status), message, *blank, temperature=rankine, pressure=psia)


def one_phase(
    problem: Problem,
    name: str,
    numbers: Sequence[float | None],
    fugacities: Sequence[float | None],
    parameters: Sequence[float | None],
    message: str = "",
) -> Phase:
    """From the density, Z, S and H, and fugacities in the order of `present`."""
    found = dict(zip(present(problem), fugacities, strict=True))
    fugacity = {name: found[name] for name in COMPONENTS if name in found}
    named = dict(zip(PARAMETERS, parameters, strict=True))
    density, z, entropy, enthalpy = numbers
    values = density, z, entropy, enthalpy, *given_state(problem)
    return Phase(str(Status.CONVERGED), message, fugacity, named, name, *values)


def no_phases(problem: Problem, status: str, message: str) -> Phases:
    rankine, psia = given_state(problem)
    return replace(unsolved(present(problem), status, message), temperature=rankine, pressure=psia)


def unsolved(names: Sequence[str], status: str, message: str) -> Phases:
    nothing = {name: None for name in COMPONENTS if name in names}
    return Phases(str(status), message, {**nothing}, {**nothing}, {**nothing})


def solved(
    names: Sequence[str],
    per_component: Sequence[Sequence[float]],
    properties: Sequence[Any],
    message: str = "",
) -> Phases:
    """From K, x and y in the order of `names`, and then the other numbers in the fields' order."""
    places = [(name, names.index(name)) for name in COMPONENTS if name in names]
    k, x, y = ({name: values[at] for name, at in places} for values in per_component)
    return Phases(str(Status.CONVERGED), message, {**k}, {**x}, {**y}, *properties)


def from_decks(problem: Problem, outcome: Outcome) -> Phases:
    """The punched results, with their points put in."""
    names = present(problem)
    if outcome.answer is None:
        return no_phases(problem, outcome.status, outcome.message)
    k, composition, found, pressure, vapor_fraction = outcome.answer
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
    state = TEMPERATURE.value(problem.temperature), PRESSURE.value(pressure), vapor_fraction
    return solved(names, per_component, [*properties, *state])


def phase_from_decks(problem: Problem, outcome: Outcome) -> Phase:
    """The punched results. Z, and each f from its f/n, are worked out at the desk."""
    if outcome.phase is None:
        return no_phase(problem, outcome.status, outcome.message)
    name, side, found, has_s_and_h, per_mole, _ = outcome.phase
    density = found.searches[side].density
    numbers = [
        scaling.DENSITY.value(density),
        z_factor(problem, density),
        scaling.ENTROPY.value(found.entropy[side]) if has_s_and_h else None,
        scaling.ENTHALPY.value(found.enthalpy[side]) if has_s_and_h else None,
    ]
    fugacities = [
        0.0 if not n else None if each is None else each * n / sum(problem.fractions)
        for each, n in zip(per_mole, problem.fractions, strict=True)
    ]
    parameters = [
        float(Decimal(digits).scaleb(-places)) / times
        for digits, (places, times, _) in zip(found.parameters, PARAMETERS.values(), strict=True)
    ]
    return one_phase(problem, name, numbers, fugacities[-len(present(problem)) :], parameters)
