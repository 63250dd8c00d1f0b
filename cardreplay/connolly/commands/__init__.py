"""Connolly's commands, one module each."""
