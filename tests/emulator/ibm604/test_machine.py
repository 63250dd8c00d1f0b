"""The card feed: gang punching, the punch delay, and reading from holes."""

import pytest

from emulator.cards import Card
from emulator.ibm604 import Fault, run
from emulator.ibm604.layout import GROUP_PUNCHES, GROUPS, keypunch, stored


def groups(card):
    return [stored(card, group) for group in GROUPS]


def test_a_result_is_punched_two_cards_later_with_an_x_for_minus():
    punched = run([keypunch(1, [4, 12, 13], factor=-12345678), Card(), Card()]).punched
    assert [card.text()[16:24] for card in punched] == [" " * 8, " " * 8, "1234567Q"]


def test_storage_moves_one_group_a_card_and_comes_round_after_eight():
    lead = keypunch(storage={group: group for group in GROUPS})
    punched = run([lead, *[Card()] * 8]).punched
    assert groups(punched[1]) == [8, 1, 2, 3, 4, 5, 6, 7]
    assert punched[8] == lead


def test_a_result_takes_the_place_of_the_value_that_would_come_round():
    lead = keypunch(1, [4, 12, 13], factor=99, storage={group: group for group in GROUPS})
    assert groups(run([lead, Card(), Card()]).punched[2]) == [99, 8, 1, 2, 3, 4, 5, 6]


def test_a_result_of_zero_is_punched_too():
    lead = keypunch(1, [13], storage={7: 5})
    assert run([lead, Card(), Card()]).punched[2].text()[16:24] == "00000000"


@pytest.mark.parametrize(("group", "punches"), GROUP_PUNCHES.items())
def test_punches_9_to_11_choose_the_columns_of_table_ii(group, punches):
    first_column = {(9,): 25, (9, 10): 41, (9, 11): 57, (9, 10, 11): 73}[punches]
    card = keypunch(1, [4, 12, 13, *punches]).punch_number(first_column, first_column + 7, -group)
    assert stored(run([card, Card(), Card()]).punched[2], 1) == -group


def test_a_deck_typed_as_plain_characters_runs():
    lines = ["  1A11  123MA678", "", ""]  # A is 12-1 and M is X-4: punches 4, 12 and 13
    punched = run(Card.from_text(line) for line in lines).punched
    assert stored(punched[2], 1) == 12341678


@pytest.mark.parametrize("count", [0, 1, 2, 9])
def test_n_cards_in_give_n_cards_out_with_their_own_holes(count):
    cards = [keypunch(number, [6, 15], factor=number) for number in range(count)]
    assert run(cards).punched == cards


def test_a_result_with_no_card_to_punch_it_on_is_an_event():
    events = run([keypunch(1, [13]), keypunch(2, [13]), keypunch(3)]).events
    assert [(event.card, event.fault) for event in events] == [("0002", Fault.NO_CARD_TO_PUNCH)]


def test_a_card_without_a_number_is_named_by_its_place():
    assert [event.card for event in run([Card(), keypunch(None, [5])]).events] == ["#2"]


def test_punching_over_old_storage_is_reported_when_it_is_read():
    cards = [keypunch(1, storage={1: 1}), keypunch(2, [4, 9, 12], storage={2: 2})]
    assert [event.fault for event in run(cards).events] == [Fault.DOUBLE_PUNCH]


def test_a_run_leaves_nothing_behind_for_the_next():
    run([keypunch(1, [4, 12, 15], factor=77)])
    assert stored(run([keypunch(1, [6, 13]), Card(), Card()]).punched[2], 1) == 0


def test_the_machine_takes_a_minute_for_a_hundred_cards():
    assert run([Card()] * 250).minutes == 2.5
