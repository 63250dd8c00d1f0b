import json
import sys

import pytest

from cardreplay.es68 import Substance, real_substance
from cardreplay.es68.fluids import identify
from cardreplay.es68.substances import doubts, read_name


@pytest.fixture
def coolprop():
    pytest.importorskip("CoolProp")


@pytest.mark.parametrize(
    ("card", "name"),
    [
        ("SO2 K AT", "SO2"),
        ("BENZENE RANKINE PSI", "BENZENE"),
        ("METHANE (K, BAR)", "METHANE"),
        ("ARGON IN DEG K AND MPA", "ARGON"),
        ("R 22", "R 22"),
        ("R1234ZE(E) K", "R1234ZE(E)"),
    ],
)
def test_only_units_are_taken_off_a_name(card, name):
    assert read_name(card).name == name


@pytest.mark.parametrize(
    "card",
    ["NITROGEN DIOXIDE", "HYDROGEN CYANIDE K ATM", "ETHANE, 1,1-DICHLORO", "HELIUM 3", "CO2 WATER"],
)
@pytest.mark.parametrize("units", [None, ("K", "atm")])
def test_part_of_a_name_is_not_the_substance(coolprop, card, units):
    nitrogen = Substance(card, 126.2, 33.5, 0.29)
    assert "CoolProp has no substance" in identify([nitrogen], units).remark
    assert list(doubts([nitrogen], units)) == []


@pytest.mark.parametrize("name", ["CH4", "C1", "R50", "74-82-8"])
def test_any_shared_name_finds_the_real_fluid(coolprop, name):
    found = real_substance(name, "K,MPa")
    assert (found.tc, found.pc, found.zc) == pytest.approx((190.564, 4.5992, 0.2863), rel=2e-4)
    assert identify([found]).units == ("K", "MPa")


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("CO2,304.2,729,0.2746 -T 350 -P 50", "critical pressure of CO2 is given as 729"),
        ("CO2,304.2,7.377,0.2746 -T 350 -P 50", "ten times too small"),
        ("CO2,304.2K,7.377bar,0.2746 -T 350K -P 5bar", "real one is 73.77 bar"),
        ("R744,31.1,72.9,0.2746 -T 35 -P 50", "critical temperature of R744"),
        ("CO2,304.2,72.9,0.02746 -T 350 -P 50", "critical Z"),
        ("CO2,304.2,7.377,0.2746 -T 350 -P 5", None),
        ("CO2,547.5,1070,0.2746 -T 600 -P 5000", None),
        ("METHANE,1,1,0.29 -T 1.5 -P 2", None),
    ],
)
@pytest.mark.parametrize("program", ["es68z", "es68m"])
def test_a_far_constant_is_warned_of_without_coolprop(
    cli, monkeypatch, tmp_path, program, words, said
):
    monkeypatch.setitem(sys.modules, "CoolProp", None)
    deck = tmp_path / "deck"
    for outcome in (cli("punch", program, *words.split(), "-o", deck), cli("run", program, deck)):
        assert outcome.status == 0
        assert said in outcome.err if said else "critical" not in outcome.err


def test_components_in_different_units_are_warned_of():
    mixture = [
        Substance("METHANE", 190.6, 45.4, 0.286),
        Substance("ETHANE", 305.3, 48.1, 0.28),
        Substance("PROPANE", 369.8, 616.3, 0.277),
    ]
    [doubt] = doubts(mixture)
    assert "PROPANE is given as 616.3 atm" in doubt


@pytest.mark.parametrize(
    ("t", "p", "units", "punched"),
    [
        ("320K", "50bar", "K and bar", (320, 50)),
        ("46.85C", "5000kPa", "K and bar", (320, 50)),
        ("116.33F", "710.49psig", "R and psia", (576, 725.186)),
    ],
)
def test_a_name_and_units_are_enough_for_a_deck(cli, coolprop, tmp_path, t, p, units, punched):
    deck = tmp_path / "deck"
    err = cli("punch", "es68z", "CO2", "-T", t, "-P", p, "-o", deck).err
    assert "CoolProp's" in err and units in err
    [problem] = json.loads(cli("run", "es68z", deck, "--modern", "--json").out)["problems"]
    z = problem["rows"][-1]
    assert (z["t"], z["p"]) == pytest.approx(punched, rel=1e-6)
    assert z["real_fluid"] == pytest.approx(0.7714, abs=1e-4)  # CoolProp at 320 K and 50 bar
    assert z["replayed"] == pytest.approx(z["real_fluid"], rel=0.01)


def test_observations_get_the_units_that_their_conversion_assumes(cli, coolprop, tmp_path):
    deck, density = tmp_path / "deck", 50e5 / (0.7714 * 8314.46 * 320)
    words = f"CO2 -T 46.85C -P 5MPa --mcl 21 --observed {density:.4f} -o {deck}"
    cli("punch", "es68z", *words.split())
    [problem] = json.loads(cli("run", "es68z", deck, "--json").out)["problems"]
    assert problem["points"][0]["z_observed"] == pytest.approx(0.7714, abs=2e-4)


def test_an_interaction_takes_any_name_of_its_substances(cli, coolprop, tmp_path):
    words = "C2 CO2 -y 0.3,0.7 -T 350K -P 5MPa --interaction ethane,co2,-0.1"
    cli("punch", "es68m", *words.split(), "-o", tmp_path / "deck")
    [mixture] = json.loads(cli("run", "es68m", tmp_path / "deck", "--json").out)["compositions"]
    assert mixture["interactions"] == [[0, -0.1], [-0.1, 0]]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("CO2 -T 320 -P 50", "has no unit"),
        ("CO2 -T 320K -P 1,500psia", "'1' has no unit"),
        ("CO2,304.2,72.9,0.2746 -T 320K -P 50bar", "'304.2' has no unit"),
        ("CO2,nan,72.9,0.2746 -T 320 -P 50", "'nan' is not a temperature"),
        ("CO2,304.2,72.9,0.2746 -T 320 -P 1e999", "not a finite number"),
        ("R410A -T 320K -P 5bar", "blend"),
        ("NO2 -T 500K -P 5bar", "no substance 'nitrogen dioxide'"),
    ],
)
def test_what_would_be_a_guess_is_refused(cli, coolprop, words, message):
    status, out, err = cli("punch", "es68z", *words.split())
    assert (status, out, message in err) == (2, "", True)


def test_nitrogen_at_one_bar_is_as_far_from_ideal_as_the_manual_says(cli, coolprop, tmp_path):
    cli("punch", "es68z", "N2", "-T", "300K", "-P", "1bar", "-o", tmp_path / "deck")
    [problem] = json.loads(cli("run", "es68z", tmp_path / "deck", "--modern", "--json").out)[
        "problems"
    ]
    z = problem["rows"][-1]
    assert (z["reference"], z["real_fluid"]) == pytest.approx((1.0024, 0.9998), abs=2e-4)


def test_a_reduced_pressure_beyond_every_float_is_still_punched(cli):
    assert cli("punch", "es68m", "X,304,1e-300,.27", "-T", "350", "-P", "1e300").status == 0
