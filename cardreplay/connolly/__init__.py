"""Connolly's phase equilibria for a user: one state, many states, and where the error lies."""
