"""`cardreplay replay`."""

from typing import Annotated

import typer

from cardreplay import jobs
from cardreplay.console.messages import note, warn
from cardreplay.console.options import (
    ArithmeticName,
    AsCsv,
    AsJson,
    Html,
    Modern,
    OnlyTables,
    at_most_one,
)
from cardreplay.console.output import Form, say
from cardreplay.errors import InputError
from cardreplay.jobs.view import show_replay
from cardreplay.verdicts import Replay
from cardreplay.verdicts.figures import check_tables


def command(
    job: Annotated[
        str, typer.Argument(help="A job that `cardreplay list` names.")
    ] = jobs.DEFAULT_JOB,
    modern: Modern = False,
    table: OnlyTables = None,
    cells: Annotated[
        bool, typer.Option("--cells", help="A figure a line, with the evidence for its verdict.")
    ] = False,
    listing: Annotated[
        bool, typer.Option("--listing", help="table-viii: print the tabulator's listing instead.")
    ] = False,
    html: Html = None,
    vapor_z: Annotated[
        float | None,
        typer.Option(
            help="table-viii: the start Z on card 6387. Default 0.9; it is printed as 0.7."
        ),
    ] = None,
    arithmetic: ArithmeticName = "double",
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Run a historical job, and show it beside its printout.

    The exit status is 1 if a figure differs in a way that the job's records do not list.

    \b
    Examples:
      cardreplay replay
      cardreplay replay --html table-viii.html
      cardreplay replay --modern
      cardreplay replay ptherm5 --table table-11 --cells
    """
    form = Form.chosen(as_json, as_csv)
    jobs.check_job(job, arithmetic)
    for option, given in {"listing": listing, "vapor_z": vapor_z is not None}.items():
        if given and job not in (takers := jobs.jobs_taking(option)):
            flag = option.replace("_", "-")
            raise InputError(f"--{flag} is for {', '.join(takers)}; leave it out")
    at_most_one(listing=listing, html=html, json=as_json, csv=as_csv)
    result = jobs.run_job(job, jobs.Options(modern, arithmetic, vapor_z))
    if table:
        check_tables(table, result.tables)
        result = result.only(table)
    if html is not None:
        from cardreplay.page import job_page
        from cardreplay.page.file import write_page

        write_page(html, job_page(job, result, arithmetic=arithmetic))
    elif listing:
        say("\n".join(result.listing))
    else:
        show_replay(job, result, form, cells=cells)
    _report(result)


def _report(result: Replay) -> None:
    for warning in result.warnings:
        warn(warning)
    if new := result.new_mismatches():
        note(f"mismatches that the job's records do not list (marked NEW): {len(new)}")
        raise typer.Exit(1)
