"""The jobs ptherm5 and ziegler."""

import re
import sys
from importlib.resources import files

import pytest

from cardreplay import jobs
from cardreplay.goodwin import records
from cardreplay.goodwin.jobs import ptherm5, ziegler
from cardreplay.jobs import replay
from cardreplay.verdicts import Verdict, load_printed
from cardreplay.verdicts.judge import as_decimal
from emulator.cards import Card
from emulator.records import read_records
from fortran_ports.ptherm5.constants import load_constants

JOBS = {"ptherm5": ptherm5, "ziegler": ziegler}


@pytest.fixture(scope="module")
def replays():
    return {job: replay(job, modern=True) for job in JOBS}


@pytest.fixture(scope="module")
def tables(replays):
    return {table.name: table for each in replays.values() for table in each.tables}


def folder(job):
    return files(f"fortran_ports.{job}") / "printed"


def test_7744_of_the_7934_computed_cells_match(tables):
    names = (f"table-{number}" for number in (7, 11, 24, 25, 26, 27, 28, 29))
    verdicts = [figure.verdict for name in names for figure in tables[name].figures]
    assert len(verdicts) == 7934
    assert verdicts.count(Verdict.EXACT) + verdicts.count(Verdict.GIVEN) >= 7744


@pytest.mark.parametrize("job", JOBS)
def test_the_recorded_mismatches_are_just_those_found(replays, job):
    assert replays[job].new_mismatches() == []
    for table in replays[job].tables:
        differing = {
            (figure.row, figure.column)
            for figure in table.figures
            if figure.printed != figure.replayed or figure.verdict is Verdict.FITTED
        }
        assert differing == set(load_printed(folder(job), table.name).mismatches)


@pytest.mark.parametrize("job", JOBS)
def test_the_pages_have_the_printed_rows_and_each_figure_has_its_place(replays, job):
    printout = JOBS[job].printout()
    rows = records(printout)
    for table in replays[job].tables:
        assert {row for row, _ in rows[table.name]} == {figure.row for figure in table.figures}
        for figure in table.figures:
            cell = printout.tables[table.name][figure.row, figure.column]
            assert printout.lines[cell.line][cell.first - 1 : cell.last].strip() == figure.replayed


@pytest.mark.parametrize(
    ("job", "name", "wrong"),
    [("ptherm5", "DENGASF.A4", "0.438992342"), ("ziegler", "PSATF.B", "5.7166979")],
)
def test_one_wrong_digit_in_a_constant_is_a_new_mismatch(monkeypatch, job, name, wrong):
    constants = load_constants() | {name: wrong}
    monkeypatch.setattr(f"fortran_ports.{job}.program.load_constants", lambda: constants)
    assert replay(job).new_mismatches()


def test_an_exact_figure_has_the_digits_that_were_read(tables):
    for table in tables.values():
        for figure in table.figures:
            if figure.verdict is Verdict.EXACT:
                digits = re.sub(r"\D", "", figure.replayed.partition("E")[0])
                assert re.sub(r"\D", "", figure.as_read).startswith(digits)


@pytest.mark.parametrize("number", [7, 15, 16, 17, 26, 28])
def test_the_reference_rounds_to_the_replay_where_no_sum_is_cut_short(tables, number):
    figures = [figure for figure in tables[f"table-{number}"].figures if figure.modern]
    assert len(figures) >= 104
    for figure in figures:
        unit = 10.0 ** as_decimal(figure.replayed).as_tuple().exponent
        truncated = 0.5 if unit == 1 else 0
        assert abs(figure.modern.reference - truncated - float(figure.replayed)) < 0.55 * unit


@pytest.mark.parametrize("number", [11, 24, 25, 27, 29])
def test_every_figure_has_both_modern_values_or_a_reason(tables, number):
    for figure in tables[f"table-{number}"].figures:
        assert figure.modern.remark or None not in (
            figure.modern.reference,
            figure.modern.real_fluid,
        )


@pytest.mark.parametrize(
    ("table", "row", "tolerance"),
    [("table-29", "300 K", 0.1), ("table-24", "220 K", 0.01), ("table-11", "400 K", 0.01)],
)
def test_the_modern_values_are_in_the_figures_units(tables, table, row, tolerance):
    figures = [figure for figure in tables[table].figures if figure.row == row]
    replayed = [float(figure.replayed) for figure in figures]
    assert [each.modern.reference for each in figures] == pytest.approx(replayed, rel=2e-3)
    assert [each.modern.real_fluid for each in figures] == pytest.approx(replayed, rel=tolerance)


def test_without_coolprop_a_remark_stands_for_the_real_fluid(monkeypatch):
    monkeypatch.setitem(sys.modules, "CoolProp", None)
    for figure in replay("ziegler", modern=True).tables[1].figures:
        assert figure.modern.reference is not None and figure.modern.real_fluid is None
        assert "not installed" in figure.modern.remark


@pytest.mark.parametrize("job", JOBS)
def test_every_cell_is_as_read_on_the_lines_it_cites(shared, job):
    text = (shared / "sources" / "goodwin-1977-propane.txt").read_text("utf-8")
    lines = ["", *(line.replace(" ", "") for line in text.split("\n"))]
    for name in JOBS[job].TITLES:
        for record in read_records((folder(job) / f"{name}.tsv").read_text("utf-8")):
            spans = (list(map(int, span.split("-"))) for span in record.pop("@line").split())
            cited = "".join("".join(lines[span[0] : span[-1] + 1]) for span in spans)
            assert [cell for cell in list(record.values())[1:] if cell not in cited] == []


def test_the_constants_at_the_ends_of_the_saturation_line_are_given(tables):
    given = {each.printed for each in tables["table-29"].figures if each.verdict is Verdict.GIVEN}
    assert given == {".3000E-08", ".1013E+01", "16.620", "4.960"}


def test_another_deck_loses_only_the_figures_of_its_changed_card():
    cards = jobs.deck_table("ptherm5")
    first = float(cards[0].text()[5:15])
    cards[0] = Card.from_text(f"    1{first + 1:10.1f}")
    lost = jobs.run_job("ptherm5", jobs.Options(deck=cards)).new_mismatches()
    assert lost
    assert all(each.row.startswith(f"{first:g} K") and not each.replayed for _, each in lost)
