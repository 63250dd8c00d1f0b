"""Goodwin's propane as a method for `compare`."""

from dataclasses import astuple

from cardreplay.crosscheck import properties
from cardreplay.crosscheck.method import Choices, Found, Values
from cardreplay.crosscheck.pure import Pure
from cardreplay.files.csvfile import Table
from cardreplay.goodwin import propane
from cardreplay.goodwin.state import NEAR, best_vapor_pressure
from cardreplay.goodwin.today import one_state
from cardreplay.quantities.units import Pressure
from cardreplay.reference import goodwin
from fortran_ports.ptherm5.constants import load_constants


class Propane(Pure):
    name = substance = "propane"
    title = "Goodwin's PTHERM5 (1977): propane"
    molar_mass = 44.0956
    band = NEAR
    note = "E, H and S are on Goodwin's datum. If yours are on another, give --align."
    quantities = (
        *(properties.DENSITY, properties.CP, properties.CV, properties.SOUND_SPEED),
        *(properties.ENERGY, properties.ENTHALPY, properties.ENTROPY),
    )

    def __init__(self, table: Table, choices: Choices) -> None:
        super().__init__(table, choices)
        self.reference = goodwin.Reference(load_constants())

    def vapor_pressure(self, kelvin: float) -> Pressure | None:
        bars = best_vapor_pressure(kelvin)
        return Pressure(bars, "bar") if bars else None

    def at(
        self, kelvin: float, pressure: Pressure, modern: bool, phase: str | None = None
    ) -> Found:
        return self._found(kelvin, pressure.to("bar"), modern, phase)

    def saturated(self, kelvin: float, modern: bool, phase: str) -> Found:
        return self._found(kelvin, None, modern, phase)

    def _found(self, kelvin: float, bars: float | None, modern: bool, phase: str | None) -> Found:
        state = propane(kelvin, bars, phase=phase, modern=modern)
        replayed = {name: getattr(state, name) for name in goodwin.Properties._fields}
        if state.saturated:
            replayed["pressure"] = state.pressure
        if state.modern:
            reference, real, remark = astuple(state.modern)
        else:
            where = kelvin, state.pressure, state.path, state.saturated
            reference, real, remark = one_state(self.reference, *where), {}, ""
        own, converged, actual = map(_renamed, (replayed, reference, real))
        return Found(own, converged, actual, remarks=[*state.warnings, remark])


def _renamed(values: dict[str, float]) -> Values:
    """As `properties` has them."""
    pascals = {"pressure": values["pressure"] * 1e5} if "pressure" in values else {}
    return values | pascals | {"Cp": values.get("cp"), "Cv": values.get("cv")}
