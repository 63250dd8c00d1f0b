"""ZIEGLER: propane's vapor pressure below the boiling point (NBSIR 77-860, Appendix C)."""
