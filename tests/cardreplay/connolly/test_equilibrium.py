import json

import pytest

TERNARY = ("-T", "32F", "-P", "734.8psia", "--liquid", "ethane=0.6308")


def solved(cli, *words):
    status, out, _ = cli("equilibrium", *words, "--json")
    assert status == 0
    return json.loads(out)


def test_json_has_both_results_close_to_table_viii(cli):
    report = solved(cli, "ethane", "methane", "ethylene", *TERNARY)
    for result in (report["replayed"], report["reference"]):
        assert result["converged"] is True
        printed = {"methane": 1.82682, "ethane": 0.76395, "ethylene": 0.93027}
        assert result["K"] == pytest.approx(printed, rel=1e-3)
        assert (result["x"]["ethane"], sum(result["y"].values())) == pytest.approx(
            (0.6308, 1), 1e-5
        )
        densities = result["liquid_density"], result["vapor_density"]
        assert densities == pytest.approx((0.7619401, 0.2564352), rel=1e-3)


def test_neither_the_order_nor_the_spelling_of_the_names_changes_the_answer(cli):
    one = solved(cli, "ethane", "methane", "ethylene", *TERNARY)
    assert solved(cli, "Ethene", "ETHANE", "methane", *TERNARY) == one


@pytest.mark.parametrize(
    "state", [("0C", "500psia"), ("273.15K", "3447.3786kPa"), ("491.69R", "500psi")]
)
def test_the_same_state_in_other_units_gives_the_same_digits(cli, state):
    expected = solved(cli, "methane", "propane", "-T", "32F", "-P", "500psia")
    assert solved(cli, "propane", "methane", "-T", state[0], "-P", state[1]) == expected


def test_a_temperature_below_zero_is_not_taken_for_an_option(cli):
    assert solved(cli, "methane", "ethane", "-T", "-100F", "-P", "200psia")["replayed"]["converged"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("methane propane -T 40F -P 50psia", "no two-phase solution"),
        ("methane propane -T 40F -P 1700psia", "trivial solution"),
        ("methane propane -T 40F -P 500psia --most-passes 2", "no convergence"),
        ("methane ethane butane -T 611.3R -P 863psia --liquid butane=0.197", "a false solution"),
        ("methane n-butane -T 300R -P 100psia", "does not fit its eight columns"),
    ],
)
def test_a_state_without_an_answer_gets_a_message_and_no_numbers(cli, words, message):
    status, out, err = cli("equilibrium", *words.split())
    assert (status, out) == (1, "")
    assert message in err
    replayed = json.loads(cli("equilibrium", *words.split(), "--json").out)["replayed"]
    assert (replayed["converged"], replayed["liquid_density"]) == (False, None)
    assert set(replayed["K"].values()) == {None}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("methane pentane -T 40F -P 500psia", "not a component of Table VII"),
        ("methane methane -T 40F -P 500psia", "two or three different"),
        ("methane propane -T 40 -P 500psia", "a number and a unit"),
        ("methane propane -T 600F -P 500psia", "does not fit its eight columns"),
        ("methane propane -T 40F -P 1e6psia", "does not fit its eight columns"),
        ("methane propane -T 40F -P 500psia --liquid methane=0.2", "fix a binary"),
        ("methane ethane propane -T 40F -P 500psia", "need one liquid fraction"),
        ("methane ethane propane -T 40F -P 500psia --liquid ethane", "NAME=VALUE"),
        ("methane ethane propane -T 40F -P 500psia --liquid ethane=nan", "not a number"),
        ("methane ethane propane -T 40F -P 500psia --liquid ethane=1.2", "less than 1"),
        ("methane ethane propane -T 40F -P 500psia --liquid butane=0.2", "is not among"),
        ("methane propane -T 40F -P 500psia --first-k ethane=2", "not a component here"),
    ],
)
def test_bad_input_gets_a_message(cli, words, message):
    status, out, err = cli("equilibrium", *words.split())
    assert (status, out) == (2, "")
    assert message in err


def test_a_solution_that_the_decks_miss_is_not_called_impossible(cli):
    words = ("equilibrium", "methane", "propane", "butane", "-T", "503.5R", "-P", "832psia")
    status, out, err = cli(*words, "--liquid", "methane=0.3315")
    assert (status, out) == (1, "")
    assert "error: the equation has a solution" in err
    assert "give another" in err
    x = solved(cli, *words[1:], "--liquid", "butane=0.3603")["replayed"]["x"]
    assert x["methane"] == pytest.approx(0.3315, abs=1e-4)


def test_a_gas_is_told_that_it_has_no_second_phase(cli):
    err = cli("equilibrium", "methane", "ethane", "-T", "25C", "-P", "10bar").err
    assert err.startswith("error: no two-phase solution")
    assert "overflow" not in err


def test_a_small_fraction_with_few_good_digits_is_warned_of(cli):
    status, _, err = cli("equilibrium", "methane", "ethylene", "-T", "-186F", "-P", "3.1psia")
    assert (status, "a mole fraction differs" in err) == (0, True)


def test_a_vapor_search_that_stops_short_is_warned_of(cli):
    words = ("equilibrium", "ethane", "methane", "ethylene", *TERNARY)
    assert "stop short" in cli(*words, "--vapor-z", "0.7").err
    assert cli(*words).err == ""
