"""Whole columns must print as their fields do one by one."""

from hypothesis import given
from hypothesis import strategies as st

from emulator.cdc6600.columns import write_column, write_item
from emulator.cdc6600.fields import MINUS_ZERO, Dialect
from emulator.cdc6600.formats import Edit

edits = st.builds(
    lambda kind, decimals, more, scale: Edit(kind, max(decimals + more, 1), decimals, scale=scale),
    st.sampled_from("FFEEDI"),
    st.integers(0, 4) | st.integers(0, 16),
    st.integers(0, 10),
    st.sampled_from([0, 0, 1, -1]),
)
ties = st.builds(lambda n, places: n / 2**places, st.integers(-9999, 9999), st.integers(0, 9))
reals = st.floats() | st.floats(-2, 2) | ties
others = st.integers(-9999, 9999) | st.sampled_from([MINUS_ZERO, True])


@given(
    edits,
    st.lists(reals, min_size=1)
    | st.lists(others, min_size=1)
    | st.lists(reals | others, min_size=1),
    st.sampled_from(Dialect),
)
def test_a_column_is_its_fields(edit, values, dialect):
    found = write_column(edit, tuple(values), dialect, lambda *_: None)
    assert found == [write_item(edit, value, dialect) for value in values]
