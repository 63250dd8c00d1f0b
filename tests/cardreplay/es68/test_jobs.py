import re
from collections import Counter

import pytest

from cardreplay import jobs
from cardreplay.es68 import report_deck, run_es68m
from cardreplay.verdicts import Verdict

AGREEING = Verdict.EXACT, Verdict.FITTED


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
