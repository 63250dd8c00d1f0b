"""Methane-propane at 40 F by Peng and Robinson's equation: a result to cross-check.

It uses nothing of cardreplay's, and prints peng_robinson.csv. The interaction coefficient is zero.
"""

import numpy as np

R = 0.08314462618  # L bar/(mol K)
KELVIN = (40 + 459.67) / 1.8
TC = np.array([190.56, 369.89])  # K; methane, propane
PC = np.array([45.99, 42.51])  # bar
OMEGA = np.array([0.011, 0.152])

KAPPA = 0.37464 + 1.54226 * OMEGA - 0.26992 * OMEGA**2
ROOT_A = np.sqrt(0.45724 / PC) * R * TC * (1 + KAPPA * (1 - np.sqrt(KELVIN / TC)))
B = 0.07780 * R * TC / PC


def phase(fractions, bar, choose):
    """The density in mol/L and the fugacity coefficients; `choose` is min for a liquid."""
    root_a, own_b = fractions @ ROOT_A, fractions @ B
    a, b = root_a**2 * bar / (R * KELVIN) ** 2, own_b * bar / (R * KELVIN)
    roots = np.roots([1, b - 1, a - 3 * b**2 - 2 * b, b**3 + b**2 - a * b])
    z = choose(root.real for root in roots if root.imag == 0 and root.real > b)
    logarithm = np.log((z + (1 + 2**0.5) * b) / (z + (1 - 2**0.5) * b))
    attraction = a / (8**0.5 * b) * (2 * ROOT_A / root_a - B / own_b) * logarithm
    return bar / (z * R * KELVIN), np.exp(B / own_b * (z - 1) - np.log(z - b) - attraction)


def equilibrium(bar):
    """K and the liquid's density, by substitution from Wilson's K."""
    k = PC / bar * np.exp(5.373 * (1 + OMEGA) * (1 - TC / KELVIN))
    for _ in range(200):
        methane = (1 - k[1]) / (k[0] - k[1])
        x = np.array([methane, 1 - methane])
        density, liquid = phase(x, bar, min)
        k = liquid / phase(k * x, bar, max)[1]
    return k, density


print("T (F),P (psia),K_methane,K_propane,liquid density (mol/L)")
for psia in (100, 500, 1000):
    k, density = equilibrium(psia * 0.06894757293)
    print(f"40,{psia},{k[0]:#.4g},{k[1]:.4f},{density:.2f}")
