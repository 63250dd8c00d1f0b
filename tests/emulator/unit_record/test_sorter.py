import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator.cards import Card
from emulator.errors import InputError
from emulator.unit_record import REJECT, sort, sort_column

ORDER = " ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"


def texts(cards, width):
    return [card.text()[:width] for card in cards]


@pytest.mark.parametrize(
    ("text", "pocket"), [("7", 7), ("G", 7), ("P", 7), ("0", 0), (".", 8), ("-", REJECT)]
)
def test_the_digit_nearest_the_nine_edge_picks_the_pocket(text, pocket):
    card = Card.from_text(text)
    assert {row: cards for row, cards in sort_column([card], 1).items() if cards} == {
        pocket: [card]
    }


@given(st.lists(st.text(" 0123456789", min_size=3, max_size=3), max_size=30))
def test_sorting_is_stable_with_blanks_first(keys):
    lines = [f"{key}{place:02d}" for place, key in enumerate(keys)]
    assert texts(sort(map(Card.from_text, lines), 1, 3), 5) == sorted(lines)


@given(st.lists(st.text(ORDER, min_size=2, max_size=2), max_size=30))
def test_alphabetic_order_is_blank_letters_digits(keys):
    deck = sort(map(Card.from_text, keys), 1, 2, alphabetic=True)
    assert texts(deck, 2) == sorted(keys, key=lambda key: [ORDER.index(each) for each in key])


@given(st.lists(st.integers(0, 0xFFF), max_size=30), st.booleans())
def test_no_card_is_lost_whatever_its_holes(columns, alphabetic):
    deck = sort([Card.from_columns([column]) for column in columns], 1, 1, alphabetic=alphabetic)
    assert sorted(card.column(1) for card in deck) == sorted(columns)


@pytest.mark.parametrize(("first", "last"), [(0, 3), (79, 81), (5, 4)])
def test_columns_off_the_card_are_refused(first, last):
    with pytest.raises(InputError, match="not on a card"):
        sort([], first, last)
