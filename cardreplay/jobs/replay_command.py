"""`cardreplay replay`."""

from typing import Annotated

import typer

from cardreplay import jobs
from cardreplay.console.messages import note, warn
from cardreplay.console.options import (
    ArithmeticName,
    AsCsv,
    AsJson,
    DeckCode,
    DeckFormat,
    Html,
    Modern,
    OnlyTables,
    at_most_one,
)
from cardreplay.console.output import Form, say
from cardreplay.errors import InputError
from cardreplay.jobs.changes import ChangedReplay
from cardreplay.jobs.changes_view import change_notes, lost_note, with_change_notes
from cardreplay.jobs.given import Replacement, given_deck
from cardreplay.jobs.options import named_decks
from cardreplay.jobs.view import show_replay
from cardreplay.verdicts import Replay
from cardreplay.verdicts.figures import check_tables


def command(
    job: Annotated[
        str, typer.Argument(help="A job that `cardreplay list` names.")
    ] = jobs.DEFAULT_JOB,
    deck: Annotated[
        list[str] | None,
        typer.Option(
            metavar="[TABLE=]FILE",
            help="Run your deck in place of ours: a program's data deck, or for the 604 a table, "
            "as in VI=my.sheet, which may be repeated. `deck table` writes ours.",
        ),
    ] = None,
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
    format: DeckFormat = None,
    code: DeckCode = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Run a historical job, and show it beside its printout.

    The exit status is 1 if a figure differs in a way that the job's records do not list. With
    --deck, it is 1 if a figure that is exact with our deck is not with yours.

    \b
    Examples:
      cardreplay replay
      cardreplay replay --html table-viii.html
      cardreplay replay --modern
      cardreplay replay --deck VI=my.sheet
      cardreplay replay ptherm5 --table table-11 --cells
    """
    form = Form.chosen(as_json, as_csv)
    jobs.check_job(job, arithmetic)
    for option, given in {"listing": listing, "vapor_z": vapor_z is not None}.items():
        if given and job not in (takers := jobs.jobs_taking(option)):
            flag = option.replace("_", "-")
            raise InputError(f"--{flag} is for {', '.join(takers)}; leave it out")
    at_most_one(listing=listing, html=html, json=as_json, csv=as_csv)
    own = _replacement(job, deck or [], format, code)
    result = jobs.run_job(job, jobs.Options(modern, arithmetic, vapor_z), own)
    if table:
        check_tables(table, result.tables)
        result = result.only(table)
    if html is not None:
        from cardreplay.page import job_page
        from cardreplay.page.file import write_page

        write_page(html, job_page(job, with_change_notes(result), arithmetic=arithmetic))
    elif listing:
        say("\n".join(result.listing))
    else:
        show_replay(job, result, form, cells=cells)
    _report(result, listed=form is not Form.CSV and html is None and not listing)


def _replacement(
    job: str, texts: list[str], format: str | None, code: str | None
) -> Replacement | None:
    if not texts:
        if format or code:
            raise InputError("--format and --code are for --deck; give one, or leave them out")
        return None
    jobs.check_reads_cards(job)
    if job in jobs.jobs_taking("tables"):
        return named_decks(texts, format, code)
    if len(texts) > 1:
        raise InputError(f"{job} reads one deck; give --deck once")
    return given_deck(texts[0], format, code)


def _report(result: Replay, listed: bool) -> None:
    """What a user's deck changed goes to standard error, unless the output has `listed` it."""
    for warning in result.warnings:
        warn(warning)
    if isinstance(result, ChangedReplay):
        for line in () if listed else change_notes(result):
            note(line)
        if result.lost:
            note(lost_note(result))
        raise typer.Exit(1 if result.lost else 0)
    if new := result.new_mismatches():
        note(f"mismatches that the job's records do not list (marked NEW): {len(new)}")
        raise typer.Exit(1)
