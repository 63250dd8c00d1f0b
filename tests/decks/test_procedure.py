"""Figure 4 from start to finish, on one machine and in lockstep."""

import random
from itertools import combinations, permutations

import pytest

from cardreplay.connolly.doubts import k_deviation
from cardreplay.connolly.modern import reference_phases
from cardreplay.connolly.phases import from_decks
from decks.constants import COMPONENTS
from decks.lockstep import solve_in_lockstep
from decks.operator import Status
from decks.policy import Policy
from decks.procedure import arrange, card_count, machine_minutes, problem_for, run_procedure
from emulator.errors import InputError

TERNARY = ("ethane", "methane", "ethylene")
TABLE_VIII = problem_for(TERNARY, 491.69, 734.8, 0.6308)


@pytest.fixture(scope="module")
def work():
    return run_procedure(TABLE_VIII, Policy())


def test_a_pass_takes_the_machines_in_the_order_of_figure_4(work):
    machines = [each.machine for each in work.log if each.machine != "key punch"]
    assert machines[:7] == ["604", "604", "sorter", "reproducer", "collator", "604", "sorter"]
    assert machines[-3:] == ["604", "collator", "tabulator"]


def test_the_parameter_decks_are_led_by_cards_that_the_last_pass_punched(work):
    runs = [each for each in work.log if each.machine == "604"]
    extrapolated, vapor, liquid, _ = runs[-4:]
    assert (vapor.fed[0], liquid.fed[0]) == (extrapolated.cards[-1], extrapolated.cards[-6])


def test_the_card_count_is_that_of_the_tables_and_their_lead_cards(work):
    passes = {table: sum(each.table == table for each in work.log) for table in ("IV", "V", "VI")}
    parameters = 2 * 113
    cards = passes["IV"] * (parameters + 852) + passes["V"] * 67 + passes["VI"] * (parameters + 623)
    assert (card_count(work.log), machine_minutes(work.log)) == (cards, cards / 100)


def test_the_order_of_the_names_does_not_change_the_decks():
    assert {arrange(names, "ethane") for names in permutations(TERNARY)} == {TERNARY}


@pytest.mark.parametrize("pair", [*combinations(COMPONENTS, 2)], ids="-".join)
def test_every_binary_comes_within_half_a_percent_of_the_reference(pair):
    """Halfway, in logarithm, between the two vapor pressures by Wilson's rule."""
    light, heavy = (COMPONENTS[name] for name in pair)
    rankine = 0.75 * heavy.critical_temperature
    pressures = [
        each.critical_pressure
        * 10 ** (7 / 3 * (1 + each.acentric_factor) * (1 - each.critical_temperature / rankine))
        for each in (light, heavy)
    ]
    problem = problem_for(arrange(pair, None), rankine, round((pressures[0] * pressures[1]) ** 0.5))
    replayed = from_decks(problem, run_procedure(problem, Policy()).outcome)
    assert k_deviation(replayed, reference_phases([problem])[0]) < 0.005


@pytest.mark.parametrize(
    ("components", "state"),
    [
        (("propane", "methane", "n-butane"), (560, 800, 0.3)),
        (("ethylene", "ethane", "propane"), (500, 300, 0.2)),
        (("n-butane", "methane", "ethane"), (480, 600, 0.4)),
        # The liquid's s is over 100,000 here, so the deck's own secant stalls.
        (("propane", "ethylene", "n-butane"), (377.7, 51, 0.4)),
        (("n-butane", "propane", "n-butane"), (463, 23, 0)),
    ],
)
def test_states_that_the_thesis_never_ran_come_as_close(components, state):
    problem = problem_for(components, *state)
    replayed = from_decks(problem, run_procedure(problem, Policy()).outcome)
    assert k_deviation(replayed, reference_phases([problem])[0]) < 0.005


@pytest.mark.parametrize(
    "choice",
    [
        {"first_k": {"methane": 1.5, "ethane": 0.8}},
        {"liquid_density": 0.9},
        {"slope": 9000},
        {"vapor_z": 0.9},
        {"tolerance": 0.01},
    ],
)
def test_each_of_the_operators_choices_changes_the_way_and_hardly_the_answer(work, choice):
    other = run_procedure(TABLE_VIII, Policy(**choice))
    assert [each.cards for each in other.log] != [each.cards for each in work.log]
    for k, default in zip(other.outcome.answer.K, work.outcome.answer.K, strict=True):
        assert k == pytest.approx(default, rel=0.002)


@pytest.mark.parametrize("value", [0, -1, float("nan"), float("inf")])
def test_a_choice_that_is_not_above_zero_is_refused(value):
    with pytest.raises(InputError, match="above zero"):
        Policy(vapor_z=value)


def test_every_lane_has_the_scalar_machines_outcome_whether_it_converges_or_not():
    draw = random.Random(604).uniform
    states = [(draw(380, 540), draw(100, 1100), draw(0.05, 0.9)) for _ in range(16)]
    problems = [problem_for(TERNARY, *state) for state in states]
    policy = Policy(most_passes=12)
    outcomes = solve_in_lockstep(problems, policy)
    for problem, lane in zip(problems, outcomes, strict=True):
        scalar = run_procedure(problem, policy).outcome
        assert (lane.passes, from_decks(problem, lane)) == (
            scalar.passes,
            from_decks(problem, scalar),
        )
    assert {each.status for each in outcomes} >= {Status.CONVERGED, Status.NO_TWO_PHASE}
