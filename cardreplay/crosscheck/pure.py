"""The methods for one substance at T and P: Goodwin's propane, Tassoney's propylene, ES68Z."""

from collections.abc import Sequence

from cardreplay.connolly.statefile import PRESSURE, TEMPERATURE
from cardreplay.crosscheck.method import Choices, Found, Method, Quantity, Values, with_volumes
from cardreplay.csvfile import Row, Table
from cardreplay.desk.tassoney import propylene, worksheet
from cardreplay.errors import InputError, NoSolution
from cardreplay.es68 import Substance, es68z
from cardreplay.goodwin import propane
from cardreplay.reference import es68, goodwin, realfluid
from cardreplay.units import Pressure, Temperature
from fortran_ports.ptherm5.constants import load_constants

_J_PER_LITER_ATM = 101.325
_CAPACITY = "J/(mol K)"
_DENSITY = Quantity("density", "mol/L", ("rho", "d", "molar density"))
_VOLUME = Quantity("volume", "L/mol", ("V", "molar volume", "specific volume"))
_HEAT_CAPACITIES = Quantity("Cp", _CAPACITY), Quantity("Cv", _CAPACITY)

Point = tuple[Temperature, Pressure]


class _Pure(Method[Point]):
    def __init__(self, table: Table, choices: Choices) -> None:
        super().__init__(table, choices)
        self.state_columns = table.column(*TEMPERATURE), table.column(*PRESSURE)

    def state(self, row: Row) -> Point:
        return row.temperature(self.state_columns[0]), row.pressure(self.state_columns[1])

    def solve(self, states: Sequence[Point], modern: bool) -> list[Found]:
        found = []
        for temperature, pressure in states:
            try:
                found.append(self.at(temperature.to("K"), pressure, modern))
            except (InputError, NoSolution) as error:
                found.append(Found(failure=str(error)))
        return found

    def at(self, kelvin: float, pressure: Pressure, modern: bool) -> Found:
        raise NotImplementedError


class Propane(_Pure):
    name = "propane"
    title = "Goodwin's PTHERM5 (1977): propane"
    molar_mass = 44.0956
    note = "E, H and S are on Goodwin's datum. If yours are on another, give --align."
    quantities = (
        *(_DENSITY, _VOLUME, *_HEAT_CAPACITIES),
        Quantity("energy", "J/mol", ("E", "U", "internal energy"), on_datum=True),
        Quantity("enthalpy", "J/mol", ("H",), on_datum=True),
        Quantity("entropy", _CAPACITY, ("S",), on_datum=True),
        Quantity("sound_speed", "m/s", ("W", "speed of sound")),
    )

    def __init__(self, table: Table, choices: Choices) -> None:
        super().__init__(table, choices)
        self.reference = goodwin.Reference(load_constants())

    def at(self, kelvin: float, pressure: Pressure, modern: bool) -> Found:
        state = propane(kelvin, pressure.to("bar"), modern=modern)
        replayed = {name: getattr(state, name) for name in goodwin.Properties._fields}
        if state.modern:
            reference, real = state.modern.reference, state.modern.real_fluid
        else:
            reference, real = self.reference.state(kelvin, state.pressure, state.path)._asdict(), {}
        own, converged, actual = (
            with_volumes(each | {"Cp": each.get("cp"), "Cv": each.get("cv")})
            for each in (replayed, reference, real)
        )
        remarks = [*state.warnings, state.modern.remark if state.modern else ""]
        return Found(own, converged, actual, remarks=remarks)


class Propylene(_Pure):
    name = "propylene"
    takes = ("constants",)
    molar_mass = 42.0797
    quantities = (
        *(_DENSITY, _VOLUME, *_HEAT_CAPACITIES),
        Quantity("Cp-Cp*", _CAPACITY, ("Cp departure",)),
        Quantity("Cv-Cv*", _CAPACITY, ("Cv departure",)),
    )

    def __init__(self, table: Table, choices: Choices) -> None:
        super().__init__(table, choices)
        self.constants = choices.constants or "benedict"
        worksheet.constants(self.constants)
        self.title = f"Tassoney's sheet (1955): propylene, {self.constants.title()}'s constants"

    def at(self, kelvin: float, pressure: Pressure, modern: bool) -> Found:
        atm = pressure.to("atm")
        state = propylene(kelvin, pressure=atm, constants=self.constants, real_fluid=modern)
        own, reference, real = map(_molar, (state.replayed, state.reference, state.real_fluid))
        failure = "" if own else "his pressure formula gives no stable phase"
        return Found(own, reference, real, failure, [*state.warnings, state.remark])


def _molar(sheet: dict[str, float]) -> Values:
    """His Btu/(lb F) go back to moles by the factor that made them."""
    if not sheet:
        return {}
    joules = _J_PER_LITER_ATM / float(worksheet.BTU_PER_LITER_ATM)
    heats = {name: sheet[f"{name} Btu"] * joules for name in ("Cp", "Cv", "Cp-Cp*", "Cv-Cv*")}
    return with_volumes(heats | {"density": 1 / sheet["V"]})


class Compressibility(_Pure):
    name = "es68z"
    takes = ("names", "tc", "pc", "zc")
    quantities = (Quantity("Z", "", ("compressibility", "compressibility factor")),)

    def __init__(self, table: Table, choices: Choices) -> None:
        super().__init__(table, choices)
        if not (choices.names and choices.tc and choices.pc and choices.zc is not None):
            raise InputError(
                "ES68Z needs a substance and its critical point; add, for example, "
                "SO2 --tc 430.65K --pc 77.808atm --zc 0.2697"
            )
        if not 0 < choices.zc < 1:
            raise InputError(f"--zc is {choices.zc:g}; give a Z between 0 and 1, such as 0.27")
        self.substance = " ".join(choices.names)
        tc, pc = Temperature.parse(choices.tc), Pressure.parse(choices.pc)
        self.critical = tc.to("K"), pc.to("atm"), choices.zc
        self.title = f"ES68Z (1969): {self.substance}, Tc {tc}, Pc {pc}, Zc {choices.zc:g}"

    def at(self, kelvin: float, pressure: Pressure, modern: bool) -> Found:
        atm = pressure.to("atm")
        # A deck for each state, so that none inherits the DC of the one before.
        [point] = es68z(Substance("", *self.critical), [kelvin], [atm]).points
        tc, pc, zc = self.critical
        near = point.z if point.z and point.z > 0 else None
        solved = es68.modified(es68.Mixture([tc], [pc], [zc]), kelvin, atm, near)
        real = realfluid.State()
        if modern:
            real = realfluid.state(self.substance, kelvin, pressure=pressure.to("Pa"))
        remarks = [real.remark]
        if point.z_second_phase is not None:
            remarks.append(
                "ES68Z finds two phases and does not say which is stable; this is the vapor, "
                f"and its liquid has Z = {point.z_second_phase:.4f}"
            )
        failure = "" if point.z is not None else point.flag or "the program gives no Z"
        reference = solved.z if solved else None
        return Found({"Z": point.z}, {"Z": reference}, {"Z": real.z}, failure, remarks)
