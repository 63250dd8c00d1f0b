"""ES68M: fugacity coefficients, enthalpy and entropy of mixtures (UCRL-19011).

Both editions are here: that of 10 April 1969, and that of 16 February 1970 from the errata.
"""

from fortran_ports.es68m.program import EDITIONS, run
from fortran_ports.es68m.results import Component, Composition, Point, Run, component_row

__all__ = ["EDITIONS", "Component", "Composition", "Point", "Run", "component_row", "run"]
