"""Connolly's printed results, replayed."""
