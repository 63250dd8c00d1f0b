"""ES68Z of 13 September 1968: compressibility factors of pure substances (UCRL-19011)."""

from fortran_ports.es68z.program import run
from fortran_ports.es68z.results import Point, Problem, Run

__all__ = ["Point", "Problem", "Run", "run"]
