"""Tassoney's desk calculation for one temperature and volume, entry by entry.

Units are his: K, L/mol and atm. Equation numbers are those of his thesis.
"""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from cardreplay.verdicts import load_printed
from emulator.errors import InputError
from emulator.records import read_records

PRINTED = files("cardreplay.desk") / "tassoney" / "printed"
SETS = ("benedict", "marchman")
PSIA_PER_ATM = Decimal("14.696")
BTU_PER_LITER_ATM = Decimal("0.57567")  # Btu/(lb F) of propylene in one L atm/(mol K)
RANKINE_OFFSET = Decimal("459.69")

Sheet = dict[str, Decimal]


class Constants(NamedTuple):
    """One set of BWR constants for propylene, with the R that goes with it."""

    R: Decimal
    B0: Decimal
    A0: Decimal
    C0: Decimal
    b: Decimal
    a: Decimal
    c: Decimal
    gamma: Decimal
    alpha: Decimal


@cache
def constants(name: str) -> Constants:
    """Benedict's constants (Table I) or Marchman's (Table II)."""
    if name.lower() not in SETS:
        raise InputError(f"there are no constants {name!r}; choose from {', '.join(SETS)}")
    table = load_printed(PRINTED, "constants")
    texts = (table.text(row, name.lower()).replace(",", "") for row in Constants._fields)
    return Constants(*map(Decimal, texts))


class Method(NamedTuple):
    """`write` gives what is put on the sheet, and used from then on, for an entry's value."""

    write: Callable[[str, Decimal], Decimal]
    e: Decimal
    a0_for_a: bool


def rounded(value: Decimal, places: int) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


# Not on his sheets, which only show what he made of them. Assumed: he did not round them.
_UNWRITTEN = {
    *("exp(-gamma/V^2)", "6c/T^3", "bR", "a alpha", "6a alpha", "T^2 exp term of P"),
    *(f"1/V^{power}" for power in range(1, 8)),
}


def _six_places(name: str, value: Decimal) -> Decimal:
    return value if name in _UNWRITTEN else rounded(value, 6)


AS_IT_SHOULD_BE = Method(lambda _, value: value, Decimal(1).exp(), a0_for_a=False)
AS_HE_DID_IT = Method(_six_places, Decimal("2.7183"), a0_for_a=True)


@cache
def factors() -> list[dict[str, str]]:
    """The reciprocals and products that he reused, each with the cell that it was read from."""
    return read_records((PRINTED / "factors.tsv").read_text("utf-8"))


def with_his_factors(name: str, temperature: Decimal, volume: Decimal) -> Method:
    """His method with the named constants, taking from `factors` those that serve this state."""

    def serves(factor: dict[str, str]) -> bool:
        at = Decimal(factor["K"] or temperature), Decimal(factor["V"] or volume)
        return factor["constants"] in ("", name) and at == (temperature, volume)

    own = {each["factor"]: Decimal(each["value"]) for each in factors() if serves(each)}
    return AS_HE_DID_IT._replace(write=lambda entry, x: own.get(entry, _six_places(entry, x)))


def work(k: Constants, temperature: Decimal, volume: Decimal, method: Method) -> Sheet:
    """Every entry of the sheet, in the order of working. A division by zero gives no number."""
    page = _Page(k, temperature, volume, method)
    with localcontext(Context(prec=34, traps=[])):
        page.coefficients()
        page.pressure()
        page.slope_with_temperature()
        page.slope_with_volume()
        page.isochoric_departure()
        page.isobaric_departure()
    return page.sheet


class _Page:
    def __init__(self, k: Constants, t: Decimal, v: Decimal, method: Method) -> None:
        self.k, self.t, self.v, self.method = k, t, v, method
        self.sheet: Sheet = {}

    def enter(self, name: str, value: Decimal) -> Decimal:
        self.sheet[name] = self.method.write(name, value)
        return self.sheet[name]

    def over_v(self, value: Decimal, power: int) -> Decimal:
        """He did not divide by a power of V, but multiplied by its reciprocal."""
        return value * self.method.write(f"1/V^{power}", 1 / self.v**power)

    def coefficients(self) -> None:
        """What he worked out once for an isotherm, and once for a volume."""
        k, t = self.k, self.t
        self.rt = self.enter("RT", k.R * t)
        self.second = self.enter("B0RT-A0-C0/T^2", k.B0 * k.R * t - k.A0 - k.C0 / t**2)
        self.third = self.enter("bRT-a", self.method.write("bR", k.b * k.R) * t - k.a)
        self.enter("2C0/T^3", 2 * k.C0 / t**3)
        self.enter("6c/T^3", 6 * k.c / t**3)
        self.u = k.gamma / self.v**2
        self.exponential = self.enter("exp(-gamma/V^2)", self.method.e**-self.u)
        self.bell = k.c * (1 + self.u) * self.exponential / self.v**3

    def pressure(self) -> None:
        """Equation 2."""
        k, over_v, enter, write = self.k, self.over_v, self.enter, self.method.write
        sixth = write("a alpha", (k.A0 if self.method.a0_for_a else k.a) * k.alpha)
        total = enter("RT/V", over_v(self.rt, 1))
        total += enter("(B0RT-A0-C0/T^2)/V^2", over_v(self.second, 2))
        total += enter("(bRT-a)/V^3", over_v(self.third, 3))
        total += enter("a alpha/V^6", over_v(sixth, 6))
        total += enter("exp term of P", write("T^2 exp term of P", self.bell) / self.t**2)
        enter("P psia", enter("P atm", total) * PSIA_PER_ATM)

    def slope_with_temperature(self) -> None:
        """Equation 9."""
        k, over_v, enter = self.k, self.over_v, self.enter
        total = enter("R/V", over_v(k.R, 1))
        total += enter("B0R/V^2", over_v(k.B0 * k.R, 2))
        total += enter("bR/V^3", over_v(k.b * k.R, 3))
        total = enter("R/V+B0R/V^2+bR/V^3", total)
        total += enter("2C0/(V^2 T^3)", over_v(self.sheet["2C0/T^3"], 2))
        total += enter("exp term of dP/dT", -2 * self.bell / self.t**3)
        enter("(dP/dT)^2", enter("dP/dT", total) ** 2)

    def slope_with_volume(self) -> None:
        """Equation 10. Here he has a, as it should be."""
        k, over_v, u, enter = self.k, self.over_v, self.u, self.enter
        total = enter("-RT/V^2", over_v(-self.rt, 2))
        total += enter("-2(B0RT-A0-C0/T^2)/V^3", over_v(-2 * self.second, 3))
        total += enter("-3(bRT-a)/V^4", over_v(-3 * self.third, 4))
        total += enter(
            "-6a alpha/V^7", over_v(-self.method.write("6a alpha", 6 * k.a * k.alpha), 7)
        )
        shape = (2 * u * u - 3 * u - 3) / self.v**4
        total += enter("exp term of dP/dV", k.c / self.t**2 * self.exponential * shape)
        enter("dP/dV", total)

    def isochoric_departure(self) -> None:
        """Equation 19."""
        k, v, factor = self.k, self.v, self.sheet["6c/T^3"]
        bracket = self.exponential * (1 / k.gamma + 1 / (2 * v * v)) + k.C0 / (k.c * v)
        total = self.enter("Cv integral at V", factor * bracket)
        total += self.enter("-6c/(gamma T^3)", -factor / k.gamma)
        self.enter("Cv-Cv*", total)

    def isobaric_departure(self) -> None:
        """Equations 11 and 20."""
        sheet, enter = self.sheet, self.enter
        difference = enter("Cp-Cv", -self.t * sheet["(dP/dT)^2"] / sheet["dP/dV"])
        departure = enter("Cp-Cp*", difference + sheet["Cv-Cv*"] - self.k.R)
        enter("Cp-Cp* Btu", departure * BTU_PER_LITER_ATM)
        enter("Cv-Cv* Btu", sheet["Cv-Cv*"] * BTU_PER_LITER_ATM)
