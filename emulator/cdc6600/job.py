"""One run of a Fortran program: its reader, printer and arithmetic, and what it leaves behind."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from emulator.cards import Card
from emulator.cards.codes import code_named
from emulator.cdc6600.arithmetic import arithmetic_named
from emulator.cdc6600.faults import fault_name
from emulator.cdc6600.fields import Dialect
from emulator.cdc6600.printer import Cell, LinePrinter, Origin, overflow_warnings
from emulator.cdc6600.reader import CardRead, CardReader
from emulator.errors import InputError


@dataclass(frozen=True)
class Printout:
    """What a run left. If `stop` is set the program ended there, and the rest is what came before.

    `lines` are the printer's records, carriage control in column 1. A program that was run from
    source also has `origins`, the statement that printed each line, and the cards it `punched`.
    """

    arithmetic: str
    lines: tuple[str, ...]
    cells: Sequence[Cell]
    cards: tuple[CardRead, ...]
    warnings: tuple[str, ...]
    stop: InputError | None
    origins: tuple[Origin, ...] = ()
    punched: tuple[str, ...] = ()

    @cached_property
    def tables(self) -> dict[str, dict[tuple[str, str], Cell]]:
        """The named cells by table, then by (row, column), in printed order."""
        tables: dict[str, dict[tuple[str, str], Cell]] = {}
        for cell in self.cells:
            tables.setdefault(cell.table, {})[cell.row, cell.column] = cell
        return tables


class Job:
    """All that a port needs from the machine. Nothing is shared between two jobs.

    >>> from emulator.cdc6600 import Format
    >>> def program(job):
    ...     [x] = job.read(Format("(F5.2)"), "data card", ("X", "the argument"))
    ...     job.print(Format("(6H ROOT=F7.4)"), job.arithmetic.sqrt(x))
    >>> Job([Card.from_text("   25")], "cdc6600").run(program).lines
    (' ROOT=  .5000',)
    """

    def __init__(
        self,
        deck: Sequence[Card],
        arithmetic: str = "double",
        dialect: Dialect = Dialect.RUN,
        code: str | None = None,
    ) -> None:
        self.arithmetic = arithmetic_named(arithmetic)
        self.printer = LinePrinter(dialect)
        self.reader = CardReader(deck, self.arithmetic, code_named(code), self.printer.formatter)
        self.read = self.reader.read
        self.print = self.printer.print

    def warn(self, text: str) -> None:
        """Keep a warning for the user. The same text is reported once."""
        self.reader.warnings.append(text)

    def run(self, program: Callable[["Job"], object]) -> Printout:
        """Run a program to its end, or to the InputError or arithmetic fault that stops it."""
        stop = None
        try:
            program(self)
        except InputError as error:
            stop = error
        except (ArithmeticError, ValueError) as error:
            stop = InputError(
                f"the program stops at {fault_name(error)}; check the values read up to here",
                card=self.reader.number or None,
            )
        self.reader.warnings += overflow_warnings(self.printer.cells)
        return Printout(
            self.arithmetic.name,
            tuple(self.printer.lines),
            tuple(self.printer.cells),
            tuple(self.reader.cards),
            tuple(dict.fromkeys(self.reader.warnings)),
            stop,
        )
