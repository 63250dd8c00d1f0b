"""Goodwin's 1977 propane programs: one state, or their line-printer pages."""

from cardreplay.goodwin.rows import Record, records
from cardreplay.goodwin.state import ModernState, PropaneState, propane
from fortran_ports.ptherm5.program import run_ptherm5
from fortran_ports.ziegler.program import run_ziegler

__all__ = [
    "ModernState",
    "PropaneState",
    "Record",
    "propane",
    "records",
    "run_ptherm5",
    "run_ziegler",
]
