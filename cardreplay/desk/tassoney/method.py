"""Tassoney's propylene as a method for `compare`."""

from cardreplay.crosscheck.method import Choices, Found, Quantity, Values, with_volumes
from cardreplay.crosscheck.pure import CAPACITY, DENSITY, HEAT_CAPACITIES, VOLUME, Pure
from cardreplay.desk.tassoney import propylene, worksheet
from cardreplay.files.csvfile import Table
from cardreplay.quantities.units import Pressure

_J_PER_LITER_ATM = 101.325


class Propylene(Pure):
    name = "propylene"
    takes = ("constants",)
    molar_mass = 42.0797
    quantities = (
        *(DENSITY, VOLUME, *HEAT_CAPACITIES),
        Quantity("Cp-Cp*", CAPACITY, ("Cp departure",)),
        Quantity("Cv-Cv*", CAPACITY, ("Cv departure",)),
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
