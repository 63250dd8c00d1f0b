"""The commands `propane`, `run ptherm5` and `run ziegler`."""

import csv
import io
import json
import sys

import pytest

POINT_B = ("propane", "-T", "405K", "-P", "103.42135bar")


def test_propane_json_has_the_check_values_of_appendix_c(cli):
    document = json.loads(cli(*POINT_B, "--json").out)
    printed = {"enthalpy": 40454.530, "entropy": 236.93524, "cv": 96.926, "cp": 170.706}
    assert {name: document["replayed"][name] for name in printed} == pytest.approx(
        printed, abs=5e-4
    )
    assert {"density", "sound_speed"} <= set(document["replayed"])
    assert "reference" not in document


def test_propane_modern_has_three_columns_in_every_form(cli):
    assert "replayed  reference  real fluid" in cli(*POINT_B, "--modern").out.replace("   ", "  ")
    document = json.loads(cli(*POINT_B, "--modern", "--json").out)
    assert set(document["replayed"]) == set(document["reference"]) == set(document["real_fluid"])
    row = next(csv.DictReader(io.StringIO(cli(*POINT_B, "--modern", "--csv").out)))
    assert round(float(row["reference"]), 4) == 7.3637


def test_propane_modern_works_without_coolprop(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "CoolProp", None)
    status, out, _ = cli(*POINT_B, "--modern")
    assert status == 0 and "reference" in out and "not installed" in out


def test_a_warning_goes_to_standard_error(cli):
    status, out, err = cli("propane", "-T", "370K", "-P", "43bar")
    assert status == 0 and "warning" not in out and err.startswith("warning: near the critical")


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("propane -T 80K -P 1bar", 2, "85.47 to 700 K"),
        ("propane -T 85.47K -P 3e-9bar", 1, "saturation line"),
        ("propane -T 300K -P 1bar --arithmetic abacus", 2, "choose from double"),
        ("run ptherm5 --table 24", 2, "no table '24'"),
        ("run ptherm5 --isobar 50", 2, "not a pressure"),
        ("run ptherm5 --isobar 9000bar", 2, "an isobar is 9000 bar"),
        ("run ptherm5 --raw --json", 2, "are for the pages"),
        ("run ptherm5 no-such.deck", 2, "no-such.deck"),
        ("run ziegler some.deck", 2, "reads no cards"),
    ],
)
def test_bad_input_gives_a_message_and_no_result(cli, words, status, message):
    outcome = cli(*words.split())
    assert (outcome.status, outcome.out) == (status, "")
    assert message in outcome.err


@pytest.mark.parametrize("form", [(), ("--json",), ("--csv",)])
@pytest.mark.parametrize(("text", "message"), [("", "empty"), ("    1      20.0\n\n", "card 1")])
def test_a_bad_deck_is_named(cli, tmp_path, form, text, message):
    deck = tmp_path / "bad.deck"
    deck.write_text(text)
    status, out, err = cli("run", "ptherm5", deck, *form)
    assert (status, out) == (2, "")
    assert "bad.deck" in err and message in err


def test_pages_are_parted_by_form_feeds_and_raw_keeps_the_carriage_control(cli):
    pages, raw = cli("run", "ptherm5", "-t", "7,8"), cli("run", "ptherm5", "-t", "7,8", "--raw")
    assert (pages.out.count("\f"), pages.err) == (1, "")
    assert [line[1:] for line in raw.out.split("\n")] == pages.out.replace("\f", "").split("\n")
    assert raw.out.startswith("1")


def test_a_users_isotherms_come_out_as_csv(cli, root):
    deck = root / "examples" / "ptherm5_isotherms.deck"
    rows = list(csv.DictReader(io.StringIO(cli("run", "ptherm5", deck, "-t", "27", "--csv").out)))
    assert {row["T,K"] for row in rows} == {"250.0", "373.15"}
    [row] = [row for row in rows if row["row"] == "250 K 13 mol/L"]
    assert round(float(row["P,BAR"]), 3) == 115.572  # Table 26


def test_an_isobar_takes_any_unit(cli):
    document = json.loads(cli("run", "ptherm5", "--isobar", "1atm", "--json").out)
    [liquid] = [row for row in document["tables"]["table-30"] if row["row"].endswith("liquid")]
    assert (liquid["P"], round(liquid["H"], 3)) == (1.01325, 18589.864)


def test_ziegler_prints_table_24(cli):
    lines = [" ".join(line.split()) for line in cli("run", "ziegler", "-t", "24").out.split("\n")]
    assert "150.00 .66667 .27409E-02 .28131E-02 -5.87347 .22566E-03 22.006 22.121" in lines


@pytest.mark.parametrize("program", [("ptherm5", "-t", "29"), ("ziegler", "-t", "24")])
def test_the_progress_bar_is_only_for_a_terminal(cli, monkeypatch, program):
    piped = cli("run", *program)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    shown = cli("run", *program)
    assert (piped.err, shown.out) == ("", piped.out)
    assert f"table {program[-1]}" in shown.err
