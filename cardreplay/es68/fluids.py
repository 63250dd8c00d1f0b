"""Which real fluid a deck means, and in which units. The cards have no field for either."""

from collections.abc import Sequence
from dataclasses import dataclass

from cardreplay.quantities.units import Pressure, Temperature
from cardreplay.reference import realfluid
from cardreplay.reference.fluid import Branch
from cardreplay.reference.realfluid_model import Unavailable, coolprop, model
from emulator.errors import InputError
from fortran_ports.es68.deck import Substance

_KELVINS = {unit: Temperature(9.0, unit).to("K") / 9.0 for unit in ("K", "R")}
_PASCALS = {
    unit: Pressure(1.0, unit).to("Pa") for unit in ("atm", "psia", "bar", "MPa", "kPa", "Pa")
}
_PASCALS["mmHg"] = _PASCALS["atm"] / 760
_SLACK = 0.05  # critical constants of the 1960s lie within this of today's
Units = tuple[str, str]


def parse_units(text: str) -> Units:
    """A temperature unit and a pressure unit.

    >>> parse_units("r, PSIA")
    ('R', 'psia')
    """
    for degree in _KELVINS:
        for pressure in _PASCALS:
            if text.lower().replace(" ", "") == f"{degree},{pressure}".lower():
                return degree, pressure
    raise InputError(
        f"{text!r} is not a pair of units; give K or R, a comma, and one of {', '.join(_PASCALS)}"
    )


@dataclass(frozen=True)
class RealFluid:
    """CoolProp's names for a problem's substances, or else a remark on why there are none."""

    names: tuple[str, ...] = ()
    units: Units = ("K", "Pa")
    remark: str = ""

    def state(self, t: float, p: float, y: Sequence[float], branch: Branch) -> realfluid.State:
        if self.remark:
            return realfluid.State(self.remark, (float("nan"),) * len(y))
        kelvins, pascals = t * _KELVINS[self.units[0]], p * _PASCALS[self.units[1]]
        return realfluid.state(self.names, kelvins, pressure=pascals, x=y, branch=branch)

    def __str__(self) -> str:
        return self.remark or f"{', '.join(self.names)}, in {' and '.join(self.units)}"


def identify(substances: Sequence[Substance], units: Units | None = None) -> RealFluid:
    """Each name card must begin with a name that CoolProp knows.

    The units are those in which the cards' critical constants are the real ones. Atmospheres and
    bars are both near enough, so a unit named on a card decides, and failing that the nearer.
    """
    try:
        coolprop()
        names = tuple(_known_name(substance.name) for substance in substances)
        pairs = list(zip(substances, model(names).critical, strict=True))
        words = {word for substance in substances for word in substance.name.split()}
        degree = _unit(_KELVINS, [real.temperature / s.tc for s, real in pairs], words, units)
        pressure = _unit(_PASCALS, [real.pressure / s.pc for s, real in pairs], words, units)
    except Unavailable as error:
        return RealFluid(remark=str(error))
    return RealFluid(names, (degree, pressure))


def _known_name(card: str) -> str:
    words = card.replace(",", " ").split()
    for count in range(len(words), 0, -1):
        try:
            model([" ".join(words[:count])])
        except Unavailable:
            continue
        return " ".join(words[:count])
    raise Unavailable(f"CoolProp has no substance {card!r}")


def _unit(sizes: dict[str, float], found: list[float], words: set[str], given: Units | None) -> str:
    if given:
        return next(unit for unit in given if unit in sizes)
    misfit = {unit: max(abs(each / size - 1) for each in found) for unit, size in sizes.items()}
    near = sorted((unit for unit in sizes if misfit[unit] < _SLACK), key=misfit.__getitem__)
    if not near:
        raise Unavailable("the critical constants are not the real fluid's in any usual unit")
    return next((unit for unit in near if unit.upper() in words), near[0])
