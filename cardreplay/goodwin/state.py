"""One state of propane, by the path that PTHERM5 itself takes to it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from cardreplay.errors import InputError, NoSolution
from cardreplay.quantities.units import Pressure, Temperature
from emulator.cdc6600 import DOUBLE, arithmetic_named, fault_name
from fortran_ports.ptherm5.constants import load_constants
from fortran_ports.ptherm5.fits import Stop
from fortran_ports.ptherm5.paths import Paths, State
from fortran_ports.ziegler.loops import Loops

HOTTEST = 700.0  # K
LOWEST, HIGHEST = 1e-12, 700.0  # bar; the lower bound is ours
PATHS = {
    "GENEOUS": "from the ideal gas along the isotherm",
    "COMLIQ": "from the boiling point down the saturation line, then along the isotherm",
    "COMPRLQ": "from the saturated vapor across the dome, then along the isotherm",
    "LIQTHRM": "from 405 K down the 103.42 bar isobar, then along the isotherm",
}


@dataclass(frozen=True)
class ModernState:
    """The same properties by name. One that CoolProp cannot give is NaN, and `remark` says why."""

    reference: dict[str, float]
    real_fluid: dict[str, float]
    remark: str


@dataclass(frozen=True)
class PropaneState:
    """Properties on Goodwin's datum, in K, bar, mol/L, J/mol, J/mol/K and m/s.

    `path` is the routine that gave them, one of `PATHS`; `warnings` are reasons to doubt them.
    """

    temperature: float
    pressure: float
    phase: str
    path: str
    density: float
    energy: float
    enthalpy: float
    entropy: float
    cv: float
    cp: float
    sound_speed: float
    dp_dt: float
    dp_dd: float
    warnings: tuple[str, ...] = ()
    modern: ModernState | None = None


def propane(
    temperature: float | str,
    pressure: float | str,
    *,
    arithmetic: str = "double",
    modern: bool = False,
) -> PropaneState:
    """Propane at a temperature in K and a pressure in bar, or at two texts with their units.

    `modern` adds the converged reference and the real fluid, on Goodwin's datum.

    Raises InputError outside 85.47-700 K, above 700 bar or in the solid, and NoSolution where
    the program would stop, as on the saturation line.

    >>> round(propane("405K", 103.42135).enthalpy, 2)
    40454.53
    """
    paths = Paths(arithmetic_named(arithmetic), load_constants())
    kelvins = (
        Temperature.parse(temperature).to("K") if isinstance(temperature, str) else temperature
    )
    bars = Pressure.parse(pressure).to("bar") if isinstance(pressure, str) else pressure
    _check_range(kelvins, bars)
    t, p = paths.real(kelvins), paths.real(bars)
    if p > paths.pmeltf(t):
        raise InputError(
            f"propane is solid at {kelvins:g} K and {bars:g} bar; it melts at "
            f"{paths.findtmf(p):.3f} K at this pressure"
        )
    path, at = _follow(paths, t, p)
    values = at.den, at.e, at.h, at.s, at.cv, at.cp, at.w, at.dpdt, at.dpdd
    density, energy, enthalpy, entropy, cv, cp, sound_speed, dp_dt, dp_dd = map(float, values)
    return PropaneState(
        *(float(kelvins), float(bars), _phase(paths, at, p), path),
        *(density, energy, enthalpy, entropy, cv, cp, sound_speed, dp_dt, dp_dd),
        warnings=tuple(_doubts(paths, at, p)),
        modern=_modern(float(kelvins), float(bars), path) if modern else None,
    )


def _modern(t: float, p: float, path: str) -> ModernState:
    from cardreplay.reference.goodwin import Reference
    from cardreplay.reference.goodwin_real import RealPropane

    reference = Reference(load_constants())
    real = RealPropane(reference)
    converged, measured = reference.state(t, p, path), real.state(t, p)
    remarks = [real.take_remark()]
    if (
        t < reference.tc
        and (converged.density - reference.dc) * (measured.density - reference.dc) < 0
    ):
        remarks.append("the real fluid is on the other side of its saturation line")
    return ModernState(converged._asdict(), measured._asdict(), "; ".join(filter(None, remarks)))


def _check_range(t: float, p: float) -> None:
    if not 85.47 <= t <= HOTTEST:
        raise InputError(f"{t:.10g} K is outside Goodwin's range; give 85.47 to {HOTTEST:g} K")
    if not LOWEST <= p <= HIGHEST:
        raise InputError(
            f"{p:.10g} bar is outside Goodwin's range; give {LOWEST:g} to {HIGHEST:g} bar"
        )


def _follow(paths: Paths, t: float, p: float) -> tuple[str, State]:
    where = f"{t:.10g} K and {p:.10g} bar"
    if t <= paths.tcrt and p == paths.psatf(t)[0]:
        raise NoSolution(
            f"{where} is on the saturation line; raise the pressure for the liquid or lower it "
            "for the vapor, or see `cardreplay run ptherm5 --table 29`"
        )
    try:
        path = paths.route(t, p)
        at = paths.follow(path, t, p)
    except (ArithmeticError, ValueError) as error:
        cause = f'"{error}"' if isinstance(error, Stop) else fault_name(error)
        raise NoSolution(f"at {where} the program stops with {cause}") from None
    if paths.messages or not math.isfinite(at.cp):
        raise NoSolution(f"at {where} the program's search for the density fails")
    return path, at


def _phase(paths: Paths, at: State, p: float) -> str:
    if at.t < paths.tcrt:
        return "liquid" if at.den > paths.dcrt else "gas"
    return "supercritical" if p > paths.pcrt else "gas"


def _doubts(paths: Paths, at: State, p: float) -> Iterator[str]:
    if 360 <= at.t <= 400 and 40 <= p <= 70:
        yield (
            "near the critical point Goodwin puts the uncertainty of the density at up to 2%, "
            "and Cv, Cp and the speed of sound are less sure still"
        )
    if at.t > 600 or p > 400:
        yield "above 600 K or 400 bar the equation is extrapolated beyond most of its data"
    if at.den < 1e-3:
        yield (
            "the equation does not tend to the ideal gas at low density: here it has "
            f"Z = {p / at.den / paths.gkk / at.t:.4f}, and an energy "
            f"{at.e - paths.ideal_start(at.t).e:+.1f} J/mol from the ideal gas's"
        )
    if at.t < 130 and at.den < paths.dcrt:
        loops = Loops(DOUBLE, load_constants())
        [heat] = loops.data("QK1", "ZIEGLER")
        boiling = loops.search(loops.cold(float(at.t)), heat)
        if p > boiling:
            yield (
                "this gas may really be a liquid: the fitted vapor pressure is too high here, and "
                f"Goodwin's closed loops (Table 24) give {boiling:.3g} bar"
            )
