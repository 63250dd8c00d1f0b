"""Ports of the Fortran programs, each with its input decks and printed results."""
