"""The released path of `reference_equilibrium`."""

from cardreplay.connolly.converged import reference_equilibrium

__all__ = ["reference_equilibrium"]
