"""`cardreplay verify`."""

from typing import Annotated

import typer

from cardreplay.console.messages import note, warn
from cardreplay.console.options import AsCsv, AsJson, OnlyTables
from cardreplay.console.output import Form
from cardreplay.console.progress import progress_bar
from cardreplay.errors import InputError, MissingExtra
from cardreplay.jobs import JOBS, check_job, replay
from cardreplay.jobs.verification import Choice, show_verification
from cardreplay.verdicts import Replay
from cardreplay.verdicts.figures import JOB_VERDICTS, check_tables

_CHOICES = (*map(str, JOB_VERDICTS), "new", "all")


def command(
    jobs: Annotated[
        list[str] | None, typer.Argument(metavar="[JOB]...", help="Default: every job.")
    ] = None,
    show: Annotated[
        list[str] | None,
        typer.Option(metavar="VERDICT", help=f"List these figures: {', '.join(_CHOICES)}."),
    ] = None,
    table: OnlyTables = None,
    by_job: Annotated[bool, typer.Option("--by-job", help="One line of counts a job.")] = False,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Judge every printed figure, and count the verdicts.

    The exit status is 1 on a new mismatch: one that the job's records do not list.

    \b
    Examples:
      cardreplay verify
      cardreplay verify tassoney --show slip
      cardreplay verify ptherm5 --table table-27 --show unexplained --csv
    """
    form, chosen = Form.chosen(as_json, as_csv), _choice(show)
    names = list(dict.fromkeys(jobs or JOBS))
    for name in names:
        check_job(name)
    results, skipped = _replay_all(names, may_skip=not jobs)
    if table:
        results = _only(results, table)
    show_verification(results, skipped, form, chosen, by_job)
    for name, reason in skipped.items():
        warn(f"{name} was not verified; {reason}")
    new = sum(len(result.new_mismatches()) for result in results.values())
    note(f"new mismatches: {new}" if new else "no new mismatch")
    raise typer.Exit(1 if new else 0)


def _choice(words: list[str] | None) -> Choice | None:
    if not words:
        return None
    if strangers := set(words) - set(_CHOICES):
        raise InputError(f"{min(strangers)!r} is no verdict; choose from {', '.join(_CHOICES)}")
    return lambda each: "all" in words or each.verdict in words or (each.new and "new" in words)


def _replay_all(names: list[str], may_skip: bool) -> tuple[dict[str, Replay], dict[str, str]]:
    """The results, and why any job could not run."""
    results, skipped = {}, {}
    with progress_bar() as progress:
        for done, name in enumerate(names):
            progress(name, done / len(names))
            try:
                results[name] = replay(name)
            except MissingExtra as error:
                if not may_skip:
                    raise
                skipped[name] = str(error)
    return results, skipped


def _only(results: dict[str, Replay], names: list[str]) -> dict[str, Replay]:
    check_tables(names, [table for result in results.values() for table in result.tables])
    return {job: result.only(names) for job, result in results.items()}
