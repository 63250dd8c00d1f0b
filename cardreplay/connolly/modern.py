"""The reference and the real fluid at the very state that was punched, in the decks' units."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cardreplay.connolly.converged import critical_constants, reference_fluid
from cardreplay.connolly.display import temperature_in
from cardreplay.connolly.phases import (
    PARAMETERS,
    Phase,
    Phases,
    no_phase,
    no_phases,
    one_phase,
    solved,
)
from cardreplay.quantities.systems import SI
from cardreplay.quantities.units import PASCAL_PER_PSI
from cardreplay.reference import realfluid
from cardreplay.reference.equilibrium import Coexistence, Critical, coexistence
from cardreplay.reference.equilibrium import Status as Found
from cardreplay.reference.flash import flash, vapor_fraction
from cardreplay.reference.fluid import Array, Branch, Fluid
from cardreplay.reference.saturation import saturation
from decks import policy
from decks.constants import PSIA_FT3_PER_BTU
from decks.operator import Status
from decks.orders import Kind, Problem, present
from decks.scaling import DENSITY, FRACTION, PRESSURE, TEMPERATURE

MOL_M3_PER_LBMOL_FT3 = 453.59237 / 0.3048**3
J_MOL_PER_BTU_LBMOL = 2.326
J_MOL_K_PER_BTU_LBMOL_R = 4.1868
_STATUS = {
    Found.NO_TWO_PHASE: Status.NO_TWO_PHASE,
    Found.TRIVIAL: Status.TRIVIAL,
    Found.NO_CONVERGENCE: Status.NO_CONVERGENCE,
}
_UNAVAILABLE = "unavailable"
_BRANCHES: dict[str | None, Branch] = {None: "stable", "liquid": "liquid", "vapor": "vapor"}


class Given(NamedTuple):
    """Problems of one kind on the same components, one a row. `z` has their `fractions`."""

    temperature: Array
    pressure: Array
    x1: Array
    z: Array

    @classmethod
    def of(cls, problems: Sequence[Problem]) -> "Given":
        rankine, psia, x1 = np.array([problem[1:4] for problem in problems]).T
        z = np.array([each.fractions for each in problems])[:, -len(present(problems[0])) :]
        return cls(
            rankine / 10**TEMPERATURE.places,
            psia / 10**PRESSURE.places,
            x1 / 10**FRACTION.places,
            z / np.maximum(z.sum(axis=1, keepdims=True), 1),
        )


def _two_phases(
    kind: Kind, given: Given, fluid: Fluid, critical: Sequence[Critical]
) -> Coexistence:
    t, p, x1, z = given
    if kind is Kind.EQUILIBRIUM:
        return coexistence(fluid, critical, t, p, x1 if fluid.size == 3 else None)
    if kind is Kind.FLASH:
        return flash(fluid, critical, t, p, z)
    return saturation(fluid, critical, t, z, dew=kind is Kind.DEW).phases


def reference_phases(problems: Sequence[Problem]) -> list[Phases]:
    """The converged equation, for any number of problems of one kind on the same components."""
    names, kind, given = present(problems[0]), problems[0].kind, Given.of(problems)
    fluid, t = reference_fluid(names), given.temperature
    found = _two_phases(kind, given, fluid, critical_constants(names))
    liquid = fluid.properties(t, found.liquid_density, found.x).with_energy_unit(PSIA_FT3_PER_BTU)
    vapor = fluid.properties(t, found.vapor_density, found.y).with_energy_unit(PSIA_FT3_PER_BTU)
    properties = [
        getattr(phase, what)
        for what in ("density", "residual_entropy", "enthalpy_departure")
        for phase in (liquid, vapor)
    ]
    properties += t, given.pressure if problems[0].pressure else vapor.pressure
    if kind is Kind.FLASH:
        properties.append(vapor_fraction(given.z, found.x, found.y))
    per_component = np.stack([found.K, found.x, found.y], axis=1).tolist()
    rows = zip(per_component, np.array(properties).T.tolist(), strict=True)
    return [
        no_phases(problem, _STATUS[status], status.message) if status else solved(names, *values)
        for problem, status, values in zip(problems, map(Found, found.status), rows, strict=True)
    ]


def reference_states(problems: Sequence[Problem]) -> list[Phase]:
    """The converged equation, for any number of single phases of the same components."""
    fluid, (t, p, _, z) = reference_fluid(present(problems[0])), Given.of(problems)
    density = np.full(len(t), np.nan)
    for phase, branch in _BRANCHES.items():
        rows = np.flatnonzero([each.phase == phase for each in problems])
        density[rows] = fluid.density(t[rows], p[rows], z[rows], branch)
    found = fluid.properties(t, density, z).with_energy_unit(PSIA_FT3_PER_BTU)
    numbers = np.array([density, found.z, found.residual_entropy, found.enthalpy_departure]).T
    columns = numbers.tolist(), found.fugacity.tolist(), fluid.mixed(z).T.tolist()
    return [
        _named(problem, "the equation", *values)
        for problem, *values in zip(problems, *columns, strict=True)
    ]


def _named(
    problem: Problem,
    who: str,
    numbers: Sequence[float],
    fugacities: Sequence[float],
    parameters: Sequence[float | None],
    remark: str = "",
) -> Phase:
    name = numbers[0] > 0 and policy.phase_name(problem, numbers[0] * 10**DENSITY.places)
    if not name:
        lacking = f"{who} has no {problem.phase or 'stable density'} at this state"
        lacking += "; leave out --phase to get the stable phase" * bool(problem.phase)
        return no_phase(problem, Status.NO_SUCH_PHASE, f"{Status.NO_SUCH_PHASE}: {lacking}")
    return one_phase(problem, name, numbers, fugacities, parameters, remark)


def kelvin(problem: Problem) -> float:
    """The true temperature behind the thesis's degrees R, whose offset is 0.02 too high."""
    return temperature_in(TEMPERATURE.value(problem.temperature), SI)


def _in_field_units(phase: realfluid.State) -> tuple[float, float, float]:
    return (
        phase.density / MOL_M3_PER_LBMOL_FT3,
        phase.residual_entropy / J_MOL_K_PER_BTU_LBMOL_R,
        phase.enthalpy_departure / J_MOL_PER_BTU_LBMOL,
    )


def real_phases(problem: Problem) -> Phases:
    """CoolProp's mixture. The message has its remark, if it failed or extrapolated."""
    names, field = present(problem), Given.of([problem])
    given = Given(np.array([kelvin(problem)]), field.pressure * PASCAL_PER_PSI, *field[2:])
    found = realfluid.coexisting(
        names,
        kelvin(problem),
        lambda model: _two_phases(problem.kind, given, model, model.critical),
    )
    if not found.converged:
        return no_phases(problem, _UNAVAILABLE, found.remark)
    pairs = zip(_in_field_units(found.liquid), _in_field_units(found.vapor), strict=True)
    numbers = [*(value for pair in pairs for value in pair), TEMPERATURE.value(problem.temperature)]
    numbers.append(PRESSURE.value(problem.pressure) or found.vapor.pressure / PASCAL_PER_PSI)
    if problem.kind is Kind.FLASH:
        numbers += vapor_fraction(given.z, np.array([found.x]), np.array([found.y])).tolist()
    return solved(names, (found.K, found.x, found.y), numbers, found.remark)


def real_state(problem: Problem) -> Phase:
    """CoolProp's one phase. The message has its remark."""
    psia, z = PRESSURE.value(problem.pressure), Given.of([problem]).z[0].tolist()
    pascal, branch = psia * PASCAL_PER_PSI, _BRANCHES[problem.phase]
    found = realfluid.state(present(problem), kelvin(problem), pressure=pascal, x=z, branch=branch)
    if realfluid.known(found.density) is None:
        return no_phase(problem, _UNAVAILABLE, found.remark)
    density, *energies = _in_field_units(found)
    fugacities = [n * phi * psia for n, phi in zip(z, found.fugacity_coefficients, strict=True)]
    numbers, blank = [density, found.z, *energies], [None] * len(PARAMETERS)
    return _named(problem, "the real fluid", numbers, fugacities, blank, found.remark)
