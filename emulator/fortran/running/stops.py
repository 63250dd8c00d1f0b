"""What stopped a run, in words, with the card, the routine and its callers."""

import sys
from collections.abc import Sequence
from traceback import walk_stack, walk_tb

from emulator.cdc6600.faults import fault_name, is_arithmetic_fault
from emulator.cdc6600.tapes import DataFault
from emulator.errors import InputError
from emulator.fortran import limits
from emulator.fortran.meaning.symbols import Routine
from emulator.fortran.running.memory import OUTSIDE
from emulator.fortran.syntax.source import Source

FILE = "<fortran>"
_CALLERS_SHOWN = 20
Lines = Sequence[tuple[Routine, Source] | None]


def refuse_recursion() -> None:
    """Called first by a routine that may be running already."""
    frame = sys._getframe(1)
    if any(each.f_code is frame.f_code for each, _ in walk_stack(frame.f_back)):
        raise InputError(
            "this routine is called while it is still running, which FORTRAN IV does not allow; "
            "use a loop, or a second copy"
        )


def stop_for(error: BaseException, lines: Lines) -> InputError:
    frames = [
        line for frame, line in walk_tb(error.__traceback__) if frame.f_code.co_filename == FILE
    ]
    places = [place for line in reversed(frames) if (place := lines[line or 0])]
    if not places:
        return InputError(_problem(error))
    (routine, source), *callers = places
    chain = "".join(
        f", called from {each.name} at {at.card.named_from(source.card.file)}"
        for each, at in callers[:_CALLERS_SHOWN]
    )
    chain += ", and so on" * (len(callers) > _CALLERS_SHOWN)
    if isinstance(error, DataFault):
        reader = f"read in {routine.name} at {source.card.named_from(error.file)}{chain}"
        problem = f"{error.problem} ({reader})"
        return InputError(problem, file=error.file, card=error.card, columns=error.columns)
    problem = f"{_problem(error)} (in {routine.name}{chain})"
    return source.fault(problem) if source.text else source.card.fault(problem)


def _problem(error: BaseException) -> str:
    if isinstance(error, InputError):
        return error.problem
    if isinstance(error, IndexError):
        return f"this uses {OUTSIDE}"
    if isinstance(error, RecursionError):
        return f"calls are nested past the limit of {limits.CALL_DEPTH:,}; use fewer"
    if isinstance(error, MemoryError):
        return "this computer has run out of memory; use smaller arrays and lists"
    if isinstance(error, ArithmeticError | ValueError) and is_arithmetic_fault(error):
        return (
            f"the program stops at {fault_name(error)}; check the values that this statement uses"
        )
    return f"this statement cannot be carried out ({error}); check its arguments and their types"
