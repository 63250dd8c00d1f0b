"""Short ways to make `ast` nodes, and the table of objects that they refer to."""

import ast
from collections.abc import Callable, Sequence
from typing import Any

Code = list[ast.stmt]
_LOAD, _STORE = ast.Load(), ast.Store()
_PLACED = ast.expr | ast.arguments | ast.arg
_BINARY = {
    "+": ast.Add(),
    "-": ast.Sub(),
    "*": ast.Mult(),
    "/": ast.Div(),
    "//": ast.FloorDiv(),
    "%": ast.Mod(),
    "**": ast.Pow(),
    ".AND.": ast.BitAnd(),
    ".OR.": ast.BitOr(),
    ".XOR.": ast.BitXor(),
}
_COMPARISONS = {
    ".EQ.": ast.Eq(),
    ".NE.": ast.NotEq(),
    ".LT.": ast.Lt(),
    ".LE.": ast.LtE(),
    ".GT.": ast.Gt(),
    ".GE.": ast.GtE(),
    "is": ast.Is(),
    "is not": ast.IsNot(),
}


class Pool:
    """The globals of the translated code. Whatever came from a deck goes here, as an object."""

    def __init__(self) -> None:
        self.globals: dict[str, Any] = {"__builtins__": {}}
        self._functions: dict[Callable[..., Any], str] = {}

    def _add(self, value: object) -> str:
        key = f"k{len(self.globals)}"
        self.globals[key] = value
        return key

    def value(self, value: Any) -> ast.expr:
        if type(value) in (int, float, bool, complex, type(None)):
            return ast.Constant(value)
        return name(self._add(value))

    def call(self, function: Callable[..., Any], *arguments: ast.expr) -> ast.expr:
        if function not in self._functions:
            self._functions[function] = self._add(function)
        return call(name(self._functions[function]), *arguments)


def name(identifier: str) -> ast.Name:
    return ast.Name(identifier, _LOAD)


def target(identifier: str) -> ast.Name:
    return ast.Name(identifier, _STORE)


def number(value: int | None) -> ast.expr:
    return ast.Constant(value)


def word(address: ast.expr, store: bool = False) -> ast.expr:
    """A word of memory, which each function knows as M."""
    return ast.Subscript(name("M"), address, _STORE if store else _LOAD)


def call(function: ast.expr, *arguments: ast.expr) -> ast.expr:
    return ast.Call(function, list(arguments), [])


def attribute(owner: ast.expr, identifier: str) -> ast.expr:
    return ast.Attribute(owner, identifier, _LOAD)


def binary(left: ast.expr, operator: str, right: ast.expr) -> ast.expr:
    return ast.BinOp(left, _BINARY[operator], right)


def plus(left: ast.expr, amount: int) -> ast.expr:
    if isinstance(left, ast.Constant) and isinstance(left.value, int):
        return number(left.value + amount)
    return binary(left, "+", number(amount)) if amount else left


def compare(left: ast.expr, operator: str, *others: ast.expr) -> ast.expr:
    return ast.Compare(left, [_COMPARISONS[operator]] * len(others), list(others))


def row(items: Sequence[ast.expr]) -> ast.expr:
    return ast.Tuple(list(items), _LOAD)


def spread(items: ast.expr) -> ast.expr:
    return ast.Starred(items, _LOAD)


def naming(identifier: str, value: ast.expr) -> ast.expr:
    return ast.NamedExpr(target(identifier), value)


def assign(place: ast.expr | str, value: ast.expr) -> ast.stmt:
    return ast.Assign([target(place) if isinstance(place, str) else place], value)


def branch(test: ast.expr, then: Code, otherwise: Code | None = None) -> ast.If:
    return ast.If(test, then or [ast.Pass()], otherwise or [])


def loop(place: ast.expr, values: ast.expr, body: Code, after: Code | None = None) -> ast.stmt:
    return ast.For(place, values, body or [ast.Pass()], after or [])


def define(identifier: str, parameters: list[str], body: Code) -> ast.FunctionDef:
    # Parsed, since the fields of a definition differ from one Python to the next.
    [function] = ast.parse("def f(): pass").body
    assert isinstance(function, ast.FunctionDef)
    function.name, function.body = identifier, [assign("M", name("memory")), *body]
    function.args.args = [ast.arg(each) for each in parameters]
    return function


def at_line(code: Code, line: int) -> Code:
    """Mark statements with the line by which a fault in them is traced to its card."""
    for statement in code:
        statement.lineno = line
    return code


def located(tree: ast.Module) -> ast.Module:
    """Give each node its statement's line. `ast.fix_missing_locations` is several times slower."""
    pending: list[tuple[list[Any], int]] = [(tree.body, 1)]
    for nodes, line in pending:
        for node in nodes:
            fields = node.__dict__
            own = fields.setdefault("lineno", line)
            inner = []
            for child in fields.values():
                if type(child) is list:
                    inner += child
                elif isinstance(child, _PLACED):
                    inner.append(child)
            fields["col_offset"] = fields["end_col_offset"] = 0
            fields["end_lineno"] = own
            if inner:
                pending.append((inner, own))
    return tree
