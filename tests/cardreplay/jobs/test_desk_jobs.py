import sys
from decimal import Decimal

import pytest

from cardreplay.comparison import Verdict
from cardreplay.desk.tassoney import worksheet
from cardreplay.errors import MissingExtra
from cardreplay.jobs import replay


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


def test_what_is_put_down_to_his_rounding_is_small(tassoney):
    for table in tassoney.tables[:4]:
        for each in table.figures:
            if each.verdict is Verdict.NOT_REPRODUCIBLE:
                assert float(each.printed) == pytest.approx(float(each.replayed), 1e-4, abs=1.3e-4)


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
    assert len(replay("tassoney").new_mismatches()) > 500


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
