"""READ, the checks on mispunched cards, punching, and how a run ends."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator.cards import Card
from emulator.cards.codes import holes_of
from emulator.cdc6600 import ARITHMETIC_NAMES, Format, Job, punch
from emulator.errors import InputError

CARD = Format("(1X,A4,I2,2F8.3)")  # columns 2-5, 6-7, 8-15 and 16-23
VARIABLES = [(name, "") for name in ("NAME", "N", "X", "Y")]


def read(*cards, form=CARD, variables=VARIABLES):
    deck = [Card.from_text(card) if isinstance(card, str) else card for card in cards]
    printout = Job(deck).run(lambda job: job.read(form, "data card", *variables))
    return [field.value for card in printout.cards for field in card.fields], printout


@pytest.mark.parametrize(
    ("card", "values"),
    [
        (" AB   3   1.500  -2.250", ["AB  ", 3, 1.5, -2.25]),
        (" AB   31.5     -2.25", ["AB  ", 3, 1.5, -2.25]),
        (" AB  121234.5679876.543", ["AB  ", 12, 1234.567, 9876.543]),
        (" AB   3    1500   -2250", ["AB  ", 3, 1.5, -2.25]),
        (" AB   3       00.", ["AB  ", 3, 0, 0]),
        (" AB   3   1.500".ljust(72) + "00000010", ["AB  ", 3, 1.5, 0]),
    ],
)
def test_a_well_punched_card_is_read_without_a_word(card, values):
    found, printout = read(card)
    assert (found, printout.warnings, printout.stop) == (values, (), None)


@pytest.mark.parametrize(
    ("card", "message"),
    [
        (" AB   3   1O.50", "card 1, column 12: X (F8.3, columns 8-15) is '1O.50'"),
        (" AB   3   L0.50", "with the letter L; punch the digit 1"),
        (" AB   3   10,50", "with a comma"),
        (" AB  3.", "columns 6-7: N (I2, columns 6-7) is '3.', which is not a whole number"),
        (" AB   3 1.5 2.5", "parts of two numbers"),
        (" AB   3      43.65", "columns 14-18: the number 43.65 straddles X (columns 8-15) and Y"),
        (" AB   3     1.255", "the number 1.255 straddles X"),
        (" AB   3       -2.5", "the number -2.5 straddles X"),
        (" AB   3              1.25", "straddles Y (columns 16-23) and unread columns"),
        (" AB   31.E99", "X is too large; blanks after an exponent are zeros"),
    ],
)
def test_a_mispunched_card_stops_the_run_with_its_columns(card, message):
    assert message in str(read(card)[1].stop)


def test_a_number_that_begins_in_a_name_is_refused():
    _, printout = read("  430.65", form=Format("(A4,F8.3)"), variables=VARIABLES[::2])
    assert "430.65 straddles NAME" in str(printout.stop)


@pytest.mark.parametrize(
    ("card", "warning"),
    [
        (" AB  3", "card 1, columns 6-7: N is punched '3' and is read as 30: blanks after"),
        (" AB   3      15", "X is punched '15' and is read as 0.015: without a point"),
        (" AB   3  15", "X is punched '15' and is read as 150: blanks after"),
        (" AB   3   1 2.5", "is read as 102.5: blanks inside"),
        (" AB   3    15002.25", "15002.25 is read as two numbers, X 1.5 and Y 2.25"),
        (" AB   3     1.512345678", "is read as two numbers, X 1.5 and Y 12345.678"),
        (" AB   3     1.5          2.5", "2.5 is in columns that are not read"),
    ],
)
def test_a_legal_card_that_hardly_means_what_it_says_gives_a_warning(card, warning):
    _, printout = read(card)
    assert printout.stop is None
    assert [warning in each for each in printout.warnings] == [True]


def test_a_long_list_goes_on_to_the_next_card():
    assert read(" 1 2", " 3 4", form=Format("(2I2)"), variables=VARIABLES[:3])[0] == [1, 2, 3]


def test_reading_past_the_deck_says_which_card_is_missing():
    assert str(read()[1].stop) == "the deck is empty; it must begin with the data card"
    stop = read(" 1 2", form=Format("(2I2)"))[1].stop
    assert stop.card == 1 and "add the data card" in str(stop)


def test_an_end_of_record_card_ends_the_data():
    _, printout = read(" 1 2", Card.from_columns([holes_of(7, 8, 9)]), " 3 4", form=Format("(2I2)"))
    assert "the deck ends here" in str(printout.stop)
    assert "the cards after it are not read" in printout.warnings[0]


@pytest.mark.parametrize("arithmetic", ARITHMETIC_NAMES)
@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (lambda lib: lib.real(1) / 0.0, "a division by zero"),
        (lambda lib: lib.alog(-1.0), "a logarithm"),
        (lambda lib: lib.exp(1e4), "too large"),
    ],
)
def test_an_arithmetic_fault_keeps_the_lines_before_it(arithmetic, fault, cause):
    def program(job):
        job.print(Format("(* BEFORE*)"))
        fault(job.arithmetic)

    printout = Job([], arithmetic).run(program)
    assert printout.lines == (" BEFORE",) and cause in str(printout.stop)


@pytest.mark.parametrize(
    ("program", "cause"),
    [
        (lambda job: job.print(Format("(Q12.4)"), 1.0), "cannot read the FORMAT"),
        (lambda job: job.read(Format("(81X)"), "card"), "wider than a card"),
        (lambda job: int("X"), "invalid literal"),
        (lambda job: int(math.nan), "an indefinite value"),
        (lambda job: job.arithmetic.sin(math.inf), "too large"),
    ],
)
def test_no_fault_is_reported_as_another(program, cause):
    assert cause in str(Job([Card()]).run(program).stop)


def test_a_port_has_the_whole_format_language():
    def program(job):
        form = Format("(4H OLD,L2,O3,1PE11.3)")
        job.print(form, *job.read(form, "card", *VARIABLES[:3]))

    printout = Job([Card.from_text(" NEW T017      125.0")]).run(program)
    assert (printout.lines, printout.warnings) == ((" NEW T017  1.250E+01",), ())


def test_an_overflowed_result_is_named_with_its_place_and_value():
    printout = Job([]).run(
        lambda job: job.print(Format("(F5.2)"), 123.456, table="t", row=4, columns=["Z"])
    )
    assert printout.lines == ("*****",)
    assert printout.warnings == (
        "t, row 4: Z is 123.456, too wide for its field, and prints as asterisks",
    )


@given(st.integers(-9, 99), st.decimals(-999, 9999, places=3), st.floats(1e-9, 1e12))
def test_punched_values_read_back_without_a_warning(n, x, y):
    cards = punch(CARD, [("NAME", "ab"), ("N", n), ("X", float(x)), ("Y", y)])
    values, printout = read(*cards)
    assert values == ["AB  ", n, float(x), pytest.approx(y, rel=1e-3)]
    assert printout.warnings == ()


@pytest.mark.parametrize("values", [["ABCDE"], ["A\x1b"], ["A", 100], ["A", 1, float("nan")]])
def test_what_a_field_cannot_hold_is_not_punched(values):
    with pytest.raises(InputError):
        punch(CARD, [("V", value) for value in values])
