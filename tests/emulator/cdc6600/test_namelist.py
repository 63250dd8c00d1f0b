"""NAMELIST and list-directed transfers."""

import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator.cdc6600 import Origin
from emulator.cdc6600.namelist import Member
from emulator.cdc6600.runtime import FREE, DataFault, EndOfFile, Runtime
from emulator.cdc6600.values import hollerith

HERE = Origin(1)
GROUP = {"N": ("I", ()), "X": ("R", ()), "A": ("R", (2, 3)), "T": ("L", ()), "Z": ("C", ())}


def members(group=GROUP):
    store = {name: [0] * math.prod(dims) for name, (_, dims) in group.items()}
    return store, [
        Member(name, *group[name], cells.__getitem__, cells.__setitem__)
        for name, cells in store.items()
    ]


def read(*cards):
    store, group = members()
    io = Runtime(cards)
    io.read_namelist(5, "IN", group)
    return {name: cells for name, cells in store.items() if any(cells)}, io.printout().warnings


@pytest.mark.parametrize(
    ("cards", "values"),
    [
        ([" $IN N=3, X = -1.5E2 $"], {"N": [3], "X": [-150]}),
        ([" $IN", " A=1,2*.5,", "   4. ,", " $END"], {"A": [1, 0.5, 0.5, 4, 0, 0]}),
        ([" $IN A(2,2)=7.,8.$"], {"A": [0, 0, 0, 7, 8, 0]}),
        ([" $IN A(5)=1-1 A=1,,2*,1D1$"], {"A": [1, 0, 0, 0, 10, 0]}),
        ([" $IN T=T,Z=(1., -2) $"], {"T": [True], "Z": [1 - 2j]}),
        ([" &IN T=.TRUE., N=17B &END"], {"T": [True], "N": [15]}),
        ([" $IN N=4HA,$B$"], {"N": hollerith("A,$B")}),
        (["$IN N=2,", "X=1 $"], {"N": [2], "X": [1]}),
        ([" $IN" + " " * 100 + "N=2$"], {"N": [2]}),
    ],
)
def test_namelist_input(cards, values):
    assert read(*cards) == (values, ())


@pytest.mark.parametrize(
    ("cards", "warning"),
    [
        ([" $INK N=1$", " $IN N=2$"], "card 1: passed over in the search for $IN"),
        ([" $IN N=2.5$"], "N is an integer, so 2.5 is cut to 2"),
        ([" $IN", "XN=2$"], "card 2, column 1: NAMELIST does not read this column"),
    ],
)
def test_what_namelist_input_leaves_out_is_said(cards, warning):
    values, warnings = read(*cards)
    assert values == {"N": [2]} and warning in warnings[0]


@pytest.mark.parametrize(
    ("card", "message"),
    [
        (" $IN XX=1$", "columns 6-8: XX is not in NAMELIST IN; did you mean X?"),
        (" $IN A(2,4)=1$", "no element of A, which ends at A(2,3)"),
        (" $IN A=999999999*1.$", "A has room for 6 values"),
        (" $IN X=1O.$", "'1O.$' is no value for X"),
        (" $IN T=1$", "T takes T or F"),
        (" $IN X=1E999$", "X is too large"),
        (" $IN 5$", "stands where NAME="),
        (" $IN X=1", "$IN has no end"),
    ],
)
def test_bad_namelist_input_is_located(card, message):
    with pytest.raises(DataFault) as fault:
        read(card)
    assert message in str(fault.value) and fault.value.card == 1


def test_a_dump_has_the_layout_of_the_1982_printout():
    """No value lies across column 80, and a line of 115 characters takes no more."""
    store, group = members({"N": ("I", ()), "B": ("R", (13,))})
    store["N"][:], store["B"][:] = [4], [0.0, -1 / 3, *[1250.0] * 11]
    io = Runtime()
    io.write_namelist(6, "OUT", group, HERE)
    assert io.printout().lines == (
        "1$OUT",
        "0N       = 4,",
        ("0B       = 0.0, -.33333333333333E+00," + " .125E+04," * 4).ljust(80) + " .125E+04," * 4,
        " " * 10 + " .125E+04," * 3,
        "0$END",
    )
    assert io.printout().cells[2][2:5] == ("B(2)", "-.33333333333333E+00", -1 / 3)


def test_a_dump_on_a_tape_reads_back():
    (store, group), (copy, twin), io = members(), members(), Runtime()
    store["A"][:], store["T"][:], store["Z"][:] = [-1.2345678901234e-120] * 6, [True], [1 - 2j]
    io.write_namelist(1, "IN", group, HERE)
    io.rewind(1)
    io.read_namelist(1, "IN", twin)
    assert copy == store


@pytest.mark.parametrize(
    ("cards", "kinds", "values"),
    [
        (["1, 2.5 T", "(1,2)"], "IRLC", [1, 2.5, True, 1 + 2j]),
        (["2*3,,4 / 5"], "IIIIII", [3, 3, None, 4, None, None]),
        ([",1", "", "  ,2*"], "IIII", [None, 1, None, None]),
        (['"ELEVEN SIGNS" 2'], "IIR", [*hollerith("ELEVEN SIGNS"), 2.0]),
    ],
)
def test_list_directed_input(cards, kinds, values):
    reading = Runtime(cards).read(5, FREE)
    assert [reading.get(kind, "X", None) for kind in kinds] == values


def test_list_directed_output():
    io = Runtime()
    io.write(6, FREE, ["X=", 1.5, -2, -0.0, 0.001, 1200.0, 1e-9, True, 1 - 2j], HERE)
    assert io.printout().lines == (" X=1.5 -2 0. .001 1200. 1.E-09 T (1.,-2.)",)


@given(st.lists(st.text("$&AXNTZ=(),*/.-+019EHB\"' ", max_size=20), max_size=3))
def test_damaged_data_is_refused_or_read(cards):
    with suppress(DataFault):
        assert read(" $IN", *(f" {card}" for card in cards))[0].keys() <= GROUP.keys()
    with suppress(DataFault, EndOfFile):
        reading = Runtime(cards, "cdc6600").read(5, FREE)
        for kind in "IRDCL":
            reading.get(kind)
