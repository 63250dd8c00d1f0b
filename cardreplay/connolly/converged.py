"""Table VII handed to the reference by component name, in psia, degrees R, ft3 and lb-mol."""

from collections.abc import Sequence

from numpy.typing import ArrayLike

from cardreplay.reference.bwr import BWR, Constants, Mixing
from cardreplay.reference.equilibrium import Critical, Equilibrium, solve
from decks.constants import PSIA_FT3_PER_BTU, R, component
from emulator.errors import InputError


def reference_fluid(names: Sequence[str], mixing: Mixing = "linear") -> BWR:
    """The BWR equation for these components. Its energies are in psia ft3/lb-mol."""
    return BWR([Constants(**component(name).bwr()) for name in names], R, mixing)


def critical_constants(names: Sequence[str]) -> list[Critical]:
    return [
        Critical(each.critical_temperature, each.critical_pressure, each.acentric_factor)
        for each in map(component, names)
    ]


def reference_equilibrium(
    names: Sequence[str],
    rankine: ArrayLike,
    psia: ArrayLike,
    first_fraction: ArrayLike | None = None,
    mixing: Mixing = "linear",
) -> Equilibrium:
    """Connolly's problem for one state or many, with enthalpies, entropies and Cp in Btu.

    `first_fraction` is the liquid's mole fraction of `names[0]`; a binary takes none. The S and H
    that the 604 lists are each phase's `residual_entropy` and `enthalpy_departure`.

    >>> print(reference_equilibrium(["methane", "propane"], 499.69, 500).K.round(3))
    [3.875 0.274]
    """
    if len(names) not in (2, 3) or len({component(name).name for name in names}) < len(names):
        raise InputError(f"give two or three different components, not {', '.join(names)}")
    if (first_fraction is None) != (len(names) == 2):
        raise InputError("give one liquid fraction for three components, and none for two")
    fluid = reference_fluid(names, mixing)
    found = solve(fluid, critical_constants(names), rankine, psia, first_fraction)
    return found._replace(
        liquid=found.liquid.with_energy_unit(PSIA_FT3_PER_BTU),
        vapor=found.vapor.with_energy_unit(PSIA_FT3_PER_BTU),
    )
