"""The reference's two-phase region, in words."""

import math

from cardreplay.connolly.display import pressure_text
from cardreplay.connolly.phases import CRITICAL, Phases, Region
from cardreplay.quantities.systems import UnitSystem
from cardreplay.quantities.units import Pressure, Temperature
from decks.orders import Kind, Problem, present
from decks.policy import phase_name
from decks.scaling import PRESSURE


def _range(region: Region, units: UnitSystem) -> str:
    low, high = (pressure_text(each, units) for each in region[:2])
    if math.isnan(region.low) and math.isnan(region.high):
        return "at this temperature there is one phase at every pressure"
    if math.isnan(region.low) or math.isnan(region.high):
        side = f"below {high}" if math.isnan(region.low) else f"above {low}"
        return f"at this temperature there are two phases {side}"
    if low == high:
        return f"at this temperature it boils at {low}"
    low = pressure_text(region.low, units, unit=False)
    top = f", the {region.top}" * (region.top == CRITICAL)
    return f"at this temperature there are two phases between {low} and {high}{top}"


def two_phase_message(problem: Problem, found: Phases, region: Region, units: UnitSystem) -> str:
    """Why the reference has no two phases, or else that a dew point has a second above it."""
    if found.converged:
        other = f"the other is at {pressure_text(region.high, units)}"
        return f"this is the lower of two dew points; {other}" if region.top == Kind.DEW else ""
    if problem.kind in (Kind.BUBBLE, Kind.DEW):
        return f"{found.status}: {_no_saturation(problem, region, units)}"
    if not region.phase and PRESSURE.value(problem.pressure) < region.low:
        return (
            f"{found.status}: every liquid with this fraction of {problem.components[0]} would "
            f"boil, and be part or all vapor; with that fraction, {_range(region, units)}. For a "
            "mixture of your own, give --feed"
        )
    if not region.phase:
        return found.message
    subject = "the feed" if problem.kind is Kind.FLASH else "it"
    dense = " (or dense gas, if light enough)" * (
        region.phase == "liquid" and region.top == CRITICAL
    )
    return f"{found.status}: {subject} is all {region.phase}{dense}; {_range(region, units)}"


def _no_saturation(problem: Problem, region: Region, units: UnitSystem) -> str:
    what = "the mixture" if len(present(problem)) > 1 else problem.components[0]
    if region.phase:
        return f"{what} is too hot to have a {problem.kind}; {_range(region, units)}"
    if region.top == Kind.DEW:
        return (
            f"{what} is above its critical temperature, so it has two dew points (see --vapor) "
            f"and no bubble point; {_range(region, units)}"
        )
    return f"the equation has no {problem.kind} of {what} with one stable liquid"


def where_to_look(
    problem: Problem, region: Region, temperature: Temperature, pressure: Pressure | None
) -> str:
    """The command that shows the one phase that there is."""
    words = [f"{name}={n:.8g}" for name, n in region.fractions.items()]
    words = words if len(words) > 1 else [*region.fractions]
    t, p = (str(each or "PRESSURE").replace(" ", "") for each in (temperature, pressure))
    words += "-T", t, "-P", p
    if problem.kind is Kind.EQUILIBRIUM:
        return f"`cardreplay state {' '.join(words)}` shows that phase, for one such mixture"
    if region.phase == "liquid" and phase_name(problem, math.inf) != "liquid":
        words += "--phase", "liquid"
    return f"`cardreplay state {' '.join(words)}` shows that phase"


def instability(problem: Problem, phase: str, region: Region, units: UnitSystem) -> str:
    """Why a single phase would not last."""
    if region.phase not in ("", phase) and not math.isnan(region.low):
        return (
            f"this {phase} is metastable, and the {region.phase} is stable; {_range(region, units)}"
        )
    if len(present(problem)) == 1:
        return f"this {phase} is metastable"
    if region.phase:
        return "the mixture would split into two phases, and these numbers hold it in one"
    return (
        f"the mixture would split into liquid and vapor, and these numbers hold it in one phase; "
        f"{_range(region, units)}, which `equilibrium --feed` shows"
    )
