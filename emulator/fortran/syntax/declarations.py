"""Parsers of the statements that are not executed. Each starts after its keyword."""

import re
from string import ascii_uppercase

from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.expressions import constant, items, later_fortran, reference
from emulator.fortran.syntax.scanner import DIGITS, NAME, Scanner
from emulator.fortran.syntax.tree import (
    COMPLEX,
    DOUBLE,
    INTEGER,
    LOGICAL,
    REAL,
    Item,
    Reference,
    Type,
)

TYPES = {
    "INTEGER": INTEGER,
    "REAL": REAL,
    "DOUBLEPRECISION": DOUBLE,
    "DOUBLE": DOUBLE,
    "COMPLEX": COMPLEX,
    "LOGICAL": LOGICAL,
}
TYPE = re.compile(f"(TYPE)?({'|'.join(TYPES)})(\\*[0-9]+)?")
_BUFFER = re.compile(r"[0-9]*B?(/[0-9]+B?)?")
_LETTERS = re.compile(r"[A-Z](-[A-Z])?")
_TIMES = re.compile(r"[0-9]{1,18}(\*|(?=\())")
_ASSUMED_SIZE = re.compile(r"[A-Z0-9]+\(([^()]*,)?\*\)")
_NAME_AND_VALUE = re.compile(r"\((?=[A-Z0-9]+(\([^()]*\))?=|\(.*?=[^()]*\)=)")
_PAIR = re.compile(r"\([^,()]*,[^,()]*\)")


def type_named(scanner: Scanner) -> Type:
    """Assumed: IBM's REAL*8 is DOUBLE PRECISION, and every other length means nothing."""
    found = TYPE.fullmatch(scanner.match(TYPE))
    if not found:
        if scanner.sees("CHARACTER"):
            raise later_fortran(scanner, "CHARACTER")
        raise scanner.expected("a type")
    return DOUBLE if found[0].endswith("REAL*8") else TYPES[found[2]]


def program(scanner: Scanner) -> s.Header:
    scanner.name_length = None  # nothing refers to the program's name
    name = scanner.name()
    files = dict(scanner.enclosed(_file)) if scanner.sees("(") else {}
    return s.Header("PROGRAM", name, files=files)


def _file(scanner: Scanner) -> tuple[str, str]:
    """TAPE5=INPUT makes an alias. A number after = is a buffer's size, which is of no account."""
    name = scanner.name().name
    if not scanner.takes("="):
        return name, name
    return name, name if scanner.match(_BUFFER) else scanner.name().name


def subroutine(scanner: Scanner) -> s.Header:
    name = scanner.name()
    dummies = scanner.enclosed(_dummy) if scanner.sees("(") else []
    exits = scanner.enclosed(Scanner.name) if takes_returns(scanner) else []
    return s.Header("SUBROUTINE", name, dummies, exits=exits)


def takes_returns(scanner: Scanner) -> bool:
    return scanner.takes(",RETURNS") or scanner.takes("RETURNS")


def function(scanner: Scanner, type: Type | None = None) -> s.Header:
    return s.Header("FUNCTION", scanner.name(), scanner.enclosed(_dummy), type)


def _dummy(scanner: Scanner) -> Reference:
    if scanner.sees("*"):
        raise later_fortran(scanner, "an alternate return with *")
    return scanner.name()


def block_data(scanner: Scanner) -> s.Header:
    scanner.match(NAME)
    return s.Header("BLOCK DATA", None)


def typed(scanner: Scanner) -> s.Declare:
    return s.Declare(type_named(scanner), scanner.listed(_declarator))


def dimension(scanner: Scanner) -> s.Declare:
    return s.Declare(None, scanner.listed(_array))


def _array(scanner: Scanner) -> Reference:
    name = _declarator(scanner)
    if not name.arguments:
        raise scanner.expected(f"the size of {name.name} in parentheses")
    return name


def _declarator(scanner: Scanner) -> Reference:
    start = scanner.at
    if scanner.match(_ASSUMED_SIZE):
        raise later_fortran(scanner, "an array of size *", start)
    return reference(scanner)


def implicit(scanner: Scanner) -> s.Implicit:
    if scanner.takes("NONE"):
        raise later_fortran(scanner, "IMPLICIT NONE", 0)
    letters: dict[str, Type] = {}
    while not letters or scanner.takes(","):
        type = type_named(scanner)
        letters |= dict.fromkeys("".join(scanner.enclosed(_letters)), type)
    return s.Implicit(letters)


def _letters(scanner: Scanner) -> str:
    start = scanner.at
    ends = scanner.match(_LETTERS)
    if not ends or ends[0] > ends[-1]:
        scanner.at = start
        raise scanner.expected("a letter, or a range such as A-H")
    return "".join(each for each in ascii_uppercase if ends[0] <= each <= ends[-1])


def common(scanner: Scanner) -> s.Common:
    blocks: list[tuple[str, list[Reference]]] = []
    while not blocks or scanner.sees("/"):
        name = ""
        if scanner.takes("/") and not scanner.takes("/"):
            number = scanner.match(DIGITS)
            name = (number.lstrip("0") or "0") if number else scanner.name().name
            scanner.expect("/")
        members = [_declarator(scanner)]
        while scanner.takes(",") and not scanner.sees("/"):
            members.append(_declarator(scanner))
        blocks.append((name, members))
    return s.Common(blocks)


def equivalence(scanner: Scanner) -> s.Equivalence:
    return s.Equivalence(scanner.listed(lambda scanner: scanner.enclosed(reference)))


def external(scanner: Scanner) -> s.External:
    return s.External(scanner.listed(Scanner.name))


def namelist(scanner: Scanner) -> s.Namelist:
    groups: list[tuple[Reference, list[Reference]]] = []
    while not groups or scanner.sees("/"):
        scanner.expect("/")
        name = scanner.name()
        scanner.expect("/")
        groups.append((name, scanner.listed(Scanner.name)))
    return s.Namelist(groups)


def level(scanner: Scanner) -> s.Declare:
    """LEVEL puts names in a larger, slower memory. Here there is only one."""
    scanner.label()
    scanner.expect(",")
    return s.Declare(None, scanner.listed(Scanner.name))


def data(scanner: Scanner) -> s.Data:
    sets: list[tuple[list[Item], list[s.Repeated]]] = []
    while not sets or not scanner.ended:
        sets.append(_data_in_parentheses(scanner) or _data_in_slashes(scanner))
        scanner.takes(",")
    return s.Data(sets)


def _data_in_slashes(scanner: Scanner) -> tuple[list[Item], list[s.Repeated]]:
    names = items(scanner, reference)
    scanner.expect("/")
    values = scanner.listed(_repeated)
    scanner.expect("/")
    return names, values


def _data_in_parentheses(scanner: Scanner) -> tuple[list[Item], list[s.Repeated]] | None:
    """CDC's DATA (A=1.0), (B=2.0,3.0)."""
    if not scanner.match(_NAME_AND_VALUE):
        return None
    names = items(scanner, reference)
    scanner.expect("=")
    values = scanner.listed(_repeated)
    scanner.expect(")")
    return names, values


def _repeated(scanner: Scanner) -> s.Repeated:
    times = int(scanner.match(_TIMES).rstrip("*") or 1)
    if scanner.sees("(") and not _PAIR.match(scanner.text, scanner.at):
        return s.Repeated(times, scanner.enclosed(constant))
    return s.Repeated(times, [constant(scanner)])
