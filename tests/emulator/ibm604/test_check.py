import pytest

from cardreplay.connolly.jobs import table_viii
from cardreplay.debugger.passes import job_passes
from decks.restoration import restored
from emulator import ibm604
from emulator.cards import Card
from emulator.cards.sheet import read_sheet
from emulator.ibm604.check import check, first_stray
from emulator.ibm604.layout import keypunch, number_of


def test_the_thesis_decks_have_no_finding_but_eight_parameters_that_no_card_reads():
    found = {
        (int(number_of(run.fed[finding.position - 1])), finding.problem.partition(";")[0])
        for run in job_passes(table_viii.run().log)
        for finding in check(run.fed)
    }
    # Table VI's A deck, as printed, has these cards without 15, and with 12 only beside 9.
    unread = (6334, 6335, 6341, 6355, 6724, 6725, 6731, 6745)
    assert found == {(number, "no punch reads the factor") for number in unread}


def test_a_table_without_its_lead_card_lacks_just_what_that_card_brings():
    findings = check([each.card() for each in restored("III")])
    assert ["add a lead card" in finding.problem for finding in findings] == [True] * 3


@pytest.mark.parametrize(
    ("numbers", "findings"),
    [
        ([1, 2, 3], {}),
        ([6, 7, 8, 9, 10], {}),
        ([6, 7, 10, 11], {}),
        ([10, 20, 30], {}),
        ([None, None, None], {}),
        ([1, None, 2, None, 4], {}),
        ([6, 7, None, 11, 17, 20], {5: "card 0012 belongs here"}),
        ([6, 7, 10, None, 11], {5: "card 0012 belongs here"}),
        ([1, 2, 4, 5], {3: "card 0003 belongs here; put in what is missing"}),
        ([1, 2, 93, 4, 5], {3: "card 0003 belongs here"}),
        ([1, 2, 2, 3], {3: "same number"}),
        ([1, 2, 4, 3, 5], {3: "out of order: card 0003", 4: "out of order: it follows card 0004"}),
        ([3, 2, 1], {2: "out of order", 3: "out of order"}),
    ],
)
def test_each_fault_of_numbering_is_found_once(numbers, findings):
    found = check([keypunch(number, [4]) for number in numbers])
    assert [finding.position for finding in found] == list(findings)
    assert all(findings[finding.position] in finding.problem for finding in found)


@pytest.mark.parametrize(
    ("sheet", "position", "message"),
    [
        ("1 | 6 | | 0.5", 1, "no punch reads the factor; add 15"),
        ("1 | 6 7 15 | | 0.5", 1, "6 7 overwrites the factor"),
        ("1 | 4 10 12 | | 0.5", 1, "both 9 and 12"),
        ("1 | 4 9", 1, "both 9 and 12"),
        ("1 | 13\n2", 1, "add one blank card"),
        ("1\n2 | 13", 2, "add two blank cards"),
        ("1 | 9 12\n2\n3 | 9 10 12", 1, "nothing is stored yet"),
        ("1 | 13\n2\n3\n4 | 9 10 12", 4, "group 4, which is empty (in use on this card: 2)"),
    ],
)
def test_a_fault_in_the_punches_is_found_with_its_remedy(sheet, position, message):
    [finding] = check(read_sheet(sheet))
    assert finding.position == position
    assert message in finding.problem


def test_a_deck_that_has_been_run_is_told_once():
    cards = read_sheet("1 | 4 12 13 | | 0.5\n2\n3\n4\n5")
    assert check(cards) == []
    [finding] = check(ibm604.run(cards).punched)
    assert (finding.position, finding.columns) == (3, (17, 24))


def test_holes_that_a_604_deck_never_has_are_found():
    cards = [keypunch(1), keypunch(2).punch(20, 12), keypunch(3, [15], factor=1).punch(16, 2)]
    assert [(f.position, f.columns) for f in check(cards)] == [(2, (20, 20)), (3, (16, 16))]
    assert str(first_stray(cards)).startswith("card 0002, column 20")
    assert first_stray([Card()]) is None
