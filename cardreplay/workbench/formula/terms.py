"""A formula's terms, from the FORTRAN parser's tree, and their values without rounding."""

import re
from collections.abc import Iterator, Mapping
from decimal import Context, Decimal, DecimalException, localcontext
from typing import NamedTuple

from emulator.errors import InputError
from emulator.fortran.syntax import tree
from emulator.fortran.syntax.expressions import parse_expression

MOST_CHARACTERS = 400
MOST_POWER = 999  # of ten, and of a term
_FUNCTIONS = ("SQRT", "EXP")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([ED][-+]?\d{1,3})?", re.ASCII | re.IGNORECASE)
_ALLOWED = "use + - * /, whole powers with **, SQRT and EXP"


class Term(NamedTuple):
    """`operator` is one of + - * / **, "negative", SQRT, EXP, or "" for a number or a name."""

    text: str
    operator: str = ""
    parts: tuple["Term", ...] = ()
    value: Decimal = Decimal()
    name: str = ""

    def walk(self) -> Iterator["Term"]:
        yield self
        for part in self.parts:
            yield from part.walk()


def number(text: str, what: str) -> Decimal:
    if len(text) > MOST_CHARACTERS or not _NUMBER.fullmatch(text := text.strip()):
        raise InputError(f"{what}: {text[:30]!r} is not a number; write it like 1.2 or -3e5")
    return Decimal(text.upper().replace("D", "E"))


def read_formula(text: str, values: Mapping[str, Decimal]) -> Term:
    """`values` are by name in capitals. 1/2 is a half, and not zero as in FORTRAN."""
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"the formula has over {MOST_CHARACTERS} characters; split it")
    if "^" in text:
        raise InputError("write a power with **, as in x**2", columns=text.index("^") + 1)
    if match := re.search(r"(?<=[\w.]) +[\w.]", text):
        raise InputError("an operator is missing; write a product with *", columns=match.end())
    return _term(parse_expression(text), text.replace(" ", ""), values)


def _term(node: tree.Expression, source: str, values: Mapping[str, Decimal]) -> Term:
    text = source[node.span[0] : node.span[1]]

    def of(operator: str, *nodes: tree.Expression) -> Term:
        return Term(text, operator, tuple(_term(each, source, values) for each in nodes))

    match node:
        case tree.Constant():
            return Term(text, value=number(text, "the formula"))
        case tree.Reference(name=name, arguments=[]) if name in values:
            return Term(text, value=values[name], name=name)
        case tree.Reference(arguments=[]):
            raise InputError(f"{text} has no value; add {text}=VALUE after the formula")
        case tree.Reference(name=name, arguments=[argument]) if name in _FUNCTIONS:
            return of(name, argument)
        case tree.Unary(operator="+" | "("):
            return _term(node.operand, source, values)
        case tree.Unary(operator="-"):
            inner = (term := of("negative", node.operand)).parts[0]
            is_number = not (inner.operator or inner.name)
            return Term(text, value=inner.value.copy_negate()) if is_number else term
        case tree.Binary(operator="**"):
            base, exponent = of("**", node.left, node.right).parts
            return Term(text, "**", (base,), _whole(exponent))
        case tree.Binary(operator="+" | "-" | "*" | "/"):
            return of(node.operator, node.left, node.right)
    raise InputError(f"{text} cannot be punched; {_ALLOWED}")


def _whole(exponent: Term) -> Decimal:
    """A power is the number of multiplications, so it is settled before any card is punched."""
    value = exact(exponent)
    if value != value.to_integral_value() or abs(value) > MOST_POWER:
        raise InputError(
            f"the power {exponent.text} is not a whole number from -{MOST_POWER} to {MOST_POWER}; "
            "for a root use SQRT"
        )
    return value


def exact(term: Term) -> Decimal:
    """Its value to many more digits than the 604 has. What two precisions disagree on is zero."""
    try:
        with localcontext(Context(prec=100)):
            rough = _value(term)
        with localcontext(Context(prec=200)):
            fine = _value(term)
            agreed = abs(fine - rough) <= abs(fine) / 10**12
        return Context(prec=40).plus(fine) if agreed else Decimal()
    except DecimalException:
        raise InputError(f"{term.text} is too large for any scale; check the values") from None


def _value(term: Term) -> Decimal:
    parts = [_value(part) for part in term.parts]
    match term.operator, parts:
        case "+", [left, right]:
            return left + right
        case "-", [left, right]:
            return left - right
        case "*", [left, right]:
            return left * right
        case "/", [left, right] if right:
            return left / right
        case "**", [base] if base or term.value > 0:
            return base**term.value
        case "negative", [operand]:
            return -operand
        case "SQRT", [operand] if operand >= 0:
            return operand.sqrt()
        case "EXP", [operand]:
            return operand.exp()
        case "", []:
            return term.value
    fault = "is the root of a negative number" if term.operator == "SQRT" else "divides by zero"
    raise InputError(f"{term.text} {fault}; check the values")
