"""Every script in examples/ runs, and every sheet gives what plain arithmetic does."""

import math
import runpy
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cardreplay.errors import MissingExtra
from emulator import ibm604
from emulator.cards.sheet import read_sheet
from emulator.ibm604.check import check
from emulator.ibm604.layout import keypunch, punches_of, stored

EXAMPLES = Path(__file__).parents[1] / "examples"
# Each sheet's value, and the units of the eighth place that it may miss by.
RESULTS = {
    "polynomial": (0.4 * 0.5**3 + 0.3 * 0.5**2 + 0.2 * 0.5 + 0.1, 0),
    "quadratic": (0.6 * 0.25**2 - 0.3 * 0.25 + 0.2, 0),
    "square_root": (math.sqrt(0.5), 1),
    "square_root_of_a_tenth": (math.sqrt(0.1), 0),
    "exponential": (math.exp(-1), 5),  # the product is rounded at a tenth of its size
    "exponential_of_3.75": (math.exp(-3.75), 0),
}


def cards_of(name):
    return read_sheet((EXAMPLES / f"{name}.sheet").read_text())


def result(cards):
    return stored(ibm604.run(cards, strict=True).punched[-1], 1)


def with_argument(name, factor):
    first, *rest = cards_of(name)
    return [keypunch(1, punches_of(first), factor=factor), *rest]


@pytest.mark.parametrize("script", sorted(EXAMPLES.glob("*.py")), ids=lambda path: path.name)
def test_a_script_runs_and_prints(script, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.argv", [str(script)])
    try:
        runpy.run_path(str(script), run_name="__main__")
    except MissingExtra as missing:
        pytest.skip(str(missing))
    assert capsys.readouterr().out.strip()


@pytest.mark.parametrize("name", RESULTS)
def test_a_sheet_has_no_fault_and_gives_its_value(name):
    value, units = RESULTS[name]
    assert check(cards_of(name)) == []
    assert abs(result(cards_of(name)) - round(value * 1e8)) <= units


@given(st.integers(10_000_000, 99_000_000))
def test_five_trials_give_any_root_from_a_tenth_up(a):
    root = result(with_argument("square_root_of_a_tenth", a))
    assert root == pytest.approx(math.sqrt(a * 1e8), abs=2)


@given(st.integers(10, 99_999_999))
def test_the_exponential_holds_for_any_x_below_ten(tenth):
    value = result(with_argument("exponential", tenth))
    assert value == pytest.approx(math.exp(-tenth / 1e7) * 1e8, abs=10)
