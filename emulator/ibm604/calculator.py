"""The calculating unit: the panel's arithmetic, one method for each sequence of programs.

Registers are signed integers that behave as fractions with the point at the left. The rules
use operators only and never branch on a value, so that they serve unchanged for one machine
(int) and for many in lockstep (numpy int64).
See docs/history/panel.md for what is sourced and inferred.
"""

from typing import Any, TypeAlias

from emulator.ibm604.events import Fault

Value: TypeAlias = Any  # an int, or an array with an int for each lane

COUNTER = 10**13  # the counter has 13 digits
STORAGE = 10**8  # a 3-digit and a 5-digit storage unit, joined
MQ = 10**5  # the multiplier-quotient unit; also the counter's digits below a stored number
UNUSED = 10**3  # two passes through the MQ reach only the counter's top ten digits


class Calculator:
    """The counter, factor storage `a` (1-2) and `b` (3-4), and general storage `g` (1-2)."""

    def __init__(self) -> None:
        # Assumed: a deck starts with clear registers.
        self.counter: Value = 0
        self.a: Value = 0
        self.b: Value = 0
        self.g: Value = 0
        self.divisor: Value = 0
        self.balance: Value = True
        self.faults: list[tuple[Fault, Value]] = []

    def happened(self, fault: Fault, condition: Value) -> bool:
        """Record a fault if its condition holds."""
        if condition:
            self.faults.append((fault, condition))
            return True
        return False

    def fitted(self, value: Value, size: int) -> Value:
        """Assumed: digits that do not fit a register are lost."""
        over = abs(value) >= size
        if over is not False and self.happened(Fault.OVERFLOW, over):
            return (1 - 2 * (value < 0)) * (abs(value) % size)
        return value

    def rounded(self) -> Value:
        """The counter half-adjusted to its top eight digits, as general storage 3-4 holds it."""
        counter = self.counter
        return self.fitted((counter + MQ // 2 - (counter < 0)) // MQ, STORAGE)

    def product(self, factor: Value) -> Value:
        """Two passes of five digits; the first product loses its five low digits (Table I)."""
        counter, size = self.counter, abs(factor)
        multiplier = abs(counter) // UNUSED
        high = multiplier // MQ
        product = (multiplier - high * MQ) * size // MQ + high * size
        return (1 - 2 * ((counter ^ factor) < 0)) * product

    def quotient(self, divisor: Value) -> Value:
        """Assumed: two passes of five digits, truncated. Eight digits miss Table VIII."""
        counter, size = self.counter, abs(divisor)
        dividend = abs(counter)
        zero, fits = size == 0, dividend < size * MQ
        self.happened(Fault.DIVISION_BY_ZERO, zero)
        self.happened(Fault.QUOTIENT_OVERFLOW, (dividend >= size * MQ) ^ zero)
        size = size + zero
        high, remainder = divmod(dividend * fits, size)
        return (1 - 2 * ((counter ^ divisor) < 0)) * (high * MQ + remainder * MQ // size) * UNUSED

    def transfer(self) -> None:
        self.a = self.rounded()

    def shift_left(self) -> None:
        self.counter = self.fitted(self.counter * 10, COUNTER)

    def shift_right(self) -> None:
        self.counter = (self.counter + 9 * (self.counter < 0)) // 10

    def balance_test(self) -> None:
        """The exponential feature takes the next binary digit off G (Appendix III)."""
        doubled, limit = 2 * self.g, 10 * self.b
        self.balance = balance = doubled >= limit
        self.g = self.fitted(doubled - balance * limit, STORAGE)

    def multiply_a(self) -> None:
        self.counter = self.product(self.a)

    def multiply_b(self) -> None:
        self.counter = self.product(self.b)

    def multiply_a_on_balance(self) -> None:
        self._multiply_on_balance(self.a)

    def multiply_b_on_balance(self) -> None:
        self._multiply_on_balance(self.b)

    def _multiply_on_balance(self, factor: Value) -> None:
        if self.balance is not False:
            self.counter = self.counter + self.balance * (self.product(factor) - self.counter)

    def accumulate(self) -> None:
        self.counter = self.fitted(self.counter + self.g * MQ, COUNTER)

    def save_in_g(self) -> None:
        self.g, self.counter = self.rounded(), 0

    def save_as_divisor(self) -> None:
        self.divisor, self.counter = self.rounded(), 0

    def enter_a(self) -> None:
        self.counter = self.a * MQ

    def enter_b(self) -> None:
        self.counter = self.b * MQ

    def divide_by_a(self) -> None:
        self.counter = self.quotient(self.a)

    def divide_by_b(self) -> None:
        self.counter = self.quotient(self.b)

    def divide_by_old_counter(self) -> None:
        self.counter = self.quotient(self.divisor)

    def add_a(self) -> None:
        self.counter = self.fitted(self.counter + self.a * MQ, COUNTER)

    def add_b(self) -> None:
        self.counter = self.fitted(self.counter + self.b * MQ, COUNTER)

    def subtract_a(self) -> None:
        self.counter = self.fitted(self.counter - self.a * MQ, COUNTER)

    def subtract_b(self) -> None:
        self.counter = self.fitted(self.counter - self.b * MQ, COUNTER)
