"""Which substance a name card means, and whether its critical constants are the real ones."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from cardreplay.quantities.measures import pressure_scale, temperature_scale
from cardreplay.quantities.names import usual_name
from cardreplay.quantities.units import Pressure, Temperature
from cardreplay.reference.realfluid_critical import CriticalPoint, critical_point
from emulator.errors import InputError
from fortran_ports import es68m, es68z
from fortran_ports.es68.deck import Substance

Run = TypeVar("Run", bound=es68z.Run | es68m.Run)
Units = tuple[str, str]
"""An absolute unit of temperature, and one of pressure."""
DEGREES = ("K", "R")
USUAL_PRESSURES = ("atm", "psia", "bar", "MPa", "kPa", "Pa", "mmHg")
_SLACK = 0.05  # critical constants of the 1960s lie within this of today's
_Z_SLACK = 0.2  # ZC is often estimated from the acentric factor
_HIGH_PR = 5.0
_LAST_WORD = re.compile(r"(.*[^\s,;(/])[\s,;(/]+([^\s,;(/]+?)[\s.,)]*")
_LINKS = ("IN", "AND", "DEG", "DEGREES")


def _unit_named(word: str) -> str | None:
    if scale := temperature_scale(word) or pressure_scale(word):
        return {"psi": "psia"}.get(scale.name, scale.name)
    return "atm" if word.upper() == "AT" else None  # as the report has it


def parse_units(text: str) -> Units:
    """A temperature unit and a pressure unit.

    >>> parse_units("r, PSIA")
    ('R', 'psia')
    """
    degree, pressure = map(_unit_named, text.partition(",")[::2])
    scale = pressure_scale(pressure or "")
    if degree in DEGREES and pressure and scale and not scale.zero:
        return degree, pressure
    raise InputError(
        f"{text[:60]!r} is not a pair of absolute units; give K or R, a comma, and one such as "
        f"{', '.join(USUAL_PRESSURES)}"
    )


class NameCard(NamedTuple):
    name: str
    units: tuple[str, ...]


def read_name(text: str) -> NameCard:
    """A name field is a whole name, followed by nothing but units.

    >>> read_name("CARBON DIOXIDE R PSI"), read_name("NITROGEN DIOXIDE").name
    (NameCard(name='CARBON DIOXIDE', units=('psia', 'R')), 'NITROGEN DIOXIDE')
    """
    name, units = text.strip(), []
    while match := _LAST_WORD.fullmatch(name):
        if unit := _unit_named(match[2]):
            units.append(unit)
        elif match[2].upper() not in _LINKS:
            break
        name = match[1]
    return NameCard(name, tuple(units))


def in_unit(real: CriticalPoint, unit: str) -> float:
    """The critical temperature or pressure, whichever the unit is for."""
    if temperature_scale(unit):
        return Temperature(real.temperature, "K").to(unit)
    return Pressure(real.pressure, "Pa").to(unit)


def _misfit(substance: Substance, real: CriticalPoint, unit: str) -> float:
    return abs((substance.tc if unit in DEGREES else substance.pc) / in_unit(real, unit) - 1)


def fitting_units(
    pairs: Sequence[tuple[Substance, CriticalPoint]], units: Sequence[str]
) -> list[str]:
    """The units in which every critical constant is the real one, the nearest first."""
    misfit = {unit: max(_misfit(*pair, unit) for pair in pairs) for unit in units}
    return sorted((unit for unit in units if misfit[unit] < _SLACK), key=misfit.__getitem__)


def doubts(
    substances: Sequence[Substance], units: Units | None = None, highest: float = 0.0
) -> Iterator[str]:
    """A warning for each critical constant that is far from the real one.

    Without `units`, those on the name cards hold, or else any usual one that the substances
    share. `highest` is the highest pressure of their problem.
    """
    known = [
        (each, real)
        for each in substances
        if (real := critical_point(usual_name(read_name(each.name).name)))
        and (each.tc, each.pc) != (1, 1)  # a deck in reduced units
    ]
    if not known:
        return
    named = units or [unit for each in substances for unit in read_name(each.name).units]
    degrees = [unit for unit in named if unit in DEGREES]
    pressures = [unit for unit in named if (scale := pressure_scale(unit)) and not scale.zero]
    yield from _far_constants("temperature", known, degrees[:1], DEGREES)
    yield from _far_constants("pressure", known, pressures[:1], USUAL_PRESSURES)
    for each, real in known:
        if abs(each.zc / real.z - 1) > _Z_SLACK:
            yield f"the critical Z of {each.name} is given as {each.zc:g}; the real one is {real.z}"
    first, real = known[0]
    if not pressures and highest > _HIGH_PR * first.pc and fitting_units(known, ["MPa"]):
        yield (
            f"the critical pressure of {first.name}, {first.pc:g}, is the real one in MPa; if "
            f"the pressures are in bar or atm, it is ten times too small"
        )


def with_doubts(run: Run, units: Units | None = None) -> Run:
    """The run, with the `doubts` about each problem among its warnings."""
    problems: list[tuple[Sequence[Substance], Sequence[es68z.Point | es68m.Point]]]
    if isinstance(run, es68z.Run):
        problems = [([each.substance], each.points) for each in run.problems]
    else:
        problems = [(each.substances, each.points) for each in run.compositions]
    found = (
        doubt
        for substances, points in problems
        for doubt in doubts(substances, units, max((each.p for each in points), default=0))
    )
    warnings = *dict.fromkeys(found), *run.printout.warnings
    return replace(run, printout=replace(run.printout, warnings=warnings))


def _far_constants(
    what: str,
    known: Sequence[tuple[Substance, CriticalPoint]],
    named: Sequence[str],
    usual: Sequence[str],
) -> Iterator[str]:
    def far(unit: str) -> list[tuple[Substance, CriticalPoint]]:
        return [pair for pair in known if not fitting_units([pair], [unit])]

    unit = min(named or usual, key=lambda each: len(far(each)))
    is_settled = named or len(far(unit)) < len(known)
    for each, real in far(unit):
        given = f"{each.tc if unit in DEGREES else each.pc:g}{f' {unit}' if is_settled else ''}"
        shown = [unit] if is_settled else usual[:3]
        right = " or ".join(f"{in_unit(real, other):.5g} {other}" for other in shown)
        yield (
            f"the critical {what} of {read_name(each.name).name} is given as {given}, but the "
            f"real one is {right}; check it and its unit"
        )
