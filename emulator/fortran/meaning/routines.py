"""Statements to routines: each runs from its first card to END."""

import re
from collections.abc import Iterable, Iterator

from emulator.fortran.findings import Findings
from emulator.fortran.meaning.symbols import UNKNOWN, Routine
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.parser import parse
from emulator.fortran.syntax.source import Source

_EXECUTED = re.compile(r"IF\(|GOTO|DO[0-9]|CALL|READ|WRITE|PRINT|PUNCH|FORMAT|DATA|[A-Z0-9]*=")


def routines(sources: Iterable[Source], findings: Findings) -> Iterator[Routine]:
    """A routine without a header is the main program."""
    routine: Routine | None = None
    for source in sources:
        statement: s.Statement = s.Damaged()
        if not source.damaged:
            with findings:
                statement = parse(source, first=routine is None)
        if routine and isinstance(statement, s.Header):
            if not all(isinstance(each, s.Damaged) for each, _ in routine.statements):
                problem = f"{routine.name} has no END before this; add an END card"
                findings.faults.append(source.fault(problem))
                yield _ended(routine, source)
            routine = None
        if isinstance(statement, s.Header):
            routine = Routine(statement, source)
            continue
        if routine is None and isinstance(statement, s.End):
            findings.warnings.append(source.fault("this END ends no routine, and is left out"))
            continue
        routine = routine or Routine(_presumed_header(statement, source), source)
        routine.statements.append((statement, source))
        if isinstance(statement, s.Damaged):
            routine.damaged_text += f" {_declaring_part(source.text)}"
        if isinstance(statement, s.End):
            yield routine
            routine = None
    if routine:
        findings.faults.append(
            source.fault(f"{routine.name} has no END; add an END card after this")
        )
        yield _ended(routine, source)


def _declaring_part(text: str) -> str:
    """What a damaged statement may have declared: names, or one statement function."""
    return "" if _EXECUTED.match(text) else text.partition("=")[0]


def _presumed_header(first: s.Statement, source: Source) -> s.Header:
    """A damaged first statement may be any header, so its routine is of no kind."""
    no_header = source.text.startswith(("PROGRAM", "DIMENSION", "COMMON"))
    damaged = isinstance(first, s.Damaged) and _declaring_part(source.text) and not no_header
    return s.Header(UNKNOWN if damaged else "PROGRAM", None)


def _ended(routine: Routine, near: Source) -> Routine:
    routine.statements.append((s.End(), Source(near.cards, near.fields)))
    return routine
