"""A pass taken out, and a figure followed back to its cards."""

import csv
import json
import random
from dataclasses import replace

import pytest

from cardreplay import files, jobs
from cardreplay.connolly.jobs import table_viii
from cardreplay.connolly.state import state
from cardreplay.debugger.api import deck_pass, why
from decks.edition import Edition
from decks.machine_room import with_factor
from decks.restoration import TABLES, restored
from emulator import ibm604


@pytest.fixture(scope="module")
def job():
    return jobs.replay()


@pytest.fixture(scope="module")
def records():
    return {table: jobs.filed_table(table).records() for table in TABLES}


def test_every_pass_punches_the_same_cards_again(job):
    runs = [each for each in job.log if each.machine == "604"]
    for number, operation in enumerate(runs, 1):
        assert ibm604.run(deck_pass(number, job)).punched == operation.cards


@pytest.mark.parametrize("number", [6, 14])
def test_a_pass_survives_its_sheet(cli, tmp_path, job, number):
    assert cli("deck", "pass", number, "-o", tmp_path / "a.sheet").status == 0
    assert files.read_deck(tmp_path / "a.sheet") == deck_pass(number, job)


def test_a_bare_table_is_answered_in_one_line(cli, tmp_path):
    cli("deck", "table", "VI", "-o", tmp_path / "a.sheet")
    [line] = cli("trace", tmp_path / "a.sheet").err.splitlines()
    assert "deck pass 14" in line


def test_the_vapor_density_goes_back_to_the_printed_inputs(job):
    found = why("VAP PHASE DENS MPCF", job)
    assert (found.terms[0].card, str(found.terms[0].value)) == ("6674", "0.2564352")
    keyed = {each.name: float(each.value) for each in found.terms if each.origin == "key-punched"}
    assert keyed == {"T": 491.69, "P": 734.8, "n1": 0.4818996, "n2": 0.3558578, "n3": 0.1622425}
    assert sorted(each.sort for each in found.terms if each.sort) == list(range(11, 19))
    assert found.by_status()["assumed"] == ["6387"]


def test_the_text_ends_with_the_counts_and_names_the_doubtful_cards(cli):
    out = cli("trace", "--why", "1st itrn methane k").out
    assert len(out.splitlines()) < 70
    out = " ".join(cli("trace", "--why", "K_ethane").out.split())
    assert "2 reconstructed, 1 assumed. reconstructed: card 0903" in out
    assert out.endswith(
        "card 0277: its factor is 09658665 for another start Z; printed, it is 07512295"
    )


def test_json_has_every_card_and_they_add_up(cli):
    report = json.loads(cli("trace", "--why", "liquid H", "--json").out)
    assert (report["figure"], report["terms"][0]["value"]) == ("LIQ PHASE H BTUPM", -3857.87)
    tabled = {each["card"] for each in report["cards"] if each["status"]}
    assert len(tabled) == sum(report["counts"].values())


def test_a_card_whose_work_is_thrown_away_has_no_part(cli, tmp_path):
    lines = ["1 | 4 12 | | 0.3", "2 | 4 12 | | 0.5", "3 | 15 | | 0.7", "4 | 3 8 store=y", "5", "6"]
    (tmp_path / "a.sheet").write_text("\n".join(lines))
    out = cli("trace", tmp_path / "a.sheet", "--why", "y", "--csv").out
    assert [row["card"] for row in csv.DictReader(out.splitlines())] == ["0002", "0004"]


def test_a_state_is_followed_back_too():
    result = state({"methane": 0.9, "ethane": 0.1}, "300K", "50bar")
    for name, value in {
        "density": result.replayed.density,
        "A0": result.replayed.parameters["A0"],
    }.items():
        assert float(why(name, result).terms[0].value) == value


def exact_figures_without(table, numbers):
    """With these cards' punches and factors gone. A sort number stays, or the job would stop."""
    cards = [
        (replace(each, punches=(), factor=None) if each.number in numbers else each).card()
        for each in restored(table)
    ]
    if table == "VI":
        cards = with_factor(cards, 6387, 9658665)
    figures = table_viii.judge(table_viii.run(None, Edition({table: cards}))).tables[0].figures
    return {each.row for each in figures if each.verdict == "exact"}


@pytest.mark.parametrize("table", ["V", "VI"])
def test_emptying_cards_loses_only_the_figures_said_to_depend_on_them(records, table):
    exact = exact_figures_without(table, ())
    assert len(exact) == 12
    idle = [int(each["card"]) for each in records[table] if each["exact_depends"] == "no"]
    assert exact_figures_without(table, idle) == exact
    used = [each for each in records[table] if each["exact_depends"] == "yes"]
    losses = 0
    for each in random.Random(604).sample(used, 4):
        lost = exact - exact_figures_without(table, [int(each["card"])])
        assert lost <= set(each["exact_figures"].split("; "))
        losses += bool(lost)
    assert losses >= 2


def test_the_manual_has_the_counts_of_the_cards_that_the_printout_vouches_for(records, root):
    page = (root / "docs/history/decks.md").read_text("utf-8")
    for table, cards in records.items():
        used = sum(each["exact_depends"] == "yes" for each in cards)
        assert f"| {table} | {len(cards)} | {used} |" in page


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("trace --why vapor", "names several figures"),
        ("trace --why nothing", "is no figure here; choose from: 1ST ITRN"),
        ("trace --every-card", "is for --why"),
        ("deck pass IV", "choose one of 3, 6, 9"),
        ("deck pass 16", "1 to 15"),
        ("trace methane propane", "give components with -T and -P"),
        ("trace es68z", "only table-viii is one run"),
    ],
)
def test_a_bad_request_says_what_to_do(cli, words, message):
    status, out, err = cli(*words.split())
    assert (status, out) == (2, "")
    assert message in err
