"""A run of a Fortran program held against a printout that a user typed or scanned."""
