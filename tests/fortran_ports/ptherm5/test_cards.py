import pytest

from emulator.cards import Card
from emulator.cdc6600 import Job
from fortran_ports.ptherm5.cards import read_data
from fortran_ports.ptherm5.program import default_deck, run_ptherm5

ALL = ("27", "30", "15", "16", "17")


def read(deck, tables=ALL):
    return Job(deck).run(lambda job: read_data(job, tables))


def deck_with(number, text):
    deck = default_deck()
    deck[number - 1] = Card.from_text(text)
    return deck


@pytest.mark.parametrize(
    ("number", "text", "message"),
    [
        (1, "    1      50.0", "card 1, columns 6-15: TT is 50 K; give 85.47 to 1500 K"),
        (1, "    1", "card 1, columns 6-15: TT is 0 K"),
        (2, "    2      9O.0", "card 2, column 13: TT (F10.0, columns 6-15) is '9O.0'"),
        (27, "      -1.0", "card 27, columns 1-10: PP(1) is -1 bar"),
        (34, "             -300.0", "card 34, columns 11-20: TC(1) is -300 C"),
        (46, "", "card 46, columns 11-20: PSI(1) is 0 psia"),
        (60, "      10     724", "card 60, columns 17-24: IWX(2,1) is 0 m/s"),
        (60, "    10.0     724", "card 60, columns 1-8: IPA(1)"),
    ],
)
def test_a_bad_card_is_named_before_anything_is_printed(number, text, message):
    printout = run_ptherm5(deck_with(number, text))
    assert str(printout.stop).startswith(message)
    assert printout.lines == ()


@pytest.mark.parametrize(
    ("length", "missing"),
    [(0, "deck is empty"), (26, "isobar card"), (30, "isobar card"), (83, "Lacam data card")],
)
def test_a_short_deck_says_what_is_missing(length, missing):
    assert missing in str(read(default_deck()[:length]).stop)


def test_a_deck_need_go_no_further_than_the_tables_chosen():
    assert read(default_deck()[:26], ["27", "29"]).stop is None


def test_a_last_blank_card_that_an_editor_stripped_is_only_a_warning():
    whole, cut = (run_ptherm5(default_deck()[:2] + end, tables=["27"]) for end in ([Card()], []))
    assert (cut.lines, cut.stop, whole.warnings) == (whole.lines, None, ())
    assert "lacks the blank card that ends the isotherm cards" in cut.warnings[0]


def test_a_group_that_is_not_wanted_may_be_blank():
    assert read([Card()] * 33 + default_deck()[58:], ["17"]).stop is None


def test_a_group_without_a_measurement_is_refused():
    assert "no measurement" in str(read([Card()] * 20, ["15"]).stop)


def test_punched_cards_after_the_end_are_reported_and_blank_ones_are_not():
    assert read([*default_deck(), Card()]).warnings == ()
    [warning] = read([*default_deck(), Card(), Card.from_text("MORE")]).warnings
    assert warning == "the program ends at card 84 and leaves 1 punched card unread, from card 86"


@pytest.mark.parametrize(
    ("number", "text", "warning"),
    [
        (26, "          650.0", "its TT is not used"),
        (1, "    1      90.0       0.5", "DX is never used"),
        (33, "     500.0", "2 of the 51 isobar pressures are blank"),
        (5, "    5     120  ", "is read as 12000"),
    ],
)
def test_a_doubtful_card_gives_a_warning(number, text, warning):
    assert warning in read(deck_with(number, text)).warnings[0]


def test_after_99_isotherms_no_blank_card_is_read():
    printout = read([Card.from_text("    1     300.0")] * 100, ["27"])
    assert len(printout.cards) == 99
    assert "no more than 99" in printout.warnings[0]


def test_every_field_has_a_name_and_a_meaning():
    cards = read(default_deck()).cards
    assert all(field.name and field.meaning for card in cards for field in card.fields)
    assert [card.kind for card in cards[24:26]] == ["isotherm card", "end of the isotherm cards"]


def test_a_liquid_on_ernsts_cards_is_flagged():
    deck = deck_with(44, "      12.0     100.0")
    assert "takes this dense state for a gas" in run_ptherm5(deck, tables=["15"]).warnings[0]
