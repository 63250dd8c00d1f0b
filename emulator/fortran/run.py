"""One run of a program, from its data to what it printed, punched and wrote."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from emulator.cdc6600.fields import Dialect
from emulator.cdc6600.job import Printout
from emulator.cdc6600.runtime import Runtime
from emulator.errors import InputError
from emulator.fortran import limits
from emulator.fortran.code.module import build
from emulator.fortran.program import Program, elbow_room
from emulator.fortran.running.clock import Clock
from emulator.fortran.running.machine import Machine
from emulator.fortran.running.memory import OUTSIDE
from emulator.fortran.running.services import Halt
from emulator.fortran.running.stops import stop_for
from emulator.fortran.syntax.job import Deck, without_control_cards

DIALECTS = {"ftn": Dialect.FTN, "run": Dialect.RUN}


@dataclass(frozen=True)
class FortranRun:
    """`tapes` has the lines of each tape that was written. `findings` are those of a check.

    `rewritten` names the given tapes that the program read and then wrote over.
    """

    printout: Printout
    tapes: dict[str, list[str]]
    findings: tuple[InputError, ...]
    rewritten: frozenset[str]


def run(
    program: Program,
    data: Deck | None = None,
    *,
    arithmetic: str = "double",
    dialect: str = "ftn",
    tapes: Mapping[str, Sequence[str]] | None = None,
    files: Mapping[str, str] | None = None,
    check: bool = False,
    time_limit: float = limits.SECONDS,
    date: str | None = None,
) -> FortranRun:
    """A fault at run time does not raise: it is the printout's `stop`.

    `files` adds to the PROGRAM card's list, as {"TAPE3": "OUTPUT"}.

    >>> from emulator.fortran.program import translate
    >>> program = translate([Deck(["      PRINT 1, 2**10", "    1 FORMAT(I6)", "      END"])])
    >>> run(program).printout.lines
    ('  1024',)
    """
    if dialect.lower() not in DIALECTS:
        raise InputError(f"there is no dialect {dialect!r}; choose from {', '.join(DIALECTS)}")
    if not time_limit > 0:
        raise InputError(f"the time limit is {time_limit:g}; give a number of seconds above 0")
    cards = without_control_cards(data) if data else program.data or Deck([])
    aliases = program.main.header.files | dict(files or {})

    def attempt(checking: bool) -> tuple[Machine, InputError | None, bool]:
        io = Runtime(
            cards.lines,
            arithmetic,
            DIALECTS[dialect.lower()],
            files=aliases,
            tapes=tapes,
            first_card=cards.first,
            data_file=cards.name,
        )
        machine = Machine(program, io, Clock(time_limit), checking, date)
        return machine, *_execute(program, machine)

    machine, stop, astray = attempt(check)
    if astray and not check:
        machine, stop, _ = attempt(checking=True)
    findings = tuple(machine.checks.found.values()) if machine.checks and (check or stop) else ()
    with elbow_room():
        printout = machine.io.printout(stop)
    doubts = [*program.warnings, *_passed_over(program, data, cards)]
    warnings = (*map(str, doubts), *printout.warnings, *map(str, findings))
    io = machine.io
    names = dict.fromkeys([*io.written, *aliases, *(tapes or ()), "TAPE7"])
    written = {name: io.records(name) for name in names if io.was_written(name)}
    rewritten = frozenset(filter(io.was_rewritten, names))
    return FortranRun(replace(printout, warnings=warnings), written, findings, rewritten)


def _passed_over(program: Program, given: Deck | None, used: Deck) -> Iterator[InputError]:
    if given and program.data:
        problem = "the data from here on are not read, since the run is given others"
        yield InputError(problem, file=program.data.name, card=program.data.first)
    if given and used.first > given.first:
        problem = "the data begin here; what comes before is taken for control cards"
        yield InputError(problem, file=used.name, card=used.first)


def _execute(program: Program, machine: Machine) -> tuple[InputError | None, bool]:
    """What stopped the run, and whether it strayed where only the checked code is sure.

    The quick code trusts that a word has its variable's type and lies in storage. A subscript
    out of bounds can make either false.
    """
    with elbow_room():
        main, module = build(program, machine)
    machine.clock.start()
    stop, astray = None, False
    try:
        with elbow_room(limits.CALL_DEPTH):
            main()
    except Halt:
        pass
    except Exception as error:
        stop = stop_for(error, module.lines)
        astray = isinstance(error, TypeError | AttributeError)
    if machine.memory.is_breached:
        return stop or InputError(f"the program stored at {OUTSIDE}"), True
    return stop, astray
