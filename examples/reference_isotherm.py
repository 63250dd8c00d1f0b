"""Methane and propane at 40 F by the reference, across the whole two-phase range."""

import numpy as np

from cardreplay.components import reference_equilibrium
from cardreplay.reference.equilibrium import Status

pressures = np.array([50, 100, 500, 1000, 1400, 1450, 1480, 1500])
found = reference_equilibrium(["methane", "propane"], 40 + 459.69, pressures)

for psia, status, x, y in zip(pressures, found.status, found.x, found.y, strict=True):
    fractions = f"methane {x[0]:.4f} in the liquid, {y[0]:.4f} in the vapor"
    print(f"{psia:5} psia  {fractions if status == Status.CONVERGED else Status(status).message}")
