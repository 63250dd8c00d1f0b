"""Equations 72 and 73's other side: the ideal-gas terms that Connolly added at his desk."""

from cardreplay.connolly.modern import (
    J_MOL_K_PER_BTU_LBMOL_R,
    J_MOL_PER_BTU_LBMOL,
    MOL_M3_PER_LBMOL_FT3,
)
from cardreplay.connolly.phases import Phases
from cardreplay.reference import ideal_gas


def absolute_properties(phases: Phases, kelvin: float) -> dict[str, float]:
    """Each phase's volume, H and S in ft3, Btu, lb-mol and R; nothing if there are no phases.

    The ideal gas is today's, on the datum of Tables X and XII, whoever found the phases.
    """
    if not phases.converged:
        return {}
    values = {}
    for phase, found in (("liquid", phases.x), ("vapor", phases.y)):
        fractions = {name: fraction or 0.0 for name, fraction in found.items()}
        density, h, s = (
            getattr(phases, f"{phase}_{what}") for what in ("density", "enthalpy", "entropy")
        )
        # The 604's S is the departure at the same density, so the ideal gas is at d R T.
        pascal = density * MOL_M3_PER_LBMOL_FT3 * ideal_gas.R * kelvin
        ideal_s = ideal_gas.entropy(fractions, kelvin, pascal)
        values[f"{phase}_volume"] = 1 / density
        values[f"{phase}_H"] = h + ideal_gas.enthalpy(fractions, kelvin) / J_MOL_PER_BTU_LBMOL
        values[f"{phase}_S"] = s + ideal_s / J_MOL_K_PER_BTU_LBMOL_R
    return values
