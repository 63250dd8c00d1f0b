"""The nonanalytic equation of state, its inversion and its integral along an isotherm.

A name that ends in "dr" is a slope by the density over the triple point's; 1 and 2 mark the
first and second derivatives by T/TCRT.
"""

from typing import NamedTuple

from emulator.cdc6600 import Arithmetic
from fortran_ports.ptherm5.constants import Constants
from fortran_ports.ptherm5.fits import TRIALS, Fits, Stop

FLAT_ISOTHERM = "FINDENF = DCRT, DP/DR ZERO OR NEG."


class Term(NamedTuple):
    """One of the equation's two functions of temperature, XB or XE."""

    x: float
    x1: float
    x2: float
    dxdr: float


class Point(NamedTuple):
    """The pressure and all else that PVTF leaves in COMMON."""

    p: float
    dpdt: float
    d2pdt2: float
    dpdd: float
    dpdr: float
    tsat: float
    dtsdr: float
    theta: float
    dthdr: float
    psat: float
    dpsdt: float
    b: float
    bd: float
    e: float
    ed: float
    xb: Term
    xe: Term
    f1: float


class Changes(NamedTuple):
    """Of energy, entropy and Cv."""

    e: float
    s: float
    cv: float


class EquationOfState(Fits):
    """P(T, density). `messages` collects what the program prints on its way without stopping."""

    def __init__(self, arithmetic: Arithmetic, constants: Constants) -> None:
        super().__init__(arithmetic, constants)
        self.b1, self.b2, self.b3, self.b4, self.e1 = self.data("B1 B2 B3 B4 E1")
        self.al, self.ga, self.de, self.er = self.data("AL GA DE ER")
        self.dgat = self.ptrp / self.gkk / self.ttrp
        self.gk = self.gkk * self.dcrt
        self.messages: list[str] = []

    def tsatf(self, den: float) -> tuple[float, float]:
        """The coexistence temperature of a density, and its slope."""
        tcrt, dcrt = self.tcrt, self.dcrt
        if den == dcrt:
            return tcrt, self.zero
        s = den / dcrt
        if den < dcrt:
            saturated, st = self.dengasf, self.dgat / dcrt
            f = self.alog(s) / self.alog(st) * ((1 - s) / (1 - st)) ** 2
        else:
            saturated, st = self.denliqf, self.dtrp / dcrt
            f = (self.exp(2 * ((s - 1) / (st - 1)) ** 3) - 1) / 6.3890561
        t = tcrt / (1 + (tcrt / self.ttrp - 1) * f)
        for _ in range(TRIALS):
            density, ddsdt = saturated(t)
            dd = den - density
            if abs(dd / den) < 1e-7 or abs(dd / ddsdt / t) < 1e-7:
                return t, self.dtrp / ddsdt
            t = t + dd / ddsdt
            if t <= 0:
                t = self.ttrp
            elif t >= tcrt:
                t = tcrt - 0.1
        raise Stop("TSATF FAILS TO CONVERGE.")

    def thetaf(self, den: float, tsat: float, dtsdr: float) -> tuple[float, float]:
        """The temperature inside the dome at which the equation is singular, and its slope."""
        dsdr = self.dtrp / self.dcrt
        c = dsdr - 1
        q = (den / self.dcrt - 1) / c
        if q == 0:
            return self.tcrt, self.zero
        q2 = q * q
        u = self.al * q * q2
        u1 = self.al * 3 * q2 * dsdr / c
        if q > 0:
            u, u1 = -u, -u1
        xp = self.exp(u)
        return tsat * xp, (tsat * u1 + dtsdr) * xp

    def xbf(self, t: float, ts: float, dtsdr: float) -> Term:
        """The analytic function."""
        x = t / self.tcrt
        u = t / ts
        z = self.alog(u)
        z1r = -u * dtsdr / ts / u
        z1x = self.tcrt / ts / u
        q = self.sqrt(x)
        q1 = 0.5 / q
        q2 = -q1 / 2 / x
        return Term(q * z, q * z1x + q1 * z, q * (-z1x * z1x) + q1 * 2 * z1x + q2 * z, q * z1r)

    def xef(self, t: float, ts: float, dtsdr: float, th: float, dthdr: float) -> Term:
        """The nonanalytic function."""
        w = 1 - th / t
        if w <= 0:
            return Term(self.zero, self.zero, self.zero, self.zero)
        a, b = self.de, 1 - self.de
        x = t / self.tcrt
        x2 = x * x
        w1r = -dthdr / t
        w1x = th / t / x
        w2x = -2 * w1x / x
        g = self.alog(w)
        g1x = w1x / w
        g2x = w2x / w - g1x * g1x
        p = a / x + b * (w * g - w + 1)
        p1r = b * (w * (w1r / w) + w1r * g - w1r)
        xe1 = -a / x2 + b * (w * g1x + w1x * g - w1x)
        xe2 = 2 * a / x / x2 + b * (w * g2x + 2 * w1x * g1x + w2x * g - w2x)
        ws = 1 - th / ts
        if ws <= 0:
            return Term(p - 1, xe1, xe2, p1r)
        xs = ts / self.tcrt
        gs = self.alog(ws)
        ps = a / xs + b * (ws * gs - ws + 1)
        ps1 = -a * (dtsdr / self.tcrt) / xs / xs + b * (th * dtsdr / ts - dthdr) * gs / ts
        return Term(p - ps, xe1, xe2, p1r - ps1)

    def pvtf(self, t: float, d: float) -> Point:
        """The equation of state at a positive density.

        The listing's switch M only saves the time of the slopes by density; they always come here.
        """
        b1, b2, b3, b4, gk = self.b1, self.b2, self.b3, self.b4, self.gk
        r = d / self.dcrt
        r2 = r * r
        r3, r4 = r * r2, r2 * r2
        sn, sr = r - 1, r - self.er
        rg, gkt, dsdr = r * gk, gk * self.tcrt, self.dtrp / self.dcrt
        ts, dtsdr = self.tsatf(d)
        ps, dpsdt = self.psatf(ts)
        theta, dthdr = self.thetaf(d, ts, dtsdr)
        xb, xe = self.xbf(t, ts, dtsdr), self.xef(t, ts, dtsdr, theta, dthdr)
        b = (b1 + b2 * r + b3 * r2 + b4 * r3) * r2
        xp = self.exp(-self.ga * r4)
        sm = sn * r2 * sr
        e = self.e1 * sm * xp
        p = ps + rg * (t - ts) + gkt * (b * xb.x + e * xe.x)
        dpdt = rg + gk * (b * xb.x1 + e * xe.x1)
        d2pdt2 = gk * (b * xb.x2 + e * xe.x2) / self.tcrt
        bd = (2 * b1 * r + 3 * b2 * r2 + 4 * b3 * r3 + 5 * b4 * r4) * dsdr
        sm1 = sn * r2 + (3 * r - 2) * r * sr
        ed = (sm * (-4 * self.ga * r3) + sm1) * self.e1 * xp * dsdr
        f1 = b * xb.dxdr + bd * xb.x + e * xe.dxdr + ed * xe.x
        dpdr = (dpsdt - rg) * dtsdr + (t - ts) * gk * dsdr + gkt * f1
        slopes = dpdt, d2pdt2, dpdr / self.dtrp, dpdr
        return Point(p, *slopes, ts, dtsdr, theta, dthdr, ps, dpsdt, b, bd, e, ed, xb, xe, f1)

    def findenf(self, t: float, p: float) -> float:
        """The density at a positive pressure. The last correction is tested, but not applied."""
        dcrt = self.dcrt
        if t < self.tcrt:
            ps = self.psatf(t)[0]
            if p == ps:
                raise Stop("FINDENF = 0, DOUBLE-VALUED AT P = PSAT.")
            edge = (self.dengasf if p < ps else self.denliqf)(t)[0]
            return self._newton(t, p, edge / 2 if p < ps else (edge + self.dtrp) / 2, edge, p < ps)
        if t >= 400:
            return self._newton(t, p, dcrt, dcrt, gas=False)
        pc = self.pcrt if t == self.tcrt else self.pvtf(t, dcrt).p
        if p == pc:
            return dcrt
        return self._newton(t, p, dcrt / 2 if p < pc else 2 * dcrt, dcrt, p < pc)

    def _newton(self, t: float, p: float, d: float, edge: float, gas: bool) -> float:
        """Up to TCRT, every trial is kept on its own side of the density `edge`."""
        for _ in range(TRIALS):
            point = self.pvtf(t, d)
            dp = p - point.p
            if abs(dp / p) <= 1e-6:
                return d
            if point.dpdd <= 0:
                self.messages.append(FLAT_ISOTHERM)
                return self.dcrt
            dd = dp / point.dpdd
            if abs(dd / d) <= 1e-6:
                return d
            d = d + dd
            if d <= 0:
                d = p / self.gkk / t
            elif d > 17.2:
                d = self.real(17.2)
            elif t < self.tcrt:
                d = min(d, edge) if gas else max(d, edge)
            elif t == self.tcrt and (d >= edge if gas else d <= edge):
                d = edge - 0.02 if gas else edge + 0.02
        raise Stop("FINDENF = 0, FAILS TO CONVERGE.")

    def edelf(self, n: int, t: float, da: float, db: float, *, from_ideal: bool = False) -> Changes:
        """Midpoint sums of n steps along an isotherm, from the density da to db.

        From the ideal gas, the entropy leaves out the logarithm of the density.
        """
        e = s = cv = self.zero
        dx = (db - da) / n
        if dx == 0:
            return Changes(e, s, cv)
        for j in range(n):
            dn = da + (j + 0.5) * dx
            dxn = dx / dn / dn
            point = self.pvtf(t, dn)
            e = e + (point.p - t * point.dpdt) * dxn
            cv = cv - point.d2pdt2 * dxn
            s = s + (self.gkk - point.dpdt / dn) * dx / dn if from_ideal else s - point.dpdt * dxn
        return Changes(100 * e, 100 * s, 100 * t * cv)
