"""The CDC 6600 as a Fortran program saw it: arithmetic, FORMAT, card reader and line printer.

A port is a function of a `Job`; `Job(deck, arithmetic).run(port)` gives a `Printout`.
"""

from emulator.cdc6600.arithmetic import ARITHMETIC_NAMES, DOUBLE, Arithmetic, arithmetic_named
from emulator.cdc6600.faults import fault_name
from emulator.cdc6600.fields import MINUS_ZERO, Dialect
from emulator.cdc6600.formats import Format
from emulator.cdc6600.job import Job, Printout
from emulator.cdc6600.printer import Cell, Origin, paginate
from emulator.cdc6600.punching import punch
from emulator.cdc6600.reader import CardRead, Field, Variable

__all__ = [
    "ARITHMETIC_NAMES",
    "DOUBLE",
    "MINUS_ZERO",
    "Arithmetic",
    "CardRead",
    "Cell",
    "Dialect",
    "Field",
    "Format",
    "Job",
    "Origin",
    "Printout",
    "Variable",
    "arithmetic_named",
    "fault_name",
    "paginate",
    "punch",
]
