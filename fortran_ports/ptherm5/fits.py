"""The functions of temperature alone: the phase boundaries, the specific heats, the ideal gas.

Units are K, bar, mol/L and J/mol. Names and the order of operations are the listing's. What a
routine left in COMMON, such as a slope, it returns here.
"""

from typing import NamedTuple

from emulator.cdc6600 import Arithmetic
from fortran_ports.ptherm5.constants import Constants

TRIALS = 50  # of each Newton iteration


class Stop(ArithmeticError):
    """The program printed this message and stopped."""


class Ideal(NamedTuple):
    """The ideal gas at 1 atm; energy and enthalpy count from 0 K."""

    ez: float
    hz: float
    sz: float
    cvz: float
    cpz: float


class Fits:
    """The fitted functions, in one arithmetic. Both programs use them."""

    def __init__(self, arithmetic: Arithmetic, constants: Constants) -> None:
        self.real, self.exp = arithmetic.real, arithmetic.exp
        self.alog, self.sqrt, self.power = arithmetic.alog, arithmetic.sqrt, arithmetic.power
        self._constants = constants
        self.zero = self.real(0)
        self.ttrp, self.dtrp, self.ptrp = self.data("TTRP DTRP PTRP")
        self.tcrt, self.dcrt, self.gkk, self.atm = self.data("TCRT DCRT GKK ATM")
        self._pmeltf = self.data("A E", "PMELTF")
        self._psatf = self.data("E A B C D", "PSATF")
        self._denliqf = self.data("E A B C", "DENLIQF")
        self._dengasf = self.data("E YNG A1 A2 A3 A4 A5 A6", "DENGASF")
        self._qvapxf = self.data("E QT XN A B C", "QVAPXF")
        self._csatxf = self.data("EP A B C D E", "CSATXF")
        self._cpxf = self.data("TN A1 A2 A3 A4 A5 A6 A7 A8 A9", "CPXF")
        self._ideal = self.data("E R SI A1 A2 A3 A4 A5 A6", "IDEAL")
        self.tb, self.pb = self.data("TB PB")
        self.pcrt = self.psatf(self.tcrt)[0]

    def data(self, names: str, routine: str = "") -> list[float]:
        """Constants by name, in this arithmetic."""
        prefix = f"{routine}." if routine else ""
        return [self.real(float(self._constants[prefix + name])) for name in names.split()]

    def pmeltf(self, t: float) -> float:
        """The melting pressure."""
        a, e = self._pmeltf
        return self.ptrp + a * (self.power(t / self.ttrp, e) - 1)

    def findtmf(self, p: float) -> float:
        """The melting temperature."""
        a, e = self._pmeltf
        return self.ttrp * self.power((p - self.ptrp) / a + 1, 1 / e)

    def psatf(self, t: float) -> tuple[float, float]:
        """The vapor pressure and its slope."""
        e, a, b, c, d = self._psatf
        ttrp = self.ttrp
        un = self.tcrt - ttrp
        u = (t - ttrp) / un
        u2 = u * u
        xn = 1 - ttrp / self.tcrt
        x = (1 - ttrp / t) / xn
        v = 1 - u
        if v < 0:
            raise Stop("T EXCEEDS TCRT IN PSATF(T).")
        z = z1 = self.zero
        if v > 0:
            z = self.power(v, e)
            z1 = -e * z / v
        w = b * u + c * u2 + d * u * u2
        w1 = b + 2 * c * u + 3 * d * u2
        f1t = a * (ttrp / xn / t / t) + (w * z1 + w1 * z) * (1 / un)
        p = self.ptrp * self.exp(a * x + w * z)
        return p, f1t * p

    def findtsf(self, p: float) -> float:
        """The boiling temperature. The last correction is tested, but not applied."""
        if p > self.pcrt:
            raise Stop("FINDTSF = 0, P EXCEEDS PCRT.")
        if p == self.pcrt:
            return self.tcrt
        t = self.real(250)
        for _ in range(TRIALS):
            ps, dpsdt = self.psatf(t)
            dp = p - ps
            if abs(dp) / p < 1e-6 or abs(dp) / dpsdt / t < 1e-6:
                return t
            t = min(t + dp / dpsdt, self.tcrt)
        raise Stop("FINDTSF = 0, FAILS TO CONVERGE.")

    def denliqf(self, t: float) -> tuple[float, float]:
        """The saturated liquid's density and its slope."""
        tcrt = self.tcrt
        if t > tcrt:
            raise Stop("T EXCEEDS TCRT IN DENLIQF(T).")
        if t == tcrt:
            return self.dcrt, self.real(-(10**10))
        e, a, b, c = self._denliqf
        xn = tcrt - self.ttrp
        x = (tcrt - t) / xn
        x2 = x * x
        xe = self.power(x, e)
        v = xe - x
        v1 = e * xe / x - 1
        ynl = self.dtrp - self.dcrt
        y = a + b * x2 + c * x * x2
        y1 = 2 * b * x + 3 * c * x2
        return self.dcrt + ynl * (x + v * y), ynl * (1 + v * y1 + v1 * y) * (-1 / xn)

    def dengasf(self, t: float) -> tuple[float, float]:
        """The saturated vapor's density and its slope."""
        tcrt = self.tcrt
        if t > tcrt:
            raise Stop("T EXCEEDS TCRT IN DENGASF(T).")
        if t == tcrt:
            return self.dcrt, self.real(10**10)
        e, yng, a1, a2, *powers = self._dengasf
        xn = tcrt - self.ttrp
        x = (tcrt - t) / xn
        un = tcrt / self.ttrp - 1
        u = (tcrt / t - 1) / un
        xe = self.power(x, e)
        v = xe - x
        v1 = e * xe / x - 1
        w = a1 + a2 * x / xe
        w1 = a2 * (1 - e) / xe
        for k, a in enumerate(powers, 1):
            xl = x**k
            w = w + a * xl
            w1 = w1 + a * k * xl / x
        y1t = -tcrt / un / t / t + (v * w1 + v1 * w) * (-1 / xn)
        density = self.dcrt * tcrt / t * self.exp(-yng * (u + v * w))
        return density, -(yng * y1t + 1 / t) * density

    def qvapxf(self, t: float) -> float:
        """The heat of vaporization."""
        if t >= self.tcrt:
            return self.zero
        e, qt, xn, a, b, c = self._qvapxf
        x = (self.tcrt - t) / xn
        xe = self.power(x, e)
        return qt * 1000 * (x + (xe - x) * (a + b * x / xe + c * x))

    def csatxf(self, t: float) -> float:
        """The liquid's specific heat along the saturation line."""
        if t >= self.tcrt:
            return self.zero
        ep, a, b, c, d, e = self._csatxf
        x = t / self.tcrt
        x2 = x * x
        return a * x / self.power(1 - x, ep) + b + c * x + d * x2 + e * x * x2

    def cpxf(self, t: float) -> float:
        """Yesavage's Cp on the isobar PB. The polynomial has no linear term."""
        if t > self.tb:
            raise Stop("T EXCEEDS TB IN CPXF(T).")
        tn, s, *powers = self._cpxf
        x = (t - self.ttrp) / tn
        for k, a in enumerate(powers, 2):
            s = s + a * x**k
        return s

    def cubert(self, x: float) -> float:
        """The cube root, which the 6600's library lacked. No caller gives it x <= 0."""
        return self.power(x, self.real(1) / 3)

    def ideal(self, ti: float) -> Ideal:
        """The ideal gas. Its entropy is a midpoint sum from 300 K, in steps of under 4 K."""
        e, r, s, *terms = self._ideal
        x = ti / 100
        q, xp = self.cubert(x), self.exp(-e / x)
        h = self.real(4)
        for k, a in enumerate(terms):
            h = h + a * xp * q**-k
        n = int(abs(ti - 300) / 4 + 4)
        dx = (x - 3) / n
        for j in range(n):
            xj = 3 + (j + 0.5) * dx
            s = s + self._ideal_cp(xj) * dx / xj
        cpz, hz = r * self._ideal_cp(x), r * ti * h
        return Ideal(hz - r * ti, hz, r * s, cpz - r, cpz)

    def _ideal_cp(self, x: float) -> float:
        """Cp/R at 100 x kelvins."""
        e, _, _, *terms = self._ideal
        q = self.cubert(x)
        dqdx = q / 3 / x
        total = sm1 = self.zero
        for k, a in zip(range(3, -3, -1), terms, strict=True):
            ql = q**k
            total = total + a * ql
            sm1 = sm1 + a * k * ql * dqdx / q
        return 4 + (e * total / x / x + sm1) * self.exp(-e / x)
