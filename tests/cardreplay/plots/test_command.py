import csv
import io
import json
import sys

import pytest

from cardreplay.plots import PLOTS
from cardreplay.plots import command as plot

pytest.importorskip("matplotlib")


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_no_name_lists_the_plots(cli):
    assert [line.split()[0] for line in cli("plot").out.splitlines()[1:]] == list(PLOTS)
    assert [each["name"] for each in json.loads(cli("plot", "--json").out)["plots"]] == list(PLOTS)


def test_the_default_file_is_a_png_named_for_the_plot(cli, tmp_path):
    assert cli("plot", "connolly-1", "--dpi", 60) == (0, "", "wrote connolly-1.png\n")
    data = (tmp_path / "connolly-1.png").read_bytes()
    assert (data[1:4], int.from_bytes(data[16:20])) == (b"PNG", 6.5 * 60)


def test_all_makes_its_folder_and_draws_each_plot(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(plot, "PLOTS", ["connolly-1", "tassoney-cp"])
    assert cli("plot", "--all", "-o", "figures", "--format", "SVG").status == 0
    assert "Printed: Table I " in (tmp_path / "figures/tassoney-cp.svg").read_text("utf-8")
    assert "Pressure, psia" in (tmp_path / "figures/connolly-1.svg").read_text("utf-8")


def test_numbers_need_no_matplotlib_and_write_no_picture(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    rows = list(csv.DictReader(io.StringIO(cli("plot", "tassoney-cp", "--csv").out)))
    first = next(row for row in rows if row["source"] == "printed")
    assert (first["series"], first["x"], first["y"]) == ("450 K", "1251.6147", "0.244554")
    [panel, _] = json.loads(cli("plot", "tassoney-cp", "--json").out)["panels"]
    assert panel["series"][2]["points"][0] == [1251.6147, 0.244554]
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("figure-1", "choose from connolly-1"),
        ("es68-z -o z.jpg", "end the name with .png or .svg"),
        ("es68-z -o nowhere/z.png", "there is no folder nowhere"),
        ("es68-z -o nowhere/", "there is no such folder"),
        ("es68-z -o z.png --format svg", "contradicts"),
        ("es68-z --format gif", "choose png or svg"),
        ("es68-z --all", "without a name"),
        ("--all -o z.png", "name a folder"),
        ("--all -o no/where", "there is no folder no"),
        ("-o z.png", "name a plot"),
    ],
)
def test_a_bad_request_is_refused_before_the_replay(cli, tmp_path, monkeypatch, words, message):
    monkeypatch.setattr(plot, "chart", pytest.fail)
    status, out, err = cli("plot", *words.split())
    assert (status, out) == (2, "") and message in err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("module", "name", "extra"),
    [("matplotlib", "es68-z", "plot"), ("CoolProp", "goodwin-deviation", "modern")],
)
def test_a_missing_extra_is_one_line_and_no_file(cli, tmp_path, monkeypatch, module, name, extra):
    monkeypatch.setitem(sys.modules, module, None)
    status, _, err = cli("plot", name)
    assert (status, err.count("\n")) == (2, 1) and f'pip install ".[{extra}]"' in err
    assert not list(tmp_path.iterdir())
