"""Connolly's figures, redrawn."""
