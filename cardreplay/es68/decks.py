"""Decks for ES68Z and ES68M: the report's own, and new ones punched from plain values."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from importlib.resources import files
from itertools import pairwise

from emulator.cards import Card
from emulator.cdc6600 import Format, punch
from emulator.errors import InputError
from fortran_ports.es68.deck import Substance
from fortran_ports.es68m import cards as m
from fortran_ports.es68z import cards as z

_MOST_ON_A_CARD = 99
_REDUCED_STEP = 0.1  # the report's advice for DP / NS


def report_deck(program: str) -> list[Card]:
    """The report's examples for "es68z" or "es68m", rebuilt from its printout."""
    if program not in ("es68z", "es68m"):
        raise InputError(f"the report has no program {program!r}; choose es68z or es68m")
    text = (files(f"fortran_ports.{program}") / "report.deck").read_text("ascii")
    return [Card.from_text(line) for line in text.splitlines()]


def punch_es68z(
    substance: Substance,
    temperatures: Sequence[float],
    pressures: Sequence[float],
    *,
    observed: Sequence[float] = (),
    mcl: int = 1,
    molar_weight: float | None = None,
    title: str = "",
    intermediates: bool = False,
) -> list[Card]:
    """A whole deck for every pressure at every temperature, the pressures running fastest.

    `observed` has one value a point, of the kind that `mcl` names: 1 is Z itself.
    """
    most = z.MAX_POINTS - bool(len(observed))
    points = _count_points([substance], temperatures, pressures, most)
    if len(observed) not in (0, points):
        raise InputError(f"{len(observed)} observations for {points} points; give one a point")
    if mcl not in (1, 2, 3, 21, 23, 31, 33):
        raise InputError(f"MCL {mcl} names no kind of data; use 1, 2, 3, 21, 23, 31 or 33")
    _check_positive("observation", observed)
    _check_positive("molar weight", [] if molar_weight is None else [molar_weight])
    controls = {
        "KCL": 9 * intermediates or None,
        "MCL": mcl if len(observed) else None,
        "NPC": None,
    }
    deck = _cards(z.TITLE_CARD, title=title or substance.name, **controls, WOM=molar_weight)
    if len(observed):
        deck += [card for ze in [*observed, None] for card in _cards(z.DATA_CARD, observation=ze)]
    deck += _substance_card(z.SUBSTANCE_CARD, substance)
    groups = [
        pressures[start : start + _MOST_ON_A_CARD]
        for start in range(0, len(pressures), _MOST_ON_A_CARD)
    ]
    schedule = _schedule(temperatures, groups)
    for left, (not_, tl, dt, group) in zip(reversed(range(len(schedule))), schedule, strict=True):
        dp = _step(group)
        counts = {"KS": min(left, 1) or None, "NOT": not_, "NOP": len(group)}
        deck += _cards(z.SCHEDULE_CARD, **counts, TL=tl, DT=dt, PL=group[0], DP=dp)
        if dp is None:
            deck += [card for p in group[1:] for card in _cards(z.PRESSURE_CARD, pressure=p)]
    return deck + _cards(z.TITLE_CARD, title="", KCL=-1)


def punch_es68m(
    substances: Sequence[Substance],
    temperatures: Sequence[float],
    pressures: Sequence[float],
    *,
    compositions: Sequence[Sequence[float]] = (),
    interactions: Mapping[tuple[str, str], float] | None = None,
    subdivisions: int | None = None,
    ke: int = 6,
    edition: int = 1970,
    title: str = "",
    intermediates: bool = False,
) -> list[Card]:
    """A whole deck for every pressure at every temperature, for each composition of a mixture.

    `interactions` are keyed by pairs of names, and are punched so that each counts in full.
    Without `subdivisions`, NS keeps the steps of the integrals near 0.1 in reduced pressure.
    Pressures other than P, 2P, 3P... take a card a point, which only the 1970 edition reads right.
    """
    _count_points(substances, temperatures, pressures, m.MAX_POINTS)
    _check_compositions(len(substances), compositions)
    if not 1 <= ke <= 6:
        raise InputError(f"there is no option KE {ke}; use 1 to 6")
    if len(pressures) <= _MOST_ON_A_CARD and _step([0.0, *pressures]):
        groups = [pressures]
    elif edition == 1969:
        raise InputError("the 1969 edition needs pressures P, 2P, 3P...; give those, or use 1970")
    else:
        groups = [[p] for p in pressures]
    ns = _subdivisions(subdivisions, max(group[0] for group in groups), substances)
    counts = {"NC": len(substances), "NPC": None, "NS": ns, "LAA": None, "KE": ke}
    title = title or "-".join(substance.name for substance in substances)[:36]
    deck = _cards(m.TITLE_CARD, title=title, KCL=9 * intermediates or None, **counts)
    deck += [card for each in substances for card in _substance_card(m.SUBSTANCE_CARD, each)]
    for row in _interaction_matrix(substances, interactions or {})[1:]:
        deck += punch(m.INTERACTION_CARD, [("interaction coefficient", w or None) for w in row])
    schedule = _schedule(temperatures, groups) if ke > 1 else []
    schedule_cards = []
    for left, (not_, tl, dt, group) in zip(reversed(range(len(schedule))), schedule, strict=True):
        counts = {"KS": min(left, 1) or None, "NOT": not_, "NOP": len(group)}
        schedule_cards += _cards(m.SCHEDULE_CARD, **counts, TL=tl, DT=dt, DP=group[0])
    if len(substances) == 1:
        deck += schedule_cards
    else:
        for left, ys in zip(reversed(range(len(compositions))), compositions, strict=True):
            fields = [("KY", min(left, 1) or None), *(("mole fraction", y) for y in ys)]
            deck += punch(m.COMPOSITION_CARD, fields) + schedule_cards
    return deck + _cards(m.TITLE_CARD, title="", KCL=-1)


def _cards(form: Format, **values: str | float | None) -> list[Card]:
    return punch(form, list(values.items()))


def _substance_card(form: Format, substance: Substance) -> list[Card]:
    return _cards(form, name=substance.name, TC=substance.tc, PC=substance.pc, ZC=substance.zc)


def _step(values: Sequence[float]) -> float | None:
    """The common difference of rising values, taken as the decimals that they were typed as."""
    steps = {Decimal(repr(float(b))) - Decimal(repr(float(a))) for a, b in pairwise(values)}
    return float(min(steps)) if len(steps) == 1 and min(steps) > 0 else None


def _schedule(
    temperatures: Sequence[float], groups: Sequence[Sequence[float]]
) -> list[tuple[int, float, float | None, Sequence[float]]]:
    """NOT, TL, DT and the pressures of each schedule card."""
    dt = _step(temperatures)
    if dt and len(groups) == 1 and len(temperatures) <= _MOST_ON_A_CARD:
        return [(len(temperatures), temperatures[0], dt, groups[0])]
    return [(1, t, None, group) for t in temperatures for group in groups]


def _check_positive(what: str, values: Sequence[float]) -> None:
    for value in values:
        if not math.isfinite(value):
            raise InputError(f"the {what} {value:g} is not a finite number; check its exponent")
        if value <= 0:
            raise InputError(f"the {what} {value:g} is not above zero; give absolute values")


def _count_points(
    substances: Sequence[Substance],
    temperatures: Sequence[float],
    pressures: Sequence[float],
    most: int,
) -> int:
    _check_positive("critical constant", [x for s in substances for x in (s.tc, s.pc, s.zc)])
    _check_positive("temperature", temperatures)
    _check_positive("pressure", pressures)
    points = len(temperatures) * len(pressures)
    if not 1 <= points <= most:
        raise InputError(f"the temperatures and pressures make {points} points; give 1 to {most}")
    return points


def _check_compositions(size: int, compositions: Sequence[Sequence[float]]) -> None:
    if not 1 <= size <= m.MAX_COMPONENTS:
        raise InputError(f"there are {size} substances; give 1 to {m.MAX_COMPONENTS}")
    if size > 1 and not len(compositions):
        raise InputError("a mixture needs a composition; give its mole fractions")
    for ys in compositions:
        if len(ys) != size or min(ys) < 0 or not abs(sum(ys) - 1) <= m.FRACTION_SLACK:
            raise InputError(
                f"{', '.join(f'{y:g}' for y in ys)} is no composition; give {size} mole fractions "
                "that sum to 1"
            )


def _subdivisions(given: int | None, dp: float, substances: Sequence[Substance]) -> int:
    if given is None:
        steps = dp / min(substance.pc for substance in substances) / _REDUCED_STEP
        return max(1, math.ceil(min(steps, m.MAX_SUBDIVISIONS)))
    if not 1 <= given <= m.MAX_SUBDIVISIONS:
        raise InputError(f"NS cannot be {given}; give 1 to {m.MAX_SUBDIVISIONS} subdivisions")
    return given


def _interaction_matrix(
    substances: Sequence[Substance], interactions: Mapping[tuple[str, str], float]
) -> list[list[float]]:
    names = [substance.name.upper() for substance in substances]
    ww = [[0.0] * len(names) for _ in names]
    for pair, coefficient in interactions.items():
        first, second = (name.upper() for name in pair)
        if first == second or names.count(first) != 1 or names.count(second) != 1:
            raise InputError(
                f"the interaction of {first} and {second} does not name two of the substances "
                f"({', '.join(names)}); check the names"
            )
        j, k = names.index(first), names.index(second)
        ww[j][k] = ww[k][j] = coefficient
    return ww
