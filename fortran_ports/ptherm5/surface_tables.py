"""The routines that print the equation of state: Tables 7, 8, 26, 27 and 28, and two tests."""

from emulator.cdc6600 import Format
from fortran_ports.ptherm5.paths import Paths
from fortran_ports.ptherm5.run import CHECK_VALUES, HEADING, Run, label

_SLOPES = "P,BAR|DP/DD|DP/DT|D2P/DT2"
_COEFFICIENTS = Format(
    "(1H1, 14X, *EQUATION OF STATE, COEFFICIENTS* // 15X, *DGAT =*, E15.9 /"
    "15X, *DTRP =*, F8.4, *, TTRP =*, F8.3, *, PTRP =*, E16.9 /"
    "15X, *DCRT =*, F8.4, *, TCRT =*, F8.3, *, PCRT =*, F13.9 //"
    "15X, *AL =*, F5.2, *, BE =*, F5.2, *, GA =*, F6.3, *, DE =*, F6.3, *, ER =*, F5.2 //"
    "13X, 4F16.11 / 13X, F16.11 //"
    "15X, *MOL/L      TSAT     THETA      PSAT         B         C*)"
)
_COEFFICIENT = Format("(10X, F10.1, 3F10.3, F10.4, F10.5)")
_CRITICAL_ISOTHERM = Format(
    "(1H1, 14X, *THE CRITICAL ISOTHERM* // 6X, *TC =*, F7.2, *, DC =*, F5.2, *, PC =*, F11.7,"
    "*. AT THE C.P., DPS/DT =*, F8.5, *, DP/DT =*, F8.5 //"
    "6X, *D/DC*, 9X, *TS/TC*, 9X, *PS/PC*, 10X, *P/PC*, 9X, *DP/DR*,"
    "*    DTS/DR    DTH/DR    DPS/DR    DXB/DR    DXC/DR*)"
)
_CRITICAL_POINT = Format("(2X, F8.2, 3F14.10, F14.9, 5F10.5)")
_DEBUG_ISOTHERM = Format(
    "(1H1, 4X, *DEBUG ISOTHERM AT T,K =*, F8.3 /"
    "5X, *TTRP =*, F6.2, *, TCRT =*, F7.2, *, DTRP =*, F6.2, *, DCRT =*, F5.2 //"
    "*    DEN      TS  DTSDR      TH  DTHDR      PS  DPSDT      B     BD      E     ED*,"
    "*     XB  DXBDR     XE  DXEDR     F1   P,BAR  DP/DD*)"
)
_DEBUG_POINT = Format("(2X, F5.2, F8.3, F7.3, F8.3, F7.3, F8.3, F7.5, 9F7.4, F8.3, F7.3)")
_DEBUG_COLUMNS = "DEN|TS|DTSDR|TH|DTHDR|PS|DPSDT|B|BD|E|ED|XB|DXBDR|XE|DXEDR|F1|P,BAR|DP/DD"
_CRITICAL_ISOCHORE = Format(
    "(1H1, 11X, *CV(T), J/MOL/K, ALONG THE CRITICAL ISOCHORE* //"
    "12X, *T,K       CVZ        CV         X         Y     LN(X)     LN(Y)*)"
)
_CV = Format("(5X, 7F10.3)")
_ISOCHORE = Format(
    "(1H1, 16X, *THE ISOCHORE AT*, F6.2, * MOL/L* //"
    "17X, *T,K     P,BAR     DP/DD     DP/DT    D2P/DT2*)"
)
_ISOCHORE_POINT = Format("(10X, F10.1, 2F10.3, F10.4, F11.5)")
_ISOTHERM = Format(
    "(1H1, 14X, *THE ISOTHERM AT*, F7.2, * DEG. K* //"
    "10X, *MOL/L     P,BAR     DP/DD     DP/DT     D2P/DT2*)"
)
_ISOTHERM_POINT = Format("(5X, F10.2, 2F10.3, F10.4, F12.6)")
_LOCUS = Format(
    "(1H1, 16X, *THE JOULE-THOMSON INVERSION LOCUS FOR PROPANE* //"
    "17X, *T,K     P,BAR     MOL/L       T,K     P,BAR     MOL/L*)"
)
_LOCUS_PAIR = Format("(10X, 2(I10, F10.1, F10.2))")


def peek(run: Run) -> None:
    """Table 7: the equation's coefficients as functions of density."""
    eos = run.paths
    run.print(
        _COEFFICIENTS,
        *(eos.dgat, eos.dtrp, eos.ttrp, eos.ptrp, eos.dcrt, eos.tcrt, eos.pcrt),
        *(eos.al, 0.0, eos.ga, eos.de, eos.er, eos.b1, eos.b2, eos.b3, eos.b4, eos.e1),
        table=CHECK_VALUES,
        row="Table 7",
        columns="DGAT||||||PCRT",
    )
    for j in range(1, 35):
        dn = eos.real(0.5) * j
        r = dn / eos.dcrt
        r2 = r * r
        b = eos.b1 + eos.b2 * r + eos.b3 * r2 + eos.b4 * (r * r2)
        e = eos.e1 * (r - 1) * (r - eos.er) * eos.exp(-eos.ga * r2 * r2)
        ts, dtsdr = eos.tsatf(dn)
        values = dn, ts, eos.thetaf(dn, ts, dtsdr)[0], eos.psatf(ts)[0], b, e
        columns = "MOL/L|TSAT|THETA|PSAT|B|C"
        run.print(_COEFFICIENT, *values, table="table-7", row=f"{dn:g} mol/L", columns=columns)


def isothrm(run: Run) -> None:
    """Table 8: the critical isotherm."""
    eos = run.paths
    critical = eos.pvtf(eos.tcrt, eos.dcrt)
    run.print(_CRITICAL_ISOTHERM, eos.tcrt, eos.dcrt, eos.pcrt, critical.dpsdt, critical.dpdt)
    for j in range(1, 52):
        dr = 0.74 + eos.real(0.01) * j
        at = eos.pvtf(eos.tcrt, dr * eos.dcrt)
        run.print(
            _CRITICAL_POINT,
            *(dr, at.tsat / eos.tcrt, at.psat / eos.pcrt, at.p / eos.pcrt, at.dpdr),
            *(at.dtsdr, at.dthdr, at.dpsdt * at.dtsdr, at.xb.dxdr, at.xe.dxdr),
            table="table-8",
            row=f"{dr:.2f}",
            columns="D/DC|TS/TC|PS/PC|P/PC|DP/DR|DTS/DR|DTH/DR|DPS/DR|DXB/DR|DXC/DR",
        )


def debugit(run: Run) -> None:
    """Every part of the slope by density, on eight isotherms from the critical one up."""
    eos = run.paths
    for t in (eos.tcrt, *map(eos.real, range(370, 401, 5))):
        constants = eos.ttrp, eos.tcrt, eos.dtrp, eos.dcrt
        run.print(_DEBUG_ISOTHERM, t, *constants, table="debug", row=HEADING, columns="T,K")
        for j in range(1, 26):
            dn = 2.88 + eos.real(0.16) * j
            at = eos.pvtf(t, dn)
            run.print(
                _DEBUG_POINT,
                *(dn, at.tsat, at.dtsdr, at.theta, at.dthdr, at.psat, at.dpsdt, at.b, at.bd),
                *(at.e, at.ed, at.xb.x, at.xb.dxdr, at.xe.x, at.xe.dxdr, at.f1, at.p, at.dpdd),
                table="debug",
                row=f"{t:g} K {dn:g} mol/L",
                columns=_DEBUG_COLUMNS,
            )


def cvtest(run: Run) -> None:
    """Cv on the critical isochore, with more steps the nearer it is to the critical point."""
    eos = run.paths
    [r] = eos.data("R", "IDEAL")
    run.print(_CRITICAL_ISOCHORE)
    for t in map(eos.real, (370.5, *range(371, 421))):
        x = t / eos.tcrt - 1
        delcv = eos.edelf(int(100 * eos.exp(-7.44365 * x)), t, eos.zero, eos.dcrt).cv
        cvz, y = eos.ideal(t).cvz, delcv / r
        values = t, cvz, cvz + delcv, x, y, eos.alog(x), eos.alog(y)
        run.print(_CV, *values, table="cv", row=f"{t:g} K", columns="T,K|CVZ|CV|X|Y|LN(X)|LN(Y)")


def isochores(run: Run) -> None:
    """Table 26, the first half of PRINTIT."""
    eos, table = run.paths, "table-26"
    for i in range(1, 18):
        dn = {5: eos.dcrt, 17: eos.dtrp}.get(i, eos.real(i))
        run.print(_ISOCHORE, dn, table=table, row=HEADING, columns="MOL/L")
        ts = eos.tsatf(dn)[0] if dn < eos.dtrp else eos.ttrp * (dn / eos.dtrp) ** 4
        step = 8 if i <= 9 else 4 if i <= 11 else 2 if i <= 14 else 1
        for tt in (eos.real(j) for j in range(86, 601, step) if j >= ts):
            at = eos.pvtf(tt, dn)
            if at.p > 700:
                break
            values, row = (tt, at.p, at.dpdd, at.dpdt, at.d2pdt2), f"{dn:g} mol/L {tt:g} K"
            run.print(_ISOCHORE_POINT, *values, table=table, row=row, columns=f"T,K|{_SLOPES}")


def isotherms(run: Run) -> None:
    """Table 27, the second half of PRINTIT. A card's place in the deck sets its density step."""
    for i, datum in enumerate(run.data.isotherms, 1):
        step = 0.05 if i < 14 else 0.1 if i < 17 else 0.2 if i == 17 else 0.4
        with run.stops(f"the isotherm at {datum.value:g} K", datum):
            _isotherm(run, datum.value, run.paths.real(step))


def _isotherm(run: Run, tt: float, ds: float) -> None:
    eos, table = run.paths, "table-27"
    run.print(_ISOTHERM, tt, table=table, row=HEADING, columns="T,K")
    pm = eos.pmeltf(tt)
    dg, dl = (eos.dengasf(tt)[0], eos.denliqf(tt)[0]) if tt < eos.tcrt else (0.0, 0.0)
    for dn in (n * ds for n in range(1, 501)):
        if dg < dn < dl:
            continue
        at = eos.pvtf(tt, dn)
        if at.p > pm or at.p > 750:
            break
        values, row = (dn, at.p, at.dpdd, at.dpdt, at.d2pdt2), f"{label(tt)} K {dn:g} mol/L"
        run.print(_ISOTHERM_POINT, *values, table=table, row=row, columns=f"MOL/L|{_SLOPES}")


def deltaf(eos: Paths, t: float, d: float) -> float:
    """The distance from the inversion locus; a density in the dome is infinitely far."""
    if t < eos.tcrt and d <= eos.denliqf(t)[0]:
        return eos.real(1e100)
    at = eos.pvtf(t, d)
    return abs(t * at.dpdt - d * at.dpdd)


def _inversion(eos: Paths, t: float) -> tuple[int, float, float]:
    """T, P and density, after 18 halvings of a step to either side."""
    di, dx = eos.exp(2.77755 - 0.60625 * (t / 500)), eos.real(1.6)
    for _ in range(18):
        sp, ss, sl = (deltaf(eos, t, d) for d in (di + dx, di, di - dx))
        if sl <= ss and sl <= sp:
            di = di - dx
        elif sp < ss:
            di = di + dx
        dx = dx / 2
    return int(t), eos.pvtf(t, di).p, di


def jtlocus(run: Run, table: str = "table-28") -> None:
    """Table 28, in two halves side by side. Without a table's name it names no cell."""
    run.print(_LOCUS)
    locus = [_inversion(run.paths, run.paths.real(t)) for t in range(300, 811, 10)]
    columns = "T,K|P,BAR|MOL/L|T,K|P,BAR|MOL/L" if table else ""
    cells = run.job.printer.cells
    for left, right in zip(locus[:26], locus[26:], strict=True):
        run.print(_LOCUS_PAIR, *left, *right, table=table, row=f"{left[0]} K", columns=columns)
        if table:
            cells[-3:] = [cell._replace(row=f"{right[0]} K") for cell in cells[-3:]]
