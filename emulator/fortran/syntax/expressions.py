"""Text to the tree of an expression, by the standard's order of operators."""

import re
from collections.abc import Callable

from emulator.errors import InputError
from emulator.fortran import limits
from emulator.fortran.syntax.scanner import Scanner
from emulator.fortran.syntax.source import Source
from emulator.fortran.syntax.tree import (
    COMPLEX,
    DOUBLE,
    INTEGER,
    LOGICAL,
    REAL,
    RELATIONS,
    WORD,
    Binary,
    Constant,
    Control,
    Expression,
    Hollerith,
    ImpliedDo,
    Item,
    Pair,
    Reference,
    Unary,
    children,
)

_NOT, _RELATION, _SUM, _PRODUCT, _POWER = 3, 4, 5, 6, 7
_RANKS = {".XOR.": 1, ".OR.": 1, ".AND.": 2, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT}
_RANKS |= {"**": _POWER} | dict.fromkeys(RELATIONS, _RELATION)
_SHORT = {".A.": ".AND.", ".O.": ".OR.", ".X.": ".XOR."}
_OPERATOR = re.compile(r"\*\*|//|[-+*/]|\.[A-Z]+\.")
_NEGATION = re.compile(r"\.N(OT)?\.")
_TRUTH = re.compile(r"\.(T|TRUE|F|FALSE)\.")
# The point of 1.EQ.N belongs to the operator.
_NUMBER = re.compile(r"[0-9]+B|([0-9]+(\.(?![A-Z]+\.)[0-9]*)?|\.[0-9]+)([ED][-+]?[0-9]+)?")
_OLD_OCTAL = re.compile(r"O[0-7]{7,20}(?![A-Z0-9])")  # RUN's; shorter ones may be names
_PAIR = re.compile(r"\([-+]?[0-9.][-+0-9.ED]*,[-+]?[0-9.][-+0-9.ED]*\)")
_PARENTHESIS = re.compile("[()]")
_INDEX = re.compile(r"[A-Z][A-Z0-9]*=")


def parse_expression(text: str) -> Expression:
    """One expression as it is typed: either case, and names of any length.

    A `span` slices `text` without its blanks. An error has the columns of `text` itself.

    >>> tree = parse_expression("a + sqrt(b) ** 2")
    >>> tree.operator, tree.right.operator, tree.right.left.name
    ('+', '**', 'SQRT')
    """
    capitals = "".join(each.upper() if each.isascii() else each for each in text)
    scanner = Scanner(_Typed([], capitals, text=capitals.replace(" ", "")), name_length=None)
    tree = expression(scanner)
    scanner.finish()
    return tree


class _Typed(Source):
    def fault_in_fields(self, problem: str, first: int, last: int) -> InputError:
        return InputError(problem, columns=(first + 1, last + 1))


def expression(scanner: Scanner) -> Expression:
    start = scanner.at
    tree = _operation(scanner, 0)
    if scanner.at - start > limits.OPERATIONS and _height(tree) > limits.OPERATIONS:
        raise _too_long(scanner, start)
    return tree


def _too_long(scanner: Scanner, start: int) -> InputError:
    problem = "the expression is over the limit of operations one upon another"
    return scanner.fault(f"{problem}; split it", start)


def _height(tree: Expression) -> int:
    level, height = [tree], 0
    while level := [child for node in level for child in children(node)]:
        height += 1
    return height


def _operation(scanner: Scanner, least: int) -> Expression:
    """An expression whose operators all bind tighter than the rank `least`."""
    start = scanner.at
    left = _operand(scanner, least)
    while found := _OPERATOR.match(scanner.text, scanner.at):
        operator = _SHORT.get(found[0], found[0])
        if operator not in _RANKS:
            later = operator in (".EQV.", ".NEQV.", "//")
            what = "FORTRAN 77, which is out of scope" if later else "no operator"
            problem = f"{operator[:12]} is {what}; use {' '.join(RELATIONS)} .AND. .OR. or .NOT."
            raise scanner.source.fault(problem, found.span())
        rank = _RANKS[operator]
        if rank <= least:
            break
        scanner.at = found.end()
        right = _nested(scanner, rank - 1) if rank == _POWER else _operation(scanner, rank)
        left = Binary((start, scanner.at), operator, left, right)
    return left


def _nested(scanner: Scanner, least: int) -> Expression:
    """An operand to the right, which counts as a level of parentheses."""
    scanner.depth += 1
    if scanner.depth > limits.PARENTHESES:
        raise _too_long(scanner, scanner.at)
    tree = _operation(scanner, least)
    scanner.depth -= 1
    return tree


def _operand(scanner: Scanner, least: int) -> Expression:
    start = scanner.at
    first = scanner.text[start : start + 1]
    if "A" <= first <= "Z" and not (first == "O" and _OLD_OCTAL.match(scanner.text, start)):
        return reference(scanner)
    if first == "(":
        return _parenthesized(scanner)
    if first in ("+", "-"):
        scanner.at += 1
        operand = _nested(scanner, max(least, _SUM))
        return Unary((start, scanner.at), first, operand, type=operand.type)
    if scanner.match(_NEGATION):
        operand = _nested(scanner, max(least, _NOT))
        return Unary((start, scanner.at), ".NOT.", operand)
    return _unsigned(scanner, "a name, a number or '('")


def _parenthesized(scanner: Scanner) -> Expression:
    start = scanner.at
    scanner.open()
    inner = expression(scanner)
    if _is_number(inner) and scanner.takes(","):
        imaginary = constant(scanner)
        if not _is_number(imaginary):
            raise scanner.fault("a complex constant is two numbers; correct it", start)
        scanner.close()
        return Pair((start, scanner.at), inner, imaginary, type=COMPLEX)
    scanner.close()
    return Unary((start, scanner.at), "(", inner)


def _is_number(node: Expression) -> bool:
    if isinstance(node, Unary) and node.operator in "+-":
        node = node.operand
    return isinstance(node, Constant) and node.type in (INTEGER, REAL, DOUBLE)


def constant(scanner: Scanner) -> Expression:
    """A constant of any type, which may have a sign."""
    start = scanner.at
    if scanner.sees("("):
        pair = _parenthesized(scanner)
        if not isinstance(pair, Pair):
            raise scanner.fault("only a constant can stand here; correct it", start)
        return pair
    if scanner.takes("-") or scanner.takes("+"):
        operand = _unsigned(scanner, "a number")
        return Unary((start, scanner.at), scanner.text[start], operand, type=operand.type)
    return _unsigned(scanner, "a constant")


def _unsigned(scanner: Scanner, wanted: str) -> Expression:
    start = scanner.at
    if text := scanner.source.texts.get(start):
        scanner.at += 1
        return Hollerith((start, scanner.at), text.characters, text.justify)
    if octal := scanner.match(_OLD_OCTAL):
        return Constant((start, scanner.at), f"{octal[1:]}B")
    if truth := scanner.match(_TRUTH):
        return Constant((start, scanner.at), truth[1], type=LOGICAL)
    number = scanner.match(_NUMBER)
    if not number:
        raise scanner.expected(wanted)
    if len(number) > 200:
        raise scanner.fault("this number has over 200 digits; shorten it", start)
    if number.endswith("B") and (len(number) > 21 or set(number) & {"8", "9"}):
        raise scanner.fault("an octal constant is at most 20 digits 0-7; correct it", start)
    kind = DOUBLE if "D" in number else WORD if "B" in number else REAL
    return Constant((start, scanner.at), number, type=INTEGER if number.isdigit() else kind)


def reference(scanner: Scanner) -> Reference:
    """A name, with subscripts or arguments if they follow."""
    node = scanner.name()
    if scanner.sees("("):
        node.arguments = scanner.enclosed(_argument)
        node.span = (node.span[0], scanner.at)
    return node


def _argument(scanner: Scanner) -> Expression:
    tree = expression(scanner)
    if scanner.sees(":"):
        raise later_fortran(scanner, "a substring or a lower bound")
    return tree


def later_fortran(scanner: Scanner, what: str, start: int | None = None) -> InputError:
    problem = f"{what} is FORTRAN 77, which is out of scope"
    return scanner.fault(f"{problem}; rewrite it in FORTRAN IV, or use a modern compiler", start)


def control(scanner: Scanner) -> Control:
    index = scanner.name()
    scanner.expect("=")
    first = expression(scanner)
    scanner.expect(",")
    last = expression(scanner)
    return Control(index, first, last, expression(scanner) if scanner.takes(",") else None)


def items(scanner: Scanner, leaf: Callable[[Scanner], Expression]) -> list[Item]:
    """The list of a READ, WRITE or DATA, up to the control of an implied DO around it."""
    found: list[Item] = []
    while True:
        found += _sublist(scanner, leaf) if _is_sublist(scanner) else [leaf(scanner)]
        if _INDEX.match(scanner.text, scanner.at + 1) or not scanner.takes(","):
            return found


def _is_sublist(scanner: Scanner) -> bool:
    """Whether parentheses hold a list, and not the start of an expression or a constant."""
    text, at = scanner.text, scanner.at
    if not scanner.sees("("):
        return False
    end = closing(text, at)
    alone = text[end : end + 1] in ",)" or "=" in text[at:end]
    return alone and not _PAIR.fullmatch(text, at, end)


def _sublist(scanner: Scanner, leaf: Callable[[Scanner], Expression]) -> list[Item]:
    scanner.open()
    inner = items(scanner, leaf)
    if scanner.takes(","):
        inner = [ImpliedDo(inner, control(scanner))]
    scanner.close()
    return inner


def closing(text: str, start: int) -> int:
    """The index after the parenthesis that closes the one at `start`, or the text's length."""
    depth = 0
    for found in _PARENTHESIS.finditer(text, start):
        depth += 1 if found[0] == "(" else -1
        if not depth:
            return found.end()
    return len(text)
