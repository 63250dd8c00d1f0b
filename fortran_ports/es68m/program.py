"""ES68M's course through a deck, its derivatives and its four tables."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from emulator.cards import Card
from emulator.cdc6600 import Format, Job, fault_name
from emulator.errors import InputError
from fortran_ports.es68.deck import SPACING, Substance, print_results, spans, title_cards
from fortran_ports.es68.equation import MIXING_TR
from fortran_ports.es68.limit import Count, check_points
from fortran_ports.es68m import cards
from fortran_ports.es68m.cards import Fluid, Schedule, State, Title
from fortran_ports.es68m.cycle import Abandoned, Halted, MainCycle, Solution, is_dropped
from fortran_ports.es68m.results import Component, Composition, Point, Run, component_row, doubts

EDITIONS = (1969, 1970)
LOG10_E = 0.434294


class _Table(NamedTuple):
    """A table's suffix in the printout, its heading, its row and the names of the row's values."""

    name: str
    heading: Format
    row: Format
    columns: tuple[str, ...]


_Z = _Table(  # formats 27 and 20
    "z",
    Format("(*  NO      T         P       TR     PR      ZK        ZF     LOG FK*)"),
    Format("(1X,I3,2F10.3,2F7.3,F8.3,F10.3,F10.4)"),
    ("T", "P", "TR", "PR", "ZK", "ZF", "LOG FK"),
)
_PHI = _Table(  # 28 and 22
    "phi",
    Format("(*  NO      T         P       TR     PR    LOG FK   LOG FM    FK      FM*)"),
    Format("(1X,I3,2F10.3,2F7.3,2F9.4,2F8.3)"),
    ("T", "P", "TR", "PR", "LOG FK", "LOG FM", "FK", "FM"),
)
_COMPONENTS = _Table(  # 29 and 23
    "components",
    Format("(*  NO      T         P    LOG FWW LOG FYY  LOG FW  LOG FY    FW      FY*)"),
    Format("(1X,I3,2F10.3,4F8.4,2F8.3)"),
    ("T", "P", "LOG FWW", "LOG FYY", "LOG FW", "LOG FY", "FW", "FY"),
)
_HS = _Table(  # 36 and 38
    "hs",
    Format("(*  NO      T         P       TR     PR       HT         SR*)"),
    Format("(1X,I3,2F10.3,2F7.3,2F11.4)"),
    ("T", "P", "TR", "PR", "HT", "SR"),
)
_MIDDLE_COMPONENT = Format("(40X,2F8.4,2F8.3)")  # 24
_LAST_COMPONENT = Format("(24X,4F8.4,2F8.3)")  # 25
_CRITICAL_HEADING = Format("(28X,2HTM,10X,2HPM,10X,2HZM)")  # 26
_CRITICAL_CONSTANTS = Format("(24X,3F12.6)")  # 17
_HS_INTERMEDIATES = Format("(2H D,I2,2F10.4,3F8.5,2I4)")  # 37


class _Base(NamedTuple):
    """TH, PH, FH, FKH and MTPH: a point before anything was altered."""

    th: float
    ph: float
    fh: float
    fkh: float
    mtph: int
    mixed: bool


def run(
    deck: Sequence[Card], arithmetic: str = "double", edition: int = 1970, code: str | None = None
) -> Run:
    """Run a deck. A fault does not raise: it is the printout's `stop`."""
    if edition not in EDITIONS:
        raise InputError(f"there is no edition {edition!r} of ES68M; choose 1969 or 1970")
    job = Job(deck, arithmetic, code=code)
    program = _Program(job, edition)

    def read(trial: Job, count: Count) -> None:
        _Reading(trial, edition, count).main()

    def main(_: Job) -> None:
        if len(deck) * cards.MAX_POINTS > cards.MAX_DECK_POINTS:
            check_points(Job(deck, code=code), read, cards.MAX_DECK_POINTS)
        program.main()

    printout = job.run(main)
    return Run(edition, tuple(program.compositions), printout)


class _Program:
    """KF is 1 during a pass with an altered composition, and KH is 2 during one with TR + ET.

    A pass that is abandoned leaves them so, and what comes next is misled, as in the original.
    """

    def __init__(self, job: Job, edition: int) -> None:
        self.job = job
        self.lib = job.arithmetic
        self.edition = edition
        self.cycle = MainCycle(job, edition)
        self.compositions: list[Composition] = []
        self.kf = self.kh = 0
        self.latest: dict[int, Solution] = {}
        zero = self.lib.real(0.0)
        self.base = dict.fromkeys(
            range(1, cards.MAX_POINTS + 1), _Base(zero, zero, zero, zero, 0, False)
        )

    def main(self) -> None:
        titles = title_cards(self.job, cards.TITLE_CARD, cards.TITLE_VARIABLES)
        try:
            for number, values in enumerate(titles, 1):
                self._problem(f"problem-{number}", cards.begin_problem(self.job, values))
        except Halted as cause:
            self._flag(range(1, len(self.compositions[-1].points) + 1), f"run ended: {cause}")
            self.job.warn(
                f"card {self.job.reader.number}: {cause}, so the program ends the whole run there"
            )

    def _problem(self, table: str, title: Title) -> None:
        job = self.job
        self.kh = int(title.ke > 4)
        substances = tuple(cards.read_substance(job) for _ in range(title.nc))
        if title.nc == 1:
            if self.kf and title.ke > 1:
                raise InputError(
                    "the mixture before this problem was abandoned with KF = 1, so the original "
                    "would skip this schedule and run outside its arrays; put this problem first",
                    card=title.card,
                )
            [pure] = substances
            self._composition(
                table, title, Fluid(substances, (1.0,), pure.tc, pure.pc, pure.zc), []
            )
            return
        ww = cards.read_interactions(job, title.nc)
        ky, number = 1, 0
        while ky > 0:  # 108
            ky, ys = cards.read_composition(job, title.nc)
            self.kf, number = 0, number + 1
            fluid = self._combine(substances, ww, ys)
            job.print(_CRITICAL_HEADING)
            constants, name = (fluid.tm, fluid.pm, fluid.zm), f"{table}.{number}-critical"
            job.print(
                _CRITICAL_CONSTANTS, *constants, table=name, row=1, columns=("TM", "PM", "ZM")
            )
            self._composition(f"{table}.{number}", title, fluid, ww)

    def _combine(
        self, substances: tuple[Substance, ...], ww: list[list[float]], ys: list[float]
    ) -> Fluid:
        self.job.print(SPACING)
        try:
            return cards.combine(substances, ww, ys, self.lib)
        except (ArithmeticError, ValueError) as error:
            raise InputError(
                f"combining the components leads to {fault_name(error)}; check the mole "
                "fractions, each ZC and the interaction coefficients",
                card=self.job.reader.number,
            ) from None

    def _composition(self, table: str, title: Title, fluid: Fluid, ww: list[list[float]]) -> None:
        """From 104 to 97."""
        result = _new_result(table, title, fluid, ww)
        self.compositions.append(result)
        if title.ke == 1 or not (schedule := cards.read_schedule(self.job, fluid, self.edition)):
            return
        for me, state in enumerate(schedule.states, 1):
            t, p = float(state.tr * fluid.tm), float(state.pr * fluid.pm)
            result.points.append(Point(me, t, p, float(state.tr), float(state.pr)))
        name = f"{table.replace('-', ' ')} (card {schedule.states[0].card})"
        try:
            self._tables(title, fluid, ww, schedule)
        except Abandoned as cause:
            self._flag(range(1, len(result.points) + 1), f"composition abandoned: {cause}")
            self.job.warn(f"{name}: {cause}, so the program abandons the rest of this composition")
            return
        for doubt, numbers in doubts(result).items():
            self.job.warn(f"{name}, {spans(numbers)}: {doubt}")

    def _tables(
        self, title: Title, fluid: Fluid, ww: list[list[float]], schedule: Schedule
    ) -> None:
        self._heading(_Z)
        self._pass(title, fluid, schedule)
        if title.ke < 3:
            return
        if self.kh == 2:  # 225
            self._flag(
                range(1, len(schedule.states) + 1),
                "KH is still 2 from the abandoned composition before, so HT and SR come in place "
                "of the tables, from its values (a bug of the original)",
            )
            self._print_hs(title, schedule)
            return
        self._print_phi(fluid, schedule)
        if title.ke < 4:
            return
        for me, state in self._kept(schedule):  # 228
            point = self.latest[me]
            where = state.tr * fluid.tm, state.pr * fluid.pm
            self.base[me] = _Base(
                *where, point.fm, point.kwong.fk, point.mtp, point.trr > MIXING_TR
            )
        if title.nc > 1 and title.ke != 5:
            self._individual_coefficients(title, fluid, ww, schedule)
            if self.kh != 1:
                return
        self.kh = 2  # 501
        self._heading(_HS)
        for state in schedule.states:
            state.tr = state.tr + title.et
        self._pass(title, fluid, schedule)
        self._print_hs(title, schedule)

    def _pass(self, title: Title, fluid: Fluid, schedule: Schedule) -> None:
        """The main cycle, which prints Z only if nothing is altered."""

        def show(me: int, trr: float, prr: float, zk: float, zf: float, fk: float) -> None:
            if self.kf != 1 and self.kh != 2:
                self._row(_Z, me, trr * fluid.tm, prr * fluid.pm, trr, prr, zk, zf, LOG10_E * fk)
                point = self._result(me)
                point.t, point.p = float(trr * fluid.tm), float(prr * fluid.pm)
                point.tr, point.pr, point.zk, point.z = map(float, (trr, prr, zk, zf))
                point.log10_phi_kwong = float(LOG10_E * fk)

        for me, outcome in enumerate(self.cycle.run(title, fluid, schedule, show), 1):
            if isinstance(outcome, str):
                self._flag([me], outcome)
                continue
            self.latest[me] = outcome
            if self.kf == 1 or self.kh == 2:
                self._check_branch(outcome)

    def _check_branch(self, point: Solution) -> None:
        base = self.base[point.me]
        if self._result(point.me).z is None:  # a stale KH: there was no unaltered pass
            return
        if (point.trr > MIXING_TR, point.kwong.mp) != (base.mixed, base.mtph % 10):
            self._flag(
                [point.me],
                "a derivative steps across a change of phase or across TR = 1.02, so HT and SR or "
                "the individual coefficients are nonsense",
            )

    def _print_phi(self, fluid: Fluid, schedule: Schedule) -> None:
        """Statements 226 and 227."""
        self._heading(_PHI)
        for me, state in self._kept(schedule):
            fn, fm = self.latest[me].kwong.fk, self.latest[me].fm
            values = LOG10_E * fn, LOG10_E * fm, self.lib.exp(fn), self.lib.exp(fm)
            self._row(
                _PHI, me, state.tr * fluid.tm, state.pr * fluid.pm, state.tr, state.pr, *values
            )
            point = self._result(me)
            point.log10_phi, point.phi_kwong, point.phi = map(float, values[1:])

    def _individual_coefficients(
        self, title: Title, fluid: Fluid, ww: list[list[float]], schedule: Schedule
    ) -> None:
        """Alter one mole fraction at a time, without renormalizing (401 to 412)."""
        ys = list(fluid.ys)
        fx = {me: [self.lib.real(0.0)] * title.nc for me in range(1, len(schedule.states) + 1)}
        for jc in range(title.nc):
            self.kf = 1
            if ys[jc] > 0.9:
                title.ey = -title.ey
            ys[jc] = ys[jc] + title.ey
            altered = self._combine(fluid.substances, ww, ys)
            for state in schedule.states:  # 122
                _rescale(state, fluid, altered)
            self._pass(title, altered, schedule)
            for me, state in self._kept(schedule):  # 402
                _rescale(state, altered, fluid)
                fx[me][jc] = (self.latest[me].fm - self.base[me].fh) / title.ey
            ys[jc] = ys[jc] - title.ey
            if ys[jc] > 0.9:
                title.ey = -title.ey
        self._heading(_COMPONENTS)
        for me, _ in self._kept(schedule):
            self._print_components(me, fluid.substances, ys, fx[me])
        self.kf = 0

    def _print_components(
        self, me: int, substances: tuple[Substance, ...], ys: list[float], fx: list[float]
    ) -> None:
        """One point's rows. FW comes from the last altered composition, as in the original."""
        lib, base, table = self.lib, self.base[me], self._name(_COMPONENTS)
        fs = fwc = fyc = lib.real(0.0)
        for y, slope in zip(ys, fx, strict=True):
            fs = fs + y * slope
        components = []
        for jc, (substance, y) in enumerate(zip(substances, ys, strict=True)):
            fy, fw = base.fh + fx[jc] - fs, self.latest[me].kwong.component(jc, lib)
            fwd, fyd, ffw, ffy = own = LOG10_E * fw, LOG10_E * fy, lib.exp(fw), lib.exp(fy)
            fwc, fyc = fwc + y * fwd, fyc + y * fyd
            if jc == 0:
                means = LOG10_E * base.fkh, LOG10_E * base.fh
                self._row(_COMPONENTS, me, base.th, base.ph, *means, *own)
            else:
                is_last = jc == len(ys) - 1
                form, values = (
                    (_LAST_COMPONENT, (fwc, fyc, *own)) if is_last else (_MIDDLE_COMPONENT, own)
                )
                row, columns = component_row(me, jc), _COMPONENTS.columns[-len(values) :]
                print_results(self.job, form, *values, table=table, row=row, columns=columns)
            components.append(Component(substance.name, *map(float, (fyd, ffy, fwd, ffw))))
        self._result(me).components = tuple(components)

    def _print_hs(self, title: Title, schedule: Schedule) -> None:
        """Statements 502 to 505."""
        for me, state in self._kept(schedule):
            base, latest = self.base[me], self.latest[me]
            state.tr = state.tr - title.et
            ht = (base.fh - latest.fm) * state.tr / title.et
            plg = self.lib.alog(state.pr)
            sr = ht - base.fh - plg
            if title.kcl == 9:
                values = base.th, base.ph, base.fh, latest.fm, plg, latest.mtp, base.mtph
                print_results(self.job, _HS_INTERMEDIATES, me, *values)
            self._row(_HS, me, base.th, base.ph, state.tr, state.pr, ht, sr)
            self._result(me).ht, self._result(me).sr = float(ht), float(sr)
        self.kh = 1

    def _kept(self, schedule: Schedule) -> Iterator[tuple[int, State]]:
        numbered = enumerate(schedule.states, 1)
        return ((me, state) for me, state in numbered if not is_dropped(state, self.edition))

    def _result(self, me: int) -> Point:
        return self.compositions[-1].points[me - 1]

    def _flag(self, numbers: Sequence[int], why: str) -> None:
        for point in map(self._result, numbers):
            point.flag = point.flag or why

    def _name(self, table: _Table) -> str:
        return f"{self.compositions[-1].table}-{table.name}"

    def _heading(self, table: _Table) -> None:
        self.job.print(SPACING)
        self.job.print(table.heading)

    def _row(self, table: _Table, me: int, *values: float) -> None:
        name, columns = self._name(table), ("", *table.columns)
        print_results(self.job, table.row, me, *values, table=name, row=me, columns=columns)


class _Reading(_Program):
    """The program's course through the cards, with no point computed."""

    def __init__(self, job: Job, edition: int, count: Count) -> None:
        super().__init__(job, edition)
        self.count = count

    def _tables(
        self, title: Title, fluid: Fluid, ww: list[list[float]], schedule: Schedule
    ) -> None:
        self.count(len(schedule.states))


def _rescale(state: State, old: Fluid, new: Fluid) -> None:
    """Keep T and P while the pseudo-critical constants change."""
    state.tr = state.tr * old.tm / new.tm
    state.dpp = state.dpp * old.pm / new.pm
    state.pr = state.pr * old.pm / new.pm


def _new_result(table: str, title: Title, fluid: Fluid, ww: list[list[float]]) -> Composition:
    return Composition(
        table,
        title.text,
        tuple(substance.in_floats() for substance in fluid.substances),
        tuple(float(y) + 0.0 for y in fluid.ys),
        tuple(tuple(float(w) + 0.0 for w in row) for row in ww),
        float(fluid.tm),
        float(fluid.pm),
        float(fluid.zm),
    )
