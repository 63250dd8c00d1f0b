"""Formulas are punched, run on the 604, and held against exact fractions."""

import json
import math
import os
import random
import re
import statistics
from fractions import Fraction

import pytest

from cardreplay.errors import InputError
from cardreplay.workbench.formula import punch_604
from emulator import ibm604
from emulator.cards.sheet import read_sheet
from emulator.ibm604.check import check
from emulator.ibm604.layout import keypunch, punches_of, stored

FORMULAS = int(os.environ.get("CARDREPLAY_TRIES", "150"))


def on_the_604(sheet):
    """The last card's group 1, times the power of ten that the sheet states."""
    cards = read_sheet(sheet.text)
    assert check(cards) == []
    power = int(re.search(r"power=(\S+)", sheet.text)[1])
    return stored(ibm604.run(cards, strict=True).punched[-1], 1) * Fraction(10) ** (power - 8)


def random_number(chance):
    digits = chance.choice(["1", "5", "99999999", "10000001", str(chance.randrange(1, 10**5))])
    return f"{digits[0]}.{digits[1:]}e{chance.choice([-9, -3, -1, -1, 0, 0, 0, 1, 2, 9])}"


def random_formula(chance, values, depth):
    """Its text, and its exact value."""
    if not depth or chance.random() < 0.1:
        text = chance.choice([*values, random_number(chance)])
        return text, Fraction(values.get(text, text))
    left, a = random_formula(chance, values, depth - 1)
    operator = chance.choice(["+", "-", "*", "/"] * 2 + ["**", "negative"])
    if operator == "negative":
        return f"(-{left})", -a
    if operator == "**":
        power = chance.choice([-3, -1, 1, 2, 3, 5])
        return f"({left}**({power}))", a**power
    right, b = random_formula(chance, values, depth - 1)
    value = a / b if operator == "/" else {"+": a + b, "-": a - b, "*": a * b}[operator]
    return f"({left}{operator}{right})", value


def test_random_formulas_are_right_to_the_digits_that_are_claimed():
    chance, claimed = random.Random(604), []
    while len(claimed) < FORMULAS:
        values = {name: chance.choice("+-") + random_number(chance) for name in "abcde"}
        try:
            formula, value = random_formula(chance, values, chance.randint(1, 4))
            sheet = punch_604(formula, values)
        except ZeroDivisionError:
            continue
        except InputError as error:
            assert re.search("in eight digits the divisor|is beyond 10", str(error)), formula
            continue
        error = abs(on_the_604(sheet) - value)
        assert not sheet.digits or error <= abs(value) / 10**sheet.digits, formula
        assert sheet.digits == 8 or error > abs(value) / 10 ** (sheet.digits + 1), formula
        claimed.append(sheet.digits)
    assert statistics.quantiles(claimed, n=10)[0] >= 6


@pytest.mark.parametrize("function", [math.sqrt, math.exp])
def test_roots_and_exponentials_keep_six_digits_or_more(function):
    chance = random.Random(1950)
    hard = [0, 1, 0.1, 0.99999999, 0.9900001, 9.9999999, 2.3025851, 23.025851, 1e-9, 1e-30, 600]
    for x in [
        *hard,
        *(float(f"{10 ** chance.uniform(-4, 2.5):.8g}") for _ in range(FORMULAS // 5)),
    ]:
        for value in {x, -x * (function is math.exp)}:
            sheet = punch_604(f"{function.__name__}(x)", {"x": value})
            assert sheet.digits >= (7 if function is math.sqrt else 6), value
            assert on_the_604(sheet) == pytest.approx(function(value), rel=10**-sheet.digits, abs=0)


def test_many_values_share_the_eight_groups():
    formula = "a*b"
    for operator in "+*+/+":
        formula = f"({formula}){operator}({formula.replace('a', 'c').replace('b', 'a')})"
    values = {"a": Fraction(3), "b": Fraction(7), "c": Fraction(2)}
    wanted = eval(formula, {}, values)
    assert on_the_604(punch_604(formula, values)) == pytest.approx(wanted, rel=1e-6)


def test_the_machine_computes_from_the_one_card_that_has_x():
    first, *rest = read_sheet(punch_604("sqrt(x) + x*x", {"x": 0.36}).text)
    cards = [keypunch(1, punches_of(first), factor=25_000_000), *rest]
    assert stored(ibm604.run(cards, strict=True).punched[-1], 1) == 56_250_000


def test_the_sheet_runs_to_its_named_value(cli, tmp_path):
    status, _, err = cli("punch", "604", "2*x**2 - 3*x + 1.5", "x=1.2", "-o", tmp_path / "y.sheet")
    assert (status, err) == (0, "y can be trusted to 8 digits\n")
    assert cli("run", "604", tmp_path / "y.sheet").out.endswith("\ny = 0.78\n")
    [result] = json.loads(cli("run", "604", tmp_path / "y.sheet", "--json").out)["results"]
    assert (result["name"], result["value"]) == ("y", 0.78)
    assert all(line.rpartition("|")[2].strip() for line in (tmp_path / "y.sheet").open())


def test_a_formula_may_begin_with_a_minus_and_cancellation_is_warned_of(cli):
    status, _, err = cli("punch", "604", "-x + (x + 1e-9)", "x=1")
    assert status == 0
    assert "warning: y can be trusted to 0 digits" in err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["x + z", "x=1"], "z has no value"),
        (["1/(x - 1)", "x=1"], "divides by zero"),
        (["sqrt(x)", "x=-1"], "root of a negative"),
        (["x**0.5", "x=2"], "for a root use SQRT"),
        (["x^2", "x=2"], "column 2: write a power with **"),
        (["2 3"], "an operator is missing"),
        (["sin(x)", "x=1"], "sin(x) cannot be punched"),
        (["exp(x)", "x=1e9"], "too large"),
        (["x", "x=one"], "is not a number"),
        (["x", "x=1", "X=2"], "given twice"),
        (["x", "+", "1"], "put the formula in quotes"),
        (["1+" * 300 + "1"], "over 400 characters"),
    ],
)
def test_what_cannot_be_punched_is_refused_with_advice(cli, words, message):
    status, out, err = cli("punch", "604", *words)
    assert (status, out) == (2, "")
    assert message in err
