"""Propane's Cp through its peak on the 50 bar isobar, by Goodwin's paths and converged."""

from cardreplay.goodwin import propane

print("T, K  path      replayed  reference  real fluid")
for kelvins in range(350, 420, 10):
    state = propane(kelvins, 50.0, modern=True)
    assert state.modern
    reference, real = state.modern.reference["cp"], state.modern.real_fluid["cp"]
    print(f"{kelvins:4d}  {state.path:8} {state.cp:9.2f} {reference:10.2f} {real:11.2f}")
