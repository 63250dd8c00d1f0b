"""A FORTRAN program and its data cards on the CDC 6600."""

import re
import shlex
from dataclasses import replace
from pathlib import PurePosixPath

from cardreplay.page import cards_page
from cardreplay.site.workshop.images import printed, read_images
from cardreplay.site.workshop.work import Fault, Outcome, Reading, Work
from emulator.errors import InputError
from emulator.fortran.findings import DeckFaults
from emulator.fortran.program import Program, translate
from emulator.fortran.run import run as run_program
from emulator.fortran.syntax.job import Deck


def inspect(work: Work) -> Reading:
    reading = Reading()
    read_images(reading, "text", work.text)
    read_images(reading, "data", work.data)
    # The translator is the judge of a line: it takes a comment that no key punch could.
    try:
        reading.faults = _warnings(_translated(work))
    except InputError as error:
        reading.faults = [*map(_fault, error.faults if isinstance(error, DeckFaults) else [error])]
    return reading


def run(work: Work) -> Outcome:
    program = _translated(work)
    data = Deck.of(work.data, _data_name(work)) if work.data else None
    printout = run_program(program, data, arithmetic=work.arithmetic, dialect=work.dialect).printout
    files = [work.name, *[_data_name(work)] * bool(data)]
    options = work.options("arithmetic", "dialect")
    outcome = printed(printout, shlex.join(["cardreplay", "run", "fortran", *files, *options]))
    stops = [
        Fault.of(stop, "data" if stop.file == _data_name(work) else "text")
        for stop in filter(None, [printout.stop])
    ]
    outcome.faults = [*stops, *_warnings(program)]
    outcome.page = lambda: cards_page(work.name, printout)
    return outcome


def _translated(work: Work) -> Program:
    return translate([Deck.of(work.text, work.name)])


def _fault(error: InputError) -> Fault:
    """The workshop has no --stub."""
    fault = Fault.of(error)
    words = re.sub(r"make it do nothing with --stub \w+", "an empty one", fault.message)
    return replace(fault, message=words)


def _warnings(program: Program) -> list[Fault]:
    return [Fault.of(warning, severity="warning") for warning in program.warnings]


def _data_name(work: Work) -> str:
    """As Save names it."""
    return f"{PurePosixPath(work.name).stem}.dat"
