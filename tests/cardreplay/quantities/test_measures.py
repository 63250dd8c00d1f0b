import pytest

from cardreplay.quantities.measures import conversion


@pytest.mark.parametrize(
    ("unit", "wanted", "factor"),
    [
        ("lb-mol/ft3", "mol/L", 16.01846),
        ("lbmol/ft^3", "kgmole/m3", 16.01846),
        ("mol dm-3", "mol/m3", 1000),
        ("ft3/lb mole", "cm3/mol", 62.42796),
        ("Btu/lb-mol", "J/mol", 2.326),
        ("Btu/(lb °F)", "kJ/kg/K", 4.1868),
        ("cal/(mol·K)", "J mol\N{MINUS SIGN}1 K\N{MINUS SIGN}1", 4.184),
        ("kJ per kg degC", "J/g.K", 1),
        ("m/s", "ft/sec", 3.280840),
        ("kJ/kgK", "J/(kg K)", 1000),
        ("(kJ/kg)/K", "J/g*K", 1),
        ("g/cc", "kg_m3", 1000),
        ("kJ_per_kmol_K", "Jmol-1K-1", 1),
        ("lbm/cu ft", "kg m⁻³", 16.01846),
        ("MJ/kmol", "kJ/mol", 1),
        ("10³ kg/m³", "mg/mL", 1000),
        ("kilogram / meter ** 3", "kg/cu m", 1),
        ("lb/gal", "kg/m3", 119.8264),
        ("", "-", 1),
    ],
)
def test_units_convert_by_their_published_factors(unit, wanted, factor):
    assert conversion(unit, wanted) == pytest.approx(factor, rel=1e-6)


@pytest.mark.parametrize("unit", ["", "kg/m3", "L/mol", "mol/", "mol/gallon", "mol/L4", "10 mol/L"])
def test_what_is_no_molar_density_is_refused(unit):
    assert conversion("mol/L", unit) is None
