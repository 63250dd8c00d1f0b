import math

import pytest

from emulator.cards import Card
from emulator.errors import InputError
from fortran_ports import es68m

END = " " * 37 + "-1"
BUTANE = " N-BUTANE                 765.310000  550.810000     .274000"
CO2 = " CARBON DIOXIDE           547.490000 1070.160000     .274600"
ETHANE = " ETHANE                   550.300000  715.500000     .285000"


def run(*lines, edition=1970):
    return es68m.run([Card.from_text(line) for line in lines], edition=edition)


def title(nc=1, ns=12, laa="", ke=6):
    return f"{' T':39}{nc:2}  {ns:2}{laa:>2}{ke:2}"


def schedule(t=739.68, dp=2000.0, temperatures=1, pressures=2, more=0, dt=180.0):
    return f" {more:2}{temperatures:2}{pressures:2}{t:12.3f}{dt:12.3f}{dp:12.3f}"


def binary(**controls):
    return [title(nc=2, **controls), BUTANE, CO2, "", "    .5000 .5000"]


def ternary(row_2, row_3):
    return run(title(nc=3, ke=1), BUTANE, CO2, ETHANE, row_2, row_3, "    .2000 .3000 .5000", END)


@pytest.mark.parametrize("edition", es68m.EDITIONS)
def test_ethanes_sixth_row_in_the_report(edition):
    result = run(title(ke=5), ETHANE, schedule(), END, edition=edition)
    point = result.points[0]
    assert [round(value, 3) for value in (point.zk, point.z, point.phi)] == [0.698, 0.693, 0.701]
    assert [round(value, 4) for value in (point.ht, point.sr)] == [-1.4789, -2.1509]
    assert result.printout.warnings == ()


@pytest.mark.parametrize(
    ("ke", "tables"),
    [
        (1, ""),
        (2, "z"),
        (3, "z phi"),
        (4, "z phi components"),
        (5, "z phi hs"),
        (6, "z phi components hs"),
    ],
)
def test_ke_chooses_the_tables(ke, tables):
    printout = run(*binary(ke=ke), *[schedule()] * (ke > 1), END).printout
    assert [name.split("-")[-1] for name in printout.tables] == ["critical", *tables.split()]


def test_the_individual_coefficients_average_to_the_mean():
    for point in run(*binary(), schedule(), END).points:
        mean = math.prod(math.sqrt(each.phi) for each in point.components)
        assert mean == pytest.approx(point.phi, rel=1e-12)


def test_a_coefficient_on_one_card_counts_half_and_is_named():
    once = ternary("", f"{-0.2:15.3f}")
    twice = ternary(f"{-0.1:22.3f}", f"{-0.1:15.3f}")
    assert once.compositions[0].tm == pytest.approx(twice.compositions[0].tm, rel=1e-14)
    assert "cards 5-6: WW(3,2)" in once.printout.warnings[0]
    assert twice.printout.warnings == ternary(f"{-0.1:8.3f}", "").printout.warnings == ()


def test_only_the_1969_edition_mixes_up_different_pressure_steps():
    cards = schedule(more=1), schedule(t=919.68, dp=4000.0, pressures=1, more=1), schedule()
    old, new = (run(title(), ETHANE, *cards, END, edition=year) for year in es68m.EDITIONS)
    assert round(new.points[2].z, 3) == 0.928  # the report's row 12
    assert (old.points[2].t, old.points[2].p) == pytest.approx((739.68, 6000))
    assert "cards 3-5 differ in DP" in old.printout.warnings[0]
    assert new.printout.warnings == ()


def test_the_1969_edition_says_when_it_reads_before_its_array():
    second = title(), ETHANE, schedule(dp=1000.0, more=1), schedule()
    result = run(title(), ETHANE, schedule(), *second, END, edition=1969)
    assert any("from PR(0)" in warning for warning in result.printout.warnings)


def test_a_point_beyond_the_range_drops_its_isotherm_in_1970():
    cards = title(ns=1, ke=3), ETHANE, schedule(dp=400000.0, more=1), schedule(t=919.68), END
    result = run(*cards)
    assert [point.z is None for point in result.points] == [True, True, False, False]
    assert sum("BEYOND RANGE OF R AND K" in line for line in result.printout.lines) == 1
    assert result.printout.warnings[0].endswith("point 1: BEYOND RANGE OF R AND K")


@pytest.mark.parametrize(
    ("cards", "warning"),
    [
        ([schedule(t=300.0, temperatures=3)], "skips temperatures at or below 0.722"),
        ([schedule(t=300.0)], "none is computed"),
        ([schedule(more=1), schedule(t=300.0)], "its pressures replace point 2"),
        ([schedule(t=480.0)], "points 1-2: the program integrates from gas to liquid"),
        ([schedule(t=561.3)], "a derivative steps across a change of phase or across TR = 1.02"),
    ],
)
def test_a_quirk_that_touches_the_results_is_named(cards, warning):
    printout = run(title(), ETHANE, *cards, END).printout
    assert printout.stop is None
    assert any(warning in each for each in printout.warnings)


def test_fractions_that_do_not_sum_to_one_give_a_warning():
    [warning] = run(*binary(ke=1)[:-1], "    .5000 .4000", END).printout.warnings
    assert "card 5: the mole fractions sum to 0.9" in warning


@pytest.mark.parametrize(
    ("cards", "edition", "message"),
    [
        ([title(nc=11)], 1970, "card 4, columns 40-41: NC is 11"),
        ([title(ns=51), ETHANE, schedule()], 1970, "card 4, columns 44-45: NS is 51"),
        ([title(), ETHANE, schedule(temperatures=11, pressures=10)], 1970, "more than 100 points"),
        ([title(), ETHANE, schedule(dp=0.0)], 1970, "card 6, columns 32-43: DP is not above"),
        ([title(ns=1), ETHANE, schedule(dp=400000.0)], 1969, "the logarithm of ZL-BK"),
        ([*binary()[:-1], ""], 1970, "card 8: combining the components leads to a division"),
        (binary(), 1970, "card 8: the deck ends here"),
    ],
)
def test_a_stop_names_the_card_and_keeps_the_pages_before_it(cards, edition, message):
    first = title(), ETHANE, schedule()
    good, result = run(*first, END, edition=edition), run(*first, *cards, edition=edition)
    assert message in str(result.printout.stop)
    assert result.compositions[0] == good.compositions[0]
    assert result.printout.lines[: len(good.printout.lines)] == good.printout.lines


def test_two_runs_in_one_process_share_no_state():
    before = run(*binary(), schedule(), END)
    run(*binary()[:-1], "    .9500 .0500", schedule(t=600.0, dp=400000.0), END)
    assert run(*binary(), schedule(), END) == before


def test_an_unknown_edition_is_refused():
    with pytest.raises(InputError, match="choose 1969 or 1970"):
        run(END, edition=1968)
