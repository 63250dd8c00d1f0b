from emulator.cards import Card
from emulator.ibm604.layout import keypunch, number_of, serial_of


def test_an_x_over_column_6_leaves_the_cards_number_as_it_is():
    card = keypunch(271).punch(6, 11)
    assert (number_of(card), serial_of(card)) == ("0271", 271)
    assert (number_of(Card()), serial_of(Card())) == ("", None)
