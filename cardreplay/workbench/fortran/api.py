"""A FORTRAN IV deck run from Python."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from cardreplay.workbench.fortran.decks import file_name, read_lines_of
from emulator.fortran import limits
from emulator.fortran.program import translate
from emulator.fortran.run import FortranRun, run


def run_fortran(
    program: str | Path | Sequence[str | Path],
    data: str | Path | None = None,
    *,
    arithmetic: str = "double",
    dialect: str = "ftn",
    tapes: Mapping[int | str, str | Path] | None = None,
    stubs: Collection[str] = (),
    check: bool = False,
    time_limit: float = limits.SECONDS,
    date: str | None = None,
) -> FortranRun:
    """Translate one or several source files and run them. No file is written.

    A deck with faults raises an `InputError` whose `faults` lists them all. A fault at run time
    does not raise: it is the result's `printout.stop`, after the lines printed so far.
    """
    paths = [program] if isinstance(program, str | Path) else program
    names = [stubs] if isinstance(stubs, str) else stubs
    return run(
        translate([read_lines_of(path) for path in paths], names),
        None if data is None else read_lines_of(data),
        arithmetic=arithmetic,
        dialect=dialect,
        tapes={file_name(unit): read_lines_of(path).lines for unit, path in (tapes or {}).items()},
        check=check,
        time_limit=time_limit,
        date=date,
    )
