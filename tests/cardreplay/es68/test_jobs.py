import re
from collections import Counter

import pytest

from cardreplay import jobs
from cardreplay.errors import InputError
from cardreplay.es68 import report_deck, run_es68m
from cardreplay.verdicts import Verdict
from emulator.cards import Card

AGREEING = Verdict.EXACT, Verdict.FITTED, Verdict.GIVEN


def figures(replay):
    return [figure for table in replay.tables for figure in table.figures]


@pytest.fixture(scope="module", params=["es68z", "es68m"])
def job(request):
    return request.param, jobs.replay(request.param)


def test_as_many_legible_cells_agree_as_in_an_independent_build(job):
    name, replay = job
    legible = [each for each in figures(replay) if re.fullmatch(r"-?\d*\.\d*", each.printed)]
    agreeing = sum(each.verdict in AGREEING for each in legible)
    assert (agreeing, len(legible)) == {"es68z": (4511, 4852), "es68m": (1969, 1988)}[name]


def test_every_other_cell_is_recorded_with_its_evidence(job):
    _, replay = job
    assert replay.new_mismatches() == []
    for figure in figures(replay):
        assert (figure.printed == figure.replayed) == (figure.verdict in AGREEING)
        assert figure.evidence or figure.verdict is Verdict.EXACT


def test_60_bit_arithmetic_changes_no_compared_digit():
    double, sixty_bit = (jobs.replay("es68z", arithmetic=name) for name in ("double", "cdc6600"))
    assert figures(sixty_bit) == figures(double)


def test_an_observation_that_was_read_from_the_print_is_no_match():
    observed = [each for each in figures(jobs.replay("es68z")) if each.column == "ZEXP"]
    assert Counter(each.verdict for each in observed)[Verdict.EXACT] == 0


def test_both_editions_print_the_examples_alike():
    old, new = (run_es68m(report_deck("es68m"), edition=year) for year in (1969, 1970))
    assert old.printout.lines == new.printout.lines


def test_the_modern_columns_show_the_stale_dc_and_the_real_fluid():
    pytest.importorskip("CoolProp")
    [table] = jobs.replay("es68z", modern=True).only(["carbon-dioxide"]).tables
    first = {figure.column: figure for figure in table.figures if figure.row == "1"}
    z, measured = first["ZCALC"].modern, float(first["ZEXP"].printed)
    assert first["ZCALC"].replayed == ".945" and "stale DC" in z.remark
    assert z.reference == pytest.approx(measured, abs=0.01)
    assert z.real_fluid == pytest.approx(measured, abs=0.003)


def test_the_reference_is_within_the_programs_tolerance_of_every_z():
    zs = [each for each in figures(jobs.replay("es68m", modern=True)) if each.column == "ZF"]
    assert len(zs) > 60
    for z in zs:
        assert z.modern.reference == pytest.approx(float(z.replayed), abs=0.0005 + 0.0004)


def test_no_temperature_or_pressure_of_the_cards_is_a_match(job):
    for table in job[1].tables:
        echoed = ("T", "P", "TR", "PR") if table.name.startswith("pitzer") else ("T", "P")
        verdicts = {each.verdict for each in table.figures if each.column in echoed}
        assert Verdict.EXACT not in verdicts
        assert Verdict.GIVEN not in {e.verdict for e in table.figures if e.column not in echoed}


def judged(name, change):
    """The figures that the report's deck gives and a changed one does not, by table."""
    lines = change([card.text() for card in report_deck(name)])
    result = jobs.run_job(name, jobs.Options(deck=[Card.from_text(line) for line in lines]))
    lost = {}
    for table, figure in result.new_mismatches():
        lost.setdefault(table.name, []).append(figure)
    return lost


def test_a_dropped_problem_shifts_no_other():
    lost = judged("es68m", lambda lines: lines[3:])
    assert {name.rpartition("-")[0] for name in lost} == {"sulfur-dioxide"}
    assert {each.replayed for table in lost.values() for each in table} == {""}


def test_problems_in_another_order_are_still_paired():
    assert judged("es68m", lambda lines: lines[3:6] + lines[:3] + lines[6:]) == {}


def test_a_dropped_isotherm_shifts_no_other_row():
    def begin_a_step_later(lines):
        line = lines[2]
        count, first, step = int(line[3:5]), float(line[7:19]), float(line[19:31])
        lines[2] = f"{line[:3]}{count - 1:2}{line[5:7]}{first + step:12.6f}{line[19:]}"
        return lines

    lost = judged("es68m", begin_a_step_later)["sulfur-dioxide-z"]
    assert {(each.row, each.replayed) for each in lost} == {(row, "") for row in "1234"}


def test_a_changed_constant_moves_only_its_own_table():
    lost = judged("es68z", lambda lines: [each.replace(" 57.89", " 58.89") for each in lines])
    assert list(lost) == ["xenon"]
    assert all(each.replayed for each in lost["xenon"])


def test_a_deck_that_cannot_be_read_names_its_card():
    with pytest.raises(InputError, match="card 2"):
        judged("es68m", lambda lines: [lines[0], " SO2", *lines[2:]])
