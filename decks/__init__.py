"""Connolly's 1950 decks, their restoration and the operator's procedure."""
