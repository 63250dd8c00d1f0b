import csv
import json

import pytest


def test_a_state_of_his_tables_shows_the_printed_figure_and_its_slip(cli):
    status, out, err = cli("propylene", "-T", "440.31F", "-V", "250cm3/mol")
    assert status == 0
    assert "1928.8535" in out
    assert "the minus sign of bRT - a is dropped" in out
    assert "A0 for a" in err


def test_terms_are_those_of_his_sample(cli):
    out = cli("propylene", "-T", "650K", "-V", "0.5L", "--terms", "--csv").out
    rows = {row["label"]: row for row in csv.DictReader(out.splitlines())}
    assert rows["a alpha/V^6"]["printed"] == rows["a alpha/V^6"]["replayed"] == "0.178260"
    assert float(rows["a alpha/V^6"]["reference"]) == pytest.approx(0.774056 * 0.000455696 * 64)


def test_both_sets_of_constants_at_a_pressure(cli):
    out = cli("propylene", "-T", "380F", "-P", "50atm", "--constants", "both", "--json").out
    sets = json.loads(out)["constants"]
    assert list(sets) == ["benedict", "marchman"]
    for rows in sets.values():
        values = {(row["label"], row["unit"]): row["replayed"] for row in rows}
        assert values["Cp-Cp*", "Btu/(lb F)"] == pytest.approx(0.0873, rel=0.05)  # Table III


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["-T", "500K"], 2, "either -V or -P"),
        (["-T", "500K", "-V", "1"], 2, "a number and a unit"),
        (["-T", "500K", "-V", "1L", "--constants", "starling"], 2, "or both"),
        (["-T", "20K", "-P", "1atm"], 2, "90 to 5000 K"),
        (["-T", "300K", "-V", "0.3L"], 1, "two-phase"),
    ],
)
def test_a_bad_state_gets_a_message_and_no_numbers(cli, words, status, message):
    outcome = cli("propylene", *words)
    assert (outcome.status, outcome.out) == (status, "")
    assert message in outcome.err


def test_the_results_come_in_the_units_asked_for(cli):
    out = cli("propylene", "-T", "650K", "-V", "0.5L/mol", "--units", "si", "--json").out
    result = json.loads(out)
    rows = {row["label"]: row["replayed"] for row in result["constants"]["benedict"]}
    assert (result["units"]["P"], result["units"]["Cp-Cv"]) == ("Pa", "J/(mol K)")
    assert rows["P"] == pytest.approx(100.14248 * 101325, rel=1e-6)  # his sample
    assert rows["Cp-Cv"] == pytest.approx(0.149290 * 101.325, rel=1e-6)


def test_the_table_follows_the_units_typed(cli):
    out = cli("propylene", "-T", "200C", "-P", "2MPa").out
    assert "200 C" in out and "MPa" in out and "Btu" not in out and "psia" not in out
