"""How a quantity is punched: eight digits, with the point understood."""

from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from emulator.errors import InputError


class Scale(NamedTuple):
    """A quantity that is punched with `places` digits after the point."""

    name: str
    unit: str
    places: int

    def punched(self, value: float) -> int:
        """
        >>> PRESSURE.punched(734.8)
        73480
        """
        scaled = Decimal(repr(float(value))).scaleb(self.places)
        if not scaled.is_finite() or abs(scaled) >= 10**8 - Decimal("0.5"):
            raise InputError(
                f"{self.name} {f'{value:.10g} {self.unit}'.strip()} does not fit its eight "
                f"columns; the decks take less than {10 ** (8 - self.places)} {self.unit}".strip()
            )
        digits = int(scaled.to_integral_value(ROUND_HALF_UP))
        if value and not digits:
            raise InputError(
                f"{self.name} {f'{value:.10g} {self.unit}'.strip()} would be punched as zero; "
                f"the decks take {self.text(1)} {self.unit}".strip()
                + " or more"
            )
        return digits

    def value(self, digits: int) -> float:
        return float(digits / 10**self.places)

    def text(self, digits: int) -> str:
        """Every punched place."""
        return f"{Decimal(digits).scaleb(-self.places):f}"


FRACTION = Scale("the mole fraction", "", 8)
TEMPERATURE = Scale("the temperature", "R", 5)
PRESSURE = Scale("the pressure", "psia", 2)
DENSITY = Scale("the density", "lb-mol/ft3", 7)
SLOPE = Scale("the slope s", "psi ft3/lb-mol", 3)
K_VALUE = Scale("K", "", 5)
FUGACITY = Scale("the fugacity", "psia", 3)
ENTROPY = Scale("the entropy", "Btu/(lb-mol R)", 5)
ENTHALPY = Scale("the enthalpy", "Btu/lb-mol", 2)
Z_TIMES_R = Scale("the vapor's start Z times R,", "psia ft3/(lb-mol R)", 6)
