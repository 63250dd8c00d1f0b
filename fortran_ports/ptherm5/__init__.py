"""PTHERM5: R. D. Goodwin's thermodynamic functions of propane (NBSIR 77-860, Appendix C)."""
