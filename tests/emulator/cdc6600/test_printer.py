import pytest
from fortranformat import FortranRecordWriter
from hypothesis import given
from hypothesis import strategies as st

from emulator.cdc6600 import Format, paginate
from emulator.cdc6600.formats import FormatError
from emulator.cdc6600.printer import LinePrinter
from emulator.cdc6600.values import hollerith

items = st.recursive(
    st.sampled_from(["I3", "2I4", "1X", "3X", "/", "3HA,)", "2H( "]),
    lambda inner: st.builds(
        lambda count, group: f"{count}({','.join(group)},I2)",
        st.sampled_from(["", "2"]),
        st.lists(inner, min_size=1, max_size=3),
    ),
    max_leaves=5,
)


def printed(form, *values):
    printer = LinePrinter()
    printer.print(Format(form), *values)
    return printer.lines


@pytest.mark.parametrize(
    ("form", "values", "lines"),
    [
        ("(///)", [], ["", "", "", ""]),
        ("(1X,*A, (B)*I2/2H C)", [7], [" A, (B) 7", " C"]),
        ("(2XF5.2I2)", [1.5, 3], ["   1.50 3"]),
        ("(I2,2H A,I2,2H B)", [1], [" 1 A"]),
        ("(T8,I2,T2,'IT''S',T9,\"X\")", [12], [" IT'S  1X"]),
        ("( 1 P 2 E 1 0 . 2 )", [1.0, 2.0], ["  1.00E+00  2.00E+00"]),
        ("(2I2)", [1, 2, 3], [" 1 2", " 3"]),
        ("(I2,2(1X,I1))", [1, 2, 3, 4, 5, 6], [" 1 2 3", " 4 5", " 6"]),
        ("(I1,(I2,(I3)),I4)", [1, 2, 3, 4, 5, 6, 7], ["1 2  3   4", " 5  6   7"]),
    ],
)
def test_slashes_text_groups_and_reversion(form, values, lines):
    assert printed(form, *values) == lines


@given(st.lists(items, min_size=1, max_size=3), st.lists(st.integers(1, 99), min_size=1))
def test_a_random_format_lays_out_records_as_fortranformat_does(parts, values):
    """The values fill the FORMAT once."""
    form = f"({','.join(parts)},I5)"
    edits = [edit for edit in Format(form).edits(999) if edit.kind == "I"]
    size = next(place for place, edit in enumerate(edits, 1) if edit.width == 5)
    values = (values * size)[:size]
    theirs = FortranRecordWriter(form).write(values).split("\n")
    assert printed(form, *values) == [line.rstrip() for line in theirs]


@pytest.mark.parametrize(
    ("form", "position", "problem"),
    [
        ("", 1, "begin it with a parenthesis"),
        ("(I2", 4, "a closing parenthesis is missing"),
        ("(I2))", 5, "follows the last parenthesis"),
        ("(I2, Q2)", 6, "'Q' is no descriptor"),
        ("(9HSHORT)", 2, "run past the end"),
        ("(*TEXT)", 2, "no closing"),
        ("(A)", 2, "a width must follow"),
        ("(0I2)", 2, "a count must be from 1"),
        ("(I2,TR3)", 5, "TR is FORTRAN 77"),
        pytest.param(f"({'9' * 5000}X)", 2, "a count must be", id="long count"),
        pytest.param("(" * 5000, 52, "nested 50 deep", id="deep"),
    ],
)
def test_a_broken_format_is_refused_with_its_position(form, position, problem):
    with pytest.raises(ValueError, match=f"FORMAT .* from position {position}: .*{problem}"):
        Format(form)


@pytest.mark.parametrize("idle", ["", "0P", "T1", "1X", "/"])
def test_huge_repeat_counts_take_bounded_work(idle):
    assert printed("(99999(99999(99999I2)))", 1) == [" 1"]
    with pytest.raises(FormatError, match="use no value"):
        list(Format(f"(99999(99999({idle})))").edits(0))


@pytest.mark.parametrize(
    ("form", "values"),
    [
        ("(1PE12.4,E12.4,0PF8.2)", [1234.56, -0.00123456, 3.14159]),
        ("(2PF9.2,-1PE12.4,3PD14.4)", [1.2345, 1234.56, 1234.56]),
        ("(1P,F7.1)", [1.23, 4.56]),
        ("(5G12.4)", [0.09999, 0.099999, 12.346, 9999.4, 9999.6]),
        ("(1P2G12.4,E14.4E3)", [5.5, 5.5e7, 1e-5]),
        ("(L3,L1,I6.4)", [True, False, -12]),
    ],
)
def test_output_is_fortranformats_but_for_the_leading_zero(form, values):
    theirs = FortranRecordWriter(form).write(values).replace(" 0.", "  .").replace("-0.", " -.")
    assert printed(form, *values) == [line.rstrip() for line in theirs.split("\n")]


def test_o_a_and_r_show_the_bits_of_any_word():
    [word] = hollerith("ABCDEFGHIJ")
    assert printed("(O21,O4,O3)", 1.0, 8, -1) == [" 172040000000000000000010776"]
    assert printed("(Z16,Z3)", 1.0, 255) == [" 3D08000000000000FF"]
    assert printed("(A3,R3,A12,A2)", word, word, word, 1.0) == ["ABCHIJ  ABCDEFGHIJOP"]


def test_values_without_a_descriptor_do_not_loop_for_ever():
    with pytest.raises(ValueError, match="no descriptor"):
        printed("(1X)", 1)


def test_a_named_value_is_kept_with_its_place():
    printer = LinePrinter()
    printer.print(Format("(/1X,I2,F6.2)"), 7, 0.256, table="t", row=7, columns=("", "Z"))
    [cell] = printer.cells
    assert cell[:5] == ("t", "7", "Z", ".26", 0.256)
    assert printer.lines[cell.line][cell.first - 1 : cell.last] == "   .26"


def test_column_one_moves_the_paper():
    records = [" A", "", "0B", "-C", "+ D", "1E"]
    assert paginate(records) == [["A", "", "", "B", "", "", "CD"], ["E"]]
