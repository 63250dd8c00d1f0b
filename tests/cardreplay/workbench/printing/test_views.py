import json

import pytest

from cardreplay.console.output import Form
from cardreplay.workbench.printing.figures import show_printout
from cardreplay.workbench.printing.pages import page_texts
from cardreplay.workbench.printing.words import printout_words
from emulator.cdc6600 import Format, Origin
from emulator.cdc6600.runtime import Runtime


def third(arithmetic="double"):
    io = Runtime(arithmetic=arithmetic)
    values = [io.operations.divide(1.0, 3.0), io.operations.double(1) / 3]
    io.write(6, Format("(2H1\x1b/1H1,F5.2,D9.2)"), values, Origin(4, "a.f", "MAIN", ("X", "D")))
    return io.printout()


def test_pages_are_parted_by_form_feeds_and_hold_no_other_control_character():
    assert list(page_texts(third())) == ["\\x1b\n", "\f  .33  .33D+00\n"]


def test_json_and_csv_give_each_figure_with_the_card_that_printed_it(capsys):
    show_printout(third(), Form.JSON)
    first = json.loads(capsys.readouterr().out)["figures"][0]
    assert list(first.values()) == [2, 2, 6, "a.f", 4, "MAIN", "X", ".33", 1 / 3]
    show_printout(third(), Form.CSV)
    assert capsys.readouterr().out.split()[1] == f"2,2,6,a.f,4,MAIN,X,.33,{1 / 3}"


def test_a_double_shows_its_upper_word():
    words = [row.word for row in printout_words(third("cdc6600"), third())]
    assert words == ["1716 5252 5252 5252 5252"] * 2


@pytest.mark.parametrize(
    ("number", "status", "message"),
    [
        ("5e-324", 0, "becomes zero"),
        ("1e-400", 0, "becomes zero"),
        ("37770000000000000000", 0, ""),
        ("17770000000000000000", 0, ""),
        ("37767777777777777777", 2, "beyond 1.8e308"),
        ("1e99999999999999999999", 2, "too large"),
        pytest.param("9" * 50_000 + "x", 2, "not a number", id="long"),
    ],
)
def test_word_takes_extreme_values(cli, number, status, message):
    for form in ([], ["--json"]):
        outcome = cli("word", number, *form)
        assert outcome.status == status and message in outcome.err and len(outcome.err) < 200


def test_a_port_takes_a_whole_job(cli, root, tmp_path):
    data, job = root / "examples/es68z_alone.deck", tmp_path / "job.deck"
    job.write_text(f"ZRUN,T20.\nLGO.\n~eor\n{data.read_text()}~eoi\n")
    outcome = cli("run", "es68z", job)
    assert (outcome.status, outcome.out) == (0, cli("run", "es68z", data).out)
    assert "cards 1-3, the job's control cards (ZRUN,T20. LGO.), are skipped" in outcome.err
