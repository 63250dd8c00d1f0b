"""What the routines that print have in common: the job, the network and the data of one run."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from emulator.cdc6600 import Format, Job, fault_name
from emulator.errors import InputError
from fortran_ports.ptherm5.cards import Data, Datum
from fortran_ports.ptherm5.fits import Stop
from fortran_ports.ptherm5.paths import Paths

CHECK_VALUES = "check-values"  # the table of the cells in headings and summaries
HEADING = "heading"  # the row of a cell that holds for all the rows below it
Progress = Callable[[str, float], None]
"""Told what is being computed, and the fraction of the run that is done."""
_MESSAGE = Format("(1H0, 9X, A60 /)")


def label(value: float) -> str:
    """A number in a row's name."""
    return f"{value + 0.0:.8g}"


def chosen(tables: Collection[str | int], known: Sequence[str]) -> list[str]:
    """The names of the tables asked for, each of which the program must have."""
    names = [tables] if isinstance(tables, str) else list(map(str, tables))
    for name in names:
        if name not in known:
            raise InputError(f"the program has no table {name!r}; choose from {', '.join(known)}")
    return names


@dataclass
class Run:
    """`advance` is told of each step of the work before it begins."""

    job: Job
    paths: Paths
    data: Data
    advance: Callable[[str], None]

    def print(
        self, form: Format, *values: float, table: str = "", row: str = "", columns: str = ""
    ) -> None:
        """PRINT, after any message from the computation. "|" separates the names of the columns."""
        for message in self.paths.messages:
            self.job.print(_MESSAGE, message)
            self.job.warn(f"{table}, {row}: the density search failed ({message}); distrust it")
        self.paths.messages.clear()
        # A zero product is +0 on the 6600, whatever the signs; IEEE's -0.0 would print its sign.
        unsigned = (value or abs(value) for value in values)
        self.job.print(form, *unsigned, table=table, row=row, columns=columns.split("|"))

    @contextmanager
    def stops(self, what: str, datum: Datum) -> Iterator[None]:
        """Turn a STOP or an arithmetic fault into an error that names the card."""
        try:
            yield
        except InputError:
            raise
        except (ArithmeticError, ValueError) as error:
            if isinstance(error, Stop):
                self.job.print(_MESSAGE, str(error))
            cause = f'"{error}"' if isinstance(error, Stop) else fault_name(error)
            raise InputError(
                f"the program stops in {what} with {cause}; change or remove this value",
                card=datum.card,
                columns=datum.columns,
            ) from None
