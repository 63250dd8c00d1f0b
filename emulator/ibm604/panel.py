"""The general-purpose panel: which programs a card's code punches leave unsuppressed (Table II)."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from emulator.cards import Card
from emulator.ibm604.calculator import Calculator
from emulator.ibm604.layout import CODE_HOLES, GROUP_PUNCHES, punches_of

FACTOR_FIELD = 0  # beside the storage groups 1-8, as a place to read from


class Step(NamedTuple):
    """A sequence of Table I's programs."""

    programs: str
    words: str
    operate: Callable[[Calculator], None]


class Wiring(NamedTuple):
    """What one combination of code punches makes the machine do."""

    reads_a: bool
    reads_b: int | None  # FACTOR_FIELD or a storage group
    steps: tuple[Step, ...]
    punches: bool

    def reads(self) -> list[str]:
        """What is read into factor storage, in words."""
        reads = ["A = factor"] if self.reads_a else []
        if self.reads_b is not None:
            reads.append(f"B = group {self.reads_b}" if self.reads_b else "B = factor")
        return reads

    def words(self) -> str:
        """The cycle in words; C is the counter."""
        steps = [step.words for step in self.steps]
        return ", ".join([*self.reads(), *steps, *["punch"] * self.punches])


def wiring_of(card: Card) -> Wiring:
    """
    >>> from emulator.ibm604.layout import keypunch
    >>> wiring_of(keypunch(punches=[3, 6, 8, 15])).words()
    'A = factor, C x B, C + A'
    """
    return wiring(card.holes & CODE_HOLES)


@cache
def wiring(code_holes: int) -> Wiring:
    """The wiring for a card's code holes."""
    punches = set(punches_of(Card(code_holes)))
    steps = (*_before_multiplying(punches), *_from_multiplying(punches))
    return Wiring(15 in punches, _source_of_b(punches), steps, 13 in punches)


def _source_of_b(punches: set[int]) -> int | None:
    if 12 not in punches:
        return None
    chosen = tuple(sorted(punches & {9, 10, 11}))
    groups = {selectors: group for group, selectors in GROUP_PUNCHES.items()}
    return groups.get(chosen, FACTOR_FIELD)  # assumed: 10 and 11 do nothing without 9


def _step(programs: str, words: str, method: str) -> Step:
    return Step(programs, words, getattr(Calculator, method.lower()))


def _before_multiplying(punches: set[int]) -> Iterator[Step]:
    if {6, 7} <= punches and 3 not in punches:
        yield _step("1", "A = C", "transfer")
    if punches & {1, 2} == {1}:
        yield _step("2-13", "C x 10", "shift_left")
    if punches & {1, 2} == {2}:
        yield _step("2-13", "C / 10", "shift_right")
    if {3, 6, 7} <= punches:
        yield _step("6-11", "test 2G - 10B", "balance_test")


def _from_multiplying(punches: set[int]) -> Iterator[Step]:
    a, b = "BA" if 8 in punches else "AB"
    if {3, 6, 7} <= punches:
        yield _step("14-22", f"C x {a} unless minus", f"multiply_{a}_on_balance")
    elif 3 in punches:
        yield _step("14-22", f"C x {a}", f"multiply_{a}")
    if {1, 2} <= punches:
        yield _step("23", "C + G", "accumulate")
    if {4, 5} <= punches:
        yield _step("24", "divisor = C", "save_as_divisor")
        yield _step("25", f"C = {b}", f"enter_{b}")
        yield _step("26-35", "C / divisor", "divide_by_old_counter")
    elif 4 in punches:
        yield _step("24", "G = C", "save_in_g")
        yield _step("25", f"C = {b}", f"enter_{b}")
    elif 5 in punches:
        yield _step("26-35", f"C / {b}", f"divide_by_{b}")
    term = b if 3 in punches else a
    if punches & {6, 7} == {6}:
        yield _step("36", f"C + {term}", f"add_{term}")
    if punches & {6, 7} == {7}:
        yield _step("36", f"C - {term}", f"subtract_{term}")
