"""ES68Z's main cycle, approximation cycle and results (statements 201 to 406)."""

from collections.abc import Sequence
from typing import NamedTuple

from emulator.cards import Card
from emulator.cdc6600 import Format, Job, fault_name
from emulator.errors import InputError
from fortran_ports.es68 import equation
from fortran_ports.es68.deck import SPACING, Substance, print_results, spans, title_cards
from fortran_ports.es68.equation import MIXING_TR, BadLogarithm, Isotherm
from fortran_ports.es68.limit import check_points
from fortran_ports.es68z import cards
from fortran_ports.es68z.results import Point, Problem, Run
from fortran_ports.vieta import ONE_REAL_ROOT, THREE_REAL_ROOTS, Roots, vieta

_LATE_CYCLE = Format("(1X,3I3,7H  1ST  ,6F9.4)")  # 17
_ROW = Format("(1X,I3,2F10.4,3(F9.3,F7.3))")  # 18
_SECOND_PHASE = Format("(40X,2(F9.3,F7.3))")  # 19
_INTERMEDIATES = Format("(1X,I3,9F6.3,F12.4)")  # 20
_HEADING = Format("(*  NO      T         P        TR     PR       ZK    ZEXP    ZCALC   DIFF*//)")
COLUMNS = ("T", "P", "TR", "PR", "ZK", "ZEXP", "ZCALC", "DIFF")

# What the program prints in place of Z.
_NO_CONVERGENCE, _NO_POSITIVE_Z, _NO_SECOND_KWONG_ROOT, _ONE_PHASE = 9.0, 9.1, 9.5, 9.9
_BAD_LOGARITHM = {"GLL": 9.2, "GLG": 9.3}
_FLAGS = {
    9.0: "9.0: no convergence",
    9.1: "9.1: an estimate of Z is not positive",
    9.2: "9.2: the argument of L is not positive",
    9.3: "9.3: the argument of G is not positive",
}


class _Row(NamedTuple):
    """One point's elements of the arrays ZE, ZFK, ZSK, ZF and ZS."""

    ze: float
    zfk: float
    zsk: float
    zf: float
    zs: float
    stale_dc: float = 0.0
    flag: str = ""


class _Settings(NamedTuple):
    """What the title and substance cards say."""

    kcl: int
    mcl: int
    wom: float
    substance: Substance
    laa: int


def run(deck: Sequence[Card], arithmetic: str = "double", code: str | None = None) -> Run:
    """Run a deck. A fault does not raise: it is the printout's `stop`."""
    job = Job(deck, arithmetic, code=code)
    program = _Program(job)

    def main(_: Job) -> None:
        if len(deck) * cards.MAX_POINTS > cards.MAX_DECK_POINTS:
            check_points(Job(deck, code=code), cards.count_points, cards.MAX_DECK_POINTS)
        program.main()

    printout = job.run(main)
    return Run(tuple(program.problems), printout)


class _Program:
    def __init__(self, job: Job) -> None:
        self.job = job
        self.lib = job.arithmetic
        self.problems: list[Problem] = []
        # Never reset, even for a new problem. Assumed: the loader left them zero.
        self.dc = self.qz = self.up = self.first_ze = self.lib.real(0.0)

    def main(self) -> None:
        job = self.job
        for values in title_cards(job, cards.TITLE_CARD, cards.TITLE_VARIABLES):
            job.print(SPACING)  # 101
            job.print(cards.TITLE_CARD, *values)
            title, kcl, mcl, _, wom, _ = values
            name = f"problem {len(self.problems) + 1} (card {job.reader.number})"
            observed = cards.read_observations(job) if mcl >= 1 else []
            substance, laa = cards.read_substance(job)
            states, mx = cards.read_schedule(job, substance)
            if mcl >= 1 and len(observed) != len(states):
                job.warn(f"{name} has {len(observed)} data cards for {len(states)} points")
            if mcl < 1 and not mx:  # nothing clears ZE(1)
                observed = [self.first_ze]
            observed += [self.lib.real(0.0)] * len(states)  # 130
            job.print(SPACING)
            wom = wom if wom > 0.0 else self.lib.real(1.0)  # 132
            settings = _Settings(kcl, mcl, wom, substance, laa if laa > 0 else 40)
            rows = [
                self._checked_point(me, state, observed[me - 1], settings)
                for me, state in enumerate(states, 1)
            ]
            self.first_ze = rows[0].ze
            self._results(title.strip(), substance, states, rows)
            self._warn_of_quirks(name, states, rows)

    def _warn_of_quirks(self, name: str, states: list[cards.State], rows: list[_Row]) -> None:
        if stale := [me for me, row in enumerate(rows, 1) if row.stale_dc]:
            largest = max((row.stale_dc for row in rows), key=abs)
            self.job.warn(
                f"{name}, {spans(stale)}: ZCALC includes a stale DC from an earlier point, up "
                f"to {largest:+.2g} (a bug of the original)"
            )
        if edge := [me for me, state in enumerate(states, 1) if equation.is_on_the_step(state.tr)]:
            self.job.warn(f"{name}, {spans(edge)}: {equation.ON_THE_STEP}")

    def _checked_point(self, me: int, state: cards.State, ze: float, settings: _Settings) -> _Row:
        try:
            return self._point(me, state, ze, settings)
        except InputError:
            raise
        except (ArithmeticError, ValueError) as error:
            raise InputError(
                f"point {me} (TR {state.tr + 0:.4g}, PR {state.pr + 0:.4g}) leads to "
                f"{fault_name(error)}; check its temperature and pressure, and their units",
                card=state.card,
            ) from None

    def _point(self, me: int, state: cards.State, ze: float, settings: _Settings) -> _Row:
        """The main cycle."""
        lib, trr, prr = self.lib, state.tr, state.pr
        isotherm = Isotherm.at(trr, settings.substance.zc, lib)
        ze = cards.observed_z(ze, settings.mcl, settings.wom, state, settings.substance)
        if trr > MIXING_TR:
            self.qz = isotherm.mixing_factor(lib)  # 210
        y, mt = equation.kwong_roots(*isotherm.kwong_coefficients(prr), lib)
        zfk, zsk = y[0], _NO_SECOND_KWONG_ROOT if mt == ONE_REAL_ROOT else y[2]
        solution = self._approximate(me, isotherm, prr, zfk, settings.laa)
        if isinstance(solution, float):
            return _Row(ze, zfk, zsk, solution, solution, flag=_FLAGS[solution])
        (zgg, _, lowest), mtype = solution  # 314
        zg = zfk + self.qz * (zgg - zfk) if trr > MIXING_TR else zgg
        zs = _ONE_PHASE
        if mtype == THREE_REAL_ROOTS:  # 316: the only place where DC is cleared
            zs, self.dc = lowest, lib.real(0.0)
        if trr >= MIXING_TR:  # 320
            self.up, denominator = isotherm.deviation(prr, lib)
            self.dc = self.up * isotherm.tu * prr / denominator
        zf = zg + self.dc  # 319
        if settings.kcl == 9:
            values = trr, prr, self.qz, zfk, ze, zgg, zg, zf, self.dc, self.up
            print_results(self.job, _INTERMEDIATES, me, *values)
        return _Row(ze, zfk, zsk, zf, zs, self.dc if trr < MIXING_TR else 0.0)

    def _approximate(
        self, me: int, isotherm: Isotherm, prr: float, za: float, laa: int
    ) -> tuple[Roots, int] | float:
        """The approximation cycle: the last roots and their MTYPE, or a 9.x flag."""
        lib, zc, trr = self.lib, isotherm.zc, isotherm.trr
        ac = zc * zc / 0.25992106 * prr / (trr * trr * isotherm.trs)
        bc = 0.25992106 * zc * prr / trr
        qin, previous = lib.real(1.0), za
        for ja in range(1, laa + 11):
            if za <= 0.0:
                return _NO_POSITIVE_Z
            try:
                a = equation.modified_cubic(ac, bc, *isotherm.l_and_g(prr, za, lib))
            except BadLogarithm as error:
                return _BAD_LOGARITHM[error.quantity]
            x, mtype = vieta(1.0, *a, lib)
            if ja > laa:
                print_results(self.job, _LATE_CYCLE, me, ja, mtype, *a, *x)
            if abs(x[0] - za) < equation.TOLERANCE:
                return x, mtype
            if ja > equation.UNDAMPED_CYCLES:  # 321
                oscillates = (x[0] - za) * (za - previous) <= 0.0
                qin = 0.9 * qin if oscillates else min(qin / 0.9, lib.real(1.0))
            previous, za = za, qin * x[0] + (1.0 - qin) * za
        return _NO_CONVERGENCE

    def _results(
        self, title: str, substance: Substance, states: list[cards.State], rows: list[_Row]
    ) -> None:
        """The table (401 to 406)."""
        job, table = self.job, f"problem-{len(self.problems) + 1}"
        job.print(SPACING)
        job.print(_HEADING)
        points = []
        for me, ((tr, pr, _), row) in enumerate(zip(states, rows, strict=True), 1):
            tk, pa = tr * substance.tc, pr * substance.pc
            df = row.ze - row.zf if row.zf < 9.0 else 0.0
            values = tk, pa, tr, pr, row.zfk, row.ze, row.zf, df
            print_results(job, _ROW, me, *values, table=table, row=me, columns=("", *COLUMNS))
            has_second_phase = 0.0 < row.zs < 9.0
            if has_second_phase:
                second = row.zsk, row.ze, row.zs, row.ze - row.zs
                print_results(
                    job, _SECOND_PHASE, *second, table=table, row=f"{me}b", columns=COLUMNS[4:]
                )
            has_second_root = has_second_phase and row.zsk != _NO_SECOND_KWONG_ROOT
            points.append(
                Point(
                    me,
                    t=float(tk),
                    p=float(pa),
                    tr=float(tr),
                    pr=float(pr),
                    zk=float(row.zfk),
                    z_observed=float(row.ze) or None,
                    z=None if row.flag else float(row.zf),
                    zk_second_phase=float(row.zsk) if has_second_root else None,
                    z_second_phase=float(row.zs) if has_second_phase else None,
                    stale_dc=float(row.stale_dc),
                    flag=row.flag,
                )
            )
        self.problems.append(Problem(table, title, substance.in_floats(), tuple(points)))
