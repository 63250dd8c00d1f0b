import csv
import json

import pytest

from cardreplay.connolly import sweeping

BINARY = ("sweep", "methane", "propane")


def rows(out):
    return list(csv.DictReader(out.splitlines()))


def test_a_grid_gives_a_row_a_state_with_the_printed_k(cli):
    status, out, err = cli(*BINARY, "-T", "40F,100F", "-P", "300psia:500psia:3")
    found = rows(out)
    assert (status, err) == (0, "states: 6 converged\n")
    assert [(row["T (F)"], row["P (psia)"]) for row in found][2:4] == [
        ("40.0", "500.0"),
        ("100.0", "300.0"),
    ]
    for column in ("K_methane", "reference_K_methane"):
        assert float(found[2][column]) == pytest.approx(3.875, abs=0.001)  # Table XI


def test_a_row_has_the_digits_of_equilibrium(cli):
    state = ("ethylene", "methane", "ethane", "-T", "0C", "-P", "45bar", "--liquid", "ethane=0.6")
    [row] = json.loads(cli("sweep", *state, "--json").out)["states"]
    one = json.loads(cli("equilibrium", *state, "--json").out)["replayed"]
    for letter in "Kxy":
        assert {name: row[f"{letter}_{name}"] for name in one[letter]} == one[letter]
    assert (row["vapor_density"], row["liquid_enthalpy"]) == (
        one["vapor_density"],
        one["liquid_enthalpy"],
    )


def test_a_failed_state_is_flagged_in_its_row_and_stops_no_other(cli, monkeypatch):
    monkeypatch.setattr(sweeping, "LANES", 2)
    status, out, _ = cli(*BINARY, "-T", "600F,40F", "-P", "50psia,1e7psia,500psia")
    found = rows(out)
    statuses = [*["cannot be punched"] * 3, "no two-phase solution", "cannot be punched"]
    assert (status, [row["status"] for row in found]) == (0, [*statuses, "converged"])
    assert all(row["message"] and not row["K_methane"] for row in found[:-1])


def test_the_status_is_1_if_no_state_has_a_solution(cli):
    assert cli(*BINARY, "-T", "40F", "-P", "50psia").status == 1


def test_states_come_from_a_spreadsheets_file_too(cli, tmp_path):
    (path := tmp_path / "a.csv").write_text("T (F);P (psia);x_ethane\r\n32;734,8;0,6308\r\n")
    words = ("sweep", "methane", "ethylene", "ethane", "--states", path)
    assert cli(*words, "-o", tmp_path / "b.csv").out == ""
    [row] = rows((tmp_path / "b.csv").read_text())
    assert float(row["K_methane"]) == pytest.approx(1.82682, rel=1e-3)  # Table VIII
    assert cli(*words, "-o", path).status == 2


def test_a_row_carries_its_warning_and_a_name_can_ask_for_json(cli, tmp_path):
    words = ("-T", "40F", "-P", "500psia", "--vapor-z", "0.7", "-o", tmp_path / "a.json")
    assert "states with a warning in their message column: 1" in cli(*BINARY, *words).err
    assert "stop short" in json.loads((tmp_path / "a.json").read_text())["states"][0]["message"]


def test_the_output_can_be_read_again_as_states(cli, tmp_path):
    cli(*BINARY, "-T", "40F", "-P", "500psia", "-o", path := tmp_path / "a.csv")
    assert cli("sweep", "--states", path).out == path.read_text()


def test_ctrl_c_leaves_the_old_output_and_nothing_else(cli, tmp_path, monkeypatch):
    def interrupt(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr(sweeping, "solve_together", interrupt)
    (path := tmp_path / "a.csv").write_text("old")
    assert cli(*BINARY, "-T", "40F", "-P", "500psia", "-o", path).status == 130
    assert ([*tmp_path.iterdir()], path.read_text()) == ([path], "old")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("-T 0F:80F:1001 -P 1bar:9bar:1000", "at most 1,000,000 states"),
        (f"-T 0F:80F:{'9' * 400} -P 1bar", "at most 1,000,000 states"),
        ("-T 0F:80F -P 1bar", "FIRST:LAST:COUNT"),
        ("-T 0F:80F:2.5 -P 1bar", "FIRST:LAST:COUNT"),
        ("-T 0F:80C:3 -P 1bar", "mixes units"),
        ("-T 40,5F -P 1bar", "a number and a unit"),
        ("-T 0F", "give either"),
        ("-T 0F -P 9bar --slope 1e9", "does not fit"),
        ("ethane -T 0F -P 9bar --liquid ethane=0:2:3", "not a mole fraction"),
        ("ethane -T 0F -P 9bar", "need one liquid fraction"),
    ],
)
def test_bad_input_is_refused_before_any_row(cli, words, message):
    status, out, err = cli(*BINARY, *words.split())
    assert (status, out) == (2, "")
    assert message in err


def test_a_count_may_have_thousands_of_digits(cli):
    assert "at most" in cli(*BINARY, "-T", f"0F:80F:{'9' * 5000}", "-P", "9bar").err
    assert len(rows(cli(*BINARY, "-T", f"0F:40F:{'0' * 5000}2", "-P", "30bar").out)) == 2


def test_units_convert_every_column_and_stand_in_its_heading(cli):
    words = (*BINARY, "-T", "40F", "-P", "500psia")
    [row] = rows(cli(*words, "--units", "si").out)
    assert float(row["P (Pa)"]) == pytest.approx(3447378.6)
    # Table XII has 1.317 ft3/lb-mol, and a lb-mol/ft3 is 16.01846 mol/L.
    assert float(row["liquid_density (mol/L)"]) == pytest.approx(16.01846 / 1.317, rel=1e-3)
    plain, si = (json.loads(cli(*words, "--json", *more).out) for more in ((), ("--units", "si")))
    assert (plain["units"]["liquid_density"], si["units"]["liquid_density"]) == (
        "lb-mol/ft3",
        "mol/L",
    )
    assert plain["states"][0]["liquid_density"] == pytest.approx(1 / 1.317, rel=1e-3)


# Table XI at 40 F and 500 psia has 0.2015 methane in the liquid and 0.7809 in the vapor.
@pytest.mark.parametrize(
    ("words", "column", "value"),
    [
        ("methane propane --liquid methane=0.2015", "pressure", 500),
        ("methane propane --vapor methane=0.7809", "pressure", 500),
        ("methane propane -P 500psia --feed methane=0.4912", "vapor_fraction", 0.5),
        ("methane=0.2015 propane -P 500psia --phase liquid", "density", 1 / 1.317),
    ],
)
def test_every_question_leads_back_to_table_xi(cli, words, column, value):
    [row] = rows(cli("sweep", *words.split(), "-T", "40F").out)
    assert float(row[column]) == pytest.approx(value, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "words", "column", "value"),
    [
        ("T (F),x1\n40,0.2015", "methane propane", "pressure", 500),
        ("T (F),P (psia),x1\n40,9,0.2015", "methane propane --method bubble", "pressure", 500),
        ("T (F),P (psia),z_C1,z_C3,phase\n40,500,0.2015,0.7985,liquid", "", "density", 1 / 1.317),
        ("T (F),P (psia),x_C2,x_C3\n40,500,0,0.8", "C1 C2 C3", "K_methane", 3.875),
    ],
)
def test_a_files_headings_choose_the_question(cli, tmp_path, text, words, column, value):
    (path := tmp_path / "a.csv").write_text(text)
    [row] = rows(cli("sweep", *words.split(), "--states", path).out)
    assert float(row[column]) == pytest.approx(value, rel=1e-3)
