"""A Fortran program's printout: pages on standard output, all else on standard error."""

import sys
from collections.abc import Iterator

from cardreplay.console.messages import printable, warn
from emulator.cdc6600 import Printout, paginate
from emulator.errors import located


def page_texts(printout: Printout, *, raw: bool = False) -> Iterator[str]:
    """Each page as text; a form feed begins all but the first.

    `raw` gives the records instead, with their carriage control in column 1.
    """
    for number, page in enumerate([printout.lines] if raw else paginate(printout.lines)):
        if page:
            yield "\f" * bool(number) + printable("\n".join(page)) + "\n"


def write_pages(printout: Printout, *, raw: bool = False, file: str | None = None) -> None:
    """Write the pages, and then `report` the run."""
    for text in page_texts(printout, raw=raw):
        sys.stdout.write(text)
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
