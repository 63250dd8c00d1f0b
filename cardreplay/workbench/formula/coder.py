"""Cards written one by one, with the counter's power of ten and the storage kept in mind.

A programmer of the 604 worked each step roughly first, to see how large it would be. Here a
`Calculator` follows the cards for that purpose. It decides shifts alone, and never a factor.
"""

import re
from copy import copy
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from emulator.errors import InputError
from emulator.ibm604.calculator import COUNTER, MQ, STORAGE, Calculator
from emulator.ibm604.layout import GROUPS, keypunch
from emulator.ibm604.panel import wiring_of

MOST_CARDS = 9_999
_FULL = COUNTER - MQ // 2  # from here up, the counter rounds to 1
_MOST_SHIFTS = 13
_SUM = re.compile(r".[-+]")


class Operand(NamedTuple):
    """Eight digits times 10^`power`: in storage under `name`, or else punched as a factor."""

    text: str
    digits: int
    power: int
    name: str = ""


def factor(text: str, value: Decimal, power: int | None = None) -> Operand:
    """A number to eight places, at this power of ten or else the smallest that holds it."""
    if power is None:
        power = value.adjusted() + 1 if value else 0
    digits = int(value.scaleb(8 - power).to_integral_value(ROUND_HALF_UP))
    return Operand(text, digits, power) if abs(digits) < STORAGE else factor(text, value, power + 1)


def scaled(text: str, power: int) -> str:
    """How a comment names a term as the machine holds it.

    >>> scaled("x", 1), scaled("x+1", -2), scaled("x", 7)
    ('x / 10', '(x+1) * 100', 'x / 10^7')
    """
    text = text if len(text) <= 48 else f"{text[:22]}...{text[-22:]}"
    if not power:
        return text
    ten = 10 ** abs(power) if abs(power) < 4 else f"10^{abs(power)}"
    bare = not _SUM.search(text)
    return f"{text if bare else f'({text})'} {'/' if power > 0 else '*'} {ten}"


class Coder:
    """The counter holds the term `text`, divided by 10^`power`."""

    def __init__(self) -> None:
        self.rows: list[dict[str, str]] = []
        self.text, self.power = "", 0
        self._unit = Calculator()
        self._stored_at: dict[str, int] = {}
        self._count = 0

    @property
    def counter(self) -> int:
        """Its thirteen digits, to choose the next shift by."""
        return int(self._unit.counter)

    def card(self, punches: str, operand: Operand | None = None, why: str = "") -> None:
        """One card. The operand goes to B, or with punch 15 to A."""
        words = punches.split()
        if operand and operand.name:
            self._wait_for(operand.name)
            words.append(f"read={operand.name}")
        elif operand and "15" not in words:
            words.append("12")
        self._follow(self._unit, punches, operand)
        digits = "" if not operand or operand.name else f"{Decimal(operand.digits) / STORAGE:f}"
        self._add(" ".join(words), digits, why)

    def remark(self, text: str) -> None:
        """Add to the last card's comment."""
        self.rows[-1]["comment"] += f"; {text}"

    def step(self, punches: str, operand: Operand | None, text: str, power: int) -> None:
        """A card after which the counter holds another term, or the same at another scale."""
        self.text, self.power = text, power
        self.card(punches, operand, f"C = {scaled(text, power)}")

    def overflows(self, punches: str, operand: Operand | None) -> bool:
        """Whether such a card would leave 1 or more in the counter."""
        trial = copy(self._unit)
        trial.faults = []
        self._follow(trial, punches, operand)
        return bool(trial.faults) or abs(trial.counter) >= _FULL

    def shift_to(self, power: int) -> None:
        """Raise the power of ten. The counter's last digits fall off, and at last all of them."""
        while power > self.power and self.rows[-1]["punches"] == "1":  # that shift is not needed
            self.rows.pop()
            self._unit.shift_right()
            self.power += 1
        for _ in range(min(power - self.power, _MOST_SHIFTS) if self.counter else 0):
            self.step("2", None, self.text, self.power + 1)
        self.power = power

    def fill(self) -> None:
        """Shift left while there is room, so that no leading zero takes the place of a digit."""
        while 0 < 10 * abs(self.counter) < _FULL:
            self.step("1", None, self.text, self.power - 1)

    def store(self, name: str = "", word: str = "store") -> Operand:
        """Punch the counter into a place of card storage that nothing else still needs."""
        taken = {position % len(GROUPS) for position in self._stored_at.values()}
        if len(taken) == len(GROUPS):
            raise InputError("the formula needs more than the 604's eight storage groups; split it")
        while len(self.rows) % len(GROUPS) in taken or "store=" in self.rows[-1]["punches"]:
            self._add("", "", "wait for a free place in storage")
        self._count += not name
        name = name or f"part_{self._count}"
        self.rows[-1]["punches"] = f"{self.rows[-1]['punches']} {word}={name}".strip()
        self._stored_at[name] = len(self.rows)
        return Operand(self.text, int(self._unit.rounded()), self.power, name)

    def free(self, operand: Operand) -> None:
        self._stored_at.pop(operand.name, None)

    def finish(self, name: str) -> None:
        """Punch the result, and add the two cards that it needs to arrive."""
        self._stored_at.clear()
        self.store(name, "result")
        self.rows[-1]["punches"] += f" power={self.power}"
        self._add("", "", "the result is on its way")
        self._add("", "", f"{scaled(name, self.power)} arrives in group 1")

    def _wait_for(self, name: str) -> None:
        """A value can be read on the third card after its own, and then on every other."""
        while (cards := len(self.rows) + 1 - self._stored_at[name]) < 3 or cards % 2 == 0:
            self._add("", "", f"wait for {name} to reach an even group")

    def _add(self, punches: str, factor: str, why: str) -> None:
        if len(self.rows) == MOST_CARDS:
            raise InputError(f"the formula needs over {MOST_CARDS:,} cards; split it")
        number = f"{len(self.rows) + 1:04d}"
        self.rows.append({"card": number, "punches": punches, "factor": factor, "comment": why})

    @staticmethod
    def _follow(unit: Calculator, punches: str, operand: Operand | None) -> None:
        wiring = wiring_of(keypunch(punches=map(int, punches.split())))
        if operand and wiring.reads_a:
            unit.a = operand.digits
        elif operand:
            unit.b = operand.digits
        for step in wiring.steps:
            step.operate(unit)
