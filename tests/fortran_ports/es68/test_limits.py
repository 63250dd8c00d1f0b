import pytest

from emulator.cards import Card
from fortran_ports import es68m, es68z
from fortran_ports.es68 import limit
from fortran_ports.es68.equation import ON_THE_STEP

SUBSTANCE = " NH3                      405.6       111.3       .242"
Z_FULL = [" FULL", SUBSTANCE, "    2025   450.        10.         10.         10."]
M_FULL = [f"{' FULL':39} 1", SUBSTANCE, "   1010   450.        10.         10."]


def cards(lines):
    return [Card.from_text(line) for line in lines]


@pytest.mark.parametrize(
    ("port", "problem", "most", "card"),
    [(es68z, Z_FULL, "50,000", 303), (es68m, M_FULL, "10,000", 303)],
)
def test_a_deck_of_too_many_points_is_refused_before_any_is_computed(port, problem, most, card):
    printout = port.run(cards(problem * 1000)).printout
    assert (printout.lines, printout.stop.card) == ((), card)
    assert f"more than {most} points" in str(printout.stop)


def test_another_fault_in_a_long_deck_still_leaves_the_pages_before_it():
    one_point = [" ONE", SUBSTANCE, "     1 1   450.                    10."]
    run = es68z.run(cards([*one_point * 70, " BAD", " NO CONSTANTS"]))
    assert (len(run.problems), run.printout.stop.card) == (70, 212)


@pytest.mark.parametrize("arithmetic", ["double", "cdc6600", "cdc6600-rounded"])
@pytest.mark.parametrize(("t", "warned"), [(413.712, True), (413.713, False)])
@pytest.mark.parametrize(("port", "counts"), [(es68z, "     1 1"), (es68m, "    1 1")])
def test_a_point_at_tr_1_02_is_warned_of(port, counts, t, warned, arithmetic):
    run = port.run(cards([" STEP", SUBSTANCE, f"{counts}{t:12.3f}{111.3:24.1f}"]), arithmetic)
    assert any(f"point 1: {ON_THE_STEP}" in each for each in run.printout.warnings) == warned


def test_a_deck_of_too_many_problems_is_refused(monkeypatch):
    monkeypatch.setattr(limit, "MAX_SCHEDULES", 80)
    stop = es68z.run(
        cards([" ONE", SUBSTANCE, "     1 1   450.     1.          10."] * 99)
    ).printout.stop
    assert (stop.card, "more than 80 problems" in str(stop)) == (243, True)
