import io
import json
import math
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cardreplay.console.output import styled, write_json
from cardreplay.console.table import print_table

VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(-1e300, 1e300) | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner),
    max_leaves=8,
)


@given(VALUES)
def test_json_is_what_the_standard_library_writes(value):
    write_json({"value": value}, written := io.StringIO())
    assert written.getvalue() == json.dumps({"format_version": 1, "value": value}, indent=1) + "\n"


def test_an_iterator_is_written_as_it_comes():
    written = io.StringIO()

    def rows():
        yield {"cells": iter([math.nan] * 1000)}
        assert "null" in written.getvalue()
        yield {"cells": iter([])}

    write_json({"rows": rows()}, written)
    assert json.loads(written.getvalue())["rows"] == [{"cells": [None] * 1000}, {"cells": []}]


def test_one_long_label_pads_no_other_row(capsys):
    print_table(["label", "x"], [["a" * 50_000, "1"], ["b", "2"]], "<>")
    assert capsys.readouterr().out.splitlines() == ["label  x", "a" * 50_000 + "  1", "b      2"]


@pytest.mark.parametrize(("terminal", "colour"), [("xterm", True), ("dumb", False)])
def test_a_dumb_terminal_gets_no_colour(monkeypatch, terminal, colour):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("TERM", terminal)
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert styled() is colour
