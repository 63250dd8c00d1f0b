"""Fugacity coefficients of n-butane and carbon dioxide by ES68M, in degrees Rankine and psia."""

from cardreplay.es68 import Substance, es68m

butane = Substance("N-BUTANE", tc=765.31, pc=550.81, zc=0.274)
carbon_dioxide = Substance("CARBON DIOXIDE", tc=547.49, pc=1070.16, zc=0.2746)

run = es68m(
    [butane, carbon_dioxide],
    temperatures=[739.68],
    pressures=[2000, 4000, 6000],
    compositions=[[0.5, 0.5]],
    subdivisions=12,
)
for point in run.points:
    coefficients = "  ".join(f"{each.name} {each.phi:.3f}" for each in point.components)
    print(f"{point.p:6.0f} psia  Z {point.z:.3f}  {coefficients}")
