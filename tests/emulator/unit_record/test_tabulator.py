import pytest

from emulator.cards import Card
from emulator.errors import InputError
from emulator.unit_record import Field, tabulate


@pytest.mark.parametrize(
    ("text", "field", "printed"),
    [
        ("0012", Field(1, 4), "0012"),
        ("A01K", Field(1, 4), "1012-"),
        ("001K", Field(1, 4, suppress_zeros=True), "  12-"),
        ("0000", Field(1, 4, suppress_zeros=True), "   0"),
        ("0012", Field(1, 4, decimals=3), "0.012"),
        ("0012", Field(1, 4, decimals=3, suppress_zeros=True), " .012"),
        ("0012+", Field(1, 4, minus=(5, 12)), "0012-"),
        ("    1", Field(1, 4), ""),
        ("A01K", Field(1, 4, alphabetic=True), "A01K"),
    ],
)
def test_a_field_prints_as_wired(text, field, printed):
    assert [line.text for line in tabulate([Card.from_text(text)], [field])] == [printed]


def test_totals_follow_each_group_and_the_deck():
    deck = map(Card.from_text, ["1A99", "1B99", "2C0N"])
    fields = [Field(1, 1), Field(2, 2, alphabetic=True), Field(3, 4, total=True)]
    assert [line.text for line in tabulate(deck, fields, control=(1, 1))] == [
        "1  A       99",
        "1  B       99",
        "1         198  *",
        "2  C       05-",
        "2          05- *",
        "          193  **",
    ]


def test_a_column_that_is_no_digit_is_named():
    with pytest.raises(InputError, match="card 2, column 2"):
        tabulate(map(Card.from_text, ["12", "1."]), [Field(1, 2)])


def test_letters_are_not_totalled():
    with pytest.raises(InputError, match="cannot be added"):
        Field(1, 2, alphabetic=True, total=True)
