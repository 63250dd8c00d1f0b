import json

import pytest

import cardreplay
from decks.restoration import restored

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
    assert solved(cli, "Ethene", "74-84-0", "CH4", *TERNARY) == one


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
    assert status == 1
    assert "replayed" not in out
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
        ("methane propane -T 40F -P 1e-320Pa", "too small"),
        ("methane propane -T 40F -P 1Pa", "punched as zero"),
        ("methane propane -T 40F", "the pressure is missing"),
        ("methane propane -T 40F --feed methane=0.5", "the pressure is missing"),
        ("methane propane -T 40F -P 5bar --vapor methane=0.5", "leave out -P"),
        ("methane propane -T 40F --liquid C1=0.2 --vapor C1=0.5", "exclude each other"),
        ("methane propane -T 40F --liquid C1=0.2 --liquid CH4=0.2", "names methane twice"),
        ("methane propane -T 40F --liquid C1=20", "from 0 to 1"),
        ("methane propane -T 40F --liquid C1=0.2 --liquid C3=0.7", "sum to 0.9"),
        ("methane ethane propane -T 40F --vapor C1=0.2", "no fraction of ethane or propane"),
        ("methane propane -T 40F -P 500psia --units metric", "si or field"),
    ],
)
def test_bad_input_gets_a_message(cli, words, message):
    status, out, err = cli("equilibrium", *words.split())
    assert (status, out) == (2, "")
    assert message in err


def test_a_solution_that_the_decks_miss_is_not_called_impossible(cli):
    words = ("equilibrium", "methane", "propane", "butane", "-T", "503.5R", "-P", "832psia")
    status, out, err = cli(*words, "--liquid", "methane=0.3315")
    assert (status, "replayed" in out, "reference" in out) == (1, False, True)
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


def test_two_phases_are_said_to_lie_between_the_vapor_pressure_and_the_critical_point(cli):
    """Propane boils at 9.98 bar at 300 K (NIST), and the mixture is critical near 100 bar."""
    for pressure, phase in (("5bar", "vapor"), ("150bar", "liquid")):
        words = ("equilibrium", "methane", "propane", "-T", "300K", "-P", pressure)
        err = cli(*words).err
        assert f"all {phase}" in err
        assert "between 9.9" in err
        low, high = json.loads(cli(*words, "--json", "--units", "si").out)["two_phase_pressures"]
        assert (low, high) == (pytest.approx(9.98e5, rel=0.005), pytest.approx(1e7, rel=0.05))
        suggested = cli(*err.split("`")[1].split()[1:], "--json")
        assert (json.loads(suggested.out)["replayed"]["phase"], suggested.err) == (phase, "")


def test_a_ternary_is_not_called_all_vapor_where_another_liquid_would_form(cli):
    words = ("equilibrium", "C1", "C2", "C3", "-T", "250K", "--liquid", "C3=0.3", "-P")
    assert "it is all vapor" in cli(*words, "2bar").err
    assert "part or all vapor" in cli(*words, "9bar").err


def test_the_reference_is_shown_where_only_the_decks_fail(cli):
    status, out, err = cli("equilibrium", "methane", "propane", "-T", "150K", "-P", "5bar")
    assert (status, "overflow" in err) == (1, True)
    assert "reference" in out
    assert "K methane" in out


def test_the_equations_own_error_is_warned_of_and_an_ordinary_state_is_not(cli):
    assert "unreliable" in cli("equilibrium", "C1", "C3", "-T", "180K", "-P", "15bar").err
    assert cli("equilibrium", "C1", "C3", "-T", "300K", "-P", "50bar").err == ""


def test_a_table_follows_the_typed_units_and_json_and_csv_only_the_named_ones(cli):
    words = ("methane", "propane", "-T", "300K", "-P", "50bar")
    field, si = solved(cli, *words), solved(cli, *words, "--units", "si")
    assert [each["units"]["liquid_density"] for each in (field, si)] == ["lb-mol/ft3", "mol/L"]
    for key, size in {"liquid_density": 16.018463, "vapor_enthalpy": 2.326}.items():
        assert si["replayed"][key] == pytest.approx(field["replayed"][key] * size)
    assert (si["replayed"]["temperature"], field["replayed"]["temperature"]) == (300, 540.02)
    assert si["replayed"]["pressure"] == pytest.approx(5e6, rel=1e-5)
    assert "mol/L" in cli("equilibrium", *words).out
    assert "lb-mol/ft3" in cli("equilibrium", *words, "--csv").out
    punched = f"{field['replayed']['liquid_density']:.7f}"
    assert punched in cli("equilibrium", *words, "--units", "field").out


# Table XI: methane and propane at 40 F and 500 psia.
K_METHANE = 3.875


@pytest.mark.parametrize("option", ["--liquid", "--vapor"])
def test_a_phase_of_connollys_problem_boils_or_condenses_at_its_pressure(cli, option):
    own = solved(cli, "C1", "C3", "-T", "40F", "-P", "500psia")["reference"]
    fraction = own["x" if option == "--liquid" else "y"]["methane"]
    report = solved(cli, "C1", "C3", "-T", "40F", option, f"C1={fraction}")
    for side in (report["replayed"], report["reference"]):
        assert (side["pressure"], side["K"]["methane"]) == pytest.approx((500, K_METHANE), 5e-4)


def test_table_viiis_liquid_boils_at_its_pressure_and_its_tie_line_flashes(cli):
    """The printed liquid has 0.1948 methane, and the printed K are 1.82682 and 0.76395."""
    names = ("ethane", "methane", "ethylene", "-T", "32F")
    found = solved(cli, *names, "--liquid", "ethane=0.6308", "--liquid", "methane=0.1948")
    assert found["replayed"]["pressure"] == pytest.approx(734.8, rel=5e-4)
    feed = (f"ethane={0.6308 * (0.75 + 0.25 * 0.76395)}", f"C1={0.1948 * (0.75 + 0.25 * 1.82682)}")
    found = solved(cli, *names, "-P", "734.8psia", "--feed", feed[0], "--feed", feed[1])
    for side in (found["replayed"], found["reference"]):
        assert side["vapor_fraction"] == pytest.approx(0.25, abs=0.002)


def test_of_two_dew_points_the_lower_is_given_and_the_other_is_mentioned(cli):
    words = ("C1", "C3", "-T", "300K", "--vapor", "C1=0.66")
    report = solved(cli, *words)
    lower, upper = report["two_phase_pressures"]
    assert report["replayed"]["pressure"] == pytest.approx(lower, rel=1e-3)
    there = solved(cli, *words[:4], "-P", f"{upper}psia")["reference"]
    assert there["y"]["methane"] == pytest.approx(0.66, abs=1e-4)
    out = cli("equilibrium", *words).out
    assert "lower of two dew points" in out
    assert "outer loop is ours" in out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("-P 20bar --feed C1=0.7", "the feed is all vapor"),
        ("-P 70bar --feed C1=0.3", "the feed is all liquid"),
        ("--liquid C1=0.68", "two dew points"),
        ("--vapor C1=0.9", "one phase at every pressure"),
    ],
)
def test_a_mixture_without_the_point_asked_for_is_told_why(cli, words, message):
    status, out, err = cli("equilibrium", "C1", "C3", "-T", "300K", *words.split())
    assert (status, out) == (1, "")
    assert message in err


def test_the_real_fluids_bubble_point_of_pure_propane_is_its_vapor_pressure():
    pytest.importorskip("CoolProp")
    result = cardreplay.equilibrium(["C1", "C3"], "300K", liquid={"C1": 0}, modern=True, units="si")
    assert result.document()["real_fluid"]["pressure"] == pytest.approx(0.99768e6, rel=1e-4)


def test_a_users_table_runs_as_punched_and_the_changes_are_listed(cli, tmp_path):
    """With card 6387 as printed, the vapor's search stops short (docs/history/decks.md)."""
    sheet = tmp_path / "vi.sheet"
    sheet.write_text(cli("deck", "table", "VI").out.replace("07512295", "07600000"))
    words = ("ethane", "methane", "ethylene", *TERNARY, "--deck", f"VI={sheet}")
    report = solved(cli, *words)
    assert [each["card"] for each in report["changed_cards"]] == ["6387"]
    assert "vapor density" in [each["row"] for each in report["changed_figures"]]
    assert "stop short" in cli("equilibrium", *words).err


def test_a_table_that_lacks_a_result_card_names_the_pass():
    cards = [each.card() for each in restored("V") if each.number != 5051]
    result = cardreplay.equilibrium(["C1", "C3"], "40F", "500psia", deck={"V": cards})
    assert "(Table V)" in result.failure
    assert result.ours.K["methane"] == pytest.approx(K_METHANE, rel=5e-4)
