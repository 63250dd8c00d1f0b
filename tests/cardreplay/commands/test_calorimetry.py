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
