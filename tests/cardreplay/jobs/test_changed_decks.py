"""A job's deck goes out, is changed, and comes back in."""

import csv
import json
import random
import re
from dataclasses import replace

import pytest

from cardreplay import jobs
from cardreplay.connolly.jobs import table_viii
from cardreplay.connolly.jobs.sheets import table_sheet
from cardreplay.errors import InputError, NoSolution
from cardreplay.jobs.changes import changed_data_cards
from decks.restoration import TABLES, restored
from emulator.cards import Card
from emulator.ibm604.layout import CODE_ROW

VAPOR = [f"VAP PHASE {what}" for what in ("PRESS CALC", "DENS MPCF", "S BTUPMR", "H BTUPM")]


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def edited(tmp_path):
    """TABLE=FILE for a table's sheet with one substitution."""

    def write(table, old="", new=""):
        text, count = re.subn(old, new, table_sheet(table), count=1, flags=re.MULTILINE)
        assert count
        (tmp_path / f"{table}.sheet").write_text(text)
        return f"{table}={table}.sheet"

    return write


def test_table_vi_as_printed_runs_as_punched_and_loses_the_vapor(cli, edited):
    status, out, err = cli("replay", "--deck", edited("VI"), "--json")
    report = json.loads(out)
    [card] = report["changed_cards"]
    assert (status, card["card"]) == (1, "6387")
    assert (card["ours"][-8:], card["yours"][-8:]) == ("09658665", "07512295")
    assert [each["row"] for each in report["changed_figures"]] == VAPOR
    assert report["changed_figures"][0]["yours"] == "726.78"
    assert "not with yours: 4" in err
    status, _, err = cli("trace", "--deck", edited("VI"), "--cards", "6387")
    assert (status, "not with yours: 4" in err) == (1, True)


@pytest.mark.parametrize("name", ["a.bin", "a.txt"])
def test_the_assumed_factor_gives_the_printout_in_any_format(cli, edited, name):
    edited("VI", r"\| 07512295", "| 09658665")
    cli("deck", "convert", "VI.sheet", name)
    status, out, _ = cli("replay", "--deck", f"vi={name}")
    assert status == 0
    assert re.search(r"VI +6387 +4 12 \|  \| 07512295 +4 12 \|  \| 09658665", out)
    assert "No figure changed" in out


def test_blank_cards_after_a_table_do_no_harm():
    result = jobs.replay(deck={"V": [*jobs.deck_table("V"), Card(), Card()]})
    assert (result.cards, result.moved) == ((), ())


def test_a_figure_that_was_not_exact_may_change_without_failing(cli, edited):
    words = "--deck", edited("IV"), "--deck", edited("III"), "--deck", edited("V")
    status, out, err = cli("replay", *words, "--csv")
    assert status == 0
    assert "1ST ITRN METHANE K from" in err
    assert {row["new"] for row in csv.DictReader(out.splitlines())} == {"False"}


def test_a_changed_card_says_so_wherever_it_is_shown(cli, edited, stdin):
    deck = "--deck", edited("VI", r"\| 07512295", "| 08000000")
    shown = json.loads(cli("trace", *deck, "--pass", "14", "--cards", "6387", "--json").out)
    assert [(row["status"], row["printed"]) for row in shown["cards"]] == [
        ("changed", "4 12 |  | 07512295")
    ]
    assert "[changed: its factor is 08000000" in cli("deck", "pass", "14", *deck).out
    stdin(b"go 6387\n")
    assert "changed: its factor is 08000000" in cli("step", "--pass", "14", *deck).out
    assert "card 6387 is [4 12 |  | 08000000]" in cli("replay", *deck, "--html", "-").out


@pytest.mark.parametrize(
    ("table", "old", "new", "message"),
    [
        ("IV", r"^(0004 \|) 3 8 15", r"\1 8 15", r"pass \d+ \(Table IV\): no convergence"),
        ("III", r"^(2011 .*?)\| 12 ", r"\1|    ", "pass 2 .*no card bears sort number 12"),
        ("III", r"^(2013 .*?)\| 32 ", r"\1| 12 ", "cards 2011 and 2013 bear sort number 12"),
        ("V", r"^5083 .*\n", "", r"pass 10 \(Table V\): the deck has no card 5083"),
    ],
)
def test_a_deck_that_stops_the_procedure_is_named_with_its_pass(
    cli, edited, table, old, new, message
):
    deck = "--deck", edited(table, old, new)
    status, out, err = cli("replay", *deck)
    assert (status, out) == (1, "")
    assert re.search(message, err)
    status, out, err = cli("trace", *deck, "--passes")
    assert (status, out.split()[4]) == (1, "1")
    assert re.search(message, err)


def changed_at_random(chance, table):
    cards = list(restored(table))
    place = chance.randrange(len(cards))
    old = cards[place]
    punches = tuple(set(old.punches) ^ {chance.choice([*CODE_ROW])})
    choices = [
        [replace(old, punches=punches).card()],
        [replace(old, factor=chance.randrange(1 - 10**8, 10**8)).card()],
        [replace(old, sort=chance.randrange(100)).card()],
        [old.card().punch(chance.randint(1, 80), chance.randrange(10))],
        [],
    ]
    deck = [each.card() for each in cards]
    return [*deck[:place], *chance.choice(choices), *deck[place + 1 :]]


def test_any_one_card_change_gives_a_result_or_a_message():
    chance, endings = random.Random(1950), set()
    for table in TABLES * 5:
        given = {table: jobs.GivenDeck(changed_at_random(chance, table))}
        try:
            endings.add(len(table_viii.replay(jobs.Options(tables=given)).tables[0].figures))
        except NoSolution as stop:
            assert re.search(r"pass \d+ \(Table", str(stop))
            endings.add("stopped")
        except InputError as error:
            assert error.card
    assert endings == {20, "stopped"}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--deck VI.sheet", "is not TABLE=FILE"),
        ("--deck VII=VI.sheet", "choose from III, IV, V, VI"),
        ("--deck IV=VI.sheet", "VI.sheet: this has only 0 of Table IV's 851 cards; it looks like"),
        ("--deck VI=VI.sheet --deck vi=VI.sheet", "twice"),
        ("--deck VI=pass.sheet", "this is a pass as it was fed"),
        ("--deck VI=VI.sheet --vapor-z 0.9", "runs as punched"),
        ("--deck VI=VI.sheet --html VI.sheet", "this is the input file"),
        ("ziegler --deck VI.sheet", "reads no deck"),
        ("--format bin", "are for --deck"),
    ],
)
def test_a_deck_that_cannot_stand_in_is_refused(cli, edited, words, message):
    edited("VI")
    if "pass" in words:
        cli("deck", "pass", "14", "-o", "pass.sheet")
    status, out, err = cli("replay", *words.split())
    assert (status, out) == (2, "")
    assert message in err


def test_a_ports_deck_comes_back_unchanged_and_then_changed(cli, tmp_path):
    cli("deck", "table", "es68m", "-o", "a.deck")
    result = jobs.replay("es68m", deck="a.deck")
    assert (result.cards, result.moved) == ((), ())
    text = (tmp_path / "a.deck").read_text()
    (tmp_path / "a.deck").write_text(text.replace("430.65", "431.65", 1))
    status, out, _ = cli("replay", "es68m", "--deck", "a.deck", "--json")
    report = json.loads(out)
    assert (status, ["431.65" in each["yours"] for each in report["changed_cards"]]) == (1, [True])
    assert {each["table"][:14] for each in report["changed_figures"]} == {"sulfur-dioxide"}


def test_data_cards_are_matched_across_an_insertion():
    ours, yours = ([*map(Card.from_text, text)] for text in ("ABCDE", "AXBCE F"))
    assert [tuple(each)[1:] for each in changed_data_cards(ours, yours)] == [
        ("#2", "", "X"),
        ("our #4", "D", ""),
        ("#6", "", "(blank)"),
        ("#7", "", "F"),
    ]
