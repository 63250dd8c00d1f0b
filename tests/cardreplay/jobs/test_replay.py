import csv
import json

import pytest

# Table VIII of the thesis: the 13 figures whose inputs are all printed.
PRINTED = {
    "FIN VALUES METHANE K": "1.82682",
    "FIN VALUES METHANE X": ".1947963",
    "FIN VALUES ETHANE X": ".6308000",
    "FIN VALUES ETHENE X": ".1744037",
    "FIN VALUES METHANE Y": ".3558578",
    "FIN VALUES ETHANE Y": ".4818996",
    "FIN VALUES ETHENE Y": ".1622425",
    "LIQ PHASE S BTUPMR": "-3.39575",
    "LIQ PHASE H BTUPM": "-3857.87",
    "VAP PHASE PRESS CALC": "734.21",
    "VAP PHASE DENS MPCF": ".2564352",
    "VAP PHASE S BTUPMR": "-1.24178",
    "VAP PHASE H BTUPM": "-1569.53",
}


def figures(cli, *words):
    status, out, _ = cli("replay", "--json", *words)
    return status, {each["row"]: each for each in json.loads(out)["tables"][0]["figures"]}


def test_the_decks_give_table_viii_digit_for_digit(cli):
    status, found = figures(cli)
    assert status == 0
    assert {row: found[row]["replayed"] for row in PRINTED} == PRINTED
    others = [each for row, each in found.items() if row not in PRINTED]
    assert all(each["verdict"] == "not-reproducible" and each["evidence"] for each in others)


def test_the_vapor_start_as_printed_misses_the_four_vapor_figures(cli):
    status, found = figures(cli, "--vapor-z", "0.7")
    assert status == 1
    assert [row for row, each in found.items() if each["new"]] == [*PRINTED][-4:]
    assert "instead of 734.80" in cli("replay", "--vapor-z", "0.7").err


def test_the_text_marks_the_first_differing_digit_and_gives_the_machine_time(cli):
    status, out, err = cli("replay")
    assert (status, err) == (0, "")
    assert "734.85    734.8|0" in out
    assert "minutes of machine time" in out
    assert "\x1b" not in out


def test_the_listing_has_the_printed_card_numbers(cli):
    lines = [line.split() for line in cli("replay", "--listing").out.splitlines()]
    assert ["H", "BTUPM", "1569.53-", "7", "6777"] in lines


def test_modern_adds_the_reference_and_the_real_fluid(cli):
    pytest.importorskip("CoolProp")
    rows = {
        row["row"]: row
        for row in csv.DictReader(cli("replay", "--modern", "--csv").out.split("\n"))
    }
    methane = rows["FIN VALUES METHANE K"]
    assert float(methane["reference"]) == pytest.approx(1.82682, rel=1e-3)
    assert float(methane["real_fluid"]) == pytest.approx(1.82682, rel=0.03)


def test_a_table_of_several_columns_is_shown_as_printed_with_the_replay_below(cli):
    out = cli("replay", "es68m", "--table", "sulfur-dioxide-z").out
    printed, replayed = (line.split() for line in out.splitlines()[3:5])
    assert printed == [
        "1",
        "printed",
        "430.650",
        "75.000",
        "1.000",
        ".964",
        ".476",
        ".449",
        "-.1680",
    ]
    assert replayed[:8] == ["replayed", *printed[2:]]
    assert "ethane" not in out


def test_other_jobs_leave_no_state_behind(cli):
    first = cli("replay", "--json")
    cli("replay", "--vapor-z", "0.5")
    cli("equilibrium", "ethane", "n-butane", "-T", "100F", "-P", "300psia")
    assert cli("replay", "--json") == first


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["table-ix"], "there is no job 'table-ix'"),
        (["--table", "9"], "choose from table-viii"),
        (["--vapor-z", "0"], "above zero"),
        (["--vapor-z", "50"], "does not fit"),
        (["--arithmetic", "cdc6600"], "no choice of arithmetic"),
        (["es68z", "--arithmetic", "quad"], "there is no arithmetic"),
        (["es68z", "--listing"], "is for table-viii"),
        (["--json", "--csv"], "exclude each other"),
    ],
)
def test_bad_input_gets_a_message_and_no_result(cli, words, message):
    status, out, err = cli("replay", *words)
    assert (status, out) == (2, "")
    assert message in err


def test_list_names_every_job(cli):
    jobs = [each["job"] for each in json.loads(cli("list", "--json").out)["jobs"]]
    assert [line.split()[0] for line in cli("list").out.splitlines()[1:]] == jobs
    assert {"table-viii", "es68z", "es68m", "ptherm5", "ziegler", "tassoney"} <= set(jobs)
