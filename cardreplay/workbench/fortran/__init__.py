"""A user's FORTRAN IV deck on the CDC 6600."""
