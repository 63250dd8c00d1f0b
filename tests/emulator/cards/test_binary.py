import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator.cards import Card, binary
from emulator.errors import InputError

CODECS = {
    "bin": (binary.write_bin, binary.read_bin),
    "pcd": (binary.write_pcd, binary.read_pcd),
    "cbn": (binary.write_cbn, lambda data: binary.read_cbn(data, pytest.fail)),
    "h80": (binary.write_h80, lambda data: binary.read_h80(data, pytest.fail)),
}
A1 = Card.from_text("A1")
DECKS = st.lists(st.binary(min_size=120, max_size=120).map(int.from_bytes).map(Card), max_size=4)


@pytest.mark.parametrize(
    ("format", "image"),
    [
        ("bin", "00900010" + "00" * 156),
        ("pcd", "00190011" + "00" * 156),
        ("cbn", "e4400440" + "40" * 156),
        ("h80", "483830" + "808080" + "900100" + "00" * 117),
    ],
)
def test_a_card_has_the_published_layout(format, image):
    write, read = CODECS[format]
    assert write([A1]).hex() == image
    assert read(bytes.fromhex(image)) == [A1]


@pytest.mark.parametrize("format", CODECS)
@given(cards=DECKS)
def test_every_hole_and_card_comes_back(format, cards):
    write, read = CODECS[format]
    assert read(write(cards)) == cards


@given(DECKS)
def test_bin_is_each_column_shifted_by_four(cards):
    words = [(column << 4).to_bytes(2, "little") for card in cards for column in card.columns]
    assert binary.write_bin(cards) == b"".join(words)


@given(DECKS.filter(bool))
def test_cbn_and_h80_are_known_by_content(cards):
    cbn, h80 = binary.write_cbn(cards), binary.write_h80(cards)
    assert (binary.is_cbn(cbn), binary.is_h80(cbn)) == (True, False)
    assert (binary.is_cbn(h80), binary.is_h80(h80)) == (False, True)
    assert binary.count_marked(cbn) == len(cards)


@pytest.mark.parametrize("title", ["H80 RUN", "H80\N{EN DASH}H82 RUNS"])
def test_a_title_is_not_taken_for_h80(title):
    assert not binary.is_h80(f"{title}\n".encode() * 40)


def test_cbn_has_short_records_and_an_end_of_file_that_is_no_card():
    warnings = []
    cards = binary.read_cbn(bytes.fromhex("e44004 8f e4"), warnings.append)
    assert cards == [A1, Card.from_text("A")]
    assert [warning.card for warning in warnings] == [2]


def test_h82_loses_its_margins_with_a_warning():
    warnings = []
    data = b"H82\x80\x80\x80" + bytes.fromhex("001900100" + "0" * 237)
    assert binary.read_h80(data, warnings.append) == [A1]
    assert "columns 0 and 81" in str(warnings[0])


@pytest.mark.parametrize(
    ("format", "data", "message"),
    [
        ("bin", bytes(170), "card 2: the file ends after 10"),
        ("bin", binary.write_pcd([Card(), Card.from_text(" 9")]), "card 2, column 2: .*--from pcd"),
        ("pcd", binary.write_bin([A1]), "card 1, column 1: .*--from bin"),
        ("cbn", bytes.fromhex("e4400540"), "card 1, column 2: the parity"),
        ("cbn", b"\xc0" + b"\x40" * 160, "longer than a card"),
        ("cbn", b"TITLE", "no CBN record mark"),
        ("h80", b"H81", "does not begin"),
        ("h80", b"H80" + bytes(123), "card 1: the card's prefix"),
    ],
)
def test_a_damaged_deck_is_refused_with_the_place(format, data, message):
    with pytest.raises(InputError, match=message):
        CODECS[format][1](data)
