"""The decks as restored: complete, numbered as in the thesis, and with evidence for each change."""

import re
from importlib.resources import files

import pytest

from decks.constants import COMPONENTS
from decks.repunching import PRINTED_COMPONENTS, parameter_decks, repunch, value_cards
from decks.restoration import TABLES, provenance, restored, terms
from emulator.ibm604.layout import FACTOR, punches_of
from emulator.records import read_records


def by_eights(first, last):
    return [number for number in range(first, last + 1) if number % 10 < 8]


@pytest.mark.parametrize(
    ("table", "numbers"),
    [
        ("III", by_eights(2001, 2140) + by_eights(3001, 3140)),
        ("IV", by_eights(2, 1064)),
        ("V", by_eights(5001, 5083)),
        ("VI", by_eights(6002, 6777)),
    ],
)
def test_a_table_has_every_card_under_its_own_number(table, numbers):
    assert [card.number for card in restored(table)] == numbers


def test_every_card_has_a_term_and_every_change_has_evidence():
    assert terms().keys() == provenance().keys()
    for card in provenance().values():
        assert card.status in ("as-read", "repaired", "from-twin", "reconstructed")
        assert bool(card.evidence) == (card.status != "as-read")


def test_only_lost_cards_without_a_twin_are_reconstructed():
    cards = [card for card in provenance().values() if card.status == "reconstructed"]
    assert [(card.number, card.as_read) for card in cards] == [(903, "lost"), (904, "lost")]


def test_the_two_parameter_decks_are_twins():
    vapor, liquid = parameter_decks(PRINTED_COMPONENTS)
    assert [(punches_of(card), card.number(*FACTOR)) for card in vapor] == [
        (punches_of(card), card.number(*FACTOR)) for card in liquid
    ]


def test_repunching_with_the_printed_components_gives_back_the_printed_deck():
    """Table VII and Table III are two printings of the same constants."""
    for deck in parameter_decks(PRINTED_COMPONENTS):
        assert tuple(repunch(deck, value_cards(PRINTED_COMPONENTS))) == deck


def test_repunching_changes_factors_and_nothing_else():
    old, _ = parameter_decks(PRINTED_COMPONENTS)
    new, _ = parameter_decks(("propane", "methane", "n-butane"))
    assert list(map(punches_of, new)) == list(map(punches_of, old))
    assert new[0].number(*FACTOR) == COMPONENTS["propane"].roots["c"] * 10**6


@pytest.mark.parametrize("table", TABLES)
def test_each_transcribed_card_and_factor_stands_on_its_line_of_the_scan(shared, table):
    lines = (shared / "sources/connolly-1950-ibm604.txt").read_text("utf-8").split("\n")
    path = files("decks") / f"table_{table.lower()}" / "cards.tsv"
    for card in read_records(path.read_text("utf-8")):
        line = lines[int(card["line"]) - 1]
        assert card["card"] in line
        assert re.sub(r"\D", "", card["factor"]) in re.sub(r"\D", "", line)
