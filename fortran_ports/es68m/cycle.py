"""ES68M's main cycle: Z and the mean fugacity coefficient at each point (statements 504 to 201).

The pressure step up to each point is cut into NS parts, and the integrals run on along an
isotherm. The program makes the whole pass again for each derivative.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from emulator.cdc6600 import Arithmetic, Format, Job, fault_name
from emulator.errors import InputError
from fortran_ports.es68 import equation
from fortran_ports.es68.deck import SPACING, print_results
from fortran_ports.es68.equation import MIXING_TR, BadLogarithm, Isotherm
from fortran_ports.es68m.cards import MAX_SUBDIVISIONS, Fluid, Schedule, State, Title
from fortran_ports.es68m.kwong import Kwong, solve_kwong
from fortran_ports.vieta import THREE_REAL_ROOTS, vieta

_LATE_CYCLE = Format("(1X,3I3,7H VIETA ,6F9.4)")  # 18
_Z_INTERMEDIATES = Format("(2H D,I2,8F6.3,F12.4)")  # 19
_PHI_INTERMEDIATES = Format("(2H D,I2,2F6.3,7F8.4)")  # 42
_DROPPED = Format("(1X,I2,2F7.3,3X,A23)")  # 43, 44
_ZA_LENGTH = 100
_LOGARITHM_CAUSES = {
    "GLL": "the equation does not hold for this ZC here; check that ZC is below 0.333",
    "ZL-BK": "Redlich and Kwong's cubic has a root below BK; the 1970 edition skips such points",
    "ZGG-BC": "the root is below the covolume; leave the point out",
}


class Abandoned(Exception):
    """GO TO 97: the program gives up this composition."""


class Halted(Exception):
    """GO TO 99: the program stops without a word."""


class _PointFailed(Exception):
    """The 1970 edition prints the message and drops the rest of the isotherm."""


class _Integrals(NamedTuple):
    """One element of each of the arrays ES, EL, SE, DCP and SD."""

    es: float
    el: float
    se: float
    dcp: float
    sd: float


class _Step(NamedTuple):
    """The solution at one pressure."""

    prr: float
    kwong: Kwong
    ac: float
    bc: float
    zs: float
    mtp: int


class Solution(NamedTuple):
    """One point of one pass. `fm` is ln(phi), which is not computed if KE is 2."""

    me: int
    trr: float
    kwong: Kwong
    mtp: int
    fm: float


ShowZ = Callable[[int, float, float, float, float, float], None]
"""Takes ME, TRR, PRR, ZK, ZF and FK at the moment when the program would print them."""


def is_dropped(state: State, edition: int) -> bool:
    """The 1970 edition marks a point that it has given up with a huge DPP."""
    return edition == 1970 and state.dpp > 2.0 * state.pr


def _drop(me: int, states: list[State]) -> None:
    """Statement 240."""
    state = states[me - 1]
    state.dpp = 10.0 * state.pr
    if me < len(states) and states[me].tr == state.tr:
        states[me].dpp = state.dpp


class MainCycle:
    """The cycle's variables. They keep their values between passes and between problems."""

    def __init__(self, job: Job, edition: int) -> None:
        self.job = job
        self.lib = job.arithmetic
        self.edition = edition
        zero = self.lib.real(0.0)
        self.isotherm: Isotherm | None = None
        self.qin = self.qz = self.ab = self.bb = zero
        self.integrals = [_Integrals(*[zero] * 5) for _ in range(MAX_SUBDIVISIONS + 1)]

    def run(
        self, title: Title, fluid: Fluid, schedule: Schedule, show: ShowZ
    ) -> Iterator[Solution | str]:
        """One pass: for each point its solution, or why it was dropped."""
        if not 0 < title.ns <= MAX_SUBDIVISIONS:
            raise InputError(
                f"NS is {title.ns}, which would overrun PS({MAX_SUBDIVISIONS + 1}); "
                f"use 1 to {MAX_SUBDIVISIONS}",
                card=title.card,
                columns=(44, 45),
            )
        for me, state in enumerate(schedule.states, 1):
            if not state.pr > 0.0:
                raise InputError(
                    "DP is not above zero, so the program would divide by zero or take a bad "
                    "logarithm; punch the lowest pressure",
                    card=state.card,
                    columns=(32, 43),
                )
            if is_dropped(state, self.edition):
                _drop(me, schedule.states)
                yield "dropped with the rest of the isotherm"
                continue
            try:
                yield self._point(me, title, fluid, schedule, show)
            except _PointFailed as failure:
                if self.edition == 1969:
                    raise Abandoned(f"no convergence at point {me}") from None
                self.job.print(_DROPPED, me, state.tr, state.pr, str(failure))
                _drop(me, schedule.states)
                yield str(failure)
            except InputError:
                raise
            except (ArithmeticError, ValueError) as error:
                raise _fault(me, state, error) from None

    def _point(
        self, me: int, title: Title, fluid: Fluid, schedule: Schedule, show: ShowZ
    ) -> Solution:
        lib = self.lib
        isotherm, prr, ddp = self._begin(me, title.ns, fluid, schedule)
        for js in range(1, title.ns + 1):  # 205
            prr = prr + ddp
            step = self._integrate(me, js, prr, ddp, isotherm, title, fluid)
        trr, zk, zgg = isotherm.trr, step.kwong.zk, step.zs
        zg, dc, up = zgg, 0.0, 0.0
        if trr > MIXING_TR:  # 218
            zg = zk + self.qz * (zgg - zk)
            up, denominator = isotherm.deviation(prr, lib)
            dc = up * isotherm.tu * prr / denominator
        zf = zg + dc
        if title.kcl == 9:
            values = trr, prr, self.qz, zk, zgg, zg, zf, dc, up
            print_results(self.job, _Z_INTERMEDIATES, me, *values)
        show(me, trr, prr, zk, zf, step.kwong.fk)
        fm = 0.0 if title.ke == 2 else self._fugacity(me, step, isotherm, title, dc)
        return Solution(me, trr, step.kwong, step.mtp, fm)

    def _begin(
        self, me: int, ns: int, fluid: Fluid, schedule: Schedule
    ) -> tuple[Isotherm, float, float]:
        """Start an isotherm (202) or go on along it (203). Returns it, PS(1) and DDP."""
        lib, state, zero = self.lib, schedule.states[me - 1], self.lib.real(0.0)
        if self.edition == 1970:
            ddp = state.dpp / ns
            starts = state.pr <= 1.001 * state.dpp
        else:
            ddp = schedule.dp / (fluid.pm * ns)
            starts = abs(state.pr - schedule.dp / fluid.pm) <= 0.02 * schedule.dp / fluid.pm
        if starts:
            self.isotherm = isotherm = Isotherm.at(state.tr, fluid.zm, lib)
            self.qin = lib.real(1.0)
            self.qz = isotherm.mixing_factor(lib) if state.tr > MIXING_TR else lib.real(1.0)
            self.ab = 3.847322 * fluid.zm * fluid.zm / (state.tr * state.tr * isotherm.trs)
            self.bb = 0.2599211 * fluid.zm / state.tr
            self.integrals[0] = _Integrals(*[zero] * 5)
            return isotherm, zero, ddp
        if self.isotherm is None:
            raise InputError(
                "the first pressure is not the last card's DP, so the 1969 edition goes on along "
                "an isotherm that it never began, and divides by zero; give all the cards one "
                "DP, or use the 1970 edition",
                card=state.card,
                columns=(32, 43),
            )
        self.integrals[0] = self.integrals[ns]
        if me == 1:
            self.job.warn(
                f"card {state.card}: the 1969 edition goes on along the last isotherm of the "
                "composition before, from PR(0), which is outside the array and is taken as zero"
            )
        start = schedule.states[me - 2].pr if me > 1 else zero
        return self.isotherm._replace(zc=fluid.zm), start, ddp

    def _integrate(
        self,
        me: int,
        js: int,
        prr: float,
        ddp: float,
        isotherm: Isotherm,
        title: Title,
        fluid: Fluid,
    ) -> _Step:
        """Solve at one pressure, and take one trapezoid of each integral (318 to 328)."""
        lib = self.lib
        try:
            kwong = solve_kwong(isotherm, prr, fluid, lib)
        except BadLogarithm:
            if self.edition == 1969:
                raise
            raise _PointFailed("BEYOND RANGE OF R AND K") from None
        if kwong.fk > 100.0:
            raise Halted(f"ln(phi) by Redlich and Kwong is above 100 at point {me}")
        ac, bc = self.ab * prr, self.bb * prr
        zs, gl, gg, mtype = self._approximate(me, isotherm, prr, ac, bc, kwong, title)
        es = (ac * gg / (zs + bc) - zs * gl / (zs - bc)) * zs / prr
        el = prr / zs
        last = self.integrals[js - 1]
        se = last.se + 0.5 * (es + (last.es if last.el != 0.0 else es)) * (el - last.el)
        dcp = sd = lib.real(0.0)
        if isotherm.trr > MIXING_TR:
            up, denominator = isotherm.deviation(prr, lib)
            dcp = up * isotherm.tu / denominator
            sd = last.sd + 0.5 * (last.dcp + dcp) * ddp
        self.integrals[js] = _Integrals(es, el, se, dcp, sd)
        return _Step(prr, kwong, ac, bc, zs, 10 * mtype + kwong.mp)

    def _approximate(
        self,
        me: int,
        isotherm: Isotherm,
        prr: float,
        ac: float,
        bc: float,
        kwong: Kwong,
        title: Title,
    ) -> tuple[float, float, float, int]:
        """The approximation cycle (301): ZS, GL, GG and MTYPE. QIN runs on along the isotherm."""
        lib, laa = self.lib, title.laa
        previous = za = kwong.zk
        for ja in range(1, laa + 11):
            try:
                gl, gg = isotherm.l_and_g(prr, za, lib)
            except BadLogarithm as error:
                if error.quantity == "GLG":
                    raise Abandoned(f"the argument of G is not positive at point {me}") from None
                raise
            a = equation.modified_cubic(ac, bc, gl, gg)
            x, mtype = vieta(1.0, *a, lib)
            if ja > laa:
                print_results(self.job, _LATE_CYCLE, me, ja, mtype, *a, *x)
            zs = x[2] if mtype == THREE_REAL_ROOTS and kwong.mp == 2 else x[0]
            if abs(zs - za) < equation.TOLERANCE:
                return zs, gl, gg, mtype
            if ja > equation.UNDAMPED_CYCLES:  # 321
                oscillates = (zs - za) * (za - previous) <= 0.0
                self.qin = 0.9 * self.qin if oscillates else min(1.05 * self.qin, lib.real(1.0))
            if ja == _ZA_LENGTH:
                raise InputError(
                    f"point {me} has not converged, and one more cycle would overrun "
                    f"ZA({_ZA_LENGTH}); use an LAA below 90",
                    card=title.card,
                    columns=(46, 47),
                )
            previous, za = za, self.qin * zs + (1.0 - self.qin) * za
        raise _PointFailed("NO CONVERGENCE")

    def _fugacity(self, me: int, step: _Step, isotherm: Isotherm, title: Title, dc: float) -> float:
        """FM, the logarithm of the mean fugacity coefficient (221 to 224)."""
        lib, (prr, kwong, ac, bc, zgg, _), end = self.lib, step, self.integrals[title.ns]
        if zgg <= bc:
            raise BadLogarithm("ZGG-BC")
        fgg = zgg - 1.0 - lib.alog(zgg - bc) - ac * lib.alog(1.0 + bc / zgg) / bc + end.se
        fg, d = fgg, _DeviationIntegral()
        if isotherm.trr > MIXING_TR:
            d = _integrate_deviation(isotherm, prr, lib)
            fg = kwong.fk + self.qz * (fgg - kwong.fk)
        fm = fg + d.fd
        if title.kcl == 9:
            self.job.print(SPACING)
            for values in (
                (isotherm.trr, d.xc, d.yc, d.ex, fgg, fg, end.se, kwong.fk, fm),
                (prr, d.ea, d.eb, d.ec, d.ed, d.ew, d.fd, end.sd, dc),
            ):
                print_results(self.job, _PHI_INTERMEDIATES, me, *values)
            self.job.print(SPACING)
        return fm


class _DeviationIntegral(NamedTuple):
    """FD, the part of ln(phi) that comes from DC, and the steps towards it."""

    fd: float = 0.0
    ea: float = 0.0
    eb: float = 0.0
    ec: float = 0.0
    ed: float = 0.0
    ew: float = 0.0
    ex: float = 0.0
    xc: float = 0.0
    yc: float = 0.0


def _integrate_deviation(isotherm: Isotherm, prr: float, lib: Arithmetic) -> _DeviationIntegral:
    """Statements 223 to 239."""
    zm, tu, tt = isotherm.zc, isotherm.tu, isotherm.tt
    scale = 3.281 - 11.10 * zm
    ea = scale * (tt - 2.6 * tu) * tu / (tt * 0.632456)
    eb = scale * ((4.36 - 15.0 * zm) * isotherm.trr - 6.70 + 21.3 * zm) * tu / (tt * tt)
    ec = lib.sqrt(0.632456 / tt)
    xc, yc = ec * ec * prr, ec * lib.sqrt(prr)
    ex = lib.atan(xc)
    if abs(xc - 1.0) <= 0.0001:
        ed = lib.real(1.5707963)
    else:
        ed = lib.atan(1.414213 * yc / (1.0 - xc))
        ed = ed if xc < 1.0 else 3.1415926 + ed
    ratio = (1.0 - 1.414213 * yc + yc * yc) / (1.0 + 1.414213 * yc + yc * yc)
    ew = 0.176777 * lib.alog(ratio) + 0.353554 * ed
    fd = ea * ex + 2.0 * eb * ew / (ec * ec * ec)
    return _DeviationIntegral(fd, ea, eb, ec, ed, ew, ex, xc, yc)


def _fault(me: int, state: State, error: ArithmeticError | ValueError) -> InputError:
    if isinstance(error, BadLogarithm):
        cause = f"the logarithm of {error.quantity}, which is not positive: "
        cause += _LOGARITHM_CAUSES[error.quantity]
    else:
        cause = f"{fault_name(error)}; check its temperature and pressure, and their units"
    where = f"point {me} (TR {state.tr:.4g}, PR {state.pr:.4g})"
    return InputError(f"{where} leads to {cause}", card=state.card)
