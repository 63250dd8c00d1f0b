"""Tassoney's propylene as a method for `compare`."""

from cardreplay.crosscheck.method import Choices, Found, Quantity, Values
from cardreplay.crosscheck.properties import CP, CV, DENSITY
from cardreplay.crosscheck.pure import Pure
from cardreplay.desk.tassoney import propylene, worksheet
from cardreplay.desk.tassoney.state import MOLAR_MASS, his_sheet, in_si
from cardreplay.files.csvfile import Table
from cardreplay.quantities.units import Pressure
from cardreplay.reference.realfluid_critical import critical_points

_NO_VOLUME = (
    "his pressure formula has no such phase, so no density is replayed; his heat capacities, "
    "which need only T and V, are worked at the reference's volume"
)


class Propylene(Pure):
    name = substance = "propylene"
    takes = (*Pure.takes, "constants")
    molar_mass = MOLAR_MASS
    band = 0.05
    real = critical_points()["propylene"]
    quantities = (
        *(DENSITY, CP, CV),
        Quantity("Cp-Cp*", CP.unit, ("Cp departure",)),
        Quantity("Cv-Cv*", CV.unit, ("Cv departure",)),
    )

    def __init__(self, table: Table, choices: Choices) -> None:
        super().__init__(table, choices)
        self.constants = choices.constants or "benedict"
        worksheet.constants(self.constants)
        self.title = f"Tassoney's sheet (1955): propylene, {self.constants.title()}'s constants"

    def vapor_pressure(self, kelvin: float) -> Pressure | None:
        """An estimate of the real one. He computed none, and the equation's is poor in the cold."""
        pascals = self.real.vapor_pressure(kelvin)
        return Pressure(pascals, "Pa") if pascals else None

    def at(
        self, kelvin: float, pressure: Pressure, modern: bool, phase: str | None = None
    ) -> Found:
        atm, branch = pressure.to("atm"), self.real.branch(kelvin, pressure.to("Pa"), phase)
        state = propylene(
            kelvin, pressure=atm, constants=self.constants, real_fluid=modern, phase=branch
        )
        own, reference, real = map(_molar, (state.replayed, state.reference, state.real_fluid))
        remarks = [*state.warnings, state.remark]
        if not own:
            own = in_si(his_sheet(kelvin, state.reference["V"], self.constants))
            remarks.append(_NO_VOLUME)
        return Found(own, reference, real, remarks=remarks)


def _molar(sheet: dict[str, float]) -> Values:
    return in_si(sheet) | {"density": 1 / sheet["V"]} if sheet else {}
