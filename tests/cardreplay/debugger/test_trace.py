import csv
import io
import json
import os
import sys

import pytest

from cardreplay.connolly.jobs import table_viii
from decks.procedure import card_count


@pytest.fixture(autouse=True)
def in_examples(root, monkeypatch):
    monkeypatch.chdir(root / "examples")


@pytest.fixture
def rows(cli):
    def run(*words):
        status, out, _ = cli("trace", *words, "--json")
        assert status == 0
        return [*json.loads(out).values()][-1]

    return run


@pytest.fixture
def sheet(tmp_path):
    def write(text):
        (tmp_path / "a.sheet").write_text(text)
        return tmp_path / "a.sheet"

    return write


def test_the_counter_goes_through_the_terms_of_the_thesis_example(rows):
    x, (d, c, b, a) = 0.5, (0.4, 0.3, 0.2, 0.1)
    terms = [x, d * x, d * x + c, (d * x + c) * x + b, ((d * x + c) * x + b) * x + a]
    counters = [row["counter"] / 1e13 for row in rows("polynomial.sheet")]
    assert counters[:5] == pytest.approx(terms)


def test_the_job_shows_the_printed_figures_in_real_units(rows):
    shown = rows("--pass", "14", "--cards", "6664,6674")
    assert [(row["term"], row["unit"]) for row in shown] == [("P4", "psia"), ("d5", "lb-mol/ft3")]
    assert (round(shown[0]["value"], 2), round(shown[1]["value"], 7)) == (734.21, 0.2564352)


def test_the_job_has_a_line_for_every_card_and_warns_of_its_events(cli):
    status, out, err = cli("trace", "table-viii", "--columns", "card")
    fed = card_count(table_viii.run().log)
    assert (status, sum(line.isdigit() for line in out.split("\n"))) == (0, fed)
    assert "warning: pass 14, card 6272, program 26-35: division by zero" in err


def test_a_range_is_shown_in_every_pass_of_a_table(rows):
    shown = [(row["pass"], row["card"]) for row in rows("--pass", "iv", "--cards", "0277-0280")]
    assert shown == [(number, card) for number in (3, 6, 9) for card in ("0277", "0280")]
    assert [row["table"] for row in rows("--passes", "--pass", "V")] == ["V", "V"]


@pytest.mark.parametrize(
    ("text", "cards", "places"),
    [
        ("10\n|\n20\n30", "10-20", [1, 2, 3]),
        ("10\n|\n20\n30", "#2,30", [2, 4]),
        ("| 4\n| 3\n| 6", "2-9", [2, 3]),
    ],
)
def test_cards_are_chosen_by_number_or_by_place(rows, sheet, text, cards, places):
    assert [row["place"] for row in rows(sheet(text), "--cards", cards)] == places


def test_two_traces_differ_only_on_the_cards_that_differ(cli, sheet):
    one = cli("trace", sheet("1 | 4 12 | | 0.5\n2 | 3 8\n3")).out.split("\n")
    other = cli("trace", sheet("1 | 4 12 | | 0.5\n2 | 3 8\n3 | 1 2 3 7 8 15 | | 0.5")).out
    assert [a == b for a, b in zip(one, other.split("\n"), strict=True)] == [1, 1, 1, 0, 1]


def test_the_last_program_of_each_card_leaves_the_registers_of_its_line(rows):
    last = {row["card"]: row for row in rows("exponential.sheet", "--steps")}
    for row in rows("exponential.sheet"):
        assert all(last[row["card"]][name] == row[name] for name in ("counter", "a", "b", "g"))


def test_a_followed_value_rotates_until_it_is_overwritten(rows, sheet):
    path = sheet("\n".join(["1 | 4 12 store=x | | -0.25", *"2345678", "9 | 13", "10", "11", "12"]))
    shown = rows(path, "--follow", "x")
    assert [row["group"] for row in shown] == [None, None, 1, 2, 3, 4, 5, 6, 7, 8, None]
    assert {row["stored"] for row in shown[2:-1]} == {-25_000_000}
    assert shown[-1]["meaning"] == "overwritten by the result of card 0009"
    assert rows(path, "--follow", "1") == rows(path, "--follow", "6:4") == shown


@pytest.mark.parametrize(("name", "punched"), [("T", 49169000), ("P", 73480)])
def test_the_given_state_is_followed_from_the_lead_card(rows, name, punched):
    shown = rows("--pass", "3", "--follow", name, "--cards", "1-100")
    assert {row["stored"] for row in shown} == {punched}
    assert shown[0]["meaning"].startswith("key punched")


def test_a_deck_of_card_images_comes_from_standard_input(cli, rows, stdin):
    text = cli("deck", "convert", "polynomial.sheet", "-").out
    stdin(text.encode())
    assert rows("-")[-1]["counter"] == 325 * 10**10


def test_an_overflow_before_the_range_is_warned_of(cli, sheet):
    status, _, err = cli("trace", sheet("1 | 4 12 | | 0.5\n2 | 1\n3\n4 | 5 8"), "--cards", "3")
    assert status == 0
    assert "card 0002, program 2-13: overflow" in err
    assert "0004" not in err


def test_a_comment_stays_text(cli, sheet):
    path = sheet("1 | 4 | | | =1+1 \x1b[31m")
    assert "\x1b" not in cli("trace", path).out
    [row] = csv.DictReader(io.StringIO(cli("trace", path, "--csv").out))
    assert row["comment"].startswith("'=")


@pytest.mark.parametrize("more", [[], ["--steps"]])
def test_a_terminal_of_80_columns_gets_no_longer_line(cli, monkeypatch, more):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setattr(os, "environ", {**os.environ, "COLUMNS": "80", "NO_COLOR": "1"})
    out = cli("trace", "--pass", "3", "--cards", "0271-0281", *more).out
    assert max(map(len, out.split("\n"))) <= 80
    assert "P = 734.8 psia" in out


def test_the_jobs_own_factor_is_called_assumed(cli, rows):
    [row] = rows("--pass", "14", "--cards", "6387")
    assert (row["factor"], row["status"], row["printed"]) == (
        9658665,
        "assumed",
        "4 12 |  | 07512295",
    )
    assert "printed, it is 07512295" in cli("trace", "--pass", "14", "--cards", "6387").out
    assert rows("--pass", "14", "--cards", "6387", "--vapor-z", "0.7")[0]["status"] == "repaired"


@pytest.mark.parametrize(
    ("words", "tables"),
    [
        ("methane=0.9 ethane -T 300K -P 50bar", {"III", "IV", "VI"}),
        ("methane propane -T 300K --liquid methane=0.2", {"III", "IV", "V", "VI"}),
    ],
)
def test_any_state_has_its_passes(rows, words, tables):
    assert {row["table"] for row in rows(*words.split(), "--passes")} == tables


@pytest.mark.parametrize(
    "deck",
    [
        "polynomial.sheet",
        "table-viii",
        "polynomial.sheet --cards 2-4",
        "--pass 11",
        "ethane -T 400K -P 9bar",
    ],
)
def test_a_page_is_written(cli, tmp_path, deck):
    status, out, _ = cli("trace", *deck.split(), "--html", tmp_path / "a.html")
    assert (status, out) == (0, "")
    assert (tmp_path / "a.html").read_text("utf-8").lower().startswith("<!doctype html")


def test_a_page_never_replaces_its_deck(cli, sheet):
    path = sheet("1 | 4")
    assert cli("trace", path, "--html", path).status == 2
    assert path.read_text() == "1 | 4"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("polynomial.sheet --cards 9", "no card 9; choose from 0001-0007"),
        ("polynomial.sheet --cards 5-2", "runs backwards"),
        ("polynomial.sheet --cards x", "names no cards"),
        ("polynomial.sheet --columns counter,mq", "no column 'mq'"),
        ("polynomial.sheet --pass 2", "a deck's only pass"),
        ("polynomial.sheet --vapor-z 0.7", "is for table-viii"),
        ("square_root.sheet --follow x", "half, root"),
        ("faults.sheet", "line 5, card 0002"),
        ("--steps --follow x", "--steps and --follow exclude"),
        ("--html a.html --cards 0277", "add --pass with one of 3, 6, 9"),
        ("--format bin", "for a deck file"),
        ("--vapor-z -1", "above zero"),
        ("--pass 16", "1 to 15, or a table: III, IV, V, VI"),
        ("missing.sheet", "check the name"),
    ],
)
def test_a_bad_request_says_what_to_do(cli, words, message):
    status, out, err = cli("trace", *words.split())
    assert (status, out) == (2, "")
    assert message in err
