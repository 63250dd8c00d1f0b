import pytest

from emulator.cards import Card
from emulator.errors import InputError
from emulator.unit_record import match, merge, select


def deck(text):
    return [Card.from_text(line) for line in text.split(",")]


def test_merging_ignores_zones_and_puts_primary_cards_first():
    merged = merge(deck("01P,0LP,10P"), deck(" 1S,02S,03S,11S"), 1, 2)
    assert merged == deck("01P, 1S,02S,0LP,03S,10P,11S")


def test_a_card_out_of_sequence_is_named():
    with pytest.raises(InputError, match="secondary deck, card 3, columns 1-2: 2 follows 5"):
        merge(deck("01"), deck("01,05,02"), 1, 2)


def test_a_double_punched_key_is_named():
    with pytest.raises(InputError, match="primary deck, card 2, column 2: the holes 3-8"):
        merge(deck("01,0="), [], 1, 2)


def test_matching_divides_the_primary_deck():
    assert match(deck("1A,2B,2C,3D"), deck("2,4"), 1, 1) == (deck("2B,2C"), deck("1A,3D"))


def test_selecting_pulls_one_value():
    assert select(deck("1A,2B,1C"), 1, 1, 1) == (deck("1A,1C"), deck("2B"))
