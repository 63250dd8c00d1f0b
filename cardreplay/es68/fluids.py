"""The real fluid that a deck means, and its units. The cards have no field for either."""

from collections.abc import Sequence
from dataclasses import dataclass

from cardreplay.errors import InputError, require
from cardreplay.es68.substances import (
    DEGREES,
    USUAL_PRESSURES,
    Units,
    fitting_units,
    in_unit,
    parse_units,
    read_name,
)
from cardreplay.quantities.names import usual_name
from cardreplay.quantities.units import Pressure, Temperature
from cardreplay.reference import realfluid
from cardreplay.reference.fluid import Branch
from cardreplay.reference.realfluid_model import Unavailable, model
from fortran_ports.es68.deck import Substance


@dataclass(frozen=True)
class RealFluid:
    """The names of a problem's substances, or else a remark on why there is no real fluid."""

    names: tuple[str, ...] = ()
    units: Units = ("K", "Pa")
    remark: str = ""

    def state(self, t: float, p: float, y: Sequence[float], branch: Branch) -> realfluid.State:
        if self.remark:
            return realfluid.State(self.remark, (float("nan"),) * len(y))
        kelvins = Temperature(t, self.units[0]).to("K")
        pascals = Pressure(p, self.units[1]).to("Pa")
        names = [usual_name(name) for name in self.names]
        return realfluid.state(names, kelvins, pressure=pascals, x=y, branch=branch)

    def __str__(self) -> str:
        return self.remark or f"{', '.join(self.names)}, in {' and '.join(self.units)}"


def identify(substances: Sequence[Substance], units: Units | None = None) -> RealFluid:
    """Each name card must hold a name that CoolProp knows, and after it only units.

    The units are those in which the cards' critical constants are the real ones. Atmospheres and
    bars are both near enough, so a unit named on a card decides, and failing that the nearer.
    """
    cards = [read_name(substance.name) for substance in substances]
    names = tuple(card.name for card in cards)
    try:
        model([usual_name(name) for name in names])
        points = [model([usual_name(name)]).critical_point() for name in names]
    except Unavailable as error:
        return RealFluid(remark=str(error))
    if units:
        return RealFluid(names, units)
    named = [unit for card in cards for unit in card.units]
    pairs = list(zip(substances, points, strict=True))
    fitting = [fitting_units(pairs, usual) for usual in (DEGREES, USUAL_PRESSURES)]
    if not all(fitting):
        return RealFluid(remark="the critical constants are not the real fluid's in any usual unit")
    degree, pressure = (next((u for u in near if u in named), near[0]) for near in fitting)
    return RealFluid(names, (degree, pressure))


def real_substance(name: str, units: str = "K,bar") -> Substance:
    """A pure substance with CoolProp's critical constants, in these units."""
    require("CoolProp", "modern")
    if problem := realfluid.unknown(usual_name(name)):
        raise InputError(f"{problem}; check the name, or give the critical constants")
    real = model([usual_name(name)]).critical_point()
    tc, pc = (float(f"{in_unit(real, unit):.6g}") for unit in parse_units(units))
    return Substance(name, tc, pc, round(real.z, 4))
