"""Which statement a text is. FORTRAN reserves no word, so an assignment is looked for first."""

import difflib
import re
from collections.abc import Callable
from functools import partial

from emulator.cdc6600.formats import Format, FormatError
from emulator.errors import InputError
from emulator.fortran.syntax import actions, declarations
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.expressions import closing, later_fortran
from emulator.fortran.syntax.scanner import DIGITS, NAME, Scanner
from emulator.fortran.syntax.source import Source

_DO = re.compile(r"DO[0-9]*[A-Z][A-Z0-9]*=")
_TYPED_FUNCTION = re.compile(declarations.TYPE.pattern + r"FUNCTION[A-Z][A-Z0-9]*\(")
_LATER = re.compile(
    r"ELSEIF|ELSE$|ENDIF$|ENDDO$|DO[0-9]*,?WHILE|CHARACTER|PARAMETER|SAVE|INTRINSIC|INCLUDE"
    r"|(OPEN|CLOSE|INQUIRE)(?=\()"
)
_OVERLAY = re.compile(r"(CALL)?(OVERLAY|SEGMENT)\(")
_BUFFERED = re.compile(r"BUFFER(IN|OUT)\(")


def parse(source: Source, first: bool = False) -> s.Statement:
    """The tree of a statement. `first` says that it begins a routine.

    >>> from emulator.fortran.syntax.source import SourceCard, statements
    >>> cards = [SourceCard(None, 1, "      DO 5 I = 1, 9 $ DO 5 I = 1. 9")]
    >>> [type(parse(each)).__name__ for each in statements(cards, [])]
    ['Do', 'Assignment']
    """
    if source.layout is not None:
        return _format(source, source.layout)
    if not source.text:
        raise source.card.fault("this number has no statement; add CONTINUE, or remove it", (1, 5))
    scanner = Scanner(source)
    if first and _TYPED_FUNCTION.match(source.text):
        type = declarations.type_named(scanner)
        scanner.expect("FUNCTION")
        statement: s.Statement = declarations.function(scanner, type)
    else:
        statement = _statement(scanner)
    scanner.finish()
    return statement


def _format(source: Source, layout: str) -> s.FormatStatement:
    if source.label is None:
        raise source.fault("a FORMAT needs a statement number; punch one in columns 1-5")
    try:
        return s.FormatStatement(Format(layout))
    except FormatError as error:
        at = source.fields.index("(", source.start) + error.position
        raise source.fault_in_fields(error.problem, at, at) from None


def _statement(scanner: Scanner) -> s.Statement:
    if actions.assigns(scanner) and not _is_do(scanner):
        return actions.assignment(scanner)
    _refuse_by_name(scanner)
    if keyword := scanner.match(_KEYWORD):
        return _PARSERS[keyword](scanner)
    if declarations.TYPE.match(scanner.text, scanner.at):
        return declarations.typed(scanner)
    if "=" in scanner.text[scanner.at :]:
        return actions.assignment(scanner)
    raise _unknown(scanner)


def _is_do(scanner: Scanner) -> bool:
    """A DO has a comma outside all parentheses; DO 5 I = 1.9 sets the variable DO5I."""
    text, at = scanner.text, scanner.at
    if not _DO.match(text, at):
        return False
    while at < len(text) and text[at] != ",":
        at = closing(text, at) if text[at] == "(" else at + 1
    return at < len(text)


def _refuse_by_name(scanner: Scanner) -> None:
    start = scanner.at
    if word := scanner.match(_LATER):
        raise later_fortran(scanner, re.sub(r"(?<=.)[\d,]*(IF|DO|WHILE)$", r" \1", word), start)
    if word := scanner.match(_OVERLAY):
        raise scanner.fault(
            f"{word.removeprefix('CALL')[:-1]}: overlays are out of scope; make each later "
            "PROGRAM a SUBROUTINE, and CALL it",
            start,
        )
    if scanner.match(_BUFFERED):
        problem = "BUFFER IN and BUFFER OUT are not supported; use an unformatted READ or WRITE"
        raise scanner.fault(problem, start)


def _unknown(scanner: Scanner) -> InputError:
    start = scanner.at
    word = scanner.match(NAME)
    keywords = [*_PARSERS, *declarations.TYPES]
    likeness = {
        key: difflib.SequenceMatcher(None, key, word[: len(key)]).ratio() for key in keywords
    }
    best = max(keywords, key=lambda key: (likeness[key], len(key)))
    fix = f"is {best} meant?" if likeness[best] > 0.7 else "correct it, or punch C in column 1"
    scanner.at = len(scanner.text)
    return scanner.fault(f"this is no FORTRAN IV statement; {fix}", start)


def _if(scanner: Scanner) -> s.Action:
    value = actions.condition(scanner)
    start = scanner.at
    if DIGITS.match(scanner.text, start):
        return actions.branches(scanner, value)
    if scanner.text[start:] == "THEN":
        scanner.at = len(scanner.text)
        raise later_fortran(scanner, "the block IF (IF ... THEN)", start)
    if scanner.ended:
        raise scanner.expected("a statement, or statement numbers,")
    action = _statement(scanner)
    if not isinstance(action, s.Action) or isinstance(action, s.Do | s.End | s.Entry | s.LogicalIf):
        raise scanner.fault("a logical IF cannot hold this statement; jump round it instead", start)
    return s.LogicalIf(value, action)


_PARSERS: dict[str, Callable[[Scanner], s.Statement]] = {
    "IF": _if,
    "GOTO": actions.goto,
    "DO": actions.do,
    "CALL": actions.call,
    "CONTINUE": lambda _: s.Continue(),
    "RETURN": actions.return_,
    "ASSIGN": actions.assign,
    "ENTRY": actions.entry,
    "READ": partial(actions.transfer, file="INPUT", reads=True),
    "WRITE": partial(actions.transfer, file="OUTPUT"),
    "PRINT": partial(actions.transfer, file="OUTPUT"),
    "PUNCH": partial(actions.transfer, file="PUNCH"),
    "ENCODE": partial(actions.in_storage, reads=False),
    "DECODE": partial(actions.in_storage, reads=True),
    **{verb: partial(actions.position, verb=verb) for verb in ("REWIND", "BACKSPACE", "ENDFILE")},
    **{verb: partial(actions.stop, verb=verb) for verb in ("STOP", "PAUSE")},
    "END": lambda _: s.End(),
    "PROGRAM": declarations.program,
    "SUBROUTINE": declarations.subroutine,
    "FUNCTION": declarations.function,
    "BLOCKDATA": declarations.block_data,
    "DIMENSION": declarations.dimension,
    "COMMON": declarations.common,
    "EQUIVALENCE": declarations.equivalence,
    "EXTERNAL": declarations.external,
    "IMPLICIT": declarations.implicit,
    "NAMELIST": declarations.namelist,
    "LEVEL": declarations.level,
    "DATA": declarations.data,
}
_KEYWORD = re.compile("(?!DOUBLE)(" + "|".join(_PARSERS) + ")")
