"""The closed loops of enthalpy and entropy between a temperature TA and the boiling point TB.

The vapor follows the virial equation. The other functions are PTHERM5's, as in the listing.
"""

from typing import NamedTuple

from emulator.cdc6600 import Arithmetic
from fortran_ports.ptherm5.constants import Constants
from fortran_ports.ptherm5.fits import Fits, Ideal

HALVINGS = 15


class Vapor(NamedTuple):
    den: float
    e: float
    h: float
    s: float


class Cold(NamedTuple):
    """The end of the loops at TA: its ideal gas, and the liquid's gain in H and S up to TB."""

    t: float
    ideal: Ideal
    dhlab: float
    dslab: float


class Loop(NamedTuple):
    """The heat of vaporization at TA by enthalpy and by entropy, for a trial pressure."""

    vapor: Vapor
    dhgab: float
    dsgab: float
    qah: float
    qas: float


class Loops(Fits):
    def __init__(self, arithmetic: Arithmetic, constants: Constants) -> None:
        super().__init__(arithmetic, constants)
        self.b1, self.b2, self.b3 = self.data("B1 B2 B3", "ZIPF")
        [self.boiling] = self.data("TB", "ZIEGLER")
        self.ideal_b = self.ideal(self.boiling)
        self.vapor_b = self.vapor(self.boiling, self.atm, self.ideal_b)

    def findenf(self, t: float, p: float) -> float:
        """The root of the virial equation."""
        x = t / self.tcrt
        b = self.b1 + self.b2 / x + self.b3 / x / x / x
        q = self.sqrt(1 + 4 * p * b / self.gkk / t / self.dcrt)
        return self.dcrt * (q - 1) / 2 / b

    def zipf(self, t: float) -> tuple[float, float]:
        """The reduced second virial coefficient and its slope: all of ZIPF that is ever used."""
        x = t / self.tcrt
        x2 = x * x
        x3 = x * x2
        bz = self.b1 + self.b2 / x + self.b3 / x3
        return bz, -(self.b2 / x2 + 3 * self.b3 / x / x3) / self.tcrt

    def edelf(self, t: float, d: float) -> tuple[float, float]:
        """The changes of E and S from the ideal gas at 1 atm."""
        r, (bz, dbzdt) = self.gkk, self.zipf(t)
        dels = self.alog(d * r * t / self.atm) + (d / self.dcrt) * (bz + t * dbzdt)
        return -100 * r * (d / self.dcrt) * t * t * dbzdt, -100 * r * dels

    def vapor(self, t: float, p: float, ideal: Ideal) -> Vapor:
        den = self.findenf(t, p)
        dele, dels = self.edelf(t, den)
        e = ideal.ez + dele
        return Vapor(den, e, e + 100 * p / den, ideal.sz + dels)

    def csatsum(self, ta: float) -> tuple[float, float]:
        """The saturated liquid's changes of H and S from TA to TB."""
        h = s = self.zero
        tr = self.boiling - ta
        n = int(abs(tr) / 2 + 2)
        dt = tr / n
        for j in range(n):
            tj = ta + (j + 0.5) * dt
            cs = self.csatxf(tj)
            h = h + cs * dt + 100 * self.psatf(tj)[1] * dt / self.denliqf(tj)[0]
            s = s + cs * dt / tj
        return h, s

    def cold(self, ta: float) -> Cold:
        return Cold(ta, self.ideal(ta), *self.csatsum(ta))

    def loop(self, cold: Cold, p: float, qb: float) -> Loop:
        vapor = self.vapor(cold.t, p, cold.ideal)
        dhgab, dsgab = self.vapor_b.h - vapor.h, self.vapor_b.s - vapor.s
        qas = cold.t * (qb / self.boiling + cold.dslab - dsgab)
        return Loop(vapor, dhgab, dsgab, qb + cold.dhlab - dhgab, qas)

    def deltaf(self, cold: Cold, p: float, qb: float) -> float:
        """By how much the two loops disagree."""
        if p <= 0:
            return self.real(1e100)
        loop = self.loop(cold, p, qb)
        return abs(loop.qah - loop.qas)

    def search(self, cold: Cold, qb: float) -> float:
        """The vapor pressure, after a fixed number of halvings of a step to either side."""
        p = self.psatf(cold.t)[0]
        dp, ss = p / 2, self.deltaf(cold, p, qb)
        for _ in range(HALVINGS):
            sl, sp = self.deltaf(cold, p - dp, qb), self.deltaf(cold, p + dp, qb)
            if sl <= ss and sl <= sp:
                ss, p = sl, p - dp
            elif sp < ss:
                ss, p = sp, p + dp
            dp = dp / 2
        return p
