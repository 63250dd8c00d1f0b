"""Units, tapes and the statements on them, called as translated code calls them."""

import pytest

from emulator.cards import Card
from emulator.cards.codes import holes_of
from emulator.cdc6600 import Dialect, Format, Origin, printer, tapes, transcript
from emulator.cdc6600.runtime import DataFault, EndOfFile, Runtime
from emulator.cdc6600.tapes import OutOfData
from emulator.cdc6600.values import MINUS_ZERO, as_real, hollerith, word_of
from emulator.errors import InputError

HERE = Origin(7, "a.f", "MAIN")
END_OF_RECORD = Card.from_columns([holes_of(7, 8, 9)])


def read(io, form, kinds, unit=5):
    reading = io.read(unit, form and Format(form), HERE)
    values = [reading.get(kind, "X") for kind in kinds]
    reading.end()
    return values


def printed(form, *values, **options):
    io = Runtime(**options)
    io.write(6, Format(form), values, HERE)
    return io.printout()


def test_a_list_may_use_what_it_has_read():
    reading = Runtime([" 3 1 2", " 4 9"]).read(5, Format("(3I2)"), HERE)
    count = reading.get("I")
    assert [reading.get("I") for _ in range(count)] == [1, 2, 4]


@pytest.mark.parametrize(
    ("form", "card", "kinds", "values"),
    [
        ("(T5,I2,T1,I2)", "12  34", "II", [34, 12]),
        ("(2PF6.1,F6.1)", " 150.0 1.5E1", "RR", [1.5, 15.0]),
        ("(G6.2,D8.1)", "   125 1.5D-01", "RD", [1.25, 0.15]),
        ("(3L5)", "    T.FAL.", "LLL", [True, False, False]),
        ("(O4,O20)", "  1717204000000000000000", "IR", [15, 1.0]),
        (
            "(A2,R2,R12)",
            "ABAB           C",
            "III",
            [0o01025555555555555555, 0o102, -0o22222222222222222274],
        ),
        ("(Z3,Z2)", " 1F-A", "II", [31, -10]),
        ("(2F3.0)", " 1. 2.", "C", [1 + 2j]),
        ("(100X,I2)", " " * 100 + "42", "I", [42]),
    ],
)
def test_each_descriptor_reads(form, card, kinds, values):
    assert read(Runtime([card]), form, kinds) == values


def test_slashes_after_the_last_item_skip_cards():
    io = Runtime([" 1", " 2", " 3"])
    assert read(io, "(I2/)", "I") + read(io, "(I2)", "I") == [1, 3]


def test_text_in_a_real_survives_and_equals_only_itself():
    texts = ["END       ", "4A        ", "4B        ", "5:        ", "          "]
    io = Runtime(["".join(texts)])
    values = read(io, "(5A10)", "RRRRR")
    assert len(set(values)) == 5 and values[0] == as_real(word_of(hollerith("END")[0]))
    io.write(6, Format("(5A10)"), values, HERE)
    assert io.printout().lines == ("".join(texts).rstrip(),)


def test_a_read_puts_a_title_into_its_format_for_this_run_alone():
    form, io = Format("(6H OLD  ,I2)"), Runtime([" TITLE 5"])
    io.write(6, form, [1], HERE)
    io.write(6, form, [io.read(5, form, HERE).get("I")], HERE)
    other = Runtime()
    other.write(6, form, [1], HERE)
    assert io.printout().lines + other.printout().lines == (" OLD   1", " TITLE 5", " OLD   1")


def test_a_bad_field_names_the_data_card_and_columns():
    io = Runtime(["  1O"], first_card=12, data_file="my.data")
    with pytest.raises(DataFault, match=r"my\.data, card 12, column 4: X .* the letter O"):
        read(io, "(I4)", "I")


def test_blanks_that_change_a_number_give_a_warning():
    io = Runtime([" 3"] * 9)
    assert read(io, "(I4)", "I" * 9) == [300] * 9
    first, _, last = io.printout().warnings
    assert "X is punched '3' and is read as 300" in first and "not reported" in last


def test_a_value_under_the_other_types_descriptor_passes_its_bits_with_a_warning():
    io = Runtime([" 1.5"])
    [word] = read(io, "(F4.1)", "I")
    io.write(6, Format("(F4.1,F6.3,I20,O21)"), [word, 3, 1.0, 1.0], HERE)
    one = 0o17204000000000000000
    assert word == 0o17206000000000000000
    assert io.printout().lines == (f" 1.5 0.000{one:20} {one:o}",)
    assert "an item is an integer, but is written under F6.3" in io.printout().warnings[2]


def test_reading_goes_on_after_a_tested_end_of_record():
    io = Runtime([" 1", END_OF_RECORD, " 2"])
    assert read(io, "(I2)", "I") == [1] and not io.eof(5)
    with pytest.raises(EndOfFile):
        read(io, "(I2)", "I")
    assert io.eof(5) and read(io, "(I2)", "I") == [2]
    assert [card.number for card in io.printout().cards] == [1, 3]


def test_an_untested_end_is_survived_once():
    io = Runtime()
    with pytest.raises(EndOfFile):
        read(io, "(I2)", "I")
    assert "without testing" in io.printout().warnings[0]
    with pytest.raises(OutOfData, match="past the end of INPUT"):
        read(io, "(I2)", "I")


def test_the_program_card_says_which_file_a_unit_is():
    io = Runtime([" 4"], files={"TAPE1": "INPUT", "TAPE2": "OUTPUT", "TAPE6": "TAPE6"})
    for unit in (2, 6, 7, "PUNCH"):
        io.write(unit, Format("(I2)"), read(io, "(I2)", "I", 1) if unit == 2 else [9], HERE)
    printout = io.printout()
    assert (printout.lines, printout.punched, io.records(6)) == ((" 4",), (" 9", " 9"), [" 9"])


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda io: io.write(5, Format("(I2)"), [1], HERE), "is the card reader"),
        (lambda io: io.read(6, None, HERE), "is the printer"),
        (lambda io: io.write(6, None, [1], HERE), "without a FORMAT"),
        (lambda io: io.rewind(0), "the unit number is 0"),
        (lambda io: io.read(5, None, HERE), "holds characters"),
        (lambda io: io.encode(3, Format("(I4)"), [1]), "more than the 3 characters"),
        (lambda io: io.decode(0, Format("(I4)"), [1], 0), "the count of characters is 0"),
        (lambda io: io.format_at(hollerith("(I2,Q3)"), 0), "position 5: 'Q' is no descriptor"),
    ],
)
def test_a_misuse_is_named(action, message):
    with pytest.raises(InputError, match=message):
        action(Runtime([" 1"]))


def test_a_tape_is_rewound_backspaced_and_ends_where_it_is_written():
    io = Runtime()
    for number in (1, 2, 3):
        io.write(1, None, [number, 0.5], HERE)
    io.backspace(1)
    assert read(io, None, "IR", 1) == [3, 0.5]
    io.rewind(1)
    assert read(io, None, "I", 1) == [1]
    io.endfile(1)
    assert io.records(1) == ["~binary 1 0.5", "~eof"]
    io.rewind(1)
    with pytest.raises(DataFault, match="the record ends before X"):
        read(io, None, "IRR", 1)


@pytest.mark.parametrize("marked", [False, True])
def test_one_backspace_at_the_end_lets_a_program_add_to_a_tape(marked):
    io = Runtime(tapes={"TAPE1": [" 1", *["~eof"] * marked]})
    read(io, "(I2)", "I", 1)
    with pytest.raises(EndOfFile):
        read(io, "(I2)", "I", 1)
    assert io.eof(1)
    io.backspace(1)
    io.write(1, Format("(I2)"), [2], HERE)
    assert io.records(1) == [" 1", " 2"]


@pytest.mark.parametrize("reads", [False, True])
def test_writing_over_a_tape_that_was_read_is_noted(reads):
    io = Runtime(files={"TAPE8": "TAPE1"}, tapes={"TAPE8": [" 1"]})
    if reads:
        read(io, "(I2)", "I", 1)
    io.rewind(1)
    io.write(1, Format("(I2)"), [2], HERE)
    assert (io.was_written("TAPE8"), io.was_rewritten("TAPE8")) == (True, reads)


@pytest.mark.parametrize("arithmetic", ["double", "cdc6600"])
def test_text_in_a_double_keeps_its_bits(arithmetic):
    io = Runtime(["ALPHA   MU      4 TEXT"], arithmetic)
    values = [io.operations.joined(*io.operations.halves(d)) for d in read(io, "(3A8)", "DDD")]
    io.write(6, Format("(3A8)"), values, HERE)
    assert io.printout().lines == ("ALPHA   MU      4 TEXT",)


def test_a_saved_tape_is_loaded_again_bit_for_bit():
    words = [0.1, -7, MINUS_ZERO, -0.0, True, as_real(word_of(hollerith("4 TEXT")[0]))]
    io = Runtime()
    io.write(1, None, words, HERE)
    again = read(Runtime(tapes={"TAPE1": io.records(1)}), None, "W" * len(words), 1)
    assert [(each, word_of(each)) for each in again] == [(each, word_of(each)) for each in words]


def test_encode_and_decode_begin_each_record_in_a_new_word():
    io = Runtime()
    words = io.encode(12, Format("(I3,F9.2)"), [1, 2.5, 3, 4.5])
    assert words == hollerith("  1     2.50          3     4.50")
    reading = io.decode(12, Format("(I3,F9.2)"), [0, *words], 1)
    assert [reading.get(kind) for kind in "IRIR"] == [1, 2.5, 3, 4.5]


def test_a_format_in_an_array_is_read_anew_when_it_changes():
    io, cells = Runtime(), [*hollerith("(1X,      I3) JUNK"), 1.5, None]
    io.write(6, io.format_at(cells, 0), [7], HERE)
    cells[1:2] = hollerith("I5)")
    io.write(6, io.format_at(cells, 0), [7], HERE)
    assert io.printout().lines == ("   7", "     7")


def test_each_line_knows_its_statement_and_each_number_its_place():
    io, form, named = Runtime(), Format("(A2,I2,F5.1)"), Origin(9, names=("T", "N", "X"))
    io.write(6, Format("(1H1/)"), [], HERE)
    for number in (1, 2):
        io.write(6, form, [hollerith(" A")[0], number, number + 0.26], named)
    printout = io.printout()
    assert printout.origins == (HERE, HERE, named, named)
    assert len(printout.cells) == 4
    assert printout.cells[-1] == ("card 9", "2", "X", "2.3", 2.26, 3, 5, 9)


def test_a_list_that_the_program_changes_later_prints_as_it_was():
    io, form, values = Runtime(), Format("(I2)"), [0]
    for values[0] in (1, 2, 3):
        io.write(6, form, values, HERE)
    assert io.printout().lines == (" 1", " 2", " 3")


@pytest.mark.parametrize(
    ("dialect", "line"), [(Dialect.RUN, " -0 -0.  -0."), (Dialect.FTN, "  0  0.00 0.")]
)
def test_only_the_earlier_compiler_prints_the_sign_of_a_blank_field(dialect, line):
    values = read(Runtime([""]), "(I3,2F6.2)", "IRR")
    assert printed("(I3,F6.2,E9.2)", *values, dialect=dialect).lines == (line,)
    assert word_of(values[0]) == word_of(values[1]) == 2**60 - 1


def test_asterisks_are_explained():
    assert printed("(* X*,F4.1)", 123.0).warnings == (
        "a.f, card 7 (MAIN), row 1: item 1 is 123, too wide for its field, and prints as asterisks",
    )


def test_printing_stops_at_its_limit_and_keeps_the_lines_before(monkeypatch):
    monkeypatch.setattr(transcript, "MOST_CHARACTERS", printer.MOST_CHARACTERS // 100_000)
    io, form = Runtime(), Format("(I2)")
    with pytest.raises(InputError, match="prints over 500,000 lines"):
        for number in range(9):
            io.write(6, form, [number], HERE)
    assert len(io.printout().lines) == printer.MOST_LINES // 100_000


def test_tapes_have_a_limit_and_rewinding_frees_room(monkeypatch):
    monkeypatch.setattr(tapes, "MOST_WORDS", 250)
    io = Runtime()
    for unit in (1, 1, 1, 2):
        io.rewind(unit)
        io.write(unit, None, [0] * 100, HERE)
    with pytest.raises(InputError, match="the tapes hold over 250 words"):
        io.write(3, None, [0] * 100, HERE)
