"""One of Connolly's tables as a coding sheet, run in the Table VIII job in place of ours."""

import shlex

from cardreplay import jobs
from cardreplay.console.output import Form
from cardreplay.jobs.changes import ChangedReplay
from cardreplay.jobs.changes_view import moved_headline, with_change_notes
from cardreplay.jobs.view import show_replay
from cardreplay.page import job_page
from cardreplay.site.workshop import sheet
from cardreplay.site.workshop.opening import loaded
from cardreplay.site.workshop.work import Outcome, Reading, Rows, View, Work, captured, counted
from emulator.errors import located


def inspect(work: Work) -> Reading:
    """Without `deck check`'s doubts, which a table has only because it lacks its lead card."""
    return sheet.inspect(work, checked=False)


def run(work: Work) -> Outcome:
    with captured() as console, located(file=work.name):
        deck = {work.table: loaded(work.text, work.name, "sheet").cards}
        result = jobs.replay(jobs.DEFAULT_JOB, deck=deck)
        show_replay(jobs.DEFAULT_JOB, result, Form.TEXT, cells=False)
    assert isinstance(result, ChangedReplay)
    lost = f" The printout's exact match is lost for {counted(len(result.lost), 'figure')}."
    return Outcome(
        f"{moved_headline(result.moved)}." + lost * bool(result.lost),
        "",
        shlex.join(["cardreplay", "replay", "--deck", f"{work.table}={work.name}"]),
        console.out.getvalue(),
        warnings=[*console.warnings, *result.warnings],
        views=[View("What moved", tables=_tables(result)), View("Step through", framed=True)],
        page=lambda: job_page(jobs.DEFAULT_JOB, with_change_notes(result)),
    )


def _tables(result: ChangedReplay) -> list[tuple[str, Rows]]:
    cards = [(each.card, each.ours, each.yours) for each in result.cards]
    moved = [(m.row, m.printed, m.ours, m.yours, m.verdict) for m in result.moved]
    rows = {each.row for each in result.moved}
    figures = (figure for table in result.tables for figure in table.figures)
    same = [(f.row, f.printed, f.replayed, f.verdict) for f in figures if f.row not in rows]
    tables: list[tuple[str, Rows]] = [
        ("Figures that moved", [("figure", "printed", "our deck", "yours", "verdict"), *moved]),
        (
            "Cards that differ from the thesis",
            [("card", "thesis: punches | sort | factor", "yours"), *cards],
        ),
        ("Figures that stayed", [("figure", "printed", "replayed", "verdict"), *same]),
    ]
    return [(title, rows) for title, rows in tables if rows[1:]]
