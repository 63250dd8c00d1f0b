"""The paths of integration that lead from the ideal gas to every state (the report's Figure 9)."""

from functools import cached_property
from typing import NamedTuple

from emulator.cdc6600 import Arithmetic
from fortran_ports.ptherm5.constants import Constants
from fortran_ports.ptherm5.eqnstate import Changes, EquationOfState, Point
from fortran_ports.ptherm5.fits import Stop

# From here to TCRT the comparison routines leave COMPRLQ, whose Cv diverges, for LIQTHRM.
WARM_LIQUID = 361


class State(NamedTuple):
    """What COMMON /8/ holds at the end of a path. `csat` is 0 off the saturation line."""

    t: float
    den: float
    e: float
    h: float
    s: float
    cv: float
    cp: float
    w: float
    dpdt: float
    dpdd: float
    csat: float


class Start(NamedTuple):
    """Where an integral along an isotherm begins."""

    den: float
    e: float
    s: float
    cv: float


class Paths(EquationOfState):
    """One run's network. The points that the main program establishes first come on first use."""

    def __init__(self, arithmetic: Arithmetic, constants: Constants) -> None:
        super().__init__(arithmetic, constants)
        self.ezz, wm = self.data("EZZ WM")
        self.wk = 100000 / wm

    @cached_property
    def point_b(self) -> State:
        """The top of the isobar PB, from which the paths around the critical point descend."""
        return self.geneous(self.tb, self.pb)

    @cached_property
    def ta(self) -> float:
        """The normal boiling point."""
        return self.findtsf(self.atm)

    @cached_property
    def point_a(self) -> State:
        """The liquid at the normal boiling point, from which the cold liquid is reached."""
        return self.coexist(self.ta)[0]

    @cached_property
    def memobar(self) -> dict[int, tuple[float, float]]:
        """H and S on the isobar PB, by tens of kelvins from 400 down to 90 K."""
        t, h, s = self.tb, self.point_b.h, self.point_b.s
        stored = {}
        for tens in range(40, 8, -1):
            dyh, dys = self.cpsumit(t, self.real(10 * tens))
            t, h, s = self.real(10 * tens), h + dyh, s + dys
            stored[tens] = h, s
        return stored

    @cached_property
    def memosat(self) -> dict[int, State]:
        """The saturated liquid, by tens of kelvins from 90 to 360 K."""
        return {tens: self.coexist(self.real(10 * tens))[0] for tens in range(9, 37)}

    def route(self, t: float, p: float) -> str:
        """The routine for a state: the main loop's choice, and LACAM's from 361 K to TCRT."""
        if t >= self.tb:
            return "GENEOUS"
        if t >= self.tcrt:
            return "LIQTHRM" if p > self.pvtf(t, self.dcrt).p else "GENEOUS"
        if p < self.psatf(t)[0]:
            return "GENEOUS"
        return "COMLIQ" if t < self.ta else "COMPRLQ" if t < WARM_LIQUID else "LIQTHRM"

    def follow(self, routine: str, t: float, p: float) -> State:
        """A state by the routine of that name."""
        routines = {
            "GENEOUS": self.geneous,
            "COMLIQ": self.comliq,
            "COMPRLQ": self.comprlq,
            "LIQTHRM": self.liqthrm,
        }
        return routines[routine](t, p)

    def geneous(self, t: float, p: float) -> State:
        """The homogeneous domain: along the isotherm from the ideal gas."""
        if p > 0:
            return self.genius(t, p, self.ideal_start(t))
        ideal, zero = self.ideal(t), self.zero
        e = self.ezz + ideal.ez
        w = self.sqrt(self.wk * ideal.cpz * self.gkk * t / ideal.cvz)
        h = e + 100 * self.gkk * t
        return State(t, zero, e, h, zero, ideal.cvz, ideal.cpz, w, zero, self.gkk * t, zero)

    def ideal_start(self, t: float) -> Start:
        ideal = self.ideal(t)
        return Start(self.zero, self.ezz + ideal.ez, ideal.sz, ideal.cvz)

    def genius(self, t: float, p: float, ideal: Start) -> State:
        """GENEOUS, from ideal-gas values that were saved."""
        return self._finish(t, p, self._from_ideal(t, self.findenf(t, p), ideal))

    def saturated_vapor(self, t: float) -> State:
        """The first half of COEXIST and of COHABIT."""
        ps = self.psatf(t)[0]
        end = self._from_ideal(t, self.dengasf(t)[0], self.ideal_start(t))
        return self._critical(ps, end) if t == self.tcrt else self._finish(t, ps, end)

    def saturation_route(self, t: float) -> str:
        """The routine whose path TABLIQ takes to the saturated liquid."""
        return "COMLIQ" if t < self.ta else "COMPRLQ" if t < 360 else "LIQTHRM"

    def saturated_liquid(self, t: float) -> State:
        """As TABLIQ finds it."""
        route = self.saturation_route(t)
        if route == "LIQTHRM":
            return self.satlqtr(t, self.psatf(t)[0])
        return self.csatsum(t) if route == "COMLIQ" else self.coexist(t)[0]

    def coexist(self, t: float) -> tuple[State, State]:
        """Saturated liquid and vapor; the dome is crossed with the fitted heat of vaporization."""
        if t > self.tcrt:
            raise Stop("T EXCEEDS TCRT IN COEXIST.")
        vapor, qv = self.saturated_vapor(t), self.qvapxf(t)
        dl, ddldt = self.denliqf(t)
        h = vapor.h - qv
        e = h - 100 * self.psatf(t)[0] / dl
        if t == self.tcrt:
            return vapor._replace(e=e), vapor
        return self._saturated(t, dl, ddldt, e, vapor.s - qv / t)._replace(h=h), vapor

    def cohabit(self, t: float) -> tuple[State, State]:
        """Saturated liquid and vapor below the boiling point, each by its own path."""
        return self.csatsum(t), self.saturated_vapor(t)

    def csatsum(self, t: float) -> State:
        """The saturated liquid, along the saturation line from the boiling point."""
        e, s, tr = self.point_a.e, self.point_a.s, t - self.ta
        n = int(abs(tr) / 4 + 2)
        dt = tr / n
        for j in range(n if tr != 0 else 0):
            tj = self.ta + (j + 0.5) * dt
            c = self.csatxf(tj)
            d, ddsdt = self.denliqf(tj)
            s = s + c * dt / tj
            e = e + c * dt + 100 * self.psatf(tj)[0] * (ddsdt * dt) / d / d
        return self._saturated(t, *self.denliqf(t), e, s)

    def comliq(self, t: float, p: float) -> State:
        """The compressed liquid below the boiling point."""
        liquid, db = self.csatsum(t), self.findenf(t, p)
        if db > liquid.den:
            return self._finish(t, p, self._compress(liquid, db))
        point = self.pvtf(t, db)
        return liquid._replace(den=db, dpdt=point.dpdt, dpdd=point.dpdd, csat=self.zero)

    def comprlq(self, t: float, p: float) -> State:
        """The compressed liquid, from the saturated liquid of COEXIST."""
        if t >= self.tcrt:
            raise Stop("T NOT UNDER TCRT IN COMPRLQ.")
        tens = int(t / 10)
        liquid = self.memosat[tens] if t == 10 * tens else self.coexist(t)[0]
        return self._finish(t, p, self._compress(liquid, self.findenf(t, p)))

    def cpsumit(self, ty1: float, ty2: float) -> tuple[float, float]:
        """The changes of H and S along the isobar PB."""
        dyh = dys = self.zero
        tr = ty2 - ty1
        n = int(abs(tr) / 2 + 2)
        dt = tr / n
        for j in range(n if tr != 0 else 0):
            tj = ty1 + (j + 0.5) * dt
            c = self.cpxf(tj)
            dyh, dys = dyh + c * dt, dys + c * dt / tj
        return dyh, dys

    def liqthrm(self, t: float, p: float) -> State:
        """The dense fluid below TB: down the isobar PB, then along the isotherm."""
        if t > self.tb:
            raise Stop("T EXCEEDS TB IN LIQTHRM.")
        start = self._on_isobar(t, from_above=t < 230)
        return self._finish(t, p, self._from_isobar(t, start, self.findenf(t, p)))

    def satlqtr(self, t: float, p: float) -> State:
        """The saturated liquid by way of the isobar PB."""
        if t > self.tcrt:
            raise Stop("T EXCEEDS TCRT IN SATLQTR.")
        db, ddldt = self.denliqf(t)
        end = self._from_isobar(t, self._on_isobar(t, from_above=True), db)
        if t == self.tcrt:
            return self._critical(p, end)
        state = self._finish(t, p, end)
        return state._replace(csat=state.cv - 100 * t * state.dpdt * ddldt / db / db)

    def _on_isobar(self, t: float, *, from_above: bool) -> Start:
        """A stored point of the isobar PB, or one reached from the next stored above or below."""
        tens = int(t / 10)
        if from_above and t != 10 * tens:
            tens += 1
        h, s = self.memobar[tens]
        dyh, dys = self.cpsumit(self.real(10 * tens), t)
        da = self.findenf(t, self.pb)
        cv = self.cpxf(t) - self._cp_less_cv(t, da, self.pvtf(t, da))
        return Start(da, h + dyh - 100 * self.pb / da, s + dys, cv)

    def _from_isobar(self, t: float, start: Start, db: float) -> Start:
        n = int(abs(db - start.den) * 5 + 5)
        return _moved(start, db, self.edelf(n, t, start.den, db))

    def _from_ideal(self, t: float, db: float, ideal: Start) -> Start:
        changes = self.edelf(int(db * 20 + 10), t, self.zero, db, from_ideal=True)
        end = _moved(ideal, db, changes)
        return end._replace(s=end.s - 100 * self.gkk * self.alog(self.gkk * t * db / self.atm))

    def _compress(self, liquid: State, db: float) -> Start:
        start, dx = Start(liquid.den, liquid.e, liquid.s, liquid.cv), db - liquid.den
        if dx <= 0:
            return start._replace(den=db)
        return _moved(start, db, self.edelf(int(dx * 10 + 5), liquid.t, liquid.den, db))

    def _saturated(self, t: float, dl: float, ddldt: float, e: float, s: float) -> State:
        """The saturated liquid, whose Cv follows from the fitted specific heat."""
        csat, point = self.csatxf(t), self.pvtf(t, dl)
        cv = csat + 100 * t * point.dpdt * ddldt / dl / dl
        return self._finish(t, point.p, Start(dl, e, s, cv))._replace(csat=csat)

    @staticmethod
    def _cp_less_cv(t: float, den: float, point: Point) -> float:
        return 100 * t / point.dpdd * (point.dpdt / den) ** 2

    def _finish(self, t: float, p: float, end: Start) -> State:
        """H, Cp and the speed of sound, with which every path ends."""
        den, e, s, cv = end
        point = self.pvtf(t, den)
        cp = cv + self._cp_less_cv(t, den, point)
        w = self.sqrt(self.wk * cp * point.dpdd / cv)
        return State(t, den, e, e + 100 * p / den, s, cv, cp, w, point.dpdt, point.dpdd, self.zero)

    def _critical(self, p: float, end: Start) -> State:
        """The critical point, where the program sets the specific heats and W to zero."""
        point, zero = self.pvtf(self.tcrt, end.den), self.zero
        h = end.e + 100 * p / end.den
        return State(
            self.tcrt, end.den, end.e, h, end.s, zero, zero, zero, point.dpdt, point.dpdd, zero
        )


def _moved(start: Start, den: float, by: Changes) -> Start:
    return Start(den, start.e + by.e, start.s + by.s, start.cv + by.cv)
