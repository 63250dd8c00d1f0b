"""The results that methods share, in SI, with the headings that people give them."""

from cardreplay.crosscheck.columns import Quantity
from cardreplay.files import csvfile
from cardreplay.quantities.systems import SI

TEMPERATURE = Quantity("temperature", SI.temperature, csvfile.TEMPERATURE)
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
CP = Quantity("Cp", SI.entropy, ("isobaric heat capacity", "heat capacity at constant pressure"))
CV = Quantity("Cv", SI.entropy, ("isochoric heat capacity", "heat capacity at constant volume"))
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
