"""Printouts are damaged here in known ways, and each verdict must name what was done."""

import random
import re
from functools import cache

import pytest

from cardreplay.against.holding import hold, read_printout
from cardreplay.against.judge import verdict_on
from cardreplay.errors import InputError
from cardreplay.es68 import report_deck, run_es68z
from cardreplay.goodwin import run_ziegler
from emulator.cdc6600 import Printout
from emulator.cdc6600.printer import Origin

TABLE = (
    "1  ITER      X           F(X)",
    "0     1   1.500000   -.125000E+00",
    "      2   1.521739    .213693E-02",
    "      3   1.521380    .589387E-06",
    "0ROOT =  1.521380 AFTER  3 STEPS",
)


def held(lines, records=TABLE):
    origins = tuple(Origin(10 + n) for n in range(len(records)))
    run = Printout("double", tuple(records), (), (), (), None, origins)
    return hold(run, {n: line for n, line in enumerate(lines, 1) if line.strip()}, "mine")


def inexact(result):
    return [
        (f.line, f.printed, f.replayed, f.verdict) for f in result.figures if f.verdict != "exact"
    ]


@cache
def port(name):
    return run_ziegler() if name == "ziegler" else run_es68z(report_deck("es68z")).printout


@pytest.mark.parametrize(
    ("printed", "replayed", "verdict"),
    [
        ("0.50", ".50", "exact"),
        ("0.000E+00", "0.", "exact"),
        ("1.2345E+02", ".12345E+03", "exact"),
        (".1234E02", ".1234D+02", "exact"),
        (".1234E+102", ".1234+102", "exact"),
        ("****", "****", "exact"),
        ("-0.000", "0.000", "last-place"),
        ("1.2346", "1.2345", "last-place"),
        ("1.2400", "1.2399", "last-place"),
        (".9999E+00", ".1000E+01", "last-place"),
        ("1O.5l", "10.51", "likely-misread"),
        ("1,25", "1.25", "likely-misread"),
        ("O.5O", ".50", "likely-misread"),
        ("1.2845", "1.2345", "likely-misread"),
        ("1.245", "1.2345", "likely-misread"),
        ("1.2345", "-1.2345", "likely-misread"),
        (".1234E400", ".1234E+00", "likely-misread"),
        ("1.2", "1.2345", "different"),
        ("0.", ".5000E-03", "different"),
        ("1.2856", "1.2345", "different"),
        ("4", "3", "different"),
        ("12.345", "1.2345", "different"),
        ("1.2345", "******", "different"),
        ("9E99999", "1.5", "different"),
    ],
)
def test_a_figure_gets_its_verdict(printed, replayed, verdict):
    assert verdict_on(printed, replayed) == verdict


@pytest.mark.parametrize(
    "typed",
    [
        TABLE,
        [line[1:] for line in TABLE],
        [" ".join(line[1:].split()).lower() for line in TABLE],
        [line[1:].replace(" ", "") for line in TABLE],
        [line[1:].replace("-.", "-0.").replace(" .", "0.").replace(" ", "") for line in TABLE],
        [line[1:].replace("E+", "E ").replace("1.", "1. ") for line in TABLE],
        ["JOB 4711  79/05/12. 14.23.11.  PAGE 1", *(line[1:] for line in TABLE), "- 17 -"],
    ],
)
def test_the_same_figures_are_exact_however_they_are_typed(typed):
    result = held(typed)
    assert (result.counts(), result.not_shown) == ({"exact": 11}, 0)


def test_lines_and_columns_that_were_not_typed_are_counted():
    result = held(["1 1.500000", "3 1.521380 .589387E-06"])
    assert (result.counts(), result.not_shown) == ({"exact": 5}, 6)


def test_a_row_of_wrong_figures_is_set_beside_its_own_row_and_names_its_card():
    result = held([TABLE[0][1:], TABLE[1][1:], "2 -17.604412 .999077E+11", TABLE[3]])
    assert inexact(result) == [
        (3, "-17.604412", "1.521739", "different"),
        (3, ".999077E+11", ".213693E-02", "different"),
    ]
    assert result.first_difference.origin.card == 12


def test_asterisks_in_a_figures_place_are_a_difference():
    assert inexact(held(["2 ******** .213693E-02"])) == [(1, "********", "1.521739", "different")]


def test_a_result_that_the_run_does_not_print_is_a_difference():
    typed = [line[1:] for line in TABLE]
    assert {f[:1] + f[2:] for f in inexact(held([*typed[:4], "4 1.521381 .1E-12", typed[4]]))} == {
        (5, "", "different")
    }
    assert inexact(held([*typed[:3], f"{typed[3]}  77.125"])) == [(4, "77.125", "", "different")]


def test_last_digits_that_differ_throughout_are_not_called_misreadings():
    typed = ["1 1.500004 -.125000E+00", "2 1.521733 .213693E-02", "3 1.521386 .589387E-06"]
    assert held(typed).counts() == {"exact": 6, "different": 3}
    assert held(typed[:1]).counts() == {"exact": 2, "likely-misread": 1}


def test_lines_that_repeat_are_paired_in_order():
    records = [" 0.00 1.00", " 2.00 3.00"] * 400
    assert held([line[1:] for line in records], records).counts() == {"exact": 1600}


@pytest.mark.parametrize("blanks", [" ", ""])
@pytest.mark.parametrize("name", ["ziegler", "es68z"])
def test_a_damaged_copy_of_a_real_run_has_just_the_faults_that_were_put_in(name, blanks):
    printout, chance = port(name), random.Random(name)
    lines, faults = {}, []
    for record in printout.lines:
        number, words = len(lines) + 1, record[1:].split()
        long = [n for n, word in enumerate(words) if re.fullmatch(r"\d*\.\d{3,}", word)]
        if chance.random() < 0.05:
            lines[number] = f"UCRL-19011    PAGE {number}"
        elif words:
            if long and chance.random() < 0.1:
                true = words[at := chance.choice(long)]
                misread = "0" in true and chance.random() < 0.5
                swapped = true.translate(str.maketrans("0123456789", "5678901234"))
                words[at] = true.replace("0", "O") if misread else swapped
                faults.append(
                    (number, words[at], true, "likely-misread" if misread else "different")
                )
            lines[number] = blanks.join(words)
    assert len(faults) > 5
    assert inexact(hold(printout, lines, "mine")) == faults


@pytest.mark.parametrize(
    ("text", "message"), [("\n \n", "is empty"), ("1" * 2000, "line 1: a printed line has at most")]
)
def test_what_is_no_printout_is_refused(tmp_path, text, message):
    (tmp_path / "a").write_text(text)
    with pytest.raises(InputError, match=message):
        read_printout(tmp_path / "a")
