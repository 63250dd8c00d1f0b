"""The real fluid: CoolProp, one point a call, in K, Pa, mol/m3, J/mol, J/(mol K) and m/s.

Nothing here raises. Every result has a `remark`, empty when all is well. A point without an
answer (no CoolProp, an unknown substance, a failure, a false root) has NaN for its numbers. One
with a doubtful answer (extrapolated, metastable) keeps its numbers. `known` turns NaN into None.

>>> state("unobtainium", 300.0, pressure=1e5).density
nan
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from math import nan

import numpy as np

from cardreplay.reference.equilibrium import Coexistence, Status, coexistence
from cardreplay.reference.fluid import Branch
from cardreplay.reference.realfluid_model import Model, Unavailable, model
from cardreplay.reference.stability import locally_stable, splits

__all__ = [
    "IdealGas",
    "State",
    "TwoPhase",
    "coexisting",
    "equilibrium",
    "ideal_gas",
    "known",
    "saturation",
    "state",
    "unknown",
]

_FAILURES = (ValueError, RuntimeError, ArithmeticError)
_ROUNDING = 5e-4  # of a vapor pressure written to four digits; such a state is saturated
_BRANCHES: tuple[Branch, ...] = ("liquid", "vapor")


@dataclass(frozen=True)
class State:
    """One phase. Departures are from the ideal gas at the same temperature and pressure.

    `residual_entropy` is the departure at the same density. `enthalpy` and `entropy` are on
    CoolProp's datum for each substance, so only their differences mean anything.
    """

    remark: str = ""
    fugacity_coefficients: tuple[float, ...] = ()
    temperature: float = nan
    pressure: float = nan
    density: float = nan
    z: float = nan
    enthalpy_departure: float = nan
    entropy_departure: float = nan
    residual_entropy: float = nan
    cv_departure: float = nan
    cp_departure: float = nan
    enthalpy: float = nan
    entropy: float = nan
    cv: float = nan
    cp: float = nan
    sound_speed: float = nan
    dp_dt: float = nan  # at constant density
    dp_ddensity: float = nan  # at constant temperature
    molar_mass: float = nan  # kg/mol


@dataclass(frozen=True)
class TwoPhase:
    """A liquid and its vapor. K, x and y are in the order in which the substances were named."""

    remark: str
    K: tuple[float, ...]
    x: tuple[float, ...]
    y: tuple[float, ...]
    liquid: State = field(default_factory=State)
    vapor: State = field(default_factory=State)

    @property
    def converged(self) -> bool:
        return math.isfinite(self.liquid.density)


@dataclass(frozen=True)
class IdealGas:
    """On the same datum as `State.enthalpy` and `State.entropy`."""

    remark: str = ""
    enthalpy: float = nan
    entropy: float = nan
    cp: float = nan


def known(value: float) -> float | None:
    """The value, or None for NaN."""
    return value if math.isfinite(value) else None


def unknown(substance: str) -> str:
    """Why there is no pure real fluid of this name; empty if there is one."""
    try:
        return model([substance]).blend
    except _FAILURES as error:
        return _remark(error)


def state(
    substances: str | Sequence[str],
    temperature: float,
    *,
    pressure: float | None = None,
    density: float | None = None,
    x: Sequence[float] = (1.0,),
    branch: Branch = "stable",
) -> State:
    """One phase of a substance, or of a mixture with amounts `x`, at a pressure or a density.

    At a pressure, `branch` can ask for the "liquid" or the "vapor" even where it is metastable.
    """
    names = [substances] if isinstance(substances, str) else substances
    try:
        fluid, fractions = model(names), _fractions(x, len(names))
        _check_positive(temperature, _one_of(pressure, density))
        with np.errstate(all="ignore"):
            if density is None:
                density = _density(fluid, temperature, _one_of(pressure), fractions, branch)
            found = _state(fluid, temperature, density, fractions)
            doubt = _instability(fluid, found, fractions)
        return replace(found, remark="; ".join(filter(None, (found.remark, doubt))))
    except _FAILURES as error:
        return State(_remark(error), (nan,) * len(names))


def saturation(
    substance: str, *, temperature: float | None = None, pressure: float | None = None
) -> TwoPhase:
    """The saturated liquid and vapor of a pure substance, at a temperature or a pressure.

    A blend's are its bubble point and its dew point, which do not coexist and have no K.
    """
    try:
        fluid = model([substance])
        _check_positive(_one_of(temperature, pressure))
        pure, library, critical = fluid.pure[0], fluid.library, fluid.critical[0]
        if (temperature or 0) >= critical.temperature or (pressure or 0) >= critical.pressure:
            raise Unavailable("above the real fluid's critical point")
        if fluid.blend:
            bubble, dew = (_blend_edge(fluid, quality, temperature, pressure) for quality in (0, 1))
            remark = f"{fluid.blend}: these are its bubble point and its dew point"
            return TwoPhase(remark, (nan,), (nan,), (nan,), bubble, dew)
        if temperature is None:
            pure.update(library.PQ_INPUTS, pressure, 0)
            temperature = float(pure.T())
        liquid, vapor = (
            _state(fluid, temperature, density, [1.0])
            for density in _saturated_densities(fluid, temperature)
        )
        # A cold liquid is so stiff that its pressure, worked back from its density, is noise.
        shift = math.log(vapor.pressure / (liquid.density * fluid.gas_constant * temperature))
        liquid = replace(
            liquid,
            pressure=vapor.pressure,
            z=math.exp(shift),
            fugacity_coefficients=vapor.fugacity_coefficients,
            entropy_departure=liquid.residual_entropy + fluid.gas_constant * shift,
        )
        return TwoPhase(vapor.remark, (1.0,), (1.0,), (1.0,), liquid, vapor)
    except _FAILURES as error:
        return _no_phases(error, 1)


def equilibrium(
    substances: Sequence[str],
    temperature: float,
    pressure: float,
    first_fraction: float | None = None,
) -> TwoPhase:
    """Connolly's problem: two substances, or three and the liquid's fraction of the first."""

    def solve(fluid: Model) -> Coexistence:
        _check_positive(pressure)
        t, p = np.array([temperature], dtype=float), np.array([pressure], dtype=float)
        first = None if first_fraction is None else np.array([first_fraction], dtype=float)
        return coexistence(fluid, fluid.critical, t, p, first)

    return coexisting(substances, temperature, solve)


def coexisting(
    substances: Sequence[str], temperature: float, solve: Callable[[Model], Coexistence]
) -> TwoPhase:
    """The two phases that `solve` finds in its first row."""
    try:
        fluid = model(substances)
        _check_positive(temperature)
        found = solve(fluid)
        if found.status[0] != Status.CONVERGED:
            raise Unavailable(f"real fluid: {Status(found.status[0]).message}")
        k, x, y = (tuple(each[0].tolist()) for each in (found.K, found.x, found.y))
        liquid = _state(fluid, temperature, float(found.liquid_density[0]), x)
        vapor = _state(fluid, temperature, float(found.vapor_density[0]), y)
        return TwoPhase(liquid.remark or vapor.remark, k, x, y, liquid, vapor)
    except _FAILURES as error:
        return _no_phases(error, len(substances))


def ideal_gas(substance: str, temperature: float, pressure: float = 101325.0) -> IdealGas:
    """A pure substance as an ideal gas."""
    try:
        fluid = model([substance])
        _check_positive(temperature, pressure)
        r = fluid.gas_constant
        point = fluid.at(temperature, pressure / (r * temperature), [1.0])
        energy = point.tau() * point.dalpha0_dTau()
        return IdealGas(
            _extrapolation(fluid, temperature, 0.0, [1.0]),
            enthalpy=r * temperature * (1 + energy),
            entropy=r * (energy - point.alpha0()),
            cp=point.cp0molar(),
        )
    except _FAILURES as error:
        return IdealGas(_remark(error))


def _remark(error: Exception) -> str:
    if isinstance(error, Unavailable):
        return str(error)
    return f"CoolProp failed: {' '.join(str(error).split())[:100]}"


def _no_phases(error: Exception, size: int) -> TwoPhase:
    blank = (nan,) * size
    phase = State(_remark(error), blank)
    return TwoPhase(phase.remark, blank, blank, blank, phase, phase)


def _one_of(*values: float | None) -> float:
    given = [value for value in values if value is not None]
    if len(given) != 1:
        raise Unavailable("the state is given twice, or not at all")
    return given[0]


def _check_positive(*values: float) -> None:
    if not all(0 < value < math.inf for value in values):
        raise Unavailable("the real fluid needs a temperature and a pressure or density above zero")


def _fractions(amounts: Sequence[float], size: int) -> list[float]:
    if len(amounts) != size or min(amounts) < 0 or not 0 < sum(amounts) < math.inf:
        raise Unavailable("the real fluid needs one mole fraction a substance, none negative")
    return [float(amount / sum(amounts)) for amount in amounts]


def _density(
    fluid: Model, temperature: float, pressure: float, x: Sequence[float], branch: Branch
) -> float:
    if fluid.size == 1 and branch == "stable":
        try:
            fluid.pure[0].update(fluid.library.PT_INPUTS, pressure, temperature)
            return float(fluid.pure[0].rhomolar())
        except ValueError:
            pass  # It refuses to extrapolate, and refuses pressures very near saturation.
    density = float(fluid.density(temperature, pressure, x, branch))
    if math.isnan(density):
        raise Unavailable(f"the real fluid has no {branch} phase at this state")
    return density


def _saturated_densities(fluid: Model, temperature: float) -> tuple[float, float]:
    pure, library = fluid.pure[0], fluid.library
    pure.update(library.QT_INPUTS, 0, temperature)
    liquid = pure.rhomolar()
    pure.update(library.QT_INPUTS, 1, temperature)
    return liquid, pure.rhomolar()


def _blend_edge(
    fluid: Model, quality: int, temperature: float | None, pressure: float | None = None
) -> State:
    """A blend's bubble point (quality 0) or dew point (1)."""
    blend, library = fluid.pure[0], fluid.library
    if temperature is None:
        blend.update(library.PQ_INPUTS, pressure, quality)
    else:
        blend.update(library.QT_INPUTS, quality, temperature)
    return replace(_state(fluid, blend.T(), blend.rhomolar(), [1.0]), pressure=blend.p())


def _blend_remark(fluid: Model, found: State) -> str:
    """One phase of a blend is sound. Between its dew and bubble points there is no such phase."""
    if not found.remark and found.temperature < fluid.critical[0].temperature:
        bubble, dew = (_blend_edge(fluid, quality, found.temperature) for quality in (0, 1))
        if dew.density * (1 + 1e-6) < found.density < bubble.density * (1 - 1e-6):
            raise Unavailable(
                f"{fluid.blend}, and has two phases from {dew.pressure / 1e6:.4g} to "
                f"{bubble.pressure / 1e6:.4g} MPa at this temperature"
            )
    return f"{fluid.blend}; the real fluid is CoolProp's equation for that blend"


def _state(fluid: Model, temperature: float, density: float, x: Sequence[float]) -> State:
    point, library, r = fluid.at(temperature, density, x), fluid.library, fluid.gas_constant
    pressure, tau = point.p(), point.tau()
    stiffness = point.first_partial_deriv(library.iP, library.iDmolar, library.iT)
    if not (stiffness > 0 and point.cvmolar() > 0):
        raise Unavailable("no single phase is stable at this density by the real fluid's equation")
    z, energy = pressure / (density * r * temperature), tau * point.dalphar_dTau()
    entropy = r * (energy - point.alphar())
    return State(
        fugacity_coefficients=tuple(map(point.fugacity_coefficient, range(fluid.size))),
        temperature=temperature,
        pressure=pressure,
        density=density,
        z=z,
        enthalpy_departure=r * temperature * (energy + z - 1),
        entropy_departure=entropy + r * math.log(z) if z > 0 else nan,
        residual_entropy=entropy,
        cv_departure=-r * tau**2 * point.d2alphar_dTau2(),
        cp_departure=point.cpmolar() - point.cp0molar(),
        enthalpy=point.hmolar(),
        entropy=point.smolar(),
        cv=point.cvmolar(),
        cp=point.cpmolar(),
        sound_speed=point.speed_sound(),
        dp_dt=point.first_partial_deriv(library.iP, library.iT, library.iDmolar),
        dp_ddensity=stiffness,
        molar_mass=point.molar_mass(),
        remark=_extrapolation(fluid, temperature, pressure, x),
    )


def _extrapolation(fluid: Model, temperature: float, pressure: float, x: Sequence[float]) -> str:
    """A mixture's limits are the molar means of its components', as in CoolProp."""
    limits = [(pure.Tmin(), pure.Tmax(), pure.pmax()) for pure in fluid.pure]
    coldest, hottest, highest = np.array(x) @ np.array(limits)
    if temperature < coldest * (1 - 1e-9):
        return f"extrapolated below CoolProp's {coldest:.5g} K"
    if temperature > hottest * (1 + 1e-9):
        return f"extrapolated above CoolProp's {hottest:.5g} K"
    if pressure > highest * (1 + 1e-9):
        return f"extrapolated above CoolProp's {highest / 1e6:.5g} MPa"
    if fluid.size == 1 and temperature < _melting_point(fluid, pressure) * (1 - 1e-4):
        return "extrapolated beyond CoolProp's melting line"
    return ""


def _melting_point(fluid: Model, pressure: float) -> float:
    """Zero where CoolProp has no melting line."""
    try:
        return float(fluid.pure[0].melting_line(fluid.library.iT, fluid.library.iP, pressure))
    except ValueError:
        return 0.0


def _instability(fluid: Model, found: State, x: Sequence[float]) -> str:
    """The remark for a metastable phase. A root inside a loop of the isotherm is refused."""
    if fluid.blend:
        return _blend_remark(fluid, found)
    boiling = nan
    if fluid.size == 1:
        if found.temperature >= fluid.critical[0].temperature:
            return ""
        if not found.remark:
            liquid, vapor = _saturated_densities(fluid, found.temperature)
            if not vapor * (1 + 1e-7) < found.density < liquid * (1 - 1e-9):
                return ""
            boiling = fluid.pure[0].p()
    t, p = np.array([found.temperature]), np.array([found.pressure])
    rho = found.density * np.array([x])
    roots = np.array([fluid.density(t, p, x, branch) for branch in _BRANCHES])
    if not (np.abs(roots / found.density - 1) < 1e-6).any():
        raise Unavailable("a false root, inside the real fluid's two-phase region")
    if abs(found.pressure - boiling) < _ROUNDING * boiling:
        return ""
    if found.pressure <= 0:
        return "metastable: the real fluid is under tension"
    if fluid.size > 1 and not locally_stable(fluid, t, rho)[0]:
        return "unstable: the real fluid would separate into two phases"
    if any(splits(fluid, t, p, rho, branch)[0] for branch in _BRANCHES):
        return "metastable: the real fluid would form another phase"
    return ""
