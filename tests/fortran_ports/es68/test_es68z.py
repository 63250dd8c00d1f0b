import pytest

from emulator.cards import Card
from fortran_ports import es68z

END = " " * 37 + "-1"
CO2 = " CARBON DIOXIDE           547.480000 1069.870000     .274600"
COLD_POINT = "     1 1  499.680000              200.000000"
COLD = [" COLD", CO2, COLD_POINT]
HOT = [
    " HOT",
    " AMMONIA                  405.550000  111.500000     .242800",
    "     1 1  598.150000              130.400000",
]
THREE_ROOTS = [
    " REDUCED",
    " ACENTRIC 0.0               1.000000    1.000000     .291000",
    "     1 1     .800000                 .200000",
]


def run(*lines, arithmetic="double"):
    return es68z.run([Card.from_text(line) for line in lines], arithmetic)


def title(kcl="", mcl="", wom=""):
    return f"{' T':37}{kcl:>2}{mcl:>2}  {wom:>10}"


def test_blank_fields_echo_as_minus_zero_as_in_the_report():
    lines = [" ".join(line.split()) for line in run(*THREE_ROOTS, END).printout.lines if line]
    assert lines[:3] == [
        "REDUCED -0-0-0 -0. -0.",
        "ACENTRIC 0.0 1.000000 1.000000 .291000-0",
        "-0 1 1 .800000 -0. .200000 -0.",
    ]


@pytest.mark.parametrize("arithmetic", ["double", "cdc6600", "cdc6600-rounded"])
def test_both_phases_of_the_reports_first_row(arithmetic):
    [point] = run(*THREE_ROOTS, END, arithmetic=arithmetic).points
    found = point.zk, point.z, point.zk_second_phase, point.z_second_phase
    assert [round(value, 3) for value in found] == [0.856, 0.850, 0.034, 0.033]
    assert {type(value) for value in found} == {float}


def test_a_stale_dc_crosses_to_the_next_problem_and_is_named():
    """The report prints .945 for this state, straight after ammonia."""
    result = run(*HOT, *COLD, END)
    point, [alone] = result.points[-1], run(*COLD, END).points
    assert round(point.z, 3) == 0.945
    assert point.z - point.stale_dc == pytest.approx(alone.z, abs=1e-15)
    [warning] = result.printout.warnings
    assert warning.startswith("problem 2 (card 4), point 1: ZCALC includes a stale DC")


def test_three_roots_clear_the_stale_dc():
    result = run(*HOT, *THREE_ROOTS, *COLD, END)
    assert (result.points[-1].stale_dc, result.printout.warnings) == (0, ())


def test_two_runs_in_one_process_share_no_state():
    before = run(*COLD, END)
    run(*HOT, END)
    assert run(*COLD, END) == before


@pytest.mark.parametrize(
    ("mcl", "wom", "datum", "z"),
    [
        (1, "", 0.9, 0.9),
        (2, "", 1.2, 1.2 * 273.15 / 499.68),
        (3, "", 150.0, 200 / 760 * 150 / (0.0820567 * 499.68)),
        (23, "", 0.2, 200 * 0.2 / (0.0820567 * 499.68)),
        (21, "44.01", 0.25, 200 * 0.04401 / 0.25 / (0.0820567 * 499.68)),
        (33, "44.01", 0.55, 200 * 0.55 * 44.01 / (10.7316 * 499.68)),
        (31, "", 0.04, 200 / 0.04 / (10.7316 * 499.68)),
    ],
)
def test_each_kind_of_observation_becomes_pv_over_rt(mcl, wom, datum, z):
    [point] = run(title(mcl=mcl, wom=wom), f"{datum:10.4f}", "", CO2, COLD_POINT, END).points
    assert point.z_observed == pytest.approx(z, rel=2e-4)


@pytest.mark.parametrize(
    ("dp", "cards", "pressures"),
    [
        ("50.", [], [200, 250, 300, 350]),
        ("-1.", [], [200, 400, 1000, 2000]),
        ("", [f"{p:31.1f}" for p in (7, 900, 30)], [200, 7, 900, 30]),
    ],
)
def test_the_three_pressure_schedules(dp, cards, pressures):
    result = run(" T", CO2, f"     1 4{COLD_POINT[8:]}{dp:>12}", *cards, END)
    assert [point.p for point in result.points] == pytest.approx(pressures)


def test_a_flag_is_no_value_of_z():
    """Benzene's first row in the report."""
    benzene = " BENZENE                 1012.700000  714.000000     .274000"
    result = run(" T", benzene, "     1 1  559.680000              200.000000", END)
    assert result.printout.lines[-1].split()[-2:] == ["9.300", "0."]
    assert (result.points[0].z, result.points[0].flag[:3]) == (None, "9.3")


def test_a_problem_without_points_prints_one_with_the_last_observation():
    first = [title(mcl=1), "     .9000", "", CO2, COLD_POINT]
    result = run(*first, " T", CO2, "       1" + COLD_POINT[8:], END)
    assert [point.z_observed for point in result.points] == [0.9, 0.9]
    assert "NOT or NOP is zero" in result.printout.warnings[0]


@pytest.mark.parametrize(
    ("cards", "message"),
    [
        ([" T", CO2], "card 5: the deck ends here, but the program reads on; add the schedule"),
        ([" T", " NO CONSTANTS", END], "card 5, columns 25-36: TC is blank or zero"),
        ([" T", CO2, "    2621" + COLD_POINT[8:], END], "card 6, columns 5-8: 546 points would"),
        ([" T", CO2, "    -1 1" + COLD_POINT[8:], END], "card 6, columns 5-8: a negative NOT"),
        ([" T", CO2, "     1 1  -40.000000              200.000000", END], "card 6: point 1"),
        ([title(mcl=21), "", CO2, COLD_POINT, END], "card 7: a point of this card has no density"),
        ([title(mcl=1), *["     .5000"] * 500, ""], "card 504: more than 499 data cards"),
    ],
)
def test_a_stop_names_the_card_and_keeps_the_pages_before_it(cards, message):
    good, result = run(*COLD, END), run(*COLD, *cards)
    assert str(result.printout.stop).startswith(message)
    assert result.problems == good.problems
    assert result.printout.lines[: len(good.printout.lines)] == good.printout.lines


@pytest.mark.parametrize(
    ("ending", "warning"),
    [
        ([], "the deck has no end card"),
        (["", ""], "the deck has no end card"),
        ([END, *HOT], "card 4 ends the run; the cards after it are not read"),
        ([END, ""], None),
    ],
)
def test_however_the_deck_ends_the_last_card_counts(ending, warning):
    printout = run(*COLD, *ending).printout
    assert (printout.lines, printout.stop) == (run(*COLD, END).printout.lines, None)
    assert [warning in each for each in printout.warnings] == ([True] if warning else [])


def test_a_deck_without_a_problem_is_refused():
    assert "the deck is empty" in str(run().printout.stop)
    assert "only an end card" in str(run(END).printout.stop)


def test_too_few_observations_give_a_warning():
    [warning] = run(title(mcl=1), "", CO2, COLD_POINT, END).printout.warnings
    assert warning == "problem 1 (card 1) has 0 data cards for 1 points"
