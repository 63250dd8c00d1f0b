"""Goodwin's printed results, replayed."""
