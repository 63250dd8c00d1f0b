"""`--against`: the verdicts as text, JSON, CSV or a page, and the exit status."""

from collections.abc import Iterator
from itertools import islice

from cardreplay.against.as_job import as_replay
from cardreplay.against.holding import Held, Judged, hold_against
from cardreplay.console.messages import warn
from cardreplay.console.output import Form, paragraph, say, write_csv, write_json
from cardreplay.errors import NoSolution
from cardreplay.jobs.view import count_record, print_figures, tally
from cardreplay.verdicts import Verdict
from cardreplay.verdicts.columns import LEGEND
from cardreplay.verdicts.figures import PRINTOUT_VERDICTS
from cardreplay.workbench.printing.pages import report
from emulator.cdc6600 import Printout

_FIELDS = ("line", "run_line", "name", "printed", "replayed", "verdict", "file", "card", "routine")
_MOST_LISTED = 200
_LEAD = "This program has been run again, and each figure is set beside the one in your printout."


def show_against(
    printout: Printout, path: str, form: Form, *, html: str | None = None, file: str | None = None
) -> None:
    """Write the comparison, and report the run of the deck `file`. A difference raises."""
    held = hold_against(printout, path)
    if html is not None:
        _write_page(held, html)
    if form is Form.JSON:
        _write_json(held)
    elif form is Form.CSV:
        write_csv(_FIELDS, map(_row, held.figures))
    elif html != "-":
        _print(held)
    counts = held.counts()
    if misread := counts[Verdict.LIKELY_MISREAD]:
        warn(f"figures taken for misreadings: {misread:,}; check them against the paper")
    report(printout, file)
    if not any(each.word for each in held.figures):
        raise NoSolution(f"no figure of {held.file} lines up with the run; check the two files")
    if first := held.first_difference:
        count = counts[Verdict.DIFFERENT]
        raise NoSolution(f"figures that differ: {count:,}; the first is in {_place(held, first)}")


def _place(held: Held, figure: Judged) -> str:
    by = f", printed by {figure.origin}" if figure.origin else ""
    return f"{held.file}, line {figure.line}{by}"


def _notes(held: Held) -> Iterator[str]:
    if held.not_shown:
        yield f"Figures of the run that your printout lacks: {held.not_shown:,}."
    if lines := held.passed_over:
        listed = ", ".join(map(str, lines[:20])) + ", ..." * (len(lines) > 20)
        yield f"Lines that the run lacks, taken for headings: {len(lines):,} ({listed})."


def _print(held: Held) -> None:
    figures = (each for table in as_replay(held).tables for each in table.figures)
    inexact = (each for each in figures if each.verdict is not Verdict.EXACT)
    if listed := list(islice(inexact, _MOST_LISTED)):
        print_figures(listed)
        more = sum(1 for _ in inexact)
        say(f"... and {more:,} more, which --csv lists\n" if more else "")
        paragraph(LEGEND)
        say()
    if first := held.first_difference:
        say(f"The first difference is in {_place(held, first)}:")
        run = "(no such line)" if first.record is None else held.printout.lines[first.record][1:]
        say(f"  yours: {held.lines[first.line].strip()}\n  run:   {run.strip()}\n")
    say(f"{held.file}, {tally(held.counts())}".removesuffix(": "))
    for text in _notes(held):
        paragraph(text, "  ")


def _row(each: Judged) -> tuple[object, ...]:
    run_line = None if each.record is None else each.record + 1
    origin = (
        (each.origin.file, each.origin.card, each.origin.routine) if each.origin else [None] * 3
    )
    return each.line, run_line, each.name, each.printed, each.replayed, each.verdict, *origin


def _record(each: Judged) -> dict[str, object]:
    return dict(zip(_FIELDS, _row(each), strict=True))


def _write_json(held: Held) -> None:
    first = held.first_difference
    write_json(
        {
            "printout": held.file,
            "arithmetic": held.printout.arithmetic,
            "complete": held.printout.stop is None,
            "counts": count_record(held.counts(), PRINTOUT_VERDICTS),
            "first_difference": first and _record(first),
            "not_shown": held.not_shown,
            "passed_over": held.passed_over,
            "warnings": held.printout.warnings,
            "figures": map(_record, held.figures),
        }
    )


def _write_page(held: Held, path: str) -> None:
    from cardreplay.page import comparison, fortran
    from cardreplay.page.document import document
    from cardreplay.page.file import write_page

    first = held.first_difference
    notes = [f"The first difference is in {_place(held, first)}."] if first else []
    result = as_replay(held, [*notes, *_notes(held)])
    parts = [*fortran.parts(result.printout or held.printout, result), comparison.part(result)]
    write_page(path, document(held.file, "A run beside its printout", _LEAD, parts))
