"""A formula as a coding sheet for the 604: scaled, with storage allotted, and commented."""

from cardreplay.workbench.formula.sheet import FormulaSheet, named_values, punch_604

__all__ = ["FormulaSheet", "named_values", "punch_604"]
