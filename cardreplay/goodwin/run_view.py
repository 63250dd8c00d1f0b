"""A run of PTHERM5 or ZIEGLER: its tables as pages, JSON or CSV."""

from collections.abc import Callable

from cardreplay.against.choice import RunOutput
from cardreplay.console.output import Form, write_csv, write_json
from cardreplay.console.progress import progress_bar
from cardreplay.files import display_name
from cardreplay.goodwin.rows import Record, records
from cardreplay.workbench.printing.pages import report
from emulator.cdc6600 import Printout
from fortran_ports.ptherm5.run import CHECK_VALUES, Progress


def show_run(
    program: str,
    run: Callable[[str, Progress | None], Printout],
    arithmetic: str,
    output: RunOutput,
    *,
    check_values: bool,
) -> None:
    """Run it, and write its results, then its warnings and any error that stopped it.

    Without `check_values`, JSON and CSV leave out the figures in headings and summaries.
    """

    def watched(name: str) -> Printout:
        with progress_bar() as progress:
            return run(name, progress)

    form, file = output.form, None if output.deck is None else display_name(output.deck)
    if not output.wants_results:
        output.show(f"{program}: {file}" if file else program, watched, arithmetic, file)
        return
    printout = watched(arithmetic)
    tables = records(printout)
    if not check_values:
        tables.pop(CHECK_VALUES, None)
    if tables or not printout.stop:
        if form is Form.JSON:
            _write_json(printout, tables)
        else:
            _write_csv(tables)
    report(printout, file)


def _write_json(printout: Printout, tables: dict[str, list[Record]]) -> None:
    write_json(
        {
            "arithmetic": printout.arithmetic,
            "complete": printout.stop is None,
            "warnings": printout.warnings,
            "tables": {
                name: [{"row": row, **values} for row, values in rows]
                for name, rows in tables.items()
            },
        }
    )


def _write_csv(tables: dict[str, list[Record]]) -> None:
    """One line a row, under the columns of all the tables together."""
    rows = [(name, *record) for name, table in tables.items() for record in table]
    columns = list(dict.fromkeys(column for _, _, values in rows for column in values))
    write_csv(
        ["table", "row", *columns],
        ([name, row, *map(values.get, columns)] for name, row, values in rows),
    )
