"""The factors are those of NIST Special Publication 811, to its seven digits."""

import pytest

from cardreplay.console.invocation import invocation
from cardreplay.errors import InputError
from cardreplay.quantities.systems import FIELD, SI, as_typed, named_system
from cardreplay.quantities.units import Pressure, Temperature, amount


@pytest.mark.parametrize(
    ("text", "pascals"),
    [
        *[
            (f"2{unit}", 2e5)
            for unit in ("bar", "bara", " bar(a)", " BAR abs", " bars", " 10^5 Pa")
        ],
        ("500mbar", 5e4),
        ("1 mmHg", 133.3224),
        ("1 mm Hg", 133.3224),
        ("1Torr", 133.3224),
        ("1 inHg", 3386.389),
        ("1 kgf/cm²", 98066.5),
        ("1 N/m^2", 1),
        ("1 psi", 6894.757),
        ("0psig", 101325),
        ("100 psig", 689475.7 + 101325),
        ("-0.5barg", 51325),
        ("1 bar(g)", 201325),
        ("200kPag", 301325),
        ("1 MPa gauge", 1101325),
    ],
)
def test_a_pressure_in_any_spelling(text, pascals):
    with invocation():
        assert Pressure.parse(text).to("Pa") == pytest.approx(pascals, rel=1e-6)


@pytest.mark.parametrize("text", ["25C", "25 °C", "25℃", "25 degC", "77 deg F", "298.15 kelvin"])
def test_a_temperature_in_any_spelling(text):
    assert Temperature.parse(text).to("K") == 298.15


@pytest.mark.parametrize(
    ("parse", "text", "message"),
    [
        (Pressure.parse, "1e-320Pa", "too small"),
        (Pressure.parse, "1e300bar", "too large"),
        (Pressure.parse, "1e999bar", "too large"),
        (Pressure.parse, "9" * 5000 + "Pa", "too large"),
        (Pressure.parse, "-2barg", "not above a vacuum"),
        (Pressure.parse, "0bar", "not above zero"),
        (Pressure.parse, "5", "not a pressure"),
        (Pressure.parse, "5 K", "not a pressure"),
        (Temperature.parse, "1e-300K", "too small"),
        (Temperature.parse, "1e9F", "too large"),
        (Temperature.parse, "nanK", "not a temperature"),
        (lambda text: amount(text, "L/mol", "volume"), "1e-300L/mol", "too small"),
        (lambda text: amount(text, "L/mol", "volume"), "1 J/mol", "not a volume"),
    ],
)
def test_what_no_state_has_is_refused(parse, text, message):
    with pytest.raises(InputError, match=message):
        parse(text)


def test_a_gauge_says_its_atmosphere_once_a_command(capsys):
    for _ in range(2):
        with invocation():
            Pressure.parse("1barg"), Pressure.parse("2barg"), Pressure.parse("3psig")
        assert capsys.readouterr().err.count("1.01325 bar") == 1


def test_a_program_gets_a_python_warning_of_a_gauge():
    with pytest.warns(UserWarning, match="14.6959 psi"):
        Pressure.parse("20psig")


def test_systems_convert_and_follow_what_was_typed():
    assert SI.convert(1, "density", FIELD) == pytest.approx(16.01846, rel=1e-6)
    assert SI.convert(1, "entropy", FIELD) == pytest.approx(4.1868)
    assert (named_system("SI"), named_system(None)) == (SI, None)
    typed = as_typed(Temperature(40, "F"), Pressure(5, "psig"))
    assert (typed.temperature, typed.fugacity, typed.density) == ("F", "psia", "lb-mol/ft3")
    assert typed.convert(14.696, "pressure", FIELD) == pytest.approx(0, abs=1e-4)
    with pytest.raises(InputError, match="si or field"):
        named_system("metric")
