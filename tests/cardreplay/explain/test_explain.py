import json

import pytest

from cardreplay.connolly.state import equilibrium, state
from cardreplay.explain import explain, explain_deck
from decks.policy import Policy
from emulator.cards.sheet import read_sheet

TERNARY = (["ethane", "methane", "ethylene"], "32F", "734.8psia", {"ethane": 0.6308})
# A third is stored with eight digits, and 0.3333333 is taken off it: one digit is left.
CANCELLING = """
1 | 4 12       | | 0.1
2 | 5 12       | | 0.3
3 | 6 7        | |
4 | 4 8        | |
5 | 7 15       | | 0.3333333
6 | 1          | |
7 | 1 13       | |
8 |
9 |
"""


@pytest.mark.parametrize("given", [TERNARY, (["methane", "propane"], "40F", "500psia")])
def test_without_rounding_the_cards_come_far_closer_to_the_reference(given):
    for split in explain(equilibrium(*given)).splits:
        assert split.exact == pytest.approx(split.reference, rel=3e-6)
        assert split.rounding + split.cut_short == pytest.approx(split.replayed - split.reference)


@pytest.mark.parametrize(
    ("mixture", "pressure"), [({"methane": 0.9, "ethane": 0.1}, "50bar"), ("propane", "30bar")]
)
def test_one_phase_without_rounding_is_the_reference(mixture, pressure):
    found = explain(state(mixture, "300K", pressure), "Z")
    assert len(found.splits) > 12
    for split in found.splits:
        assert split.exact == pytest.approx(split.reference, rel=3e-7), split
    whole = found.focus.rounding * 10**found.focus.places
    assert sum(loss.effect for loss in found.losses) == pytest.approx(whole, abs=0.6)


def test_units_change_every_value_of_a_result_alike(cli):
    words = "explain", "ethane", "-T", "400K", "-P", "9bar", "--json"
    field, si = (
        json.loads(cli(*words, *more).out)["results"][0] for more in ([], ["--units", "si"])
    )
    assert (field["unit"], si["unit"]) == ("lb-mol/ft3", "mol/L")
    for key in ("replayed", "exact", "reference", "rounding"):
        assert si[key] == pytest.approx(field[key] * 16.018463, rel=1e-6)


def test_a_search_that_stops_short_shows_as_cut_short_and_not_as_rounding():
    found = explain(equilibrium(*TERNARY, policy=Policy(vapor_z=0.7)), "vapor density")
    assert abs(found.focus.cut_short) > 20 * abs(found.focus.rounding)


def test_the_cards_shares_add_up_to_the_rounding_error():
    found = explain(equilibrium(["methane", "propane"], "40F", "500psia"), "vapor_density")
    whole = found.focus.rounding * 10**found.focus.places
    assert abs(whole) > 5
    assert sum(loss.effect for loss in found.losses) == pytest.approx(whole, abs=0.5)


def test_the_card_that_loses_the_digits_is_named_first():
    found = explain_deck(read_sheet(CANCELLING))
    assert (found.focus.name, found.focus.replayed) == ("0007", 3e-6)
    assert found.focus.exact == pytest.approx(100 * (1 / 3 - 0.3333333), rel=1e-8)
    assert (found.losses[0].card, found.losses[0].effect) == ("0003", pytest.approx(-33, abs=0.01))


def test_the_command_gives_three_parts_that_add_up_to_the_error(cli):
    pytest.importorskip("CoolProp")
    report = json.loads(cli("explain", "--json", "--cards", "3").out)
    methane = report["results"][0]
    parts = methane["rounding"] + methane["cut_short"] + methane["equation"]
    assert parts == pytest.approx(methane["replayed"] - methane["real_fluid"])
    replayed = {each["name"]: each["replayed"] for each in report["results"]}
    printed = {"K_methane": 1.82682, "x_methane": 0.1947963, "vapor_density": 0.2564352}
    assert printed.items() <= replayed.items()  # Table VIII
    assert [bool(card["meaning"]) for card in report["cards"]] == [True] * 3


def test_the_text_names_the_card_with_its_comment(cli, tmp_path):
    (path := tmp_path / "a.sheet").write_text(
        CANCELLING.replace("6 7        | |", "6 7 | | | a third")
    )
    assert ["0003", "-33.00", "10.0", "a", "third"] in map(
        str.split, cli("explain", "--deck", path).out.splitlines()
    )


def test_an_overflow_is_not_passed_off_as_rounding(cli, tmp_path):
    (path := tmp_path / "a.sheet").write_text("1 | 4 12 | | 0.9\n2 | 6 8 13\n3 |\n4 |\n")
    assert "card 0002, program 36: overflow" in cli("explain", "--deck", path).err


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("methane propane -T 40F", 2, "the pressure is missing"),
        ("--of K_propane", 2, "there is no result"),
        ("methane propane -T 40F -P 50psia", 1, "no two-phase solution"),
    ],
)
def test_what_cannot_be_explained_gets_a_message(cli, words, status, message):
    outcome = cli("explain", *words.split())
    assert (outcome.status, outcome.out) == (status, "")
    assert message in outcome.err
