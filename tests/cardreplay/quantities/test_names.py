from importlib.resources import files

import pytest

from cardreplay.errors import InputError
from cardreplay.quantities.names import component_name, find_substance
from emulator.records import read_records

ROWS = read_records((files("cardreplay.quantities") / "substances.tsv").read_text("utf-8"))


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("methane", ["METHANE", "CH4", "CH₄", "c1", "R-50", "74-82-8", "CAS 74-82-8"]),
        ("ethylene", ["ethene", "C2H4", "C2=", "R1150"]),
        ("ethane", ["C2", "c2h6"]),
        ("propane", ["R290", "HC-290", "n_propane"]),
        ("n-butane", ["nC4", "n-C4", "n butane", "Butane", "R600"]),
        ("isobutane", ["iC4", "i-butane", "ISO-BUTANE", "R600a"]),
        ("nitrogen dioxide", ["NITROGEN DIOXIDE"]),
        ("sulfur dioxide", ["Sulphur dioxide", "SO2"]),
    ],
)
def test_a_substance_has_many_names(name, spellings):
    assert {find_substance(each).name for each in spellings} == {name}


@pytest.mark.parametrize("text", ["", "-", "meth", "nitrogen tetroxide", "propane 2", "calc", "1"])
def test_part_of_a_name_names_nothing(text):
    assert find_substance(text) is None


def test_no_name_stands_for_two_substances():
    for row in ROWS:
        names = filter(None, (row["name"], row["cas"], *row["also"].split(";")))
        assert {find_substance(name).name for name in names} == {row["name"]}


def test_every_cas_number_has_its_check_digit():
    for row in ROWS:
        check, *digits = map(int, reversed(row["cas"].replace("-", "")))
        assert sum(place * digit for place, digit in enumerate(digits, 1)) % 10 == check


def test_another_substance_is_told_from_an_unknown_name():
    assert component_name("nC4", ["n-butane"]) == "n-butane"
    with pytest.raises(InputError, match="'iC4' is isobutane, which is not a component"):
        component_name("iC4", ["n-butane"])
    with pytest.raises(InputError, match=r"^'butan' is not a component"):
        component_name("butan", ["n-butane"])
