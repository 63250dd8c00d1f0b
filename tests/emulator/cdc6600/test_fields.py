import math
import re
from decimal import ROUND_HALF_UP, Decimal

import pytest
from fortranformat import FortranRecordReader, FortranRecordWriter
from hypothesis import assume, given
from hypothesis import strategies as st

from emulator.cdc6600.fields import MINUS_ZERO, Dialect, read_field, write_field
from emulator.cdc6600.formats import Edit

reals = st.floats(-1e7, 1e7).filter(lambda value: abs(value) > 1e-30)


def edit(text):
    width, _, decimals = text[1:].partition(".")
    return Edit(text[0], int(width), int(decimals or 0))


def is_tie(value, decimals):
    return abs(Decimal(value)).scaleb(decimals) % 1 == Decimal("0.5")


@pytest.mark.parametrize(
    ("form", "text", "value"),
    [
        ("F6.4", "  8500", 0.85),
        ("F6.4", "85    ", 85.0),
        ("F6.4", "8.5   ", 8.5),
        ("F6.2", "-1 2 5", -102.05),
        ("F8.2", "  1.5E-3", 0.0015),
        ("F8.2", "   1.5-3", 0.0015),
        ("F8.2", "   150E2", 150.0),
        ("E8.2", "  1.5E1 ", 1.5e10),
        ("I3", "1  ", 100),
        ("I3", " -7", -7),
        ("I3", "+ 7", 7),
        ("A3", " A ", " A "),
    ],
)
def test_blanks_are_zeros_and_a_punched_point_overrides_the_implied_one(form, text, value):
    assert read_field(edit(form), text) == value


def test_a_blank_field_is_minus_zero_and_a_punched_zero_is_not():
    real, integer = edit("F6.2"), edit("I2")
    assert [math.copysign(1, read_field(real, text)) for text in (" " * 6, "     0")] == [-1, 1]
    assert [str(read_field(integer, text)) for text in ("  ", "-0", " 0")] == ["-0", "-0", "0"]
    assert not MINUS_ZERO < 0 and MINUS_ZERO + 1 == 1 and not MINUS_ZERO


@pytest.mark.parametrize(
    ("form", "text"),
    [("I3", "1.0"), ("I3", "1-1"), ("F5.1", "1.2.3"), ("F5.1", "  1,5"), ("F3.1", "INF")],
)
def test_what_is_no_number_is_refused(form, text):
    with pytest.raises(ValueError):
        read_field(edit(form), text)


@pytest.mark.parametrize(
    ("form", "value", "text"),
    [
        ("F7.3", 0.856, "   .856"),
        ("F7.3", -0.006, "  -.006"),
        ("F7.3", 0.0004, "   .000"),
        ("F7.3", -0.0004, "  -.000"),
        ("F7.3", 0.0, "  0.   "),
        ("F10.4", -0.0, "   -0.    "),
        ("I2", MINUS_ZERO, "-0"),
    ],
)
def test_numbers_print_as_in_the_1969_report(form, value, text):
    assert write_field(edit(form), value) == text


@pytest.mark.parametrize(
    ("form", "value", "text"),
    [
        ("F6.3", 99.9994, "99.999"),
        ("F6.3", 99.9996, "******"),
        ("F6.3", -10.0, "******"),
        ("I2", 100, "**"),
        ("F5.2", 0.125, "  .13"),
        ("F5.2", -0.625, " -.63"),
        ("F4.0", 2.5, "  3."),
        ("E10.3", 999.6, "  .100E+04"),
        ("E10.3", 1e-120, "  .100-119"),
        ("F4.1", math.inf, "   R"),
        ("F4.1", math.nan, "   I"),
    ],
)
def test_overflow_ties_and_special_values_follow_the_assumed_rules(form, value, text):
    assert write_field(edit(form), value) == text


def test_the_later_compiler_prints_the_decimals_of_a_zero():
    assert write_field(edit("F7.3"), 0.0, Dialect.FTN) == "  0.000"


@given(reals, st.integers(1, 6))
def test_f_output_is_the_exact_value_rounded_half_away(value, decimals):
    exact = Decimal(value).quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
    assert Decimal(write_field(Edit("F", 16, decimals), value)) == exact


@given(reals, st.sampled_from(["F16.6", "F9.3", "F7.1", "E14.5", "E11.3"]))
def test_output_is_fortranformats_without_the_leading_zero(value, form):
    assume(abs(value) >= 0.1 and not is_tie(value, edit(form).decimals))
    theirs = FortranRecordWriter(f"({form})").write([value])
    assert write_field(edit(form), value) == re.sub(r"(?<!\d)0\.", ".", theirs).rjust(len(theirs))


@given(
    st.integers(-999, 999).filter(bool),
    st.sampled_from(["", ".", " ."]),
    st.text("0123456789 ", max_size=4),
    st.integers(0, 6),
)
def test_input_is_fortranformats_with_blanks_as_zeros(whole, point, rest, decimals):
    text = f"{whole}{point}{rest}".ljust(12)  # fortranformat misreads blanks before a sign
    [theirs] = FortranRecordReader(f"(BZ,F12.{decimals})").read(text)
    assert read_field(Edit("F", 12, decimals), text) == pytest.approx(theirs, rel=1e-15)


@given(st.integers(-9999, 99999))
def test_an_integer_agrees_with_fortranformat_and_reads_back(value):
    text = write_field(edit("I5"), value)
    assert text == FortranRecordWriter("(I5)").write([value])
    assert read_field(edit("I5"), text) == value
