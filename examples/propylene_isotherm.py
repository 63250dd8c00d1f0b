"""What Tassoney's A0 for a does to the pressures of his 550 K isotherm."""

from cardreplay.desk.tassoney import propylene

print("L/mol  as he did it  as it should be  Cp, Btu/(lb F)")
for volume in (0.18, 0.2, 0.25, 0.3, 0.5, 1.0):
    state = propylene(550, volume=volume)
    his, right = state.replayed["P psia"], state.reference["P psia"]
    print(f"{volume:5.2f}  {his:7.1f} psia  {right:10.1f} psia  {state.reference['Cp Btu']:14.4f}")
