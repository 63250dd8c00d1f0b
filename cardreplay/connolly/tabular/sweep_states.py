"""The states of a sweep: a grid from the command line, or the rows of a file."""

import math
from array import array
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from cardreplay.connolly.posing import WHOSE, assignment, number, table_names
from cardreplay.connolly.tabular.components import headings_of
from cardreplay.connolly.tabular.question import Asked, Question
from cardreplay.connolly.tabular.statefile import HEADINGS, StateColumns, kind_of
from cardreplay.crosscheck.phases import PhaseColumns
from cardreplay.crosscheck.substance import named_in
from cardreplay.files.csvfile import PRESSURE, open_table
from cardreplay.quantities.units import Pressure, Temperature
from decks.orders import Kind
from emulator.errors import InputError

MAX_STATES = 1_000_000
_EXAMPLES = {"-T": "0F:80F:5", "-P": "200psia:800psia:13"}

Parser = Callable[[str], tuple[float, str]]


class States(NamedTuple):
    """`each` can be gone through once. `first` shows the units that were typed."""

    question: Question
    first: Asked
    size: int
    each: Iterator[Asked]


def _check_size(count: float) -> None:
    if count > MAX_STATES:
        raise InputError(f"a sweep takes at most {MAX_STATES:,} states; split it")


def _temperature(text: str) -> tuple[float, str]:
    temperature = Temperature.parse(text)
    return temperature.value, temperature.unit


def _pressure(text: str) -> tuple[float, str]:
    pressure = Pressure.parse(text)
    return pressure.value, pressure.unit


def _fraction(text: str) -> tuple[float, str]:
    fraction = number(text[:60], "a fraction")
    if not 0 <= fraction <= 1:
        raise InputError(f"{text[:60]!r} is not a mole fraction; give 0 to 1")
    return fraction, ""


class Axis(NamedTuple):
    """The values of a list, or `size` values from the first of two to the second."""

    typed: Sequence[float]
    unit: str
    size: int

    def values(self) -> Sequence[float]:
        if len(self.typed) == self.size:
            return self.typed
        (first, last), steps = self.typed, self.size - 1
        inner = (float(f"{first + (last - first) * (n / steps):.10g}") for n in range(1, steps))
        return [first, *inner, last]


def axis(text: str, parse: Parser, option: str) -> Axis:
    """FIRST:LAST:COUNT, or a list.

    >>> axis("0F:80F:3", _temperature, "-T").values(), axis("1bar,5bar", _pressure, "-P").unit
    ([0.0, 40.0, 80.0], 'bar')
    """
    parts = text.split(":")
    count = parts[-1].strip()
    if len(parts) > 1 and not (len(parts) == 3 and count.isdecimal() and float(count) > 1):
        raise InputError(
            f"{option} {text[:60]!r} is not FIRST:LAST:COUNT with a count of 2 or more; "
            f"write it like {_EXAMPLES.get(option, 'ethane=0.2:0.8:7')}"
        )
    values, units = zip(*map(parse, parts[:2] if parts[1:] else text.split(",")), strict=True)
    if len(set(units)) > 1:
        raise InputError(f"{option} {text[:60]!r} mixes units; use one")
    # As a float, since int() refuses thousands of digits, even if they are leading zeros.
    size = float(count) if parts[1:] else len(values)
    _check_size(size)
    return Axis(values, units[0], int(size))


def _grid_kind(words: Sequence[str], pressure: str | None, offered: Sequence[Kind]) -> Kind:
    """The question that `state` or `equilibrium` would take these options for."""
    if len(offered) > 1:
        options = " and ".join(f"--{WHOSE[kind]}" for kind in offered)
        raise InputError(f"{options} exclude each other; give one")
    mixture = any("=" in word for word in words)
    if mixture and offered:
        raise InputError(f"with --{WHOSE[offered[0]]}, name the components without fractions")
    kind = offered[0] if offered else Kind.BUBBLE
    if pressure and kind is Kind.DEW:
        raise InputError("--vapor asks for the dew pressure; leave out -P, or give --feed instead")
    if not pressure and (mixture or kind is Kind.FLASH or (len(words) > 1 and not offered)):
        raise InputError("give either -P, or --liquid or --vapor for bubble or dew points")
    if pressure and not offered and (mixture or len(words) == 1):
        return Kind.STATE
    return Kind.EQUILIBRIUM if pressure and kind is Kind.BUBBLE else kind


def grid(
    words: Sequence[str],
    temperature: str,
    pressure: str | None,
    fractions: Mapping[Kind, Sequence[str]],
    phase: str | None,
) -> States:
    """Every combination; the fractions vary fastest, and T slowest."""
    offered = [kind for kind, texts in fractions.items() if texts]
    kind = _grid_kind(words, pressure, offered)
    option = f"--{WHOSE[offered[0]]}" if offered else "the mixture"
    texts = fractions[offered[0]] if offered else [word for word in words if "=" in word]
    pairs = [assignment(text, option) for text in texts]
    given = table_names([name for name, _ in pairs])
    if len(set(given)) < len(given):
        raise InputError(f"{option} names a component twice; give it once")
    names = table_names([word.partition("=")[0] for word in words])
    question = Question(kind, tuple(names), tuple(given))
    question.check(phase)
    t, p = axis(temperature, _temperature, "-T"), pressure and axis(pressure, _pressure, "-P")
    shares = [axis(text, _fraction, option) for _, text in pairs]
    size = math.prod(each.size for each in (t, p, *shares) if isinstance(each, Axis))
    _check_size(size)
    temperatures = [Temperature(value, t.unit) for value in t.values()]
    pressures = [Pressure(value, p.unit) for value in p.values()] if isinstance(p, Axis) else [None]
    mixtures = product(*(each.values() for each in shares))
    states = (Asked(*state, (), phase) for state in product(temperatures, pressures, mixtures))
    return States(question, Asked(temperatures[0], pressures[0]), size, states)


def from_file(
    path: str, words: Sequence[str], kind: Kind | None, given: str | None, phase: str | None
) -> States:
    """The whole file is read first, so that a fault in its last row wastes no time."""
    packed = _Packed()
    with open_table(path, expect=HEADINGS, most_rows=MAX_STATES) as table:
        if not words and (name := named_in(table)) and kind_of(table, ()) is Kind.STATE:
            words = [name] * (not headings_of(table))
        if not kind and len(words) == 1 and not table.find(*PRESSURE):
            kind = Kind.BUBBLE
        columns = StateColumns(table, kind or kind_of(table, words), words, given)
        columns.question.check(phase)
        named = PhaseColumns(table, x_is_quality=False) if columns.kind is Kind.STATE else None
        for row in table:
            own = named.read(row)[0] if named else None
            packed.add(columns.asked(row)._replace(phase=own or phase))
    return States(columns.question, next(iter(packed)), len(packed.rest), iter(packed))


class _Packed:
    """States in a few bytes each: their numbers, and a shared record of the rest."""

    def __init__(self) -> None:
        self.numbers = array("d")
        self.rest: list[tuple[str, str, int, tuple[str, ...], str | None]] = []
        self._shared: dict[object, tuple[str, str, int, tuple[str, ...], str | None]] = {}

    def add(self, asked: Asked) -> None:
        t, p, fractions, absent, phase = asked
        self.numbers.extend((t.value, p.value if p else 0, *fractions))
        rest = t.unit, p.unit if p else "", len(fractions), absent, phase
        self.rest.append(self._shared.setdefault(rest, rest))

    def __iter__(self) -> Iterator[Asked]:
        numbers = iter(self.numbers)
        for t_unit, p_unit, count, absent, phase in self.rest:
            t, p, *fractions = islice(numbers, 2 + count)
            pressure = Pressure(p, p_unit) if p_unit else None
            yield Asked(Temperature(t, t_unit), pressure, tuple(fractions), absent, phase)
