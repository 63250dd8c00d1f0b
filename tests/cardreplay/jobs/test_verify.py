import csv
import json
import shutil
import subprocess
import sys

import pytest

PACKAGES = ("cardreplay", "decks", "emulator", "fortran_ports")


def test_the_counts_of_a_table_add_up_and_the_cells_behind_one_can_be_listed(cli):
    status, out, _ = cli("verify", "table-viii", "--json", "--show", "not-reproducible")
    report = json.loads(out)
    [table] = report["jobs"][0]["tables"]
    assert (status, report["ok"], report["format_version"]) == (0, True, 1)
    assert (table["counts"]["exact"], sum(table["counts"].values())) == (12, 20)
    assert [each["verdict"] for each in table["figures"]] == ["not-reproducible"] * 7


def test_csv_holds_the_counts_or_the_chosen_figures(cli):
    [counts] = csv.DictReader(cli("verify", "table-viii", "--csv").out.splitlines())
    figures = csv.DictReader(
        cli("verify", "table-viii", "--csv", "--show", "exact").out.splitlines()
    )
    assert len([*figures]) == int(counts["exact"]) == 12


def test_text_lists_figures_with_their_evidence(cli):
    out = cli("verify", "table-viii", "--show", "not-reproducible").out
    assert "LIQ PHASE DENS MPCF" in out
    assert "lead card that is not printed" in out
    assert "VAP PHASE" not in out


@pytest.mark.parametrize(
    ("job", "file", "right", "wrong"),
    [
        ("table-viii", "decks/table_v/cards.tsv", "5020\tB\t7 8", "5020\tB\t6 8"),
        ("table-viii", "decks/table_vi/cards.tsv", "54038889", "54039889"),
        ("es68m", "fortran_ports/es68/equation.py", "2.06 * tu", "2.60 * tu"),
    ],
    ids=["a punch", "a factor", "a Fortran constant"],
)
def test_one_wrong_punch_or_constant_makes_it_fail(root, tmp_path, job, file, right, wrong):
    for package in PACKAGES:
        shutil.copytree(root / package, tmp_path / package)
    text = (tmp_path / file).read_text("utf-8")
    assert right in text
    (tmp_path / file).write_text(text.replace(right, wrong, 1), "utf-8")
    command = [sys.executable, "-m", "cardreplay", "verify", job]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 1
    assert "NEW" in done.stdout
    assert "new mismatches: " in done.stderr


def test_a_job_that_needs_a_missing_extra_is_reported_as_not_verified(cli, monkeypatch):
    from cardreplay.errors import MissingExtra
    from cardreplay.jobs import verify_command as verify

    def replay(job, real=verify.replay):
        if job != "table-viii":
            raise MissingExtra("this needs CoolProp")
        return real(job)

    monkeypatch.setattr(verify, "replay", replay)
    status, out, err = cli("verify", "--json")
    assert (status, json.loads(out)["skipped"]["calorimetry"]) == (0, "this needs CoolProp")
    assert "calorimetry was not verified" in err
    assert cli("verify", "calorimetry").status == 2


@pytest.mark.parametrize("words", [["nothing"], ["--show", "good"], ["table-viii", "--table", "x"]])
def test_an_unknown_name_gets_the_choices(cli, words):
    status, out, err = cli("verify", *words)
    assert (status, out) == (2, "")
    assert "choose from" in err
