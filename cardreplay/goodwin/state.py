"""One state of propane, by the path that PTHERM5 itself takes to it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from cardreplay.errors import InputError, NoSolution
from cardreplay.quantities.units import Pressure, Temperature
from emulator.cdc6600 import DOUBLE, arithmetic_named, fault_name
from fortran_ports.ptherm5.constants import load_constants
from fortran_ports.ptherm5.fits import Stop
from fortran_ports.ptherm5.paths import Paths, State
from fortran_ports.ziegler.loops import Loops

HOTTEST = 700.0  # K
LOWEST, HIGHEST = 1e-12, 700.0  # bar; the lower bound is ours
NEAR = 0.05  # his vapor pressure is within this fraction of the real one above 120 K
_COLD = 130.0  # K; below it his closed loops give a better vapor pressure than his fit
_LITTLE_PRESSURE = 0.05  # bar; it changes no liquid's properties by 0.01%
Phase = Literal["liquid", "vapor"]
_PHASES: dict[str, Phase] = {"liquid": "liquid", "vapor": "vapor", "gas": "vapor"}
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
    A `saturated` state is on his saturation line, and `pressure` is then his vapor pressure.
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
    saturated: bool = False


def propane(
    temperature: float | str,
    pressure: float | str | None = None,
    *,
    phase: str | None = None,
    arithmetic: str = "double",
    modern: bool = False,
) -> PropaneState:
    """Propane at a temperature in K and a pressure in bar, or at two texts with their units.

    `phase` is "liquid" or "vapor". Without a pressure, or with one a little on the other side of
    Goodwin's vapor pressure, that phase is saturated. `modern` adds the converged reference and
    the real fluid, on Goodwin's datum.

    Raises InputError outside 85.47-700 K, above 700 bar or in the solid, and NoSolution where
    the program would stop or has no such phase.

    >>> round(propane("405K", 103.42135).enthalpy, 2)
    40454.53
    >>> round(propane(300, phase="liquid").density, 2)
    11.09
    """
    paths = Paths(arithmetic_named(arithmetic), load_constants())
    kelvins = (
        Temperature.parse(temperature).to("K") if isinstance(temperature, str) else temperature
    )
    bars = Pressure.parse(pressure).to("bar") if isinstance(pressure, str) else pressure
    wanted = _phase_named(phase)
    _check_range(paths, kelvins, bars)
    t = paths.real(kelvins)
    saturated = _is_saturated(paths, t, bars, wanted)
    p = paths.psatf(t)[0] if bars is None or saturated else paths.real(bars)
    path, at = _follow(paths, t, p, wanted if saturated else None)
    values = at.den, at.e, at.h, at.s, at.cv, at.cp, at.w, at.dpdt, at.dpdd
    density, energy, enthalpy, entropy, cv, cp, sound_speed, dp_dt, dp_dd = map(float, values)
    own = float(p if bars is None or saturated else bars)
    warnings = [*_phase_doubts(paths, t, own, bars, wanted), *_doubts(paths, at, p)]
    return PropaneState(
        *(float(kelvins), own, _phase(paths, at, p), path),
        *(density, energy, enthalpy, entropy, cv, cp, sound_speed, dp_dt, dp_dd),
        warnings=tuple(warnings),
        modern=_modern(float(kelvins), bars, path, wanted, saturated) if modern else None,
        saturated=saturated,
    )


def best_vapor_pressure(t: float) -> float | None:
    """In bar: his fit, or in the cold his closed loops (Table 24). None outside his range."""
    loops = Loops(DOUBLE, load_constants())
    if not loops.ttrp <= t < loops.tcrt:
        return None
    if t >= _COLD:
        return loops.psatf(t)[0]
    [heat] = loops.data("QK1", "ZIEGLER")
    return loops.search(loops.cold(t), heat)


def _phase_named(name: str | None) -> Phase | None:
    if name is None:
        return None
    if phase := _PHASES.get(name.strip().lower().replace("vapour", "vapor")):
        return phase
    raise InputError(f"there is no phase {name[:40]!r}; give liquid or vapor")


def _is_saturated(paths: Paths, t: float, p: float | None, phase: Phase | None) -> bool:
    """The program has no metastable states, so the saturated phase stands for a near one."""
    if p is None and phase is None:
        raise InputError("give a pressure, or a phase for the saturated liquid or vapor")
    if t >= paths.tcrt:
        if p is None:
            raise NoSolution(f"nothing is saturated from {paths.tcrt:g} K up; give a pressure")
        return False
    if p is None or phase is None:
        return p is None
    boiling = paths.psatf(t)[0]
    beyond = boiling - p if phase == "liquid" else p - boiling
    if beyond > max(NEAR * boiling, _LITTLE_PRESSURE * (phase == "liquid")):
        raise NoSolution(
            f"there is no {phase} at {t:.10g} K and {p:.10g} bar, since the vapor pressure is "
            f"{boiling:.5g} bar; leave out the phase, or leave out the pressure"
        )
    return beyond >= 0


def _modern(
    t: float, p: float | None, path: str, phase: Phase | None, saturated: bool
) -> ModernState:
    from cardreplay.goodwin.today import one_state, real_state
    from cardreplay.reference.goodwin import Reference

    reference = Reference(load_constants())
    converged = one_state(reference, t, p or 0.0, path, saturated)
    return ModernState(converged, *real_state(reference, t, p, path, phase))


def _check_range(paths: Paths, t: float, p: float | None) -> None:
    if not 85.47 <= t <= HOTTEST:
        raise InputError(f"{t:.10g} K is outside Goodwin's range; give 85.47 to {HOTTEST:g} K")
    if p is None:
        return
    if not LOWEST <= p <= HIGHEST:
        raise InputError(
            f"{p:.10g} bar is outside Goodwin's range; give {LOWEST:g} to {HIGHEST:g} bar"
        )
    if paths.real(p) > paths.pmeltf(paths.real(t)):
        raise InputError(
            f"propane is solid at {t:g} K and {p:g} bar; it melts at "
            f"{paths.findtmf(paths.real(p)):.3f} K at this pressure"
        )


def _follow(paths: Paths, t: float, p: float, saturated: Phase | None) -> tuple[str, State]:
    where = f"{t:.10g} K and {p:.10g} bar"
    if not saturated and t <= paths.tcrt and p == paths.psatf(t)[0]:
        raise NoSolution(f"{where} is on the saturation line; give --phase liquid or vapor")
    try:
        if saturated == "liquid":
            path, at = paths.saturation_route(t), paths.saturated_liquid(t)
        elif saturated:
            path, at = "GENEOUS", paths.saturated_vapor(t)
        else:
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


def _phase_doubts(
    paths: Paths, t: float, used: float, given: float | None, phase: Phase | None
) -> Iterator[str]:
    if phase == "liquid" and t >= paths.tcrt:
        yield f"from {paths.tcrt:g} K up Goodwin's propane has one phase, which is no liquid"
    if given is not None and abs(used / given - 1) > 1e-9:
        yield (
            f"the pressure is a little {'below' if phase == 'liquid' else 'above'} Goodwin's "
            f"vapor pressure, so this is his saturated {phase}"
        )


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
    if at.t < _COLD and at.den < paths.dcrt:
        boiling = best_vapor_pressure(float(at.t))
        if boiling and p > boiling:
            yield (
                "this gas may really be a liquid: the fitted vapor pressure is too high here, and "
                f"Goodwin's closed loops (Table 24) give {boiling:.3g} bar"
            )
