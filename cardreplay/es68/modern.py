"""The reference and the real fluid for each result of a run, in the printed figure's own terms."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cardreplay.es68.fluids import RealFluid, identify
from cardreplay.es68.substances import Units
from cardreplay.reference import es68 as reference
from cardreplay.reference.fluid import Branch
from cardreplay.reference.ideal_gas import R
from cardreplay.reference.realfluid import State, known
from cardreplay.verdicts import Modern
from fortran_ports import es68m, es68z
from fortran_ports.es68.deck import Substance
from fortran_ports.es68.phase import is_liquid

_LOG10_E = 1 / math.log(10)
_LARGEST_LOGARITHM = 700.0
_ONE_TRAPEZOID = "the program integrates from gas to liquid in one trapezoid"
_NO_ROOT = "the equation has no root here"


class Comparison(NamedTuple):
    """One result. `table`, `row` and `column` name its cell in the printout."""

    table: str
    row: str
    column: str
    quantity: str
    t: float | None
    p: float | None
    replayed: float | None
    reference: float | None
    real_fluid: float | None
    measured: float | None
    remark: str

    @property
    def modern(self) -> Modern:
        return Modern(self.reference, self.real_fluid, self.remark, self.measured)


class Section(NamedTuple):
    """One problem or composition, and the real fluid that it was taken for."""

    title: str
    fluid: RealFluid
    comparisons: list[Comparison]


def compare_run(run: es68z.Run | es68m.Run, units: Units | None = None) -> list[Section]:
    """The three modern columns for every printed result."""
    sections = []
    if isinstance(run, es68z.Run):
        for problem in run.problems:
            fluid = identify([problem.substance], units)
            rows = [row for point in problem.points for row in _pure(problem, point, fluid)]
            sections.append(Section(f"{problem.title}: {problem.substance.name}", fluid, rows))
        return sections
    for each in run.compositions:
        fluid = identify(each.substances, units)
        rows = list(_mixture(each, fluid, run))
        fractions = ", ".join(f"{y:g}" for y in each.fractions)
        title = each.title if len(each.fractions) == 1 else f"{each.title}: y = {fractions}"
        sections.append(Section(title, fluid, rows))
    return sections


def _constants(substances: Sequence[Substance]) -> tuple[list[float], list[float], list[float]]:
    return [s.tc for s in substances], [s.pc for s in substances], [s.zc for s in substances]


def _branch(tr: float, pr: float, zc: float, z: float) -> Branch:
    """The real phase that corresponds to a replayed one, even where it is metastable."""
    return "stable" if tr >= 1 else "liquid" if is_liquid(tr, pr, zc, z) else "vapor"


def _is_physical(*reduced: float) -> bool:
    """The programs also run on blank or wild values, for which there is nothing to compare."""
    return all(1e-12 < value < 1e6 for value in reduced)


def _remarks(*remarks: str) -> str:
    return "; ".join(filter(None, remarks))


def _pure(problem: es68z.Problem, point: es68z.Point, fluid: RealFluid) -> Iterator[Comparison]:
    t, p, zc = point.t, point.p, problem.substance.zc
    if not _is_physical(point.tr, point.pr, zc):
        return
    mixture = reference.Mixture(*_constants([problem.substance]))
    stale = "the replay includes a stale DC" if point.stale_dc else ""
    phases: list[tuple[str, str, float | None, float | None, str]]
    phases = [(str(point.number), "", point.zk, point.z, point.flag or stale)]
    if point.z_second_phase is not None:
        remark = "the program finds the second phase with the first phase's L and G"
        second = point.zk_second_phase, point.z_second_phase, remark
        phases.append((f"{point.number}b", ", second phase", *second))
    for row, which, zk, z, remark in phases:
        near = z - (0.0 if which else point.stale_dc) if z else zk
        near = near if near and near > 0 else point.zk
        real = fluid.state(t, p, [1.0], _branch(point.tr, point.pr, zc, near))
        solved = reference.modified(mixture, t, p, near)
        if which and solved and point.z and abs(solved.z - point.z) < abs(solved.z - near):
            solved = None  # its only root is the first phase
        measured = known(real.z), point.z_observed
        if zk is not None:
            own = zk, reference.kwong_z(mixture, t, p, zk), *measured, real.remark
            yield Comparison(problem.table, row, "ZK", f"Z, Redlich-Kwong{which}", t, p, *own)
        remark = _remarks(remark, "" if solved else _NO_ROOT, real.remark)
        values = z, solved.z if solved else None, *measured, remark
        yield Comparison(problem.table, row, "ZCALC", f"Z{which}", t, p, *values)


def _mixture(each: es68m.Composition, fluid: RealFluid, run: es68m.Run) -> Iterator[Comparison]:
    if not _is_physical(max(map(abs, each.fractions))):
        return
    mixture = reference.Mixture(*_constants(each.substances), each.fractions, each.interactions)
    tables = run.printout.tables
    critical = tables.get(f"{each.table}-critical", {}).values()
    for constant, value in zip(critical, mixture.critical(), strict=False):
        both = float(constant.value), float(value)
        yield Comparison(*constant[:3], constant.column, None, None, *both, None, None, "")
    for point in each.points:
        if point.z is None or not _is_physical(point.tr, point.pr, each.zm, point.z):
            continue
        t, p = point.t, point.p
        branch = _branch(point.tr, point.pr, each.zm, point.z)
        real = fluid.state(t, p, each.fractions, branch)
        solved = reference.modified(mixture, t, p, point.z)
        kwong = reference.kwong(mixture, t, p)
        actual = _real_properties(real, each.fractions, point.pr)
        for figure in _figures(point.number, each.substances):
            cell = tables.get(f"{each.table}-{figure.table}", {}).get((figure.row, figure.column))
            if cell:
                own = kwong if figure.by_kwong else solved
                values = float(cell.value), figure.value(own), figure.value(actual), None
                jumps = branch == "liquid" and not figure.by_kwong and figure.kind != "z"
                doubt = _NO_ROOT if own is None else _ONE_TRAPEZOID if jumps else ""
                remark = _remarks(point.flag, doubt, real.remark)
                quantity = figure.quantity + (", Redlich-Kwong" if figure.by_kwong else "")
                yield Comparison(cell.table, cell.row, cell.column, quantity, t, p, *values, remark)


class _Figure(NamedTuple):
    """Where ES68M prints a property. `kind` is a field of `Properties`, "log" or "phi"."""

    table: str
    row: str
    column: str
    quantity: str
    kind: str
    by_kwong: bool = False
    component: int | None = None

    def value(self, found: reference.Properties | None) -> float | None:
        if found is None:
            return None
        ln_phi = found.ln_phi if self.component is None else found.ln_phi_components[self.component]
        if self.kind == "phi":
            return math.exp(ln_phi) if ln_phi < _LARGEST_LOGARITHM else None
        return known(_LOG10_E * ln_phi if self.kind == "log" else getattr(found, self.kind))


def _figures(number: int, substances: Sequence[Substance]) -> Iterator[_Figure]:
    row = str(number)
    yield _Figure("z", row, "ZK", "Z", "z", True)
    yield _Figure("z", row, "ZF", "Z", "z")
    yield _Figure("z", row, "LOG FK", "log phi", "log", True)
    yield _Figure("phi", row, "LOG FK", "log phi", "log", True)
    yield _Figure("phi", row, "LOG FM", "log phi", "log")
    yield _Figure("phi", row, "FK", "phi", "phi", True)
    yield _Figure("phi", row, "FM", "phi", "phi")
    yield _Figure("hs", row, "HT", "HT", "ht")
    yield _Figure("hs", row, "SR", "SR", "sr")
    for jc, substance in enumerate(substances):
        row, phi = es68m.component_row(number, jc), f"phi of {substance.name}"
        yield _Figure("components", row, "LOG FWW", "log phi", "log", True)
        yield _Figure("components", row, "LOG FYY", "log phi", "log")
        yield _Figure("components", row, "LOG FW", f"log {phi}", "log", True, jc)
        yield _Figure("components", row, "LOG FY", f"log {phi}", "log", False, jc)
        yield _Figure("components", row, "FW", phi, "phi", True, jc)
        yield _Figure("components", row, "FY", phi, "phi", False, jc)


def _real_properties(real: State, y: Sequence[float], pr: float) -> reference.Properties:
    """On the program's datum: the ideal gas, for SR at the deck's (pseudo-)critical pressure."""
    logs = tuple(math.log(phi) if phi > 0 else math.nan for phi in real.fugacity_coefficients)
    return reference.Properties(
        real.z,
        sum(fraction * each for fraction, each in zip(y, logs, strict=True)) / sum(y),
        real.enthalpy_departure / (R * real.temperature),
        real.entropy_departure / R - math.log(pr),
        logs,
    )
