import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator import ibm604
from emulator.cards import Card
from emulator.cards.sheet import assemble, is_sheet, read_sheet, write_sheet
from emulator.errors import InputError
from emulator.ibm604.layout import CODE_ROW, FACTOR, keypunch, punches_of, stored

NUMBERS = st.integers(-(10**8) + 1, 10**8 - 1)
CARDS = st.builds(
    keypunch,
    st.none() | st.integers(0, 9999),
    st.sets(st.sampled_from(sorted(CODE_ROW))),
    sort=st.none() | st.integers(0, 99),
    factor=st.none() | NUMBERS,
    storage=st.dictionaries(st.integers(1, 8), NUMBERS, max_size=2),
    problem=st.none() | st.integers(0, 99),
)
COMMENTS = st.text(max_size=8) | st.sampled_from(["0.5", "a\n1 | 4", "punches", "# | \t", "| 0.5"])


@given(st.lists(st.tuples(CARDS, COMMENTS), max_size=4))
def test_every_hole_survives_a_round_trip_whatever_the_comments(deck):
    cards = [card for card, _ in deck]
    assert read_sheet(write_sheet(cards, [comment for _, comment in deck])) == cards


@pytest.mark.parametrize("comment", ["PUNCHES", "|.0"])
def test_a_comment_is_not_read_back_as_headings_or_a_factor(comment):
    cards = [Card(), keypunch(None, [12])]
    assert read_sheet(write_sheet(cards, ["", comment])) == cards


def test_a_card_with_punches_over_its_empty_number_stays_without_a_number():
    cards = [keypunch(None, [3, 4, 5, 6])]
    assert read_sheet(write_sheet(cards)) == cards


def test_a_line_gives_the_holes_of_figure_2():
    sheet = "problem|card|punches|sort|factor|storage\n11|1111|4 12|11|-0.11111111|1=11111111-"
    [card] = read_sheet(sheet)
    assert card.text().rstrip() == "111A1111111J111J1111111J"


@pytest.mark.parametrize(
    "sheet",
    [
        "7 | 3 5 8 12 | | -0.25",
        "0007|358,12||25000000-|a | b",
        "7\t3 5 8 12\t\t-.25",
        "card\tpunches\tfactor\tcomment\n7\t358 12\t-0,25\t|x| is below 1",
        "7 | 3 5 8 12 | | \N{MINUS SIGN}\N{NO-BREAK SPACE}0.25\N{ZERO WIDTH SPACE}",
        "7 | 3 5 8 12 | | -0.25  # a remark | with a bar",
        "| card | punches | factor |\n|---|:--|---|\n| 7 | 358 12 | -0.25 |",
        "FACTOR | Comment | PUNCHES | Number\n\n# a remark\n-0.25 | x | 358 12 | 7",
        "card | punches | factor\ncard | punches | factor\n7 | 358 12 | -0.25",
    ],
)
def test_a_card_may_be_written_in_many_ways(sheet):
    assert read_sheet(sheet) == [keypunch(7, [3, 5, 8, 12], factor=-25_000_000)]


@pytest.mark.parametrize(
    ("cell", "punches"), [("15 3", (3, 15)), ("124", (1, 2, 4)), ("4 12 9", (4, 9, 12))]
)
def test_punches_out_of_order_are_taken_where_they_have_one_meaning(cell, punches):
    assert punches_of(read_sheet(f"1 | {cell}")[0]) == punches


def test_a_comment_is_kept_as_written():
    assert assemble("1 | 4 | | | x\N{SUPERSCRIPT TWO} # |y| .")[0].comment == "x\xb2 # |y| ."


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("1 | 14", "not a code punch"),
        ("1 | 4 l2", "nor l 1"),
        ("1 | 12 4", "put 12 after 4"),
        ("1 | 13 5 8", "punches 1 and 3"),
        ("1 | 4 12 0.5", "move it to the factor's cell"),
        ("1 | 4 12 | 0.5", "one more | before it"),
        ("1 | 4 12 | | | 0.5", "stands in the comment"),
        ("1 | 4 12 | | 25", "all eight digits"),
        ("1 | 4 12 | | 1.5", "below 1"),
        ("1 | 4 12 | | 0.123456789", "up to eight places"),
        ("1 | 4 12 | | -0.5-", "not a number"),
        ("1 | 4 12 | | 0.5\N{SUPERSCRIPT TWO}", "not a number"),
        ("1 | 4 12 | | 5OOOOOOO", "O is not 0"),
        ("1 4 12 0.5", "part the cells with |"),
        ("12345 | 4", "up to 4 digits"),
        ("1 | store=2x", "begins with a letter"),
        ("1 | store=x store=y", "only one store="),
        ("1 | 9 read=x", "chooses punches 9 to 11 itself"),
        ("card | punches | facter", "'facter' is not understood"),
        ("# cardreplay coding sheet, version 3", "upgrade"),
    ],
)
def test_a_doubtful_line_is_refused_with_its_place_and_a_remedy(line, message):
    with pytest.raises(InputError) as error:
        read_sheet(f"# a remark\n{line}\n")
    assert message in error.value.problem
    assert error.value.line == 2


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        ("punches | storage\n | 9=0.5", "group 1 to 8"),
        ("punches | storage\n | 2=0.5 2=0.25", "given twice"),
        ("| card | punches |\n1 | 4 |", "no heading above it"),
        ("1 | 4\npunches | card", "headings change"),
    ],
)
def test_a_sheet_that_contradicts_its_headings_is_refused(sheet, message):
    with pytest.raises(InputError, match=message):
        read_sheet(sheet)


def test_a_hole_outside_the_layout_is_not_dropped():
    with pytest.raises(InputError, match="card 2, column 20"):
        write_sheet([Card(), Card().punch(20, 12)])


@pytest.mark.parametrize(
    ("text", "sheet"),
    [("# x\n1 | 4", True), ("card\tpunches", True), ("PUNCHES", False), ("  1A11", False)],
)
def test_a_sheet_is_known_by_its_first_line(text, sheet):
    assert is_sheet(text) is sheet


@pytest.mark.parametrize("later", range(3, 20, 2))
def test_the_machine_finds_a_named_value_where_the_assembler_looks(later):
    lines = ["| 4 12 store=x | | 0.25", "| 4 12 store=y | | 0.75", *["|"] * (later - 2)]
    cards = read_sheet("\n".join([*lines, "| 4 13 read=x", "|", "|"]))
    assert stored(ibm604.run(cards).punched[-1], 1) == 25_000_000


def test_named_storage_agrees_with_the_punch_index_of_appendix_iii():
    # Punched by card 3041, with index 6, a value is in group 6 of card 3090: 9 11 12.
    numbers = [n for n in range(3041, 3091) if n % 10 < 8]
    lines = ["3041 | store=x", *map(str, numbers[1:-1]), "3090 | read=x"]
    assert punches_of(read_sheet("\n".join(lines))[-1]) == (9, 11, 12)


def test_a_name_goes_to_its_latest_value():
    sheet = "|4 12 store=x||0.25\n|4 12 store=x||0.75\n|\n|\n|4 13 read=x\n|\n|"
    assert stored(ibm604.run(read_sheet(sheet)).punched[-1], 1) == 75_000_000


def test_a_lead_card_may_name_its_values():
    lead, card = assemble("punches | storage\n | d:3=0.76\nread=d")
    assert (lead.names[2], card.names[3]) == ("d", "d")
    assert (punches_of(card.card), card.card.number(*FACTOR)) == ((9, 10, 12), 0)


@pytest.mark.parametrize(
    ("lines", "message", "blanks_before"),
    [
        (["store=x", "read=x"], "not punched yet.*two blank cards before this", [1, 1]),
        (["store=x", "", "read=x"], "in group 1.*a blank card before this", [2]),
        (["store=x", *[""] * 7, "13", "", "", "", "read=x"], "overwritten.*before card #9", [8]),
    ],
)
def test_the_advice_for_an_unreadable_name_mends_the_deck(lines, message, blanks_before):
    def sheet():
        return "\n".join(f"| {line}" for line in lines)

    with pytest.raises(InputError, match=message):
        read_sheet(sheet())
    for place in blanks_before:
        lines = [*lines[:place], "", *lines[place:]]
    assert {9, 12} <= set(punches_of(read_sheet(sheet())[-1]))


def test_a_report_gets_every_unreadable_name_and_the_deck_keeps_its_cards():
    faults = []
    sheet = "punches | storage\n | x:1=0.5\nread=X\n | 3=0.1\nread=x"
    assert len(assemble(sheet, faults.append)) == 4
    assert [(fault.line, fault.card) for fault in faults] == [(3, "#2"), (5, "#4")]
    assert "store=X to one, or read one of x" in faults[0].problem
    assert "punched over by the storage of card #3" in faults[1].problem
