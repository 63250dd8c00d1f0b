"""A formula's cards in their order, and how far their result can be trusted."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from cardreplay.workbench.formula import operations
from cardreplay.workbench.formula.coder import Coder, Operand, factor
from cardreplay.workbench.formula.terms import MOST_POWER, Term, exact, number, read_formula
from cardreplay.workbench.running import results_of
from emulator import ibm604
from emulator.cards.sheet import assemble, laid_out
from emulator.errors import InputError, located

_MOST_NAMES_STORED = 3  # the other five groups are for intermediate results
_NAME = re.compile(r"\s*([A-Za-z][A-Za-z0-9]*)\s*")


@dataclass(frozen=True)
class FormulaSheet:
    """A sheet's `text`, and how many leading `digits` of the 604's result are right.

    With d digits, the result is off by at most one part in 10^d.
    """

    text: str
    name: str
    digits: int
    warnings: tuple[str, ...] = ()

    @property
    def trust(self) -> str:
        return _trust(self.name, self.digits)


def _trust(name: str, digits: int) -> str:
    if not digits:
        return f"{name} can be trusted to 0 digits: nearly equal terms cancel in this formula"
    return f"{name} can be trusted to {digits} digit{'s' * (digits > 1)}"


def punch_604(formula: str, values: Mapping[str, object] | None = None) -> FormulaSheet:
    """A coding sheet for `formula`, which may begin with the result's name, as in "v = r*t/p".

    >>> punch_604("2*x**2 - 3*x + 1.5", {"x": 1.2}).trust
    'y can be trusted to 8 digits'
    """
    given = _given(values or {})
    name, equals, expression = formula.rpartition("=")
    if equals and not _NAME.fullmatch(name):
        raise InputError("a formula has at most one =, after the result's name, as in y = 2*x")
    name = name.strip() or ("result" if "Y" in given else "y")
    with located(file="the formula"):
        term = read_formula(expression.rjust(len(formula)), given)
        wanted = exact(term)
        coder = _Formula(term).coded(name)
    sheet = assemble(laid_out(coder.rows))
    [result] = results_of(ibm604.run([each.card for each in sheet], strict=True), sheet)
    digits = _right_digits(result.value, wanted)
    used = set(_NAME.findall(expression.upper()))
    at = ", ".join(f"{key} = {given[key.upper()]}" for key in values or () if key.upper() in used)
    remarks = [
        f"{name} = {expression.strip()}{', at ' * bool(at)}{at}.",
        f"{_trust(name, digits)}. The scaling is for these values; for others, punch a new sheet.",
    ]
    unused = (key for key in values or () if key.upper() not in used)
    warnings = tuple(f"{key} is not in the formula" for key in unused)
    return FormulaSheet(laid_out(coder.rows, remarks), name, digits, warnings)


def named_values(texts: list[str]) -> dict[str, str]:
    """Words such as x=1.2, by name."""
    named = {}
    for name, equals, value in (text.partition("=") for text in texts):
        if not equals:
            raise InputError(
                f"{name[:30]!r} is not NAME=VALUE, as in x=1.2; put the formula in quotes"
            )
        if name.strip() in named:
            raise InputError(f"{name} is given twice; give it once")
        named[name.strip()] = value
    return named


def _given(values: Mapping[str, object]) -> dict[str, Decimal]:
    given = {}
    for name, value in values.items():
        if not _NAME.fullmatch(name):
            raise InputError(f"{name[:30]!r} is not a name; begin with a letter, as in x1=1.2")
        if name.upper() in given:
            raise InputError(f"{name} is given twice, since case does not count; rename one")
        given[name.upper()] = number(str(value), name)
    return given


def _right_digits(result: Decimal, wanted: Decimal) -> int:
    return max((n for n in range(9) if abs(result - wanted) <= abs(wanted).scaleb(-n)), default=0)


class _Formula:
    """Of two operands the one that needs more storage is worked first (Sethi and Ullman)."""

    def __init__(self, term: Term) -> None:
        self.term, self.coder = term, Coder()
        self.stored: dict[str, Operand] = {}

    def coded(self, name: str) -> Coder:
        named = {each.name: each for each in reversed([*self.term.walk()]) if each.name}
        uses = Counter(each.name for each in self.term.walk() if each.name)
        for key, count in uses.most_common(_MOST_NAMES_STORED):
            if count > 1:
                self._work(named[key])
                self.stored[key] = self.coder.store(named[key].text)
        self._work(self.term)
        self.coder.finish(name)
        return self.coder

    def _operand(self, leaf: Term) -> Operand:
        return self.stored.get(leaf.name) or factor(leaf.text, leaf.value)

    def _work(self, term: Term) -> None:
        """Leave the term in the counter."""
        coder = self.coder
        if not term.parts:
            if coder.text != term.text or term.name not in self.stored:
                operations.load(coder, self._operand(term))
        elif term.operator == "**":
            self._power(term)
        elif len(term.parts) == 2:
            self._two_operands(term)
        else:
            self._work(term.parts[0])
            _OF_ONE_OPERAND[term.operator](coder, term.text)
        if not coder.counter:
            coder.power = 0
        if abs(coder.power) > MOST_POWER:
            raise InputError(f"{term.text} is beyond 10 to the power of {MOST_POWER}; check it")

    def _two_operands(self, term: Term) -> None:
        left, right = term.parts
        # `reverse` has the right operand in the counter.
        reverse = bool(right.parts) and (not left.parts or _need(left) > _need(right))
        apart, in_counter = (left, right) if reverse else (right, left)
        if apart.parts:
            self._work(apart)
        operand = self.coder.store() if apart.parts else self._operand(apart)
        self._work(in_counter)
        if term.operator == "*":
            operations.multiply(self.coder, operand, term.text)
        elif term.operator == "/":
            operations.divide(self.coder, operand, term.text, reverse=reverse)
        else:
            sign = -1 if term.operator == "-" else 1
            operations.add(self.coder, operand, term.text, *((sign, 1) if reverse else (1, sign)))
        if apart.parts:
            self.coder.free(operand)

    def _power(self, term: Term) -> None:
        """By squaring, and multiplying by the base for each 1 of the exponent in binary."""
        coder, [base], exponent = self.coder, term.parts, int(term.value)
        one = factor("1", Decimal(1))
        if not exponent:
            operations.load(coder, one._replace(text=term.text))
            return
        self._work(base)
        bits, done = f"{abs(exponent):b}"[1:], 1
        keep = bool(base.parts) and "1" in bits
        operand = coder.store() if keep else self._operand(base)
        text = f"({base.text})" if base.parts else base.text
        for bit in bits:
            done *= 2
            operations.square(coder, f"{text}**{done}")
            if bit == "1":
                done += 1
                operations.multiply(coder, operand, f"{text}**{done}")
        if keep:
            coder.free(operand)
        if exponent < 0:
            operations.divide(coder, one, term.text, reverse=True)


_OF_ONE_OPERAND = {
    "negative": operations.negate,
    "SQRT": operations.square_root,
    "EXP": operations.exponential,
}


def _need(term: Term) -> int:
    """How many values a term has in storage at once."""
    needs = [_need(part) for part in term.parts if part.parts]
    if len(needs) == 2:
        return max(max(needs), min(needs) + 1)
    return max([*needs, term.operator in ("SQRT", "**")])
