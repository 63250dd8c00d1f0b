import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator.cards import Card
from emulator.cards.codes import CODES, FORTRAN_026, code_named, rows_of
from emulator.cards.text import read_lines, write_lines
from emulator.errors import InputError


def read(text, code="026-fortran"):
    warnings = []
    cards = read_lines(text.split("\n"), code_named(code), warnings.append)
    return cards, [str(warning) for warning in warnings]


@pytest.mark.parametrize(
    ("code", "line", "holes"),
    [
        ("026-fortran", "+='()&!", "12 3-8 4-8 0-4-8 12-4-8 12-0 11-0"),
        ("026-commercial", "&#@%<\N{LOZENGE}?!", "12 3-8 4-8 0-4-8 12-4-8 12-4-8 12-0 11-0"),
        ("029", "&#()+='!", "12 3-8 12-5-8 11-5-8 12-6-8 6-8 5-8 11-2-8"),
        ("029-dec", "{}", "12-0 11-0"),
        ("029", "AJS/Z-.$*,", "12-1 11-1 0-2 0-1 0-9 11 12-3-8 11-3-8 11-4-8 0-3-8"),
        ("029", "~eor", "7-8-9"),
        ("029", "~EOF ", "6-7-9"),
        ("029", "~eoi", "6-7-8-9"),
        ("029", "~raw60010400", "12-11-9 1"),
        ("029", "~bin0400", "7-9 1"),
    ],
)
def test_a_line_has_the_published_holes(code, line, holes):
    [card], warnings = read(line, code)
    assert (" ".join(map(rows_of, card.columns)).rstrip(), warnings) == (holes, [])


@pytest.mark.parametrize("code", CODES.values(), ids=CODES)
@given(data=st.data())
def test_every_hole_and_card_comes_back(code, data):
    spelled = st.sampled_from(sorted(code.characters))
    columns = st.lists(spelled, max_size=80) | st.lists(st.integers(0, 0xFFF), max_size=80)
    cards = data.draw(st.lists(columns.map(Card.from_columns), max_size=3))
    assert read_lines(write_lines(cards, code).splitlines(), code, lambda _: None) == cards


@pytest.mark.parametrize("text", ["~", "~EOR", "~RAW1", "```"])
def test_a_card_that_spells_a_directive_stays_that_card(text):
    card = Card.from_text(text)
    assert read(write_lines([card], FORTRAN_026).rstrip()) == ([card], [])


def test_control_cards_are_written_by_name():
    deck = "A\n~eor\n~eof\n\n~eoi\n~raw7777"
    assert write_lines(read(deck)[0], FORTRAN_026) == deck + "\n"


@pytest.mark.parametrize(
    ("typed", "punched"),
    [
        ("Run no. 5: [a] & <b>?", "RUN NO. 5: [A] & <B>?"),
        ("\N{MINUS SIGN}1.5\N{NO-BREAK SPACE}2e\N{EN DASH}3", "-1.5 2E-3"),
        ("\uff11\uff12\N{ZERO WIDTH SPACE}3", "123"),
        ("\fJo\u2019s \ufb01t, CO2, 1 mol", "JO'S FIT, CO2, 1 MOL"),
        ("1" * 80 + "   \t", "1" * 80),
        (f"{'1.5':72}ES680010", f"{'1.5':72}ES680010"),
    ],
)
def test_typing_that_means_the_same_is_punched_quietly(typed, punched):
    assert read(typed) == ([Card.from_text(punched)], [])


@pytest.mark.parametrize(
    ("typed", "punched", "warning"),
    [
        ("Cafe\N{COMBINING ACUTE ACCENT} 1", "CAFE 1", "column 4: 'é' is not on a keypunch"),
        ("at 40°F", "AT 40?F", "column 6: '°'"),
        ("CO₂ at 10²", "CO2 AT 10?", "column 3"),
        ("\x1b[31mred", "?[31MRED", r"column 1: '\x1b'"),
        ("50% ethane", "50( ETHANE", "column 3: '%' has the holes of '('"),
        ("0012l", "0012L", "column 5: the letter 'l' stands among digits; if it means 1"),
        ("  o.5", "  O.5", "column 3: the letter 'o'"),
        ("0012}", "0012}", "column 5: '}' is no signed zero"),
    ],
)
def test_typing_that_may_mean_something_else_is_warned_of(typed, punched, warning):
    cards, warnings = read(typed)
    assert cards == [Card.from_text(punched)]
    assert warnings[0].startswith(f"card 1, {warning}")


@pytest.mark.parametrize(
    ("text", "code", "message"),
    [
        ("\n1.5\t2.5", "029", "card 2, column 4: a tab"),
        ("1" * 80 + " 23", "029", "card 1, columns 81-83: '23' is past column 80"),
        ("  10²", "029", "column 5: '²' is not in the 029 code"),
        ("SUM = 1", "026-commercial", "column 5: '=' .* another code"),
        ("+1", "026-commercial", "column 1"),
        ("~raw00010", "029", "column 2: ~raw takes four octal digits"),
        ("~raw0008", "029", "column 1"),
        ("~raw" + "0001" * 81, "029", "column 81"),
        ("~\n~eoraw0001", "029", "line 2, card 1: '~eoraw0001' is not"),
        ("```text", "029", "code fence"),
    ],
)
def test_what_is_ambiguous_is_refused_with_card_and_column(text, code, message):
    with pytest.raises(InputError, match=message):
        read(text, code)


@given(st.text(max_size=90) | st.text("~rawbineo017 \t\fßﬃ½", max_size=12))
def test_any_line_gives_one_card_or_says_why_not(line):
    try:
        cards, warnings = read(line.replace("\n", ""))
    except InputError as error:
        assert error.card == 1
    else:
        assert len(cards) == 1 or "lone ~" in warnings[0]
