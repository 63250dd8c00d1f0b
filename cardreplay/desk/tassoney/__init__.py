"""Tassoney's heat capacities of propylene from the BWR equation (1955)."""

from cardreplay.desk.tassoney.state import Propylene, propylene

__all__ = ["Propylene", "propylene"]
