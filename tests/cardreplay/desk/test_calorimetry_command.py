import csv
import json
import sys

import pytest

pytest.importorskip("CoolProp")


def test_without_a_file_table_ii_stands_beside_the_result(cli):
    status, out, err = cli("calorimetry", "--liquid", "hexane", "--csv")
    rows = list(csv.DictReader(out.splitlines()))
    assert (status, err, len(rows)) == (0, "", 13)
    assert rows[0]["printed"] == "0.5435"
    assert float(rows[0]["replayed"]) == pytest.approx(0.5435, rel=0.007)


def test_the_text_names_the_stand_in(cli):
    assert "cyclohexane stands in" in cli("calorimetry").out


def test_a_users_file_is_answered_in_its_own_units(cli, root):
    path = root / "examples" / "calorimetry" / "heptane.csv"
    (liquid,) = json.loads(cli("calorimetry", path, "-T", "50C", "--json").out)["liquids"]
    (point,) = liquid["points"]
    assert (liquid["unit"], point["printed"]) == ("J/(g K)", None)
    assert point["replayed"] == pytest.approx(point["real_fluid"], rel=1e-3)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--liquid", "water"], "choose from n-hexane"),
        (["--stand-in", "benzene"], "--liquid"),
        (["nowhere.csv"], "nowhere.csv"),
    ],
)
def test_bad_input_gets_a_message(cli, words, message):
    status, out, err = cli("calorimetry", *words)
    assert (status, out) == (2, "")
    assert message in err


def test_without_coolprop_it_says_what_to_install(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "CoolProp", None)
    status, _, err = cli("calorimetry")
    assert status == 2
    assert "[modern]" in err


def measured(folder, name="heptane", masses=(20, 100), hottest=60):
    path = folder / "measured.csv"
    rows = [
        f"{name},{mass},{celsius},{heat}"
        for mass, heat in zip(masses, (545, 730), strict=True)
        for celsius in (30, hottest)
    ]
    path.write_text("\n".join(["liquid,mass (g),T (C),heat capacity (J/K)", *rows]))
    return path


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"hottest": 1e300}, "line 3, column 3"),
        ({"masses": (1e-300, 2e-300)}, "line 2, column 2"),
        ({"masses": (20, 20.0000001)}, "differ by 1%"),
    ],
)
def test_absurd_measurements_get_a_message_and_no_numbers(cli, tmp_path, changes, message):
    status, out, err = cli("calorimetry", measured(tmp_path, **changes))
    assert (status, out) == (2, "")
    assert message in err


def test_a_liquids_name_stays_text(cli, tmp_path):
    words = "calorimetry", measured(tmp_path, "=A1[red]b[/x]\x1b[31m"), "--stand-in", "heptane"
    assert cli(*words).out.startswith("=A1[red]b[/x]\\x1b[31m: Cp")
    assert cli(*words, "--csv").out.splitlines()[1].startswith("'=A1")


def test_a_cp_that_is_mostly_correction_is_warned_of(cli):
    assert "rests on CoolProp" in cli("calorimetry", "--liquid", "hexane", "-T", "505K").err


def test_si_is_by_the_kilogram_and_json_names_the_units(cli):
    result = json.loads(cli("calorimetry", "--liquid", "nC6", "--units", "si", "--json").out)
    first = result["liquids"][0]["points"][0]
    assert (result["units"]["temperature"], result["units"]["replayed"]) == ("K", "J/(kg K)")
    assert first["temperature"] == pytest.approx(299.817, abs=0.001)
    assert first["replayed"] == pytest.approx(first["printed"], rel=0.007)
    assert first["printed"] == pytest.approx(0.5437 * 4186.8, abs=0.5)  # Table II


def test_a_blend_has_no_equation_1(cli):
    status, out, err = cli("calorimetry", "--liquid", "hexane", "--stand-in", "R407C")
    assert (status, out, "blend" in err) == (2, "", True)
