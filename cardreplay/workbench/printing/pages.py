"""A Fortran program's printout: pages on standard output, all else on standard error."""

import sys

from cardreplay.console.messages import warn
from cardreplay.console.output import say
from emulator.cdc6600 import Printout, paginate
from emulator.errors import located


def write_pages(printout: Printout, *, raw: bool = False, file: str | None = None) -> None:
    """Write the pages, with a form feed between them, and then `report` the run.

    `raw` writes the records instead, with their carriage control in column 1.
    """
    for number, page in enumerate([printout.lines] if raw else paginate(printout.lines)):
        if number:
            sys.stdout.write("\f")
        if page:
            say("\n".join(page))
    report(printout, file)


def report(printout: Printout, file: str | None = None) -> None:
    """Give the run's warnings, and raise the error that stopped it, naming the deck's file.

    Call it after writing results in any other form, so that what was computed is kept.
    """
    for warning in printout.warnings:
        warn(warning)
    if printout.stop:
        with located(file=file):
            raise printout.stop
