"""What the methods for one substance at T and P share."""

from collections.abc import Sequence

from cardreplay.crosscheck.method import Choices, Found, Method, Quantity
from cardreplay.errors import InputError, NoSolution
from cardreplay.files.csvfile import PRESSURE, TEMPERATURE, Row, Table
from cardreplay.quantities.units import Pressure, Temperature

CAPACITY = "J/(mol K)"
DENSITY = Quantity("density", "mol/L", ("rho", "d", "molar density"))
VOLUME = Quantity("volume", "L/mol", ("V", "molar volume", "specific volume"))
HEAT_CAPACITIES = Quantity("Cp", CAPACITY), Quantity("Cv", CAPACITY)

Point = tuple[Temperature, Pressure]


class Pure(Method[Point]):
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
