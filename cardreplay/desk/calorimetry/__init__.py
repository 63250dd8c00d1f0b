"""Connolly's heat capacities at the bubble point, from a constant-volume calorimeter (1950)."""

from cardreplay.desk.calorimetry.measurements import Measurement, Run, connolly, read_runs
from cardreplay.desk.calorimetry.reduction import Point, Reduction, reduce_run

__all__ = ["Measurement", "Point", "Reduction", "Run", "connolly", "read_runs", "reduce_run"]
