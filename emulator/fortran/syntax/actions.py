"""Parsers of the statements that are executed. Each starts after its keyword."""

import re

from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.declarations import takes_returns
from emulator.fortran.syntax.expressions import (
    closing,
    control,
    expression,
    items,
    later_fortran,
    reference,
)
from emulator.fortran.syntax.scanner import DIGITS, NAME, Label, Scanner
from emulator.fortran.syntax.source import TEXT_MARK
from emulator.fortran.syntax.tree import Expression, Item, Reference

_FILE_TEST = re.compile(r"\((EOF,|IOCHECK,|ENDFILE(?=[A-Z0-9]))")
_EXIT = re.compile(r",(END|ERR)=")
_KEYWORD = re.compile(r",?[A-Z]+=")
_STARRED_LABEL = re.compile(r"[(,][*&][0-9]+[,)]")


def assigns(scanner: Scanner) -> bool:
    """Whether a name, perhaps with subscripts, and then = come next."""
    name = NAME.match(scanner.text, scanner.at)
    if not name:
        return False
    end = name.end()
    if scanner.text.startswith("(", end):
        end = closing(scanner.text, end)
    return scanner.text.startswith("=", end)


def assignment(scanner: Scanner) -> s.Assignment:
    targets: list[Reference] = []
    while not targets or assigns(scanner):
        targets.append(reference(scanner))
        scanner.expect("=")
    return s.Assignment(targets, expression(scanner))


def assign(scanner: Scanner) -> s.Assign:
    label = scanner.label()
    scanner.expect("TO")
    return s.Assign(label, scanner.name())


def goto(scanner: Scanner) -> s.Action:
    if scanner.sees("("):
        labels = scanner.enclosed(Scanner.label)
        scanner.takes(",")
        return s.ComputedGoto(labels, expression(scanner))
    if not NAME.match(scanner.text, scanner.at):
        return s.Goto(scanner.label())
    variable = scanner.name()
    scanner.takes(",")
    return s.AssignedGoto([] if scanner.ended else scanner.enclosed(Scanner.label), variable)


def condition(scanner: Scanner) -> Expression:
    """What an IF tests. RUN's IF (EOF,5) is read as FTN's IF (EOF(5))."""
    start = scanner.at + 1
    test = scanner.match(_FILE_TEST)
    if not test:
        scanner.expect("(")
    value = expression(scanner)
    if test:
        value = Reference((start, scanner.at), "IOCHEC" if "IOCHECK" in test else "EOF", [value])
    scanner.expect(")")
    return value


def branches(scanner: Scanner, value: Expression) -> s.BranchIf:
    start = scanner.at
    labels = scanner.listed(Scanner.label)
    if len(labels) not in (2, 3):
        problem = "an IF takes two or three statement numbers; for one, write IF (...) GO TO"
        raise scanner.fault(problem, start)
    return s.BranchIf(labels, value)


def do(scanner: Scanner) -> s.Do:
    if not DIGITS.match(scanner.text, scanner.at):
        raise later_fortran(scanner, "a DO without a statement number", 0)
    label = scanner.label()
    scanner.takes(",")
    return s.Do(label, control(scanner))


def call(scanner: Scanner) -> s.Call:
    if found := _STARRED_LABEL.search(scanner.text):
        scanner.at = found.end() - 1
        raise later_fortran(scanner, "an alternate return with * or &", found.start() + 1)
    routine = reference(scanner)
    return s.Call(routine, scanner.enclosed(Scanner.label) if takes_returns(scanner) else [])


def return_(scanner: Scanner) -> s.Return:
    if scanner.match(DIGITS):
        raise later_fortran(scanner, "RETURN with a number", 0)
    return s.Return(None if scanner.ended else scanner.name())


def entry(scanner: Scanner) -> s.Entry:
    name = scanner.name()
    if scanner.sees("("):
        raise later_fortran(scanner, "ENTRY with its own arguments")
    return s.Entry(name)


def stop(scanner: Scanner, verb: str) -> s.Stop:
    if scanner.takes(TEXT_MARK):
        return s.Stop(verb, scanner.source.texts[scanner.at - 1].characters)
    return s.Stop(verb, scanner.match(DIGITS))


def position(scanner: Scanner, verb: str) -> s.Position:
    return s.Position(verb, expression(scanner))


def transfer(scanner: Scanner, file: str, reads: bool = False) -> s.Transfer:
    """`file` is the one meant when no unit is named."""
    if not scanner.takes("("):
        return s.Transfer(reads, file, _form(scanner), _list(scanner))
    _refuse_keywords(scanner)
    if scanner.sees("*"):
        raise later_fortran(scanner, "the unit *")
    unit = expression(scanner)
    named = _KEYWORD.match(scanner.text, scanner.at)
    form = _form(scanner) if not named and scanner.takes(",") else None
    exits: dict[str, Label] = {}
    while reads and (exit := scanner.match(_EXIT)):
        exits[exit[1:-1]] = scanner.label()
    _refuse_keywords(scanner)
    scanner.expect(")")
    return s.Transfer(reads, unit, form, _list(scanner), exits=exits)


def _refuse_keywords(scanner: Scanner) -> None:
    start = scanner.at
    if keyword := scanner.match(_KEYWORD):
        raise later_fortran(scanner, keyword.lstrip(",")[:12], start)


def in_storage(scanner: Scanner, reads: bool) -> s.Transfer:
    """ENCODE and DECODE."""
    scanner.expect("(")
    count = expression(scanner)
    scanner.expect(",")
    if scanner.sees("*"):
        raise scanner.expected("a FORMAT's number or array")
    form = _form(scanner)
    scanner.expect(",")
    storage = reference(scanner)
    scanner.expect(")")
    return s.Transfer(reads, count, form, _list(scanner), storage)


def _form(scanner: Scanner) -> Label | Reference | str:
    if scanner.takes("*"):
        return "*"
    if scanner.sees(TEXT_MARK):
        raise later_fortran(scanner, "a format in quotes")
    return reference(scanner) if NAME.match(scanner.text, scanner.at) else scanner.label()


def _list(scanner: Scanner) -> list[Item]:
    scanner.takes(",")
    return [] if scanner.ended else items(scanner, expression)
