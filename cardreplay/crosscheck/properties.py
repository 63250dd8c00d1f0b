"""The results that methods share, in SI, with the headings that people give them."""

from cardreplay.crosscheck.columns import Quantity
from cardreplay.files import csvfile
from cardreplay.quantities.systems import SI

PRESSURE = Quantity("pressure", SI.pressure, csvfile.PRESSURE)
VAPOR_PRESSURE = PRESSURE._replace(
    aliases=(
        *("Psat", "Pvap", "Ps", "Pv", "VP", "vapor pressure", "vapor or sublimation pressure"),
        *("saturation pressure", "saturated pressure", "sat pressure", "sat press"),
    )
)
DENSITY = Quantity("density", SI.density, ("rho", "d", "dens", "den", "\N{GREEK SMALL LETTER RHO}"))
VOLUME = Quantity("volume", SI.volume, ("V", "vol"))
Z = Quantity("Z", "", ("compressibility", "compressibility factor", "comp factor", "Z factor"))


def _heat_capacity(name: str, process: str, held: str, *others: str) -> Quantity:
    forms = (f"{process} {{}}", f"{{}} at constant {held}", f"constant {held} {{}}", f"{{}} {name}")
    names = (form.format(what) for form in forms for what in _HEAT_CAPACITY)
    return Quantity(name, SI.entropy, (*names, *others))


_HEAT_CAPACITY = ("heat capacity", "specific heat", "specific heat capacity")
CP = _heat_capacity("Cp", "isobaric", "pressure", "C", *_HEAT_CAPACITY)
CV = _heat_capacity("Cv", "isochoric", "volume")
ENERGY = Quantity("energy", SI.enthalpy, ("E", "U", "internal energy", "int energy"), on_datum=True)
ENTHALPY = Quantity("enthalpy", SI.enthalpy, ("H",), on_datum=True)
ENTROPY = Quantity("entropy", SI.entropy, ("S",), on_datum=True)
SOUND_SPEED = Quantity(
    "sound_speed",
    SI.speed,
    (
        *("W", "u", "c", "a", "v", "SoS", "speed of sound", "sound spd"),
        *("sound velocity", "velocity of sound", "sonic velocity"),
    ),
)
FUGACITY = Quantity("fugacity", SI.pressure, ("f", "fug"))
EVERY = (DENSITY, VOLUME, Z, CP, CV, ENERGY, ENTHALPY, ENTROPY, SOUND_SPEED, FUGACITY)
