"""Goodwin's propane as a method for `compare`."""

from cardreplay.crosscheck.method import Choices, Found, Quantity, with_volumes
from cardreplay.crosscheck.pure import CAPACITY, DENSITY, HEAT_CAPACITIES, VOLUME, Pure
from cardreplay.files.csvfile import Table
from cardreplay.goodwin import propane
from cardreplay.quantities.units import Pressure
from cardreplay.reference import goodwin
from fortran_ports.ptherm5.constants import load_constants


class Propane(Pure):
    name = "propane"
    title = "Goodwin's PTHERM5 (1977): propane"
    molar_mass = 44.0956
    note = "E, H and S are on Goodwin's datum. If yours are on another, give --align."
    quantities = (
        *(DENSITY, VOLUME, *HEAT_CAPACITIES),
        Quantity("energy", "J/mol", ("E", "U", "internal energy"), on_datum=True),
        Quantity("enthalpy", "J/mol", ("H",), on_datum=True),
        Quantity("entropy", CAPACITY, ("S",), on_datum=True),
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
