"""ES68M's input, and the combination of the components (statements 101 to 118)."""

from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

from emulator.cdc6600 import Arithmetic, Format, Job
from emulator.errors import InputError
from fortran_ports.es68 import deck

MAX_COMPONENTS = 10
MAX_POINTS = 100
MAX_DECK_POINTS = 10_000
MAX_SUBDIVISIONS = 50
LOWEST_TR = 0.722
FRACTION_SLACK = 0.00051  # ten fractions, each rounded to four decimals
TITLE_CARD = Format("(1X,A36,6I2,2F10.6)")  # 11
SUBSTANCE_CARD = Format("(1X,A23,3F12.6)")  # 13
INTERACTION_CARD = Format("(1X,9F7.3)")  # 14
SCHEDULE_CARD = Format("(1X,3I2,3F12.6)")  # 15
COMPOSITION_CARD = Format("(1X,I2,10F6.4)")  # 16
_TITLE_LINE = Format("(1H1,A36,6I2,2F10.6)")  # 31
_FRACTIONS_HEADING = Format("(1X,*MOLE FRACTIONS*)")  # 39
_SCHEDULE_HEADING = Format("(1X,*   H P      TL          DT          DP*)")  # 40
TITLE_VARIABLES = (
    deck.TITLE,
    deck.KCL,
    ("NC", "number of components"),
    deck.NPC,
    ("NS", "integration steps in each pressure step; 0 for 1"),
    ("LAA", "approximation cycles before the last ten; 0 for 30"),
    ("KE", "which results, 1 to 6; 0 for 3"),
    ("EY", "change of a mole fraction, for derivatives; 0 for 0.0003"),
    ("ET", "change of the reduced temperature, for derivatives; 0 for 0.0001"),
)
_SCHEDULE_VARIABLES = (
    *(deck.KS, deck.NOT, deck.NOP, deck.TL, deck.DT),
    ("DP", "lowest pressure, and pressure step"),
)


@dataclass
class Title:
    """A title card with its defaults filled in. The program changes the sign of EY as it goes."""

    card: int
    text: str
    kcl: int
    nc: int
    ns: int
    laa: int
    ke: int
    ey: float
    et: float


class Fluid(NamedTuple):
    """The components, their mole fractions, and the (pseudo-)critical constants."""

    substances: tuple[deck.Substance, ...]
    ys: tuple[float, ...]
    tm: float
    pm: float
    zm: float


@dataclass(slots=True)
class State:
    """One point's elements of TR, PR and DPP, and the card that asked for it."""

    tr: float
    pr: float
    dpp: float
    card: int


class Schedule(NamedTuple):
    """The points, and what the last card left in DP."""

    states: list[State]
    dp: float


def begin_problem(job: Job, values: list[Any]) -> Title:
    """Print the title card, and then fill in its defaults (101 to 90)."""
    job.print(_TITLE_LINE, *values)
    text, kcl, nc, _, ns, laa, ke, ey, et = values
    card, real = job.reader.number, job.arithmetic.real
    if nc > MAX_COMPONENTS:
        raise InputError(
            f"NC is {nc}, which would overrun TC({MAX_COMPONENTS}); use at most {MAX_COMPONENTS} "
            "components, and end the number in column 41",
            card=card,
            columns=(40, 41),
        )
    counts = max(nc, 1), ns or 1, laa if laa > 0 else 30, ke or 3
    return Title(card, text.strip(), kcl, *counts, ey or real(0.0003), et or real(0.0001))


def read_substance(job: Job) -> deck.Substance:
    values = job.read(SUBSTANCE_CARD, "substance card", *deck.SUBSTANCE)
    job.print(SUBSTANCE_CARD, *values)
    return deck.checked_substance(job, *values)


def read_interactions(job: Job, nc: int) -> list[list[float]]:
    """The matrix WW. Only its first row is filled in by symmetry (106, 107)."""
    first_card, zero = job.reader.number + 1, job.arithmetic.real(0.0)
    ww = [[zero] * nc]
    for j in range(2, nc + 1):
        names = [
            (f"WW({j},{m})", f"interaction of components {j} and {m}") for m in range(1, nc + 1)
        ]
        ww.append(job.read(INTERACTION_CARD, "interaction card (blank for none)", *names))
        job.print(INTERACTION_CARD, *ww[-1])
    for m in range(nc):
        ww[m][m] = zero
        ww[0][m] = ww[m][0]
    pairs = combinations(range(nc), 2)
    if halved := [f"WW({k + 1},{j + 1})" for j, k in pairs if ww[j][k] != ww[k][j]]:
        job.warn(
            f"cards {first_card}-{job.reader.number}: {', '.join(halved)}: an interaction "
            "coefficient that does not involve component 1 counts half unless it is punched on "
            "both components' cards (a bug of the original)"
        )
    return ww


def read_composition(job: Job, nc: int) -> tuple[int, list[float]]:
    """KY and the mole fractions (108)."""
    more = ("KY", "positive if another composition follows")
    names = [(f"YS({m})", f"mole fraction of component {m}") for m in range(1, nc + 1)]
    ky, *ys = job.read(COMPOSITION_CARD, "composition card", more, *names)
    job.print(deck.SPACING)
    job.print(_FRACTIONS_HEADING)
    job.print(COMPOSITION_CARD, ky, *ys)
    if min(ys) < 0.0 or abs(sum(ys) - 1.0) > FRACTION_SLACK:
        job.warn(
            f"card {job.reader.number}: the mole fractions sum to {sum(ys):.5g}, the least being "
            f"{min(ys) + 0:g}; the program uses them as they are"
        )
    return ky, ys


def combine(
    substances: tuple[deck.Substance, ...], ww: list[list[float]], ys: list[float], lib: Arithmetic
) -> Fluid:
    """The pseudo-critical constants (407 to 109)."""
    aa = [3.847322 * s.zc * s.zc * s.tc * s.tc * lib.sqrt(s.tc) / s.pc for s in substances]
    zm = bm = an = ap = lib.real(0.0)
    for j, substance in enumerate(substances):
        zm = zm + ys[j] * substance.zc
        bm = bm + 0.2599211 * substance.zc * substance.tc / substance.pc * ys[j]
        ss = lib.real(0.0)
        for k, y in enumerate(ys):
            ss = y * ww[j][k] * lib.sqrt(aa[j] * aa[k]) + ss
        ap = ap + ys[j] * lib.sqrt(aa[j])
        an = an + ss * ys[j]
    am = ap * ap + an
    tm = lib.power(lib.real(0.2599211) * 0.2599211 * am / (zm * bm), 0.6666667)
    return Fluid(substances, tuple(ys), tm, tm * 0.2599211 * zm / bm, zm)


def read_schedule(job: Job, fluid: Fluid, edition: int) -> Schedule | None:
    """The points of all the schedule cards (121 to 118); None if the program gives them up."""
    states: list[State] = []
    first_card = job.reader.number + 1
    if edition == 1970:
        _print_schedule_heading(job)
    while True:
        values = job.read(SCHEDULE_CARD, "schedule card", *_SCHEDULE_VARIABLES)
        if edition == 1969:
            _print_schedule_heading(job)
        job.print(SCHEDULE_CARD, *values)
        ks, not_, nop, tl, dt, dp = values
        card = job.reader.number
        _check_room(states, card)
        tr, not_ = _first_temperature(job, tl / fluid.tm, dt / fluid.tm, not_)
        if tr is None:  # 128
            if ks > 0:
                continue
            if len(states) <= 1:
                job.warn(f"card {card}: fewer than two points are left, so none is computed")
                return None
            # The DO loop runs once although its count is zero, and starts on the last point.
            tr = states.pop().tr
            job.warn(
                f"card {card}: with no temperature left on the last schedule card, its pressures "
                f"replace point {len(states) + 1}, at that point's temperature "
                "(a bug of the original)"
            )
        _add_points(states, State(tr, dp / fluid.pm, dp / fluid.pm, card), not_, nop, dt / fluid.tm)
        if not ks:
            break
    if edition == 1969 and any(state.dpp != states[-1].dpp for state in states):
        job.warn(
            f"cards {first_card}-{card} differ in DP, but the 1969 edition uses the last card's DP "
            "for every point, which gives nonsense (a bug of the original); use the 1970 edition"
        )
    return Schedule(states, dp)


def _print_schedule_heading(job: Job) -> None:
    job.print(deck.SPACING)
    job.print(_SCHEDULE_HEADING)


def _first_temperature(job: Job, tr: float, step: float, not_: int) -> tuple[float | None, int]:
    """The card's first TR above 0.722, if any, and how many temperatures are left (127, 125)."""
    while tr <= LOWEST_TR:
        job.warn(
            f"card {job.reader.number}: the program skips temperatures at or below "
            f"{LOWEST_TR} times the critical one"
        )
        tr, not_ = tr + step, not_ - 1
        if not_ <= 0:
            return None, not_
    return tr, not_


def _add_points(states: list[State], first: State, not_: int, nop: int, step: float) -> None:
    """One card's isotherms (126 to 114)."""
    tr = first.tr
    for _ in deck.do_loop(not_):
        pr = first.pr
        for _ in deck.do_loop(nop):
            _check_room(states, first.card)
            states.append(State(tr, pr, first.dpp, first.card))
            pr = pr + first.dpp
        tr = tr + step


def _check_room(states: list[State], card: int) -> None:
    if len(states) == MAX_POINTS:
        raise InputError(
            f"more than {MAX_POINTS} points would overrun TR({MAX_POINTS}); "
            "split the schedule between two problems",
            card=card,
            columns=(4, 7),
        )
