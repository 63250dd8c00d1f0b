import csv
import json

import pytest


@pytest.fixture
def against(cli, root, monkeypatch):
    monkeypatch.chdir(root / "examples/fortran")
    return lambda *words: cli("run", "fortran", "vapor.f", "vapor.dat", "--against", *words)


def test_the_first_difference_names_its_line_and_card_and_fails_the_run(against):
    status, out, err = against("vapor.txt")
    assert status == 1
    assert "The first difference is in vapor.txt, line 10, printed by vapor.f, card 15" in out
    assert "figures taken for misreadings: 1" in err


def test_json_and_csv_hold_every_figure(against):
    document = json.loads(against("vapor.txt", "--json").out)
    counts = {"exact": 17, "last-place": 1, "likely-misread": 1, "different": 1}
    assert (document["counts"], document["passed_over"]) == (counts, [1])
    first = document["first_difference"]
    assert (first["printed"], first["name"], first["card"]) == ("2.5827", "V", 15)
    assert len([*csv.DictReader(against("vapor.txt", "--csv").out.splitlines())]) == 20


def test_a_misreading_alone_is_no_difference(against, tmp_path):
    (tmp_path / "a").write_text("5.0 4.879O .9910\n")
    assert against(tmp_path / "a").status == 0


def test_another_programs_printout_does_not_pass(against, tmp_path):
    (tmp_path / "a").write_text("NOTHING OF THE KIND\n")
    status, _, err = against(tmp_path / "a")
    assert (status, "lines up" in err) == (1, True)


def test_the_page_marks_the_figures_and_keeps_the_users_text_as_text(against, tmp_path):
    (tmp_path / "<i>").write_text("1.0 24.5726 .9982\n5.0 <b>.90 .9910\n")
    against(tmp_path / "<i>", "--html", tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text()
    assert '<mark class="different"' in page
    assert "&lt;i&gt;" in page
    assert "<b>.90" not in page


def test_the_printout_is_never_written_over(against, tmp_path):
    (tmp_path / "a").write_text("1.0 24.5726 .9982\n")
    assert against(tmp_path / "a", "--html", tmp_path / "a").status == 2
    assert (tmp_path / "a").read_text() == "1.0 24.5726 .9982\n"
