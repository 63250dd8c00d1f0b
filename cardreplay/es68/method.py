"""ES68Z as a method for `compare`."""

from dataclasses import replace

from cardreplay.crosscheck.method import Choices, Fit, Found
from cardreplay.crosscheck.properties import Z
from cardreplay.crosscheck.pure import Pure
from cardreplay.errors import InputError
from cardreplay.es68 import Substance, es68z
from cardreplay.es68.fluids import real_substance
from cardreplay.es68.substances import doubts
from cardreplay.files.csvfile import Table
from cardreplay.quantities.names import find_substance, usual_name
from cardreplay.quantities.units import Pressure, Temperature
from cardreplay.reference import es68, realfluid
from cardreplay.reference.realfluid_critical import CriticalPoint, critical_point
from fortran_ports.es68.equation import ON_THE_STEP, is_on_the_step
from fortran_ports.es68.phase import is_liquid
from fortran_ports.es68z import Point

_LIQUID_DENSITY = 2.5  # over the critical one: where to look for a liquid
_TWO_PHASES = (
    "ES68Z finds two phases and does not say which is stable; this is the {}, by an estimate of "
    "the vapor pressure"
)
_LOWEST = (
    "ES68Z finds this liquid with the vapor's L and G (a quirk of the original), so it can be far "
    "from the reference"
)


class Compressibility(Pure):
    name = "es68z"
    takes = (*Pure.takes, "tc", "pc", "zc")
    quantities = (Z,)
    band = 0.05

    @classmethod
    def fit(cls, table: Table, choices: Choices) -> Fit:
        is_known = critical_point(usual_name(" ".join(choices.names)))
        return Fit.ANY_FLUID if is_known or choices.tc or choices.pc else Fit.NONE

    def __init__(self, table: Table, choices: Choices) -> None:
        super().__init__(table, choices)
        name = " ".join(choices.names)
        tc, pc, zc = self._critical_constants(name, choices)
        self.fluid = Substance(name, tc.to("K"), pc.to("atm"), zc)
        self.title = f"ES68Z (1969): {name}, Tc {tc}, Pc {pc}, Zc {zc:g}"
        self.molar_mass = known.molar_mass if (known := find_substance(name)) else None
        self.warnings += doubts([replace(self.fluid, pc=pc.to("bar"))], ("K", "bar"))
        # The report's own line between ZC and the acentric factor serves an unknown substance.
        estimate = CriticalPoint(tc.to("K"), pc.to("Pa"), zc, (0.291 - zc) / 0.08)
        self.real = critical_point(usual_name(name)) or estimate

    def _critical_constants(
        self, name: str, choices: Choices
    ) -> tuple[Temperature, Pressure, float]:
        if not name:
            raise InputError(
                "ES68Z needs a substance and its critical point; add a name that CoolProp knows, "
                "such as CO2, or SO2 --tc 430.65K --pc 77.808atm --zc 0.2697"
            )
        tc, pc, zc = choices.tc, choices.pc, choices.zc
        if not (tc and pc and zc is not None):
            real = real_substance(name)
            taken = [key for key, own in {"Tc": tc, "Pc": pc, "Zc": zc}.items() if own is None]
            self.warnings.append(f"taken from CoolProp for {name}: {', '.join(taken)}")
            tc, pc, zc = tc or f"{real.tc}K", pc or f"{real.pc}bar", real.zc if zc is None else zc
        if not 0.01 <= zc < 1:
            raise InputError(f"--zc is {zc:g}; give a Z between 0.01 and 1, such as 0.27")
        return Temperature.parse(tc), Pressure.parse(pc), zc

    def vapor_pressure(self, kelvin: float) -> Pressure | None:
        """ES68Z has none, and does not say which of its roots is stable. This is an estimate."""
        pascals = self.real.vapor_pressure(kelvin)
        return Pressure(pascals, "Pa") if pascals else None

    def at(
        self, kelvin: float, pressure: Pressure, modern: bool, phase: str | None = None
    ) -> Found:
        try:
            # A deck for each state, so that none inherits the DC of the one before.
            [point] = es68z(replace(self.fluid, name=""), [kelvin], [pressure.to("atm")]).points
        except InputError as error:
            return Found(failure=f"ES68Z stops: {error.problem.removeprefix('point 1 ')}")
        wanted = self.real.branch(kelvin, pressure.to("Pa"), phase)
        z, failure = self._root(point, wanted)
        remarks = [ON_THE_STEP * is_on_the_step(point.tr)]
        if z and point.z_second_phase is not None:
            remarks += [_TWO_PHASES.format(wanted) * (not phase), _LOWEST * (wanted == "liquid")]
        real = realfluid.State()
        if modern:
            name, branch = usual_name(self.fluid.name), wanted if phase else "stable"
            real = realfluid.state(name, kelvin, pressure=pressure.to("Pa"), branch=branch)
        reference = self._reference(point, wanted, z)
        return Found({"Z": z}, {"Z": reference}, {"Z": real.z}, failure, [*remarks, real.remark])

    def _is_phase(self, point: Point, z: float, phase: str) -> bool:
        if phase == "stable" or point.tr >= 1:
            return True
        return is_liquid(point.tr, point.pr, self.fluid.zc, z) == (phase == "liquid")

    def _root(self, point: Point, phase: str) -> tuple[float | None, str]:
        """The Z of this phase, or why there is none."""
        if point.z is None or point.z <= 0:
            return None, f"ES68Z gives no Z ({point.flag or 'it is not above zero'})"
        if point.z_second_phase is not None and phase == "liquid":
            return point.z_second_phase, ""
        if self._is_phase(point, point.z, phase):
            return point.z, ""
        return None, f"ES68Z finds no {phase} here, only the other phase, with Z = {point.z:.4f}"

    def _reference(self, point: Point, phase: str, near: float | None) -> float | None:
        """The equation may have a root of this phase that the program does not find."""
        fluid = self.fluid
        if near is None and phase == "liquid":
            near = point.pr * fluid.zc / (point.tr * _LIQUID_DENSITY)
        mixture = es68.Mixture([fluid.tc], [fluid.pc], [fluid.zc])
        solved = es68.modified(mixture, point.t, point.p, near)
        return solved.z if solved and self._is_phase(point, solved.z, phase) else None
