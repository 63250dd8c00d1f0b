"""Replay early thermodynamics computing, digit for digit."""

__version__ = "0.1.0"
