"""The printout of a source program as JSON or CSV: each number, and the card that printed it."""

from collections.abc import Iterator

from cardreplay.console.output import Form, write_csv, write_json
from cardreplay.workbench.printing.pages import report, write_pages
from emulator.cdc6600 import Printout

HEADINGS = ("line", "first", "last", "file", "card", "routine", "name", "text", "value")


def show_printout(
    printout: Printout, form: Form, *, raw: bool = False, file: str | None = None
) -> None:
    """Write what was printed, then the warnings and any error that stopped the run."""
    if form is Form.TEXT:
        write_pages(printout, raw=raw, file=file)
        return
    if form is Form.CSV:
        write_csv(HEADINGS, _figures(printout))
    else:
        write_json(
            {
                "arithmetic": printout.arithmetic,
                "complete": printout.stop is None,
                "warnings": printout.warnings,
                "lines": printout.lines,
                "punched": printout.punched,
                "figures": (dict(zip(HEADINGS, each, strict=True)) for each in _figures(printout)),
            }
        )
    report(printout, file)


def _figures(printout: Printout) -> Iterator[tuple[object, ...]]:
    """Lines and columns count from 1, and column 1 is the carriage control."""
    for cell in printout.cells:
        origin = printout.origins[cell.line]
        place = cell.line + 1, cell.first, cell.last
        yield *place, origin.file, origin.card, origin.routine, cell.column, cell.text, cell.value
