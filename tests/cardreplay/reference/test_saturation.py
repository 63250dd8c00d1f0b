"""Bubble points, dew points and flashes must lead back to the solutions of Connolly's problem."""

import numpy as np
import pytest

from cardreplay.connolly.converged import critical_constants, reference_fluid
from cardreplay.reference.equilibrium import Status, coexistence
from cardreplay.reference.flash import flash, vapor_fraction
from cardreplay.reference.saturation import envelope, saturation, span


@pytest.mark.parametrize(
    "names", [("methane", "propane"), ("ethylene", "ethane"), ("n-butane", "methane", "ethane")]
)
def test_each_leads_back_to_the_same_tie_line(names):
    draw, equation = np.random.default_rng(59), (reference_fluid(names), critical_constants(names))
    t, p = draw.uniform(420, 620, 120), draw.uniform(100, 1300, 120)
    first = draw.uniform(0.1, 0.7, 120) * (len(names) == 3)
    found = coexistence(*equation, t, p, first if len(names) == 3 else None)
    solved, ends = found.status == Status.CONVERGED, span(*equation, t, first)
    assert solved.sum() > 5
    assert (solved == ((ends.low < p) & (p < ends.high))).all()

    t, p, x, y = t[solved], p[solved], found.x[solved], found.y[solved]
    assert saturation(*equation, t, x, dew=False).pressure == pytest.approx(p, rel=1e-6)
    lower, upper, retrograde = envelope(*equation, t, y)
    on_upper = retrograde & np.isclose(upper.pressure, p, rtol=1e-6)
    assert (on_upper | np.isclose(lower.pressure, p, rtol=1e-6)).all()
    assert (lower.pressure < upper.pressure).all()
    feed = 0.7 * x + 0.3 * y
    split = flash(*equation, t, p, feed)
    assert vapor_fraction(feed, split.x, split.y) == pytest.approx(0.3, abs=1e-6)
