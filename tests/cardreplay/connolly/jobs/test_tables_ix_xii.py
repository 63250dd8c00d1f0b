"""The job, and the evidence that its records give for each kind of difference."""

from functools import cache

import pytest

from cardreplay import jobs
from cardreplay.connolly.absolute import absolute_properties
from cardreplay.connolly.jobs import tables_ix_xii
from cardreplay.connolly.modern import kelvin, reference_phases
from cardreplay.connolly.phases import from_decks
from cardreplay.connolly.tables import printed_states, printed_table
from cardreplay.verdicts import Verdict
from decks import policy
from decks.machine_room import MachineRoom
from decks.operator import Answer, Operator, Outcome, Status
from decks.orders import Composition, Finish
from decks.procedure import carry_out

STATES = {state.row: state for state in printed_states()}
NEAR_CRITICAL = {"734.8psia 70F 0.5056", "1450psia 40F", "750psia 190F"}


@pytest.fixture(scope="module")
def result():
    return jobs.replay("tables-ix-xii")


@pytest.fixture(scope="module")
def figures(result):
    return [figure for table in result.tables for figure in table.figures]


def operator_at_his_fractions(state):
    """An operator whose trial is the printed composition."""
    problem, printed = state.problem, state.printed | {"x_ethane": state.liquid.get("ethane")}

    def punched(letter):
        if state.liquid:
            return tuple(round(printed[f"{letter}_{name}"] * 1e8) for name in problem.components)
        methane = round(printed[f"{letter}_methane"] * 1e8)
        return 0, methane, 10**8 - methane

    operator = Operator(problem, policy.Policy())
    operator.trial = Composition(punched("x"), punched("y"))
    operator.start = policy.first_start(problem, operator.trial.x, policy.Policy())
    return operator


def one_more_pass(row):
    """Methane's liquid fraction after Table IV has run once on the printed fractions."""
    operator = operator_at_his_fractions(STATES[row])
    return carry_out(operator.iterate(), MachineRoom(operator.problem)).composition.x[1] / 1e8


@cache
def at_his_fractions(row, vapor_z=None):
    """Table VI on the printed fractions: settled, or one pass from a start Z."""
    operator = operator_at_his_fractions(STATES[row])
    problem, trial, room = operator.problem, operator.trial, MachineRoom(operator.problem)
    if vapor_z:
        found = room.finish(
            Finish(trial, operator.start._replace(vapor_zr=policy.vapor_zr(vapor_z)))
        )
    else:
        found = carry_out(operator.finish(trial), room)
    outcome = Outcome(Status.CONVERGED, "", 0, Answer((0, 0, 0), trial, found, problem.pressure))
    return absolute_properties(from_decks(problem, outcome), kelvin(problem))


def excused(figures, *endings):
    found = [
        each
        for each in figures
        if each.verdict is Verdict.NOT_REPRODUCIBLE and each.column.endswith(endings)
    ]
    assert found
    return found


def last_place(text):
    return 10.0 ** -len(text.partition(".")[2])


def test_every_state_solves_and_every_figure_is_on_record(result, figures):
    assert len(STATES) == 20
    assert [len(table.figures) for table in result.tables] == [70, 135, 36, 48]
    assert all(figure.replayed for figure in figures)
    assert not result.warnings
    assert not result.new_mismatches()


def test_no_record_outlives_its_mismatch(result):
    for table in result.tables:
        differing = {(f.row, f.column) for f in table.figures if f.verdict is not Verdict.EXACT}
        assert set(printed_table(table.name).mismatches) == differing
        assert not [f for f in table.figures if f.evidence and f.printed == f.replayed]


def test_k_is_within_half_a_percent_of_the_reference_at_every_state(figures):
    reference = {row: reference_phases([state.problem])[0].K for row, state in STATES.items()}
    for figure in (each for each in figures if each.column.startswith("K_")):
        expected = reference[figure.row][figure.column.removeprefix("K_")]
        rounding = last_place(figure.replayed) / 2
        assert abs(float(figure.replayed) - expected) <= 0.005 * expected + rounding, figure


def test_k_is_within_half_a_percent_of_the_printed_but_for_the_documented_exceptions(figures, root):
    beyond = [
        each
        for each in figures
        if each.column.startswith("K_")
        and abs(float(each.replayed) / float(each.printed) - 1) > 0.005
        if each.verdict is not Verdict.LAST_PLACE
    ]
    slow = {"734.8psia 70F 0.7000", "734.8psia 70F 0.8000", "600psia 190F"}
    assert {each.row for each in beyond} - NEAR_CRITICAL == slow
    page = (root / "docs/history/tables-ix-xii.md").read_text("utf-8")
    for each in beyond:
        name = each.column.removeprefix("K_")
        assert f"| `{each.row}` | {name} | {each.printed} | {each.replayed} |" in page


def test_the_transcription_agrees_with_itself():
    for state in STATES.values():
        printed = state.printed | {f"x_{name}": x for name, x in state.liquid.items()}
        for name in state.components:
            if x := printed.get(f"x_{name}"):
                k, y = printed[f"K_{name}"], printed[f"y_{name}"]
                assert k * x == pytest.approx(y, abs=5e-4 * x + 6e-5 * (1 + k)), (state.row, name)
        if state.liquid:
            for letter in "xy":
                total = sum(printed[f"{letter}_{name}"] for name in state.components)
                assert total == pytest.approx(1, abs=1.1e-4)
    for first, second in (("table-ix", "table-x"), ("table-xi", "table-xii")):
        one, other = printed_table(first).cells, printed_table(second).cells
        assert all(one[place].text == other[place].text for place in one.keys() & other.keys())


def test_he_stopped_short_only_where_another_pass_moves_toward_the_solution(figures):
    moved = cache(one_more_pass)
    judged = [each for each in figures if "one more pass" in each.evidence]
    for figure in judged:
        state = STATES[figure.row]
        printed, after = state.printed["x_methane"], moved(figure.row)
        assert abs(after - printed) > 5e-5
        assert f"from {printed:.4f} to {after:.5f}" in figure.evidence
        solution = reference_phases([state.problem])[0].x["methane"]
        nearer = abs(after - solution) < abs(printed - solution)
        assert ("stopped short" in figure.evidence) == nearer
        assert figure.verdict is (Verdict.NOT_REPRODUCIBLE if nearer else Verdict.UNEXPLAINED)
    assert len({figure.row for figure in judged}) > 10


def test_excused_volumes_come_back_from_his_own_fractions(figures):
    for figure in excused(figures, "volume"):
        start = next((z for z in (0.7, 0.9) if f"Z = {z}" in figure.evidence), None)
        volume = at_his_fractions(figure.row, start)[figure.column]
        assert abs(volume - float(figure.printed)) < 1.5 * last_place(figure.printed), figure


@pytest.mark.parametrize(("ending", "bound"), [("_H", 32), ("_S", 0.13)])
def test_excused_h_and_s_are_near_at_his_own_fractions_and_name_their_main_cause(
    figures, ending, bound
):
    for figure in excused(figures, ending):
        places = len(figure.printed.partition(".")[2])
        his = round(at_his_fractions(figure.row)[figure.column], places)
        assert abs(his - float(figure.printed)) < bound
        assert f"gives {his:.{places}f}" in figure.evidence
        by_fractions = abs(float(figure.replayed) - his) > abs(his - float(figure.printed))
        assert figure.evidence.startswith("mainly his fractions") == by_fractions


def test_modern_columns_share_the_datum_and_survive_a_failure(monkeypatch):
    pytest.importorskip("CoolProp")
    some = [STATES["500psia 40F"], STATES["1450psia 40F"]]
    monkeypatch.setattr(tables_ix_xii, "printed_states", lambda: some)
    result = jobs.replay("tables-ix-xii", modern=True)
    modern = {(f.row, f.column): f.modern for table in result.tables for f in table.figures}
    k, h, s = (modern["500psia 40F", column] for column in ("K_methane", "vapor_H", "vapor_S"))
    assert (k.measured, k.reference) == (4.07, pytest.approx(3.875, abs=5e-4))
    assert [h.reference, h.real_fluid] == pytest.approx([3779.3] * 2, abs=15)
    assert [s.reference, s.real_fluid] == pytest.approx([41.33] * 2, abs=0.15)
    failed = modern["1450psia 40F", "K_methane"]
    assert failed.real_fluid is None and failed.reference and "trivial" in failed.remark
