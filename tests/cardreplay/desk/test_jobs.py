import re
import sys
from decimal import Decimal

import pytest

from cardreplay.desk.tassoney import worksheet
from cardreplay.errors import MissingExtra
from cardreplay.jobs import replay
from cardreplay.verdicts import Verdict
from cardreplay.verdicts.judge import within_last_place


@pytest.fixture(scope="module")
def tassoney():
    return replay("tassoney", modern=True)


def figure(result, table, row, column):
    (found,) = (each for each in result.tables if each.name == table)
    return next(each for each in found.figures if (each.row, each.column) == (row, column))


def test_every_figure_of_tassoneys_has_a_verdict_with_evidence(tassoney):
    assert tassoney.new_mismatches() == []
    assert [len(table.figures) for table in tassoney.tables] == [261, 726, 270, 108, 12]
    for table in tassoney.tables:
        assert all(each.evidence for each in table.figures if each.verdict is not Verdict.EXACT)


def figures_with(result, verdict):
    return [
        each for table in result.tables[:4] for each in table.figures if each.verdict is verdict
    ]


def units_apart(each):
    printed = Decimal(each.printed)
    return abs(printed - Decimal(each.replayed)).scaleb(-printed.as_tuple().exponent)


def test_a_few_units_of_the_last_place_are_never_called_a_slip(tassoney):
    assert min(map(units_apart, figures_with(tassoney, Verdict.SLIP))) > 10
    assert figure(tassoney, "table-i", "550 K, 1.0", "Cv-Cv*").verdict is Verdict.ROUNDING


def test_no_difference_is_excused_for_being_small(tassoney):
    assert figures_with(tassoney, Verdict.NOT_REPRODUCIBLE) == []
    assert min(map(units_apart, figures_with(tassoney, Verdict.UNEXPLAINED))) == 2


def test_each_factor_costs_the_cell_that_it_was_read_from(tassoney):
    sources = [
        figure(tassoney, each["table"], each["row"], each["column"]) for each in worksheet.factors()
    ]
    assert sorted(map(id, sources)) == sorted(map(id, figures_with(tassoney, Verdict.FITTED)))


@pytest.mark.parametrize(
    ("table", "row", "column"),
    [
        ("sample-benedict", "650 K, 0.18", "2: (B0RT-A0-C0/T^2)/V^2"),
        ("sample-benedict", "650 K, 0.23", "2: (bRT-a)/V^3"),
        ("sample-marchman", "650 K, 0.18", "10: -6a alpha/V^7"),
        ("table-i", "525 K, 0.75", "P psia"),
        ("table-ii", "550 K, 1.0", "P psia"),
    ],
)
def test_his_factors_give_cells_that_they_were_not_read_from(tassoney, table, row, column):
    assert figure(tassoney, table, row, column).verdict is Verdict.EXACT


@pytest.mark.parametrize(("table", "r"), [(1, 0.08207), (3, 0.0820544)])
def test_a_cell_said_to_follow_from_his_row_does(tassoney, table, r):
    figures = tassoney.tables[table].figures
    his = {(each.row, each.column): float(each.printed) for each in figures}
    following = [each for each in figures if "follows from his own C" in each.evidence]
    for each in following:
        if each.column.endswith("Btu"):
            value = his[each.row, each.column.removesuffix(" Btu")] * 0.57567
        elif each.column == "Cp-Cp*":
            value = his[each.row, "Cp-Cv"] + his[each.row, "Cv-Cv*"] - r
        else:
            continue  # made in the sample
        assert within_last_place(each.printed, f"{value:.6f}")
    assert len(following) > 10


def test_the_figure_that_a_slip_gives_closes_nine_tenths_of_the_gap(tassoney):
    checked = 0
    for each in figures_with(tassoney, Verdict.SLIP):
        gives = re.search(r"that gives (-?[\d.]+)$", each.evidence)
        if gives and not each.evidence.startswith("carried"):
            printed = Decimal(each.printed)
            left = abs(printed - Decimal(gives[1]))
            gap = abs(printed - Decimal(each.replayed))
            assert left <= gap / 10 or within_last_place(each.printed, gives[1])
            checked += 1
    assert checked > 30


def test_a_reused_function_of_v_gives_the_printed_figure_from_another_isotherm(tassoney):
    checked = 0
    for each in tassoney.tables[1].figures:
        other = re.search(r"his (\d+) K figure, scaled", each.evidence)
        if other and each.column == "Cv-Cv*":
            kelvin, volume = each.row.split(" K, ")
            there = figure(tassoney, "table-i", f"{other[1]} K, {volume}", "Cv-Cv*")
            scaled = float(there.printed) * (int(other[1]) / int(kelvin)) ** 3
            assert there is not each
            assert within_last_place(each.printed, f"{scaled:.6f}")
            checked += 1
    assert checked > 40


def test_a_slip_is_named_beside_its_cell(tassoney):
    cell = figure(tassoney, "table-i", "500 K, 0.25", "Cp-Cv")
    assert (cell.verdict, "minus sign" in cell.evidence) == (Verdict.SLIP, True)


def test_the_reference_and_the_real_fluid_have_no_a0_for_a(tassoney):
    pytest.importorskip("CoolProp")
    cell = figure(tassoney, "table-i", "550 K, 0.18", "P psia")
    assert float(cell.printed) > 1.3 * cell.modern.reference
    assert cell.modern.real_fluid == pytest.approx(cell.modern.reference, rel=0.005)
    assert "extrapolated" in figure(tassoney, "table-i", "900 K, 1.0", "Cp-Cv").modern.remark


def test_one_wrong_digit_in_a_constant_is_caught(monkeypatch):
    right = worksheet.constants
    monkeypatch.setattr(
        worksheet, "constants", lambda name: right(name)._replace(C0=right(name).C0 + Decimal(10))
    )
    assert len(replay("tassoney").new_mismatches()) > 400


def test_all_of_connollys_heat_capacities_are_within_his_probable_error():
    pytest.importorskip("CoolProp")
    result = replay("calorimetry", modern=True)
    figures = result.tables[0].figures
    assert (len(figures), result.new_mismatches()) == (39, [])
    for each in figures:
        assert float(each.replayed) == pytest.approx(float(each.printed), rel=0.007)
        assert (each.modern.real_fluid is None) == (each.column == "methylcyclopentane")


def test_without_coolprop_only_the_calorimetry_stops(monkeypatch):
    monkeypatch.setitem(sys.modules, "CoolProp", None)
    cell = figure(replay("tassoney", modern=True), "table-i", "450 K, 1.0", "Cp-Cv")
    assert (cell.modern.real_fluid, "not installed" in cell.modern.remark) == (None, True)
    with pytest.raises(MissingExtra):
        replay("calorimetry")
