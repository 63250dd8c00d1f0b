import json
import math

import pytest

from cardreplay.console import table
from cardreplay.console.output import Form
from cardreplay.verdicts.columns import Row, mark, show_columns, shown

ROWS = [
    Row("K", "", "1.82682", "1.82682", 1.8259903, 1.7969446),
    Row("=H", "Btu/lb-mol", None, "-3857.87", -3858.3677, math.nan, "no \x1b[2Jroot"),
]


@pytest.mark.parametrize(
    ("text", "neighbour", "marked"),
    [
        ("1.82599", "1.82682", "1.82|599"),
        ("0.76420", ".76395", "0.76|420"),
        (".50", "0.50", ".50"),
        ("1.82682", "1.827", "1.82682"),
        ("1.826", "1.82", "1.82|6"),
        ("1.82", "1.826", "1.8|2"),
        ("99.9", "100.1", "|99.9"),
        ("-1.5", "1.5", "|-1.5"),
        ("-0.000", "0.000", "-0.000"),
        ("1.234E+02", "123.9", "1.23|4E+02"),
        ("1.5", "", "1.5"),
        ("1.5*", "1.58", "1.5|*"),
        ("-", ".", "|-"),
    ],
)
def test_the_first_differing_digit_is_found_by_its_place(text, neighbour, marked):
    assert mark(text, neighbour).text == marked


@pytest.mark.parametrize(
    ("value", "like", "text"),
    [(1.23456, ".12", "1.23"), (1234.56, "1.20E+03", "1.23e+03"), (1234567.0, "", "1234567")],
)
def test_a_value_takes_the_form_of_its_neighbour(value, like, text):
    assert shown(value, like) == text


def test_piped_text_keeps_the_marks_and_obeys_no_escape(capsys):
    show_columns(ROWS, Form.TEXT)
    out = capsys.readouterr().out
    assert out.splitlines()[1].split() == ["K", "1.82682", "1.82682", "1.82|599", "1.|79694"]
    assert "-385|8.37" in out
    assert "[1] no \\x1b[2Jroot" in out
    assert "\x1b" not in out


def test_a_terminal_gets_colour_from_the_mark_on(capsys, monkeypatch):
    monkeypatch.setattr(table, "styled", lambda: True)
    show_columns(ROWS, Form.TEXT)
    assert "1.82\x1b[1;31m|599" in capsys.readouterr().out


def test_an_empty_column_is_left_out(capsys):
    show_columns(ROWS[1:], Form.TEXT)
    assert capsys.readouterr().out.splitlines()[0].split() == ["unit", "replayed", "reference"]


def test_json_and_csv_hold_every_digit_and_no_mark(capsys):
    show_columns(ROWS, Form.JSON)
    first, second = json.loads(capsys.readouterr().out)["rows"]
    assert (first["printed"], first["reference"], second["real_fluid"]) == (
        1.82682,
        1.8259903,
        None,
    )
    show_columns(ROWS, Form.CSV)
    lines = capsys.readouterr().out.splitlines()
    assert lines[1] == "K,,1.82682,1.82682,1.8259903,1.7969446,"
    assert lines[2].startswith("'=H,Btu/lb-mol,,-3857.87,-3858.3677,,")
