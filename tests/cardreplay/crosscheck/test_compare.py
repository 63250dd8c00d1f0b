"""The users' results here are printed ones, so each method should give them back."""

import csv
import io
import json
import runpy

import pytest

from cardreplay.crosscheck import check

SO2 = ("SO2", "--method", "es68z", "--tc", "430.65K", "--pc", "77.808atm", "--zc", "0.2697")
PROPANE = ("--method", "propane")


def values(outcome):
    return [value for row in json.loads(outcome.out)["rows"] for value in row["values"]]


@pytest.mark.parametrize(
    ("text", "words", "tolerance"),
    [
        # Connolly's Table VIII, with its liquid's density and vapor's H put into SI.
        (
            "T (C),P (atm),x_ethane,K_methane,y_ethene (%),rho_liq (mol/m3),H vap (J/mol)\n"
            "0,50,0.6308,1.82682,16.22425,12205.1,-3650.7",
            (),
            0.002,
        ),
        # His Tables XI and XII.
        (
            "T (F),P (psia),K_methane,x_methane,V vapour (ft3/lbmol)\n40,500,3.875,.2015,8.887",
            ("propane", "methane"),
            2e-4,
        ),
        # Goodwin's point B.
        ("T (K),P (psia),H (kJ/mol)\n405,1500,40.45453", PROPANE, 1e-3),
        # Redlich and Ngo's sulfur dioxide.
        ("T (C),P (atm),Z\n250,75,0.809\n250,150,0.601", SO2, 1e-3),
        # Tassoney's sample calculation.
        ("T (K),P (atm),V (cm3/mol)\n650,51.199,1000", ("--method", "propylene"), 1e-4),
    ],
)
def test_printed_results_come_back_in_the_users_units(compare, text, words, tolerance):
    outcome = compare(text, *words, "--json")
    assert outcome.status == 0 and values(outcome)
    for value in values(outcome):
        expected = pytest.approx([value["yours"]] * 2, rel=tolerance)
        assert [value["replayed"], value["reference"]] == expected, value["quantity"]
        assert value["real_fluid"] is None


@pytest.mark.parametrize(
    ("fluid", "words", "wanted"),
    [
        ("Propane", PROPANE, {"density (kg/m3)": "D", "Cp (J/kg/K)": "C", "W (m/s)": "A"}),
        ("Propylene", ("--method", "propylene"), {"density (kg/m3)": "D", "Cv (J/kg/K)": "O"}),
        ("SO2", SO2, {"Z": "Z"}),
    ],
)
def test_the_real_fluid_column_is_coolprops_own_answer(compare, fluid, words, wanted):
    props = pytest.importorskip("CoolProp.CoolProp").PropsSI
    cells = ",".join(str(props(key, "T", 500, "P", 3e6, fluid)) for key in wanted.values())
    outcome = compare(
        f"T (K),P (MPa),{','.join(wanted)}\n500,3,{cells}", *words, "--modern", "--json"
    )
    deviations = [value["percent_from_real_fluid"] for value in values(outcome)]
    assert deviations == pytest.approx([0] * len(wanted), abs=1e-3)


def test_a_failed_row_is_flagged_and_the_rest_go_on(compare):
    text = "T (F),P (psia),K_methane,K_propane\n40,20,1,1\n40,500,3.9,\n"
    outcome = compare(text)
    assert outcome.status == 1 and "1 of 2 rows failed; line 2" in outcome.err
    assert "NO SOLUTION" in outcome.out and "3.87" in outcome.out.replace("|", "")
    outcome = compare(text + "40,5OO,1,1\n", "--csv")
    rows = list(csv.DictReader(io.StringIO(outcome.out)))
    assert [row["status"] for row in rows] == ["no solution"] * 2 + ["ok", "bad input"]
    assert outcome.status == 2 and not rows[0]["replayed"] and "5OO" in rows[-1]["remark"]


def test_the_first_differing_digit_and_the_worst_row_are_shown(compare):
    out = compare("T (C);P (atm);Z\n250;75;0,8090\n250;150;0,6310", *SO2).out
    assert "0.6310  0.6|0" in out
    percent, line = out.splitlines()[-1].split("  ")[-1].split("% ")
    assert (float(percent), line) == (pytest.approx(100 * (0.631 / 0.601 - 1), abs=0.1), "(line 3)")


def test_aligning_takes_out_the_datum_and_nothing_else(compare):
    text = "T (K),P (bar),H (J/mol),Cp (J/mol/K)\n300,1,0,70\n400,1,8000,90"
    plain, aligned = (
        values(compare(text, *PROPANE, "--json", *more)) for more in ([], ["--align"])
    )
    assert aligned[0]["replayed"] == aligned[0]["reference"] == 0
    assert aligned[2]["replayed"] == pytest.approx(plain[2]["replayed"] - plain[0]["replayed"])
    assert aligned[1] == plain[1]
    assert "Goodwin's datum" in compare(text, *PROPANE).out


def test_a_quirk_and_an_unknown_column_are_warned_of(compare):
    outcome = compare("T (K),P (atm),Z,viscosity\n300,3,0.95,1", *SO2)
    assert outcome.status == 0
    assert "'viscosity' left out" in outcome.err and "two phases" in outcome.err


def test_a_label_stays_text(compare):
    text = "case,T (K),P (atm),Z\n=1+1\x1b[31m,523.15,75,0.8"
    assert "\x1b" not in compare(text, *SO2).out
    assert ",'=1+1" in compare(text, *SO2, "--csv").out


@pytest.mark.parametrize(
    ("headings", "words", "message"),
    [
        ("density", PROPANE, "column 3: 'density' has no unit; write one such as"),
        ("density (J/mol)", PROPANE, "cannot be in J/mol"),
        ("d (mol/L),rho (mol/L)", PROPANE, "second column of density"),
        ("viscosity", PROPANE, "only 'viscosity'; the method propane has density"),
        ("density (mol/L)", (), "give --method"),
        ("Z", ("--method", "es68z"), "needs a substance and its critical point"),
        ("Z (%)", SO2, "pure number"),
        ("Z", (*SO2, "--align"), "--align is for"),
        ("Cp (J/mol/K)", (*PROPANE, "--zc", "0.3"), "takes no --zc"),
        ("Z", ("--method", "pr"), "choose from equilibrium, "),
    ],
)
def test_what_cannot_be_compared_is_refused_with_advice(compare, headings, words, message):
    outcome = compare(f"T (K),P (bar),{headings}\n300,1,1", *words)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_a_missing_state_unit_is_one_error_and_not_one_a_row(compare):
    outcome = compare("T,P (bar),Z\n300,1,1\n400,1,1", *SO2)
    assert (outcome.status, outcome.out) == (2, "") and "write 'T (K)'" in outcome.err


def test_too_many_rows_are_refused(compare, monkeypatch):
    monkeypatch.setattr(check, "MOST_ROWS", 2)
    assert "split the file" in compare("T (K),P (bar),Z" + "\n300,1,1" * 3, *SO2).err


def test_the_example_file_is_what_its_script_prints(root, capsys):
    runpy.run_path(str(root / "examples" / "compare" / "peng_robinson.py"))
    assert capsys.readouterr().out == (root / "examples/compare/peng_robinson.csv").read_text()


def test_a_cell_may_repeat_its_headings_unit_but_not_give_another(compare):
    outcome = compare(
        "T (K),P (bar),d (kg/m3)\n300,1,1.80 kg/m3\n300,1,1.80 g/L", *PROPANE, "--json"
    )
    assert [row["status"] for row in json.loads(outcome.out)["rows"]] == ["ok", "bad input"]
    assert values(outcome)[0]["yours"] == 1.8


def test_an_exponent_without_a_point_does_not_suggest_a_decimal_comma(compare):
    outcome = compare("T (K),P (Pa),d (kg/m3)\n300,1e5,1.796", *PROPANE, "--json")
    assert outcome.status == 0 and values(outcome)[0]["yours"] == 1.796
