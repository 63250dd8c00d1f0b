"""A formula as a coding sheet for the 604: scaled, with storage allotted, and commented."""

from cardreplay.workbench.formula.sheet import FormulaSheet, punch_604

__all__ = ["FormulaSheet", "punch_604"]
