"""The states of a sweep: a grid from the command line, or the rows of a file."""

import math
from array import array
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple

from cardreplay.connolly.commands.options import assignment, number
from cardreplay.connolly.sweeping import State
from cardreplay.connolly.tabular.statefile import HEADINGS, StateColumns
from cardreplay.files import display_name, open_lines
from cardreplay.files.csvfile import open_table
from cardreplay.quantities.units import Pressure, Temperature
from emulator.errors import InputError

MAX_STATES = 1_000_000
_EXAMPLES = {"-T": "0F:80F:5", "-P": "200psia:800psia:13", "--liquid": "ethane=0.2:0.8:7"}

Parser = Callable[[str], tuple[float, str]]


class States(NamedTuple):
    """`each` can be gone through once. `units` are those of T and P, for the output."""

    components: Sequence[str]
    given: str | None
    units: tuple[str, str]
    size: int
    each: Iterator[State]


def _check_size(count: int, file: str | None = None) -> None:
    if count > MAX_STATES:
        raise InputError(f"a sweep takes at most {MAX_STATES:,} states; split it", file=file)


def _temperature(text: str) -> tuple[float, str]:
    temperature = Temperature.parse(text)
    return temperature.value, temperature.unit


def _pressure(text: str) -> tuple[float, str]:
    pressure = Pressure.parse(text)
    return pressure.value, pressure.unit


def _fraction(text: str) -> tuple[float, str]:
    fraction = number(text, "--liquid")
    if not 0 <= fraction <= 1:
        raise InputError(f"--liquid: {text!r} is not a mole fraction; give 0 to 1")
    return fraction, ""


def axis(text: str, parse: Parser, option: str) -> tuple[list[float], str]:
    """The values of FIRST:LAST:COUNT or of a list, and their unit.

    >>> axis("0F:80F:3", _temperature, "-T"), axis("1bar,5bar", _pressure, "-P")
    (([0.0, 40.0, 80.0], 'F'), ([1.0, 5.0], 'bar'))
    """
    parts = text.split(":")
    count = parts[-1].strip()
    if len(parts) > 1 and not (len(parts) == 3 and count.isdecimal() and float(count) > 1):
        raise InputError(
            f"{option} {text!r} is not FIRST:LAST:COUNT with a count of 2 or more; "
            f"write it like {_EXAMPLES[option]}"
        )
    values, units = zip(*map(parse, parts[:2] if parts[1:] else text.split(",")), strict=True)
    if len(set(units)) > 1:
        raise InputError(f"{option} {text!r} mixes units; use one")
    if not parts[1:]:
        return list(values), units[0]
    _check_size(int(min(float(count), MAX_STATES + 1)))
    (first, last), steps = values, int(count) - 1
    exact = (first + (last - first) * (n / steps) for n in range(steps + 1))
    return [float(f"{value:.10g}") for value in exact], units[0]


def grid(
    components: Sequence[str], temperature: str, pressure: str, liquid: Sequence[str]
) -> States:
    """Every combination; the fraction varies fastest, and T slowest."""
    if len(liquid) > 1:
        raise InputError("give one liquid fraction only; T and P fix the others")
    given, fractions = assignment(liquid[0], "--liquid") if liquid else (None, "0")
    (ts, t_unit), (ps, p_unit) = (
        axis(temperature, _temperature, "-T"),
        axis(pressure, _pressure, "-P"),
    )
    xs, _ = axis(fractions, _fraction, "--liquid")
    size = math.prod(map(len, (ts, ps, xs)))
    _check_size(size)
    each = (
        State(Temperature(t, t_unit), Pressure(p, p_unit), x) for t, p, x in product(ts, ps, xs)
    )
    return States(components, given, (t_unit, p_unit), size, each)


def from_file(path: str, components: Sequence[str], given: str | None) -> States:
    """The whole file is read first, so that a fault in its last row wastes no time."""
    name = display_name(path)
    _refuse_long_file(path)
    numbers, units = array("d"), list[str]()
    with open_table(path, expect=HEADINGS) as table:
        columns = StateColumns.of(table, components, given)
        for row in table:
            t, p = row.temperature(columns.temperature), row.pressure(columns.pressure)
            x = row.number(columns.fraction) * columns.fraction_size if columns.fraction else 0.0
            numbers.extend((t.value, p.value, x))
            units += t.unit, p.unit
            _check_size(len(units) // 2, name)
    each = (
        State(
            Temperature(numbers[3 * n], units[2 * n]),
            Pressure(numbers[3 * n + 1], units[2 * n + 1]),
            numbers[3 * n + 2],
        )
        for n in range(len(units) // 2)
    )
    return States(columns.components, columns.given, (units[0], units[1]), len(units) // 2, each)


def _refuse_long_file(path: str) -> None:
    """Counting lines is far quicker than reading states. A pipe can be read only once."""
    if Path(path).is_file() and Path(path).stat().st_size > 4 * MAX_STATES:
        with open_lines(path) as lines:
            # Some lines are titles, headings and remarks.
            _check_size(sum(1 for line in lines if line.strip(" ,;\t\n")) - 1000, path)
