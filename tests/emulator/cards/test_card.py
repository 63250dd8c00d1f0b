import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator.cards import Card
from emulator.errors import InputError


@pytest.mark.parametrize(
    ("text", "value"), [("12L", -123), ("00J", -1), ("1 3", 103), ("A2C", 123)]
)
def test_only_an_x_over_the_units_makes_a_field_negative(text, value):
    assert Card.from_text(text).number(1, 3) == value


def test_a_column_holds_its_rows_from_12_down_to_9():
    assert Card.from_text("A1.").columns[:4] == (0x900, 0x100, 0x842, 0)


@given(st.integers(-99999999, 99999999), st.integers(1, 73))
def test_a_punched_number_reads_back(value, first):
    assert Card().punch_number(first, first + 7, value).number(first, first + 7) == value


def test_punching_over_a_digit_leaves_both_holes():
    card = Card.from_text("  1").punch_number(3, 3, 2)
    with pytest.raises(InputError, match="column 3: the holes 1-2"):
        card.number(1, 3)


def test_a_number_too_long_for_its_field_is_refused():
    with pytest.raises(InputError, match="columns 1-2: 100 does not fit"):
        Card().punch_number(1, 2, 100)


@pytest.mark.parametrize("place", [(81, 1), (0, 1), (1, 13), (1, 10)])
def test_a_position_that_is_not_on_the_card_is_refused(place):
    for method in (Card().punch, Card().has):
        with pytest.raises(InputError, match="not on a card"):
            method(*place)
