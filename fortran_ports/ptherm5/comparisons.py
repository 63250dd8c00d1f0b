"""The routines that set the network against measurements: Tables 15, 16, 17, 22 and 23."""

from emulator.cdc6600 import Format
from fortran_ports.ptherm5.cards import Datum
from fortran_ports.ptherm5.paths import WARM_LIQUID, Paths
from fortran_ports.ptherm5.run import CHECK_VALUES, HEADING, Run, label

ICE_POINT = 273.15
_NEW_PAGE = Format("(1H1)")
_MEAN = Format("(1H0, 14X, *NP =*, I4, *, MEANPCT =*, F6.2)")
_ERNST = Format("(1H1, 9X, *ERNST PROPANE CP(T,P), J/MOL/K, ALONG ISOTHERMS*)")
_ERNST_ISOTHERM = Format(
    "(1H0, 9X, *THE ISOTHERM AT T =*, F7.2, * K* /"
    "10X, *P,BAR  MOL/L  CP(P)  CALCD  PCNT  CP-CPZ  CALCD   DIFF*)"
)
_ERNST_POINT = Format("(8X, 2F7.3, 2F7.2, F6.2, F8.2, 2F7.2)")
_ERNST_MEANS = Format("(1H0, 8X, *NP =*, I3, *, AVPCT =*, F4.2, *, AVDIF =*, F4.2)")
_YESAVAGE_ISOBAR = Format(
    "(1H0 // 17X, *YESAVAGE CP(T) ISOBAR AT P,BAR =*, F8.3 //"
    "17X, *T,K     MOL/L   J/MOL/K     CALCD    PCNT*)"
)
_YESAVAGE_POINT = Format("(10X, 2F10.3, 2F10.2, F8.2)")
_RAO = Format(
    "(1H1, 16X, *RAO PROPANE SPEED OF SOUND FOR SATD. LIQUID* //"
    "17X, *T,K     MOL/L     M/SEC     CALCD      PCNT*)"
)
_LACAM_ISOTHERM = Format(
    "(1H0 // 15X, *LACAM PROPANE SPEED OF SOUND AT T,K =*, F7.2 //"
    "15X, *P,BAR     MOL/L     M/SEC     CALCD      PCNT*)"
)
_SPEED = Format("(10X, 2F10.3, 2I10, F10.2)")
_TSAI_PRESSURES = Format(
    "(1H1, 16X, *PROPANE VAPOR PRESSURES OF TSAI* // 17X, *T,K       P,BAR       CALCD      PCNT*)"
)
_TSAI_PRESSURE = Format("(10X, F10.2, 2E12.4, F10.2)")
_TSAI_HEATS = Format(
    "(1H1, 16X, *PROPANE HEATS OF VAPORIZATION OF TSAI* //17X, *T,K    KJ/MOL     CALCD      PCNT*)"
)
_TSAI_HEAT = Format("(10X, F10.2, 2F10.3, F10.2)")


def _mean(deviations: list[float]) -> float:
    """Summed in order, in the run's arithmetic; `sum` would compensate for rounding."""
    total = 0.0
    for deviation in deviations:
        total = total + abs(deviation)
    return total / len(deviations)


def _print_mean(run: Run, row: str, percents: list[float]) -> None:
    values = len(percents), _mean(percents)
    run.print(_MEAN, *values, table=CHECK_VALUES, row=row, columns="NP|MEANPCT")


def ernst(run: Run) -> None:
    """Table 15: Cp of the gas, and its rise from the first data card's value."""
    paths, grid, table = run.paths, run.data.ernst, "table-15"
    percents, differences = [], []
    run.print(_ERNST)
    for i, celsius in enumerate(grid.across):
        t = ICE_POINT + celsius.value
        run.print(_ERNST_ISOTHERM, t, table=table, row=HEADING, columns="T,K")
        cpxz, cpz = grid.cells[0][i].value, paths.ideal(t).cpz
        for pk, cpx in grid.column(i):
            if not cpx.value:
                continue
            p = 0.980665 * pk.value
            row = f"{label(t)} K {p + 0.0:.3f} bar"
            if paths.route(t, p) != "GENEOUS":
                run.job.warn(f"{table}, {row}: ERNST takes this dense state for a gas; distrust it")
            with run.stops(f"Table 15 at {row}", cpx):
                at = paths.geneous(t, p)
            percents.append(100 * (cpx.value / at.cp - 1))
            dcpx, dcpc = cpx.value - cpxz, at.cp - cpz
            differences.append(dcpx - dcpc)
            values = p, at.den, cpx.value, at.cp, percents[-1], dcpx, dcpc, differences[-1]
            columns = "P,BAR|MOL/L|CP(P)|CALCD|PCNT|CP-CPZ|CP-CPZ CALCD|DIFF"
            run.print(_ERNST_POINT, *values, table=table, row=row, columns=columns)
    means = len(percents), _mean(percents), _mean(differences)
    run.print(_ERNST_MEANS, *means, table=CHECK_VALUES, row="Ernst", columns="NP|MEANPCT|AVDIF")


def yesavage_route(paths: Paths, t: float, p: float) -> str:
    """YESAVAG's choice of routine. Above PCRT it never takes COMLIQ, however cold the liquid."""
    if p < paths.pcrt:
        return "GENEOUS" if t >= paths.findtsf(p) else "COMLIQ" if t < paths.ta else "COMPRLQ"
    if t < WARM_LIQUID:
        return "COMPRLQ"
    return "LIQTHRM" if t < paths.tb and paths.findenf(t, p) > paths.dcrt else "GENEOUS"


def yesavag(run: Run) -> None:
    """Table 16: Cp along isobars."""
    paths, grid, table = run.paths, run.data.yesavage, "table-16"
    percents = []
    for i, psi in enumerate(grid.across):
        p = paths.atm * psi.value / 14.69595
        run.print(_YESAVAGE_ISOBAR, p, table=table, row=HEADING, columns="P,BAR")
        for tf, cpb in grid.column(i):
            if not cpb.value:
                continue
            t, cpy = (tf.value - 32) / 1.8 + ICE_POINT, 184.5027 * cpb.value
            row = f"{p:.3f} bar {t:.3f} K"
            with run.stops(f"Table 16 at {row}", cpb):
                at = paths.follow(yesavage_route(paths, t, p), t, p)
            percents.append(100 * (cpy - at.cp) / cpy)
            values, columns = (t, at.den, cpy, at.cp, percents[-1]), "T,K|MOL/L|J/MOL/K|CALCD|PCNT"
            run.print(_YESAVAGE_POINT, *values, table=table, row=row, columns=columns)
    _print_mean(run, "Yesavage", percents)


def rao_speed(t: float) -> float:
    """The straight line that stands for Rao's measurements."""
    return 2364.0 - 5.9647 * t


def rao(run: Run) -> None:
    """Table 17, first part: the saturated liquid's speed of sound against a straight line."""
    percents = []
    run.print(_RAO)
    for t in map(run.paths.real, range(140, 231, 5)):
        wx, at = rao_speed(t), run.paths.csatsum(t)
        percents.append(100 * (wx - at.w) / wx)
        values, columns = (t, at.den, int(wx), int(at.w)), "T,K|MOL/L|M/SEC|CALCD|PCNT"
        run.print(_SPEED, *values, percents[-1], table="table-17", row=f"{t:g} K", columns=columns)
    _print_mean(run, "Rao", percents)


def lacam_route(paths: Paths, t: float, p: float) -> str:
    """LACAM's choice of routine. It never takes COMLIQ."""
    return paths.route(t, p).replace("COMLIQ", "COMPRLQ")


def lacam(run: Run) -> None:
    """Table 17, second part: the speed of sound along isotherms."""
    paths, grid, table = run.paths, run.data.lacam, "table-17"
    percents = []
    run.print(_NEW_PAGE)
    for i, celsius in enumerate(grid.across):
        t = ICE_POINT + celsius.value
        run.print(_LACAM_ISOTHERM, t, table=table, row=HEADING, columns="T,K")
        for ipa, iwx in grid.column(i):
            p, wx = paths.atm * ipa.value, paths.real(iwx.value)
            if t < paths.tcrt and p == paths.psatf(t)[0]:
                continue
            row = f"{label(t)} K {label(ipa.value)} atm"
            with run.stops(f"Table 17 at {row}", iwx):
                at = paths.follow(lacam_route(paths, t, p), t, p)
            percents.append(100 * (wx - at.w) / wx)
            values = p, at.den, int(wx), int(at.w), percents[-1]
            run.print(_SPEED, *values, table=table, row=row, columns="P,BAR|MOL/L|M/SEC|CALCD|PCNT")
    _print_mean(run, "Lacam", percents)


def tsai_pressures(run: Run) -> None:
    """Table 22, the first half of TSAI, which the main program does not call."""
    run.print(_TSAI_PRESSURES)
    for t, given in run.data.tsai_pressures:
        p, pc = given.value * run.paths.atm / 760, run.paths.psatf(t.value)[0]
        _print_tsai(run, _TSAI_PRESSURE, "table-22", "P,BAR", t, p, pc)


def tsai_heats(run: Run) -> None:
    """Table 23, the second half of TSAI. Tsai's molar mass is 44.095."""
    [wm] = run.paths.data("WM")
    run.print(_TSAI_HEATS)
    for t, given in run.data.tsai_heats:
        qv, qc = given.value * 4.184 * wm / 44095, run.paths.qvapxf(t.value) / 1000
        _print_tsai(run, _TSAI_HEAT, "table-23", "KJ/MOL", t, qv, qc)


def _print_tsai(
    run: Run, form: Format, table: str, column: str, t: Datum, his: float, ours: float
) -> None:
    values, row = (t.value, his, ours, 100 * (his / ours - 1)), f"{label(t.value)} K"
    run.print(form, *values, table=table, row=row, columns=f"T,K|{column}|CALCD|PCNT")
