import json

import pytest

RUNS = [
    "es68z examples/es68z_alone.deck",
    "es68m examples/es68m_mixture.deck",
    "ptherm5 --table 11",
    "ziegler --table 24",
]


@pytest.mark.parametrize("words", RUNS)
def test_each_port_is_held_against_a_printout(cli, root, monkeypatch, tmp_path, words):
    monkeypatch.chdir(root)
    run, printout, page = ["run", *words.split()], tmp_path / "printout", tmp_path / "page.html"
    lines = cli(*run).out.rstrip().split("\n")
    last = lines[-1].split()[-1]
    printout.write_text("\n".join([*lines[:-1], lines[-1].removesuffix(last) + "77.777"]))
    status, out, _ = cli(*run, "--against", printout, "--json", "--html", page)
    first = json.loads(out)["first_difference"]
    assert (status, first["printed"], first["replayed"]) == (1, "77.777", last)
    assert "77.777" in page.read_text("utf-8")


@pytest.mark.parametrize("words", RUNS[::2])
def test_a_run_is_shown_as_a_page_or_as_words(cli, root, monkeypatch, words):
    monkeypatch.chdir(root)
    run = ["run", *words.split()]
    assert cli(*run).out.split()[-1] in cli(*run, "--html", "-").out
    shown = json.loads(cli(*run, "--words", "--json").out)["words"]
    assert shown and all(each["value"] == pytest.approx(each["ieee"]) for each in shown)
