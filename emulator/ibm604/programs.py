"""Table I, program by program, as far as it survives: the shift, the exponential, the multiply.

`Calculator` has each of these sequences in closed form. Here they are carried out with the 604's
own read-ins and read-outs, so that a trace can show them, and a test holds the two together.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from emulator.ibm604.calculator import COUNTER, MQ, STORAGE


@dataclass(slots=True)
class Registers:
    """The counter, factor storage 1-2 and 3-4, general storage 1-2 and 3-4, and the MQ."""

    counter: int = 0
    a: int = 0
    b: int = 0
    g: int = 0
    g34: int = 0
    mq: int = 0


Program = tuple[int, str]


def _digits(value: int, lowest: int, size: int) -> int:
    """A read-out with the units at position `lowest`, into a register of this size."""
    digits: int = abs(value) // 10 ** (lowest - 1) % size
    return -digits if value < 0 else digits


def _read_in(r: Registers, value: int, position: int) -> None:
    r.counter = _digits(r.counter + value * 10 ** (position - 1), 1, COUNTER)


def put_aside(r: Registers, shift: int) -> Iterator[Program]:
    """Programs 2-4 empty the counter. `shift` is 1 for x 10, -1 for / 10, or 0."""
    high, low = 5 if shift > 0 else 6, 2 if shift < 0 else 1
    r.g34 = _digits(r.counter, high, STORAGE)
    yield 2, f"counter out of position {high} to G3-4"
    _read_in(r, -r.g34, high)
    yield 3, f"subtract G3-4 at position {high}"
    r.mq, r.counter = _digits(r.counter, low, MQ), 0
    yield 4, f"counter out of position {low} to MQ, reset"
    yield 5, "balance test"


def balance_test(r: Registers) -> Iterator[Program]:
    """Programs 6-11."""
    for program in (6, 7):
        _read_in(r, r.g, 1)
        yield program, "add G"
    _read_in(r, -r.b, 2)
    yield 8, "subtract B at position 2"
    minus = r.counter < 0
    yield 9, "balance test: minus, no multiplication" if minus else "balance test: plus"
    if minus:
        _read_in(r, r.b, 2)
        yield 10, "add B back at position 2"
    r.g, r.counter = _digits(r.counter, 1, STORAGE), 0
    yield 11, "counter to G, reset"


def put_back(r: Registers, shift: int) -> Iterator[Program]:
    """Programs 12-13."""
    low, high = 2 if shift > 0 else 1, 5 if shift < 0 else 6
    _read_in(r, r.mq, low)
    yield 12, f"add MQ at position {low}"
    _read_in(r, r.g34, high)
    yield 13, f"add G3-4 at position {high}"


def multiply(r: Registers, factor: int) -> Iterator[Program]:
    """Programs 14-22. The chart ends at 20; 21 and 22 are inferred."""
    r.mq = _digits(r.counter, 4, MQ)
    yield 14, "counter out of position 4 to MQ"
    r.g34, r.counter = _digits(r.counter, 6, STORAGE), 0
    yield 15, "counter out of position 6 to G3-4, reset"
    _read_in(r, r.g34, 1)
    yield 16, "add G3-4"
    r.g34, r.counter = _digits(r.counter, 4, STORAGE), 0
    yield 17, "counter out of position 4 to G3-4, reset"
    _read_in(r, factor * r.mq, 1)
    yield 18, "multiply by the low five digits"
    r.mq = r.g34
    yield 19, "G3-4 to MQ"
    r.g34, r.counter = _digits(r.counter, 6, STORAGE), 0
    yield 20, "counter out of position 6 to G3-4, reset"
    _read_in(r, r.g34, 1)
    yield 21, "add G3-4"
    _read_in(r, factor * r.mq, 1)
    yield 22, "multiply by the high five digits"
