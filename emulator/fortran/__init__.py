"""FORTRAN IV source decks, translated to Python once and run on the emulated CDC 6600."""
