import json

import pytest

CO2 = ["CO2", "--method", "es68z", "--tc", "304.13K", "--pc", "73.77bar", "--zc", "0.2746"]


@pytest.fixture
def compared(cli, tmp_path):
    def run(text, *words):
        (tmp_path / "table.csv").write_text(text)
        status, out, err = cli("compare", tmp_path / "table.csv", *words, "--json")
        return status, json.loads(out)["rows"] if out else [], err

    return run


def off(rows):
    return [abs(row["values"][0]["percent_from_reference"]) for row in rows]


# Saturated densities in kg/m3, from CoolProp.
@pytest.mark.parametrize(
    ("words", "state", "liquid", "vapor"),
    [
        (CO2, "230,8.9291", 1128.7, 23.271),
        (["propane"], "300,9.9768", 489.45, 21.630),
        (["propane"], "110,3.4717e-6", 707.93, 1.6738e-5),
        (["propylene"], "280,7.1285", 535.80, 14.986),
    ],
)
@pytest.mark.parametrize("named", [True, False])
def test_each_saturated_phase_meets_its_own(compared, words, state, liquid, vapor, named):
    rows = [
        "T (K),P (bar),density (kg/m3),phase",
        f"{state},{liquid},liquid",
        f"{state},{vapor},vapor",
    ]
    text = "\n".join(row if named else row.rpartition(",")[0] for row in rows)
    status, rows, err = compared(text, *words)
    assert status == 0
    assert max(off(rows)) < 2
    assert ("nearer" in err) != named


def test_a_compressed_liquid_is_not_set_beside_the_highest_root(compared):
    _, rows, err = compared("T (K),P (bar),Z\n280,50,0.1057\n", *CO2)
    assert off(rows)[0] < 1 and "this is the liquid" in err and "vapor's L and G" in err


def test_a_phase_that_es68z_misses_is_a_failure(compared):
    status, _, err = compared("T (K),P (bar),Z,phase\n290,53.177,0.1206,liquid\n", *CO2)
    assert status == 1 and "finds no liquid" in err


def test_a_name_is_enough_with_coolprop(compared):
    pytest.importorskip("CoolProp")
    status, rows, err = compared("T (K),P (bar),Z\n320,50,0.7714\n", "R744")
    assert (status, off(rows)[0] < 1, "CoolProp" in err) == (0, True, True)


def test_a_critical_pressure_ten_times_too_small_is_warned_of(compared):
    words = [word.replace("73.77", "7.377") for word in CO2]
    assert "real one is 73.77 bar" in compared("T (K),P (bar),Z\n320,50,0.77\n", *words)[2]


def test_the_step_at_tr_1_02_is_warned_of(compared):
    assert "TR is 1.02" in compared("T (K),P (bar),Z\n310.2126,50,0.74\n", *CO2)[2]


@pytest.mark.parametrize("state", ["400,1e300", "400,1e-320", "99999,1", "0.01,1"])
def test_an_absurd_state_gets_a_message(compared, state):
    status, _, err = compared(f"T (K),P (bar),Z\n{state},1\n", *CO2)
    assert status in (1, 2) and "line 2" in err and "card" not in err
