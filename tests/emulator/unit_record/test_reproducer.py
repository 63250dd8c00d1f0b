import pytest

from emulator.cards import Card
from emulator.errors import InputError
from emulator.unit_record import reproduce


@pytest.mark.parametrize(
    ("target", "fields", "numeric", "result"),
    [
        ("", [(1, 3, 4)], False, "   AKL"),
        ("", [(1, 3, 4)], True, "   12L"),
        ("", [(4, 5, 1), (1, 1, 3), (5, 5, 5)], False, "45A 5"),
        ("-X", [(4, 4, 1)], False, "MX"),
        ("", [(1, 2, 79)], False, " " * 78 + "AK"),
    ],
)
def test_fields_are_punched_into_the_target(target, fields, numeric, result):
    cards = reproduce([Card.from_text("AKL45")], [Card.from_text(target)], fields, numeric=numeric)
    assert cards == [Card.from_text(result)]


def test_decks_of_different_lengths_are_refused():
    with pytest.raises(InputError, match="2 cards to read and 1 to punch"):
        reproduce([Card(), Card()], [Card()], [(1, 1, 1)])


def test_a_field_may_not_run_off_the_target():
    with pytest.raises(InputError, match="79-81"):
        reproduce([Card()], [Card()], [(1, 3, 79)])
