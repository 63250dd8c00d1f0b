"""The reference and the real fluid at the very state that was punched, in the decks' units."""

from collections.abc import Sequence

import numpy as np

from cardreplay.connolly.converged import reference_equilibrium
from cardreplay.connolly.phases import Phases, present, solved, unsolved
from cardreplay.quantities.units import Pressure, Temperature
from cardreplay.reference import realfluid
from cardreplay.reference.equilibrium import Status as Found
from decks.constants import RANKINE_OFFSET
from decks.operator import Status
from decks.orders import Problem
from decks.scaling import FRACTION, PRESSURE, TEMPERATURE

MOL_M3_PER_LBMOL_FT3 = 453.59237 / 0.3048**3
J_MOL_PER_BTU_LBMOL = 2.326
J_MOL_K_PER_BTU_LBMOL_R = 4.1868
_STATUS = {
    Found.NO_TWO_PHASE: Status.NO_TWO_PHASE,
    Found.TRIVIAL: Status.TRIVIAL,
    Found.NO_CONVERGENCE: Status.NO_CONVERGENCE,
}


def reference_phases(problems: Sequence[Problem]) -> list[Phases]:
    """The converged equation, for any number of problems on the same components."""
    names = present(problems[0])
    rankine, psia, x1 = np.array([problem[1:4] for problem in problems]).T
    found = reference_equilibrium(
        names,
        rankine / 10**TEMPERATURE.places,
        psia / 10**PRESSURE.places,
        x1 / 10**FRACTION.places if len(names) == 3 else None,
    )
    properties = [
        getattr(phase, what)
        for what in ("density", "residual_entropy", "enthalpy_departure")
        for phase in (found.liquid, found.vapor)
    ]
    per_component = np.stack([found.K, found.x, found.y], axis=1).tolist()
    rows = zip(
        map(Found, found.status), per_component, np.array(properties).T.tolist(), strict=True
    )
    return [
        unsolved(names, _STATUS[status], status.message) if status else solved(names, *values)
        for status, *values in rows
    ]


def kelvin(problem: Problem) -> float:
    """The true temperature behind the thesis's degrees R, whose offset is 0.02 too high."""
    return Temperature(TEMPERATURE.value(problem.temperature) - RANKINE_OFFSET, "F").to("K")


def real_phases(problem: Problem) -> Phases:
    """CoolProp's mixture. The message has its remark, if it failed or extrapolated."""
    names = present(problem)
    pascal = Pressure(PRESSURE.value(problem.pressure), "psia").to("Pa")
    x1 = FRACTION.value(problem.x1) if len(names) == 3 else None
    found = realfluid.equilibrium(names, kelvin(problem), pascal, x1)
    if not found.converged:
        return unsolved(names, "unavailable", found.remark)
    units = {
        "density": MOL_M3_PER_LBMOL_FT3,
        "residual_entropy": J_MOL_K_PER_BTU_LBMOL_R,
        "enthalpy_departure": J_MOL_PER_BTU_LBMOL,
    }
    properties = [
        getattr(phase, what) / size
        for what, size in units.items()
        for phase in (found.liquid, found.vapor)
    ]
    return solved(names, (found.K, found.x, found.y), properties, found.remark)
