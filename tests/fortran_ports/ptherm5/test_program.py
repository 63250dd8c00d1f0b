from itertools import pairwise

import pytest

from cardreplay.goodwin import records
from emulator.cards import Card
from emulator.cdc6600 import DOUBLE, paginate
from fortran_ports.ptherm5.constants import load_constants
from fortran_ports.ptherm5.fits import Stop
from fortran_ports.ptherm5.paths import Paths
from fortran_ports.ptherm5.program import TABLES, run_ptherm5


@pytest.fixture(scope="module")
def steps():
    return []


@pytest.fixture(scope="module")
def whole(steps):
    return run_ptherm5(progress=lambda work, done: steps.append(done))


@pytest.fixture(scope="module")
def paths():
    return Paths(DOUBLE, load_constants())


def rows(printout, table):
    return dict(records(printout)[table])


def isobar_deck(*pressures):
    lines = ["", "".join(f"{p:10.3f}" for p in pressures), *[""] * 6]
    return [Card.from_text(line) for line in lines]


def test_the_whole_run_reads_every_card_and_prints_in_the_listings_order(whole):
    titles = [" ".join(page[0].split()[:3]) for page in paginate(whole.lines)]
    runs = [title for title, following in pairwise([*titles, None]) if title != following]
    assert runs == [
        *("EQUATION OF STATE,", "THE CRITICAL ISOTHERM", "DEBUG ISOTHERM AT"),
        *("PROPANE FUNCTIONS AT", "CV(T), J/MOL/K, ALONG", "THE JOULE-THOMSON INVERSION"),
        *("LOOP CLOSURE FOR", "THE ISOCHORE AT", "THE ISOTHERM AT", "PROPERTIES OF SATURATED"),
        *("PROPANE ISOBAR AT", "THE JOULE-THOMSON INVERSION", "ERNST PROPANE CP(T,P),"),
        *("RAO PROPANE SPEED", ""),
    ]
    assert titles.count("PROPANE ISOBAR AT") == 51
    assert (len(whole.cards), whole.stop) == (84, None)
    assert max(map(len, whole.lines)) <= 137


def test_the_only_warning_names_the_field_that_the_listing_makes_too_narrow(whole):
    """DEBUGIT's FORMAT 2 gives DTHDR an F7.3, which ends at -99.999."""
    [warning] = whole.warnings
    assert warning.startswith("debug, row 369.8 K 6.72 mol/L: DTHDR is -102.")
    lost = [cell for cell in whole.cells if "*" in cell.text]
    assert all(cell.column == "DTHDR" and cell.value <= -100 for cell in lost)
    assert f"{len(lost) - 1} more" in warning


def test_progress_rises_through_every_table_and_isobar(whole, steps):
    assert len(steps) == 16 + 51
    assert steps == sorted(set(steps)) and steps[0] == 0 and steps[-1] < 1


@pytest.mark.parametrize("table", ["8", "21", "27", "29", "16"])
def test_a_table_alone_is_that_of_the_whole_run(whole, table):
    name = f"table-{table}"
    assert rows(run_ptherm5(tables=[table]), name) == rows(whole, name)


def test_the_critical_isotherm_has_no_negative_slope(whole):
    """Section 2.5 says so of the lost Table 8."""
    table = rows(whole, "table-8")
    assert len(table) == 51
    assert all(row["DP/DR"] >= 0 for row in table.values())
    assert (table["1.00"]["P/PC"], table["1.00"]["DP/DR"]) == (1, 0)


def test_the_loops_miss_by_almost_a_tenth_at_the_triple_point(whole):
    """Section 4.7 says so of the lost Table 21; Table 29 prints 24919 J/mol."""
    table = rows(whole, "table-21")
    assert 0.08 < -table["85.47 K"]["H DIFF"] / 24919 < 0.1
    assert abs(table["231.071 K"]["H DIFF"]) / 18864 < 0.01


def test_an_isobar_crosses_the_dome_at_table_29s_boiling_point(whole):
    cells, row = whole.tables["table-30"], "1.01325 bar 231.071 K liquid"
    printed = {"DEN": "13.168", "E": "18582.2", "H": "18589.9", "CP": "99.16", "W": "1115"}
    assert {column: cells[row, column].text for column in printed} == printed
    assert whole.lines[cells[row, "T"].line + 1] == ""
    assert whole.lines[cells[row, "T"].line + 2].split()[:3] == ["231.071", ".05486", "18.227"]


def test_an_isobar_goes_by_10_then_by_20_kelvins(whole):
    temperatures = [row["T"] for row in rows(whole, "table-30").values() if row["P"] == 100]
    assert temperatures[1:] == [*range(90, 501, 10), *range(520, 701, 20)]


def test_saved_ideal_gas_values_give_what_fresh_ones_do(whole):
    alone = rows(run_ptherm5(tables=[30], isobars=[50]), "table-30")
    assert len(alone) == 53
    assert alone.items() <= rows(whole, "table-30").items()


def test_a_lower_isobar_after_the_first_lacks_its_ideal_gas_and_is_flagged():
    printout = run_ptherm5(isobar_deck(10, 1), tables=["30"])
    table = rows(printout, "table-30")
    assert abs(table["1 bar 250 K"]["E"]) < 500 < table["1 bar 310 K"]["E"]
    assert any("put the lowest pressure first" in warning for warning in printout.warnings)


def test_a_stop_is_printed_and_names_the_card():
    deck = isobar_deck()
    deck[1] = Card.from_text("    3.0E-9")
    printout = run_ptherm5(deck, tables=["30"])
    assert "DOUBLE-VALUED AT P = PSAT" in printout.lines[-2]
    assert (printout.stop.card, printout.stop.columns) == (2, (1, 10))


def test_two_runs_share_nothing():
    before = run_ptherm5(tables=["points", "29"])
    changed = run_ptherm5(tables=["points", "29"], constants=load_constants() | {"EZZ": "0"})
    assert changed.lines != before.lines == run_ptherm5(tables=["points", "29"]).lines
    run_ptherm5(isobar_deck(0.1), tables=["30"])
    assert len(run_ptherm5(isobar_deck(10, 1), tables=["30"]).warnings) == 2


@pytest.mark.parametrize("arithmetic", ["cdc6600", "cdc6600-rounded"])
def test_sixty_bits_give_the_check_values_by_other_bits(whole, arithmetic):
    cells = run_ptherm5(tables=["points"], arithmetic=arithmetic).tables["check-values"]
    assert [cells["point B", name].text for name in ("H", "S")] == ["40454.530", "236.93524"]
    assert (
        cells["point B", "H"].value.hex()
        != whole.tables["check-values"]["point B", "H"].value.hex()
    )


@pytest.mark.parametrize(
    ("table", "row", "printed"),
    [
        ("22", "85.47 K", "85.47 .4917E-08 .3000E-08 63.90"),
        ("23", "100 K", "100.00 22.630 23.507 -3.73"),
    ],
)
def test_tsai_prints_tables_22_and_23(table, row, printed):
    printout = run_ptherm5(tables=[table])
    line = printout.tables[f"table-{table}"][row, "PCNT"].line
    assert printout.lines[line].split() == printed.split()


@pytest.mark.parametrize(("t", "cs"), [(90, 84.039), (200, 93.825), (300, 119.599), (350, 162.174)])
def test_satlqtr_gives_the_derived_data_of_table_13(paths, t, cs):
    assert round(paths.satlqtr(t, paths.psatf(t)[0]).csat, 3) == cs


@pytest.mark.parametrize(
    "routine", ["psatf", "denliqf", "dengasf", "coexist", "satlqtr", "comprlq", "liqthrm", "cpxf"]
)
def test_a_routine_stops_above_its_range(paths, routine):
    arguments = (406.0, 50.0) if routine in ("satlqtr", "comprlq", "liqthrm") else (406.0,)
    with pytest.raises(Stop, match=f"IN {routine.upper()}"):
        getattr(paths, routine)(*arguments)


def test_an_unknown_table_is_refused_with_the_choices():
    with pytest.raises(ValueError, match=", ".join(TABLES)):
        run_ptherm5(tables=["24"])
