"""The routines that print the thermodynamic functions: Tables 11, 21, 29 and 30."""

from collections.abc import Iterator

from emulator.cdc6600 import Format
from fortran_ports.ptherm5.paths import Paths, Start, State
from fortran_ports.ptherm5.run import CHECK_VALUES, HEADING, Run, label

_POINT_B = Format(
    "(1H1, 9X, *PROPANE FUNCTIONS AT POINT (TB,PB)* //"
    "10X, *T =*, F8.3, *, P =*, F10.5, *, DEN =*, F8.4 //"
    "10X, *EZ =*, F11.3, *, E =*, F11.3 // 10X, *HZ =*, F11.3, *, H =*, F11.3 //"
    "10X, *SZ =*, F11.5, *, S =*, F11.5 // 10X, *CVZ =*, F10.3, *, CV =*, F10.3 //"
    "10X, *CPZ =*, F10.3, *, CP =*, F10.3 // 10X, *YESAVAGE VALUE, CP =*, F10.3)"
)
_POINT_A = Format(
    "(1H0 / 12X, *FOR SAT.LIQ. AT THE BOILING POINT* //"
    "12X, *TA =*, F10.5 / 12X, *EA =*, F10.3 / 12X, *HA =*, F10.3 / 12X, *SA =*, F10.5)"
)
# Assumed: Table 11 came from a program that is not listed, so its spacing is ours.
_IDEAL_GAS = Format(
    "(1H1, 16X, *PROPANE IDEAL GAS FUNCTIONS, JOULES, MOLES, KELVINS* //"
    "17X, *T,K        EZ        HZ        SZ       CVZ       CPZ*)"
)
_IDEAL_POINT = Format("(10X, I10, 2F10.1, F10.3, 2F10.2)")
_LOOPS = Format(
    "(1H1, 11X, *LOOP CLOSURE FOR SATURATED VAPOR.* /"
    "12X, *HL,SL VIA PATH TA AND CSAT. Q,VAP VIA CLAPEYRON.* /"
    "12X, *HG,SG VIA IDEAL GAS AND EQNSTATE. JOULES, MOLES, KELVINS.* //"
    "12X, *T,K      CSAT        HL        SL     Q,VAP      HL+Q*,"
    "*        HG      DIFF    SL+Q/T        SG      DIFF*)"
)
_LOOP = Format("(5X, 2F10.2, F10.1, F10.3, 4F10.1, 3F10.3)")
_LIQUID_TITLE = "(1H1, 13X, *PROPERTIES OF SATURATED LIQUID PROPANE* //"
_LIQUID_VOLUMES = Format(
    _LIQUID_TITLE + "14X, *T          P     DEN   V,LIQ      V,GAS*,"
    "*     DPS/DT   DDL/DT    DP/DT      DP/DD  Q,VAP* /"
    "10X, *DEG K        BAR   MOL/L   L/MOL      L/MOL*,"
    "*      BAR/K  MOL/L/K    BAR/K  BAR-L/MOL  J/MOL*)"
)
_VOLUMES = Format("(5X, F10.3, E11.4, F8.3, F8.5, 2E11.4, F9.5, F9.3, E11.4, I7)")
_LIQUID_FUNCTIONS = Format(
    _LIQUID_TITLE + "14X, *T           P         E         H         S*,"
    "*      CV      CS      CP      W* /"
    "10X, *DEG K         BAR     J/MOL     J/MOL   J/MOL/K J/MOL/K J/MOL/K J/MOL/K  M/SEC*)"
)
_FUNCTIONS = Format("(5X, F10.3, E12.4, 2F10.1, F10.3, 3F8.2, I7)")
_ISOBAR = Format("(1H1, 18X, *PROPANE ISOBAR AT P =*, F8.5, * BAR* /)")
_WHOLE_ISOBAR = Format("(1H1, 18X, *PROPANE ISOBAR AT P =*, I4, * BAR* /)")
_ISOBAR_HEADINGS = Format(
    "(19X, *T      DEN      VOL     DP/DT     DP/DD        E        H        S*,"
    "*      CV      CP     W* /"
    "15X, *DEG K    MOL/L    L/MOL     BAR/K BAR-L/MOL    J/MOL    J/MOL  J/MOL/K*,"
    "* J/MOL/K J/MOL/K M/SEC*)"
)
_DENSE = Format("(10X, F10.3, F9.3, F9.5, F10.4, F10.3, 2F9.1, F9.3, 2F8.2, I6)")
_DILUTE = Format("(10X, F10.3, F9.5, F9.3, F10.6, F10.3, 2F9.1, F9.3, 2F8.2, I6)")
_BLANK = Format("(1X)")


def points(run: Run) -> None:
    """The two points on which all of the liquid hangs."""
    paths = run.paths
    a, b, ideal = paths.point_a, paths.point_b, paths.ideal(paths.tb)
    run.print(
        _POINT_B,
        *(b.t, paths.pb, b.den, ideal.ez, b.e, ideal.hz, b.h, ideal.sz, b.s),
        *(ideal.cvz, b.cv, ideal.cpz, b.cp, paths.cpxf(b.t)),
        table=CHECK_VALUES,
        row="point B",
        columns="T|P|DEN|EZ|E|HZ|H|SZ|S|CVZ|CV|CPZ|CP|CPX",
    )
    run.print(_POINT_A, a.t, a.e, a.h, a.s, table=CHECK_VALUES, row="point A", columns="T|E|H|S")


def ideal_gas(run: Run) -> None:
    """Table 11, by IDEAL. The main program does not print it."""
    run.print(_IDEAL_GAS)
    for t in range(80, 651, 10):
        ideal, columns = run.paths.ideal(run.paths.real(t)), "T,K|EZ|HZ|SZ|CVZ|CPZ"
        run.print(_IDEAL_POINT, t, *ideal, table="table-11", row=f"{t} K", columns=columns)


def loop_closure(run: Run) -> None:
    """Table 21: the vapor by way of the liquid and Clapeyron's equation, and from the ideal gas."""
    paths = run.paths
    run.print(_LOOPS)
    for t in (paths.ttrp, *map(paths.real, range(90, 231, 5)), paths.ta):
        liquid, vapor = paths.cohabit(t)
        qv = 100 * t * paths.psatf(t)[1] * (1 / vapor.den - 1 / liquid.den)
        hq, sq = liquid.h + qv, liquid.s + qv / t
        run.print(
            _LOOP,
            *(t, liquid.csat, liquid.h, liquid.s, qv),
            *(hq, vapor.h, hq - vapor.h, sq, vapor.s, sq - vapor.s),
            table="table-21",
            row=f"{t:g} K",
            columns="T,K|CSAT|HL|SL|Q,VAP|HL+Q|HG|H DIFF|SL+Q/T|SG|S DIFF",
        )


def tabliq(run: Run) -> None:
    """Table 29. The boiling point stands in the place of 230 K."""
    paths = run.paths
    inner = (paths.ta if t == 230 else paths.real(t) for t in range(90, 366, 5))
    temperatures = [paths.ttrp, *inner, paths.tcrt]
    run.print(_LIQUID_VOLUMES)
    for t in temperatures:
        columns = "T|P|DEN|V,LIQ|V,GAS|DPS/DT|DDL/DT|DP/DT|DP/DD|Q,VAP"
        run.print(_VOLUMES, *_volumes(paths, t), table="table-29", row=f"{t:g} K", columns=columns)
    run.print(_LIQUID_FUNCTIONS)
    for t in temperatures:
        p, at = paths.psatf(t)[0], paths.saturated_liquid(t)
        values = t, p, at.e, at.h, at.s, at.cv, at.csat, at.cp, int(at.w)
        columns = "|P (page 2)|E|H|S|CV|CS|CP|W"
        run.print(_FUNCTIONS, *values, table="table-29", row=f"{t:g} K", columns=columns)


def _volumes(paths: Paths, t: float) -> tuple[float, ...]:
    (dl, ddldt), (ps, dpsdt) = paths.denliqf(t), paths.psatf(t)
    if t < paths.ta:
        liquid, vapor = paths.cohabit(t)
        heat = vapor.h - liquid.h
    else:
        heat = paths.qvapxf(t)
    at = paths.pvtf(t, dl)
    volumes = 1 / dl, 1 / paths.dengasf(t)[0]
    return t, ps, dl, *volumes, dpsdt, ddldt if t < paths.tcrt else 0.0, at.dpdt, at.dpdd, int(heat)


def isobars(run: Run) -> None:
    """Table 30. Only the first isobar computes the ideal gas; it saves it for all the others."""
    saved: dict[int, Start] = {}
    for number, datum in enumerate(run.data.isobars):
        p = datum.value
        run.advance(f"isobar at {p:g} bar")
        if p > 700:
            run.job.warn("an isobar above 700 bar is beyond the report's range")
        if p >= 100 and p != int(p):
            run.job.warn(f"the title has no room for {label(p)} bar and shows asterisks")
        with run.stops(f"the isobar at {p:g} bar", datum):
            _Isobar(run, p, saved, first=not number).print()


def _temperatures(melting: float) -> Iterator[int]:
    """Every 10 K to 500 K, then every 20 K."""
    yield from range(10 * int(melting / 10) + 10, 501, 10)
    yield from range(520, 701, 20)


class _Isobar:
    def __init__(self, run: Run, p: float, saved: dict[int, Start], *, first: bool) -> None:
        self.run, self.paths, self.p, self.saved, self.first = run, run.paths, p, saved, first

    def print(self) -> None:
        paths, p = self.paths, self.p
        form, shown = (_WHOLE_ISOBAR, int(p)) if p == int(p) else (_ISOBAR, p)
        self.run.print(form, shown, table="table-30", row=HEADING, columns="P")
        self.run.print(_ISOBAR_HEADINGS)
        melting = paths.findtmf(p)
        self._line(paths.comliq(melting, p), " melting")
        if p < paths.pcrt:
            self._across_the_dome(melting)
        else:
            self._above_the_dome(melting)

    def _across_the_dome(self, melting: float) -> None:
        paths, ts = self.paths, self.paths.findtsf(self.p)
        gas = _DILUTE if self.p < 22 else _DENSE
        for t in map(paths.real, _temperatures(melting)):
            if t < ts:
                self._line(self._liquid(t))
                continue
            if t < ts + 10:
                liquid, vapor = paths.cohabit(ts) if ts < paths.ta else paths.coexist(ts)
                self._line(liquid, " liquid")
                self.run.print(_BLANK)
                self._line(vapor, " vapor", gas)
            self._line(self._genius(t), form=gas)

    def _above_the_dome(self, melting: float) -> None:
        paths = self.paths
        for t in map(paths.real, _temperatures(melting)):
            if t < paths.tcrt:
                self._line(self._liquid(t))
            elif paths.route(t, self.p) == "LIQTHRM":
                self._line(paths.liqthrm(t, self.p))
            else:
                self._line(self._genius(t))

    def _liquid(self, t: float) -> State:
        return (self.paths.comliq if t < self.paths.ta else self.paths.comprlq)(t, self.p)

    def _genius(self, t: float) -> State:
        if self.first:
            self.saved[int(t)] = self.paths.ideal_start(t)
        elif int(t) not in self.saved:
            self.run.job.warn(
                f"the isobar at {label(self.p)} bar has wrong E, H, S, CV, CP and W where the "
                "first isobar is not gas and so saved no ideal-gas values; put the lowest "
                "pressure first"
            )
        # Assumed: core that the program never set holds zeros.
        unset = Start(*[self.paths.zero] * 4)
        return self.paths.genius(t, self.p, self.saved.get(int(t), unset))

    def _line(self, at: State, remark: str = "", form: Format = _DENSE) -> None:
        self.run.print(
            form,
            *(at.t, at.den, 1 / at.den, at.dpdt, at.dpdd, at.e, at.h, at.s, at.cv, at.cp),
            int(at.w),
            table="table-30",
            row=f"{label(self.p)} bar {at.t:g} K{remark}",
            columns="T|DEN|VOL|DP/DT|DP/DD|E|H|S|CV|CP|W",
        )
