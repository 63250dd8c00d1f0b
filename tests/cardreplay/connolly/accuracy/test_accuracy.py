"""The warning, against CoolProp's numbers."""

import random
import re
import subprocess
import sys

import pytest

from cardreplay.connolly.accuracy import one_phase_warning, two_phase_warning
from cardreplay.connolly.converged import reference_equilibrium, reference_fluid

PSIA = 14.503774  # in a bar


def of_pair(names, kelvin, bar):
    """The equation's K and the warning."""
    found = reference_equilibrium(names, 1.8 * kelvin, PSIA * bar)
    if not found.converged:
        return None, ""
    x, y = (dict(zip(names, each, strict=True)) for each in (found.x, found.y))
    return found.K, two_phase_warning(1.8 * kelvin, x, y, found.liquid.density, found.vapor.density)


def of_phase(fractions, kelvin, bar):
    density = reference_fluid([*fractions]).density(1.8 * kelvin, PSIA * bar, [*fractions.values()])
    return one_phase_warning(1.8 * kelvin, PSIA * bar, fractions, float(density))


@pytest.mark.parametrize(
    ("names", "kelvin", "bar", "words"),
    [
        (("methane", "propane"), 180, 15, "propane's K is far"),  # 0.0032 for a real 0.0076
        (("methane", "propane"), 200, 15, "propane's K is roughly .* below"),
        (("ethylene", "n-butane"), 280, 2, "ethylene's K"),
        (("methane", "propane"), 277.6, 100, "may have only one phase"),
        (("methane", "propane"), 300, 50, "^$"),
        (("ethane", "propane"), 280, 15, "^$"),
    ],
)
def test_two_phases(names, kelvin, bar, words):
    k, warning = of_pair(names, kelvin, bar)
    assert k is not None and re.search(words, warning)


@pytest.mark.parametrize(
    ("fractions", "kelvin", "bar", "words"),
    [
        ({"propane": 1}, 150, 10, "so cold a liquid"),
        ({"propane": 1}, 300, 2500, "propane's fugacity"),
        ({"methane": 1}, 300, 1e4, "so high a pressure"),
        ({"methane": 1}, 193, 49.5, "critical point"),
        ({"methane": 1}, 300, 50, "^$"),
        ({"methane": 0.9, "ethane": 0.1}, 300, 50, "^$"),
        ({"methane": 1, "n-butane": 0}, 150, 50, "^$"),
        ({"propane": 1}, 180, 0.01, "^$"),  # a thin gas is nearly ideal, however cold
    ],
)
def test_one_phase(fractions, kelvin, bar, words):
    assert re.search(words, of_phase(fractions, kelvin, bar))


def test_the_warning_follows_coolprop_on_states_that_the_fit_has_not_seen():
    pytest.importorskip("CoolProp")
    from cardreplay.reference import realfluid

    draw, seen = random.Random(12), {True: 0, False: 0}
    for _ in range(40):
        names = ["methane", draw.choice(["ethane", "propane", "n-butane"])]
        kelvin, bar = draw.uniform(195, 280), draw.uniform(26, 45)
        k, warning = of_pair(names, kelvin, bar)
        if k is not None:
            off = abs(k / realfluid.equilibrium(names, kelvin, bar * 1e5).K - 1).max()
            assert off > 0.07 if warning else off < 0.13
            seen[bool(warning)] += 1
    assert min(seen.values()) >= 8


def test_it_loads_neither_numpy_nor_coolprop():
    script = (
        "import sys; from cardreplay.connolly.accuracy import one_phase_warning as warning;"
        "warning(540, 700, {'methane': 1}, 0.13); print({'numpy', 'CoolProp'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
