import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fortran_ports.vieta import ONE_REAL_ROOT, THREE_REAL_ROOTS, TWO_EQUAL_ROOTS, vieta

gaps = st.floats(0.1, 2)


@given(st.floats(-2, 2), gaps, gaps)
def test_three_real_roots_come_highest_first(low, first_gap, second_gap):
    roots = low + first_gap + second_gap, low + first_gap, low
    found, mtype = vieta(*(2 * np.poly(roots)).tolist())
    assert (found, mtype) == (pytest.approx(roots, abs=1e-6), THREE_REAL_ROOTS)


@given(st.floats(-2, 2), st.floats(-2, 2), gaps)
def test_one_real_root_is_followed_by_the_parts_of_the_others(root, real, imaginary):
    pair = complex(real, imaginary), complex(real, -imaginary)
    found, mtype = vieta(*np.poly([root, *pair]).real.tolist())
    assert (found, mtype) == (pytest.approx((root, real, imaginary), abs=1e-4), ONE_REAL_ROOT)


def test_two_equal_roots_come_last_even_when_they_are_higher():
    assert vieta(1.0, 0.0, -3.0, 2.0) == ((-2, 1, 1), TWO_EQUAL_ROOTS)
    assert vieta(1.0, 0.0, -3.0, -2.0) == ((2, -1, -1), TWO_EQUAL_ROOTS)
