"""The equation of Redlich and Kwong in ES68M: it starts the iteration and chooses the phase."""

from typing import NamedTuple

from emulator.cdc6600 import Arithmetic
from fortran_ports.es68.equation import BadLogarithm, Isotherm, kwong_roots
from fortran_ports.es68m.cards import Fluid
from fortran_ports.vieta import THREE_REAL_ROOTS


class Kwong(NamedTuple):
    """Z and ln(phi) of the stable phase (MP is 1 for gas, 2 for liquid), and the coefficients."""

    zk: float
    fk: float
    mp: int
    ak: float
    bk: float
    ar: list[float]
    br: list[float]

    def component(self, jc: int, lib: Arithmetic) -> float:
        """FW, the logarithm of one component's fugacity coefficient (411)."""
        zn, av, bv = self.zk, self.ak, self.bk
        au, bu = self.ar[jc] * self.ar[jc], self.br[jc]
        attraction = av / bv * (2.0 * lib.sqrt(au / av) - bu / bv) * lib.alog(1.0 + bv / zn)
        return (zn - 1.0) * bu / bv - lib.alog(zn - bv) - attraction


def solve_kwong(isotherm: Isotherm, prr: float, fluid: Fluid, lib: Arithmetic) -> Kwong:
    """Statements 230 to 214."""
    ar: list[float] = []
    br: list[float] = []
    if len(fluid.substances) == 1:
        ak, bk = isotherm.kwong_coefficients(prr)
    else:
        aq = bk = lib.real(0.0)
        tk, pa = isotherm.trr * fluid.tm, prr * fluid.pm
        for substance, y in zip(fluid.substances, fluid.ys, strict=True):
            tj, pj = tk / substance.tc, pa / substance.pc
            ar.append(lib.sqrt(0.4278 * pj / (tj * tj * lib.sqrt(tj))))
            br.append(0.0867 * pj / tj)  # a pure substance has 0.08667
            aq = aq + y * ar[-1]
            bk = bk + y * br[-1]
        ak = aq * aq
    (gas, _, liquid), mt = kwong_roots(ak, bk, lib)
    fk = _log_phi(gas, ak, bk, lib)
    if mt == THREE_REAL_ROOTS and (fl := _log_phi(liquid, ak, bk, lib)) < fk:
        return Kwong(liquid, fl, 2, ak, bk, ar, br)
    return Kwong(gas, fk, 1, ak, bk, ar, br)


def _log_phi(zl: float, ak: float, bk: float, lib: Arithmetic) -> float:
    if zl <= bk:
        raise BadLogarithm("ZL-BK")
    return zl - 1.0 - lib.alog(zl - bk) - ak * lib.alog(1.0 + bk / zl) / bk
