"""The statements of the equation of state that ES68Z and ES68M share (UCRL-19011).

The names are the programs'. TRR and PRR are the reduced temperature and pressure.
"""

from typing import NamedTuple

from emulator.cdc6600 import Arithmetic
from fortran_ports.vieta import Roots, vieta

TOLERANCE = 0.0004
UNDAMPED_CYCLES = 10
MIXING_TR = 1.02  # above it, Z is mixed with Redlich and Kwong's, and DC is added
ON_THE_STEP = (
    "TR is 1.02, where the equation has a step (a quirk of the original); the last bit of TR "
    "decides the side, so the result can change with the arithmetic. Move T a little"
)


def is_on_the_step(trr: float) -> bool:
    """Whether TR is MIXING_TR but for the rounding of the arithmetic. The test is ours."""
    return abs(float(trr) - MIXING_TR) < 1e-11


class BadLogarithm(ValueError):
    """ALOG or ALOG10 of a quantity that is not positive."""

    def __init__(self, quantity: str) -> None:
        super().__init__(quantity)
        self.quantity = quantity


class Isotherm(NamedTuple):
    """Everything that depends on the temperature and ZC alone."""

    zc: float
    trr: float
    trs: float
    tu: float
    tt: float
    w: float
    v: float
    u: float
    wa: float

    @classmethod
    def at(cls, trr: float, zc: float, lib: Arithmetic) -> "Isotherm":
        tu = trr - 1.0
        den = (1.0 + 0.1 * trr) * (1.0 + 0.1 * trr)
        w = 0.1 / (1.0 + 2.06 * tu)
        v = 1.15 * (1.0 + 2.26 * tu) / den
        u = 0.103 * (1.0 + 3.59 * tu) / den
        wa = lib.exp(2.30259 * (1.0 - 3.0 * zc) / w) - 1.0
        return cls(zc, trr, lib.sqrt(trr), tu, trr * trr * trr, w, v, u, wa)

    def mixing_factor(self, lib: Arithmetic) -> float:
        """QZ, for TRR above 1.02."""
        return 1.0 - lib.exp(-0.05 / self.tu)

    def kwong_coefficients(self, prr: float) -> tuple[float, float]:
        """AK and BK of a pure substance."""
        return 0.4278 * prr / (self.trr * self.trr * self.trs), 0.08667 * prr / self.trr

    def l_and_g(self, prr: float, za: float, lib: Arithmetic) -> tuple[float, float]:
        """GL and GG at the density that the estimate ZA gives (statements 303 to 309)."""
        d = prr * self.zc / (self.trr * za)
        s = d * (3.0 - d * (3.0 - d))
        gll = 1.0 + self.wa * s
        if gll <= 0.0:
            raise BadLogarithm("GLL")
        gl = self.w * lib.alog10(gll)
        if s < 1.0:
            wb = 1.43 / (self.trr * self.trs) - 1.32
            gl = gl * (wb + (1.0 - wb) * s)
        glg = 1.0 + self.u * s * s * (s - 1.0) * (s - 1.0)
        if glg <= 0.0:
            raise BadLogarithm("GLG")
        return gl, self.v * lib.alog10(glg)

    def deviation(self, prr: float, lib: Arithmetic) -> tuple[float, float]:
        """UP and the denominator of the deviation function: DC is UP * TU * PRR over it."""
        zc, tt = self.zc, self.tt
        slope = (4.36 - 15.0 * zc) * self.trr - 6.70 + 21.3 * zc
        up = (3.281 - 11.10 * zc) * (tt - 2.6 * self.tu + slope * lib.sqrt(prr))
        return up, tt * tt + 0.4 * prr * prr


def kwong_roots(ak: float, bk: float, lib: Arithmetic) -> tuple[Roots, int]:
    """The roots of the equation of Redlich and Kwong, and their MTYPE."""
    return vieta(1.0, lib.real(-1.0), ak - bk * (1.0 + bk), -ak * bk, lib)


def modified_cubic(ac: float, bc: float, gl: float, gg: float) -> tuple[float, float, float]:
    """A(2), A(3) and A(4)."""
    return gl - 1.0, ac * (1.0 - gg) - bc * (1.0 - gl + bc), -ac * bc * (1.0 - gg)
