"""A run of a Fortran program held against a printout that a user typed or scanned."""

from cardreplay.against.holding import Held, hold_against

__all__ = ["Held", "hold_against"]
