"""ES68Z's input and preparation (statements 101 to 130)."""

from itertools import cycle
from typing import NamedTuple

from emulator.cdc6600 import Format, Job
from emulator.errors import InputError
from fortran_ports.es68 import deck
from fortran_ports.es68.limit import Count

MAX_POINTS = 500
MAX_DECK_POINTS = 50_000
TITLE_CARD = Format("(1X,A36,3I2,2F10.4)")  # 11
DATA_CARD = Format("(1X,F9.4)")  # 13
SUBSTANCE_CARD = Format("(1X,A23,3F12.6,I2)")  # 14
SCHEDULE_CARD = Format("(2X,3I2,4F12.6)")  # 15
PRESSURE_CARD = Format("(19X,F12.6)")  # 16
TITLE_VARIABLES = (
    deck.TITLE,
    deck.KCL,
    ("MCL", "kind and units of the experimental data; 0 for none"),
    deck.NPC,
    ("WOM", "molar weight, for data per unit of mass"),
    ("ECL", "not used"),
)
_SCHEDULE_VARIABLES = (
    *(deck.KS, deck.NOT, deck.NOP, deck.TL, deck.DT),
    ("PL", "lowest pressure"),
    ("DP", "pressure step; -1 for 1, 2, 5, 10 times PL; 0 if pressure cards follow"),
)


class State(NamedTuple):
    """A point of the schedule, and the card that asked for it."""

    tr: float
    pr: float
    card: int


def read_observations(job: Job) -> list[float]:
    """The experimental data, up to the blank card (105)."""
    values: list[float] = []
    while ze := job.read(
        DATA_CARD,
        "experimental data card (a blank one ends them)",
        ("ZE", "observed Z, PV, volume or density"),
    )[0]:
        values.append(ze)
        if len(values) == MAX_POINTS:
            raise InputError(
                f"more than {MAX_POINTS - 1} data cards would overrun ZE({MAX_POINTS}); "
                "split the problem in two",
                card=job.reader.number,
            )
    return values


def read_substance(job: Job) -> tuple[deck.Substance, int]:
    """The substance and LAA (104)."""
    cycles = ("LAA", "approximation cycles before the last ten; 0 for 40")
    *constants, laa = job.read(SUBSTANCE_CARD, "substance card", *deck.SUBSTANCE, cycles)
    job.print(SUBSTANCE_CARD, *constants, laa)
    job.print(deck.SPACING)
    return deck.checked_substance(job, *constants), laa


def read_schedule(job: Job, substance: deck.Substance) -> tuple[list[State], int]:
    """The points of all the schedule cards, and MX (114 to 125). An MX of 0 leaves one point."""
    states: dict[int, State] = {}
    mx, ks = 0, 1
    while ks > 0:
        values = job.read(SCHEDULE_CARD, "schedule card", *_SCHEDULE_VARIABLES)
        job.print(SCHEDULE_CARD, *values)
        ks, not_, nop, tl, dt, pl, dp = values
        card = job.reader.number
        _check_counts(job, not_, nop, mx)
        pressures = _pressures(job, nop, pl, dp)
        for jt in deck.do_loop(not_):
            tr = (tl + (jt - 1.0) * dt) / substance.tc
            for jq, p in enumerate(pressures, 1):
                states[mx + (jt - 1) * nop + jq] = State(tr, p / substance.pc, card)
        mx += not_ * nop
    return [states[me] for me in deck.do_loop(mx)], mx


def count_points(job: Job, count: Count) -> None:
    """Read every problem, and compute none."""
    for _, _, mcl, *_ in deck.title_cards(job, TITLE_CARD, TITLE_VARIABLES):
        if mcl >= 1:
            read_observations(job)
        count(len(read_schedule(job, read_substance(job)[0])[0]))


def _check_counts(job: Job, not_: int, nop: int, mx: int) -> None:
    card = job.reader.number
    if min(not_, nop) < 0:
        raise InputError(
            "a negative NOT or NOP would put points outside TR and PR; punch counts of 1 or more",
            card=card,
            columns=(5, 8),
        )
    last = mx + (max(not_, 1) - 1) * nop + max(nop, 1)
    if last > MAX_POINTS:
        raise InputError(
            f"{last} points would overrun TR({MAX_POINTS}); split the problem in two",
            card=card,
            columns=(5, 8),
        )
    if not not_ * nop:
        job.warn(f"card {card}, columns 5-8: NOT or NOP is zero, so the card counts for no point")


def _pressures(job: Job, nop: int, pl: float, dp: float) -> list[float]:
    """One of the three pressure schedules (115 to 119)."""
    pressures = [pl]
    factors = cycle((2.0, 2.5, 2.0))
    while len(pressures) < nop:
        if dp < 0.0:
            pressures.append(pressures[-1] * next(factors))
        elif dp > 0.0:
            pressures.append(pressures[-1] + dp)
        else:
            pressures += job.read(PRESSURE_CARD, "pressure card", ("P", "pressure"))
            job.print(PRESSURE_CARD, pressures[-1])
    return pressures


def observed_z(ze: float, mcl: int, wom: float, state: State, substance: deck.Substance) -> float:
    """An observation turned into Z (107 to 113, and 203 to 206)."""
    if mcl < 2:
        return ze
    if mcl in (2, 22, 32):  # MU is 0: PV in amagat units
        return ze * 273.15 / (state.tr * substance.tc)
    if mcl < 21:
        rr = 0.016037
    elif mcl < 31:
        rr = 12.1871 if wom <= 1.0 else 0.0121871
    else:
        rr = 0.093184
    if mcl in (21, 31):  # MU is 1: a density
        if not ze:
            raise InputError(
                "a point of this card has no density, and the program divides by it; "
                "give a data card for every point",
                card=state.card,
            )
        ze = 1.0 / ze
    return rr * wom * ze * state.pr * substance.pc / (state.tr * substance.tc)
