import pytest
from fortranformat import FortranRecordWriter
from hypothesis import given
from hypothesis import strategies as st

from emulator.cdc6600 import Format, paginate
from emulator.cdc6600.printer import LinePrinter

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


@pytest.mark.parametrize("form", ["", "I2", "(I2", "(I2))", "(Q2)", "(9HSHORT)"])
def test_a_broken_format_is_refused(form):
    with pytest.raises(ValueError, match="cannot read the FORMAT"):
        Format(form)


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
