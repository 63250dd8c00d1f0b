"""One result of `state` or `equilibrium`: the decks, the reference and the real fluid."""

from typing import Any

from cardreplay.connolly import report
from cardreplay.connolly.state import Result
from cardreplay.console.messages import note, warn
from cardreplay.console.output import Form, say, write_json
from cardreplay.errors import NoSolution
from cardreplay.jobs import changes_view
from cardreplay.quantities.systems import FIELD, UnitSystem
from cardreplay.verdicts.columns import print_columns, show_columns


def show(result: Result[Any], form: Form, named: UnitSystem | None) -> None:
    """JSON and CSV are in the decks' units unless others are `named`."""
    units = result.units if form is Form.TEXT else named or FIELD
    rows = report.rows(result, units)
    moved = report.moved(result, units)
    if form is Form.JSON:
        changes = changes_view.change_records(result.changed_cards, moved) if result.ours else {}
        write_json(report.document(result, units) | changes)
    elif form is Form.CSV:
        if rows:
            show_columns(rows, form)
        if result.replayed.converged and result.reference and result.reference.message:
            note(result.reference.message)
        if result.ours:
            note(changes_view.cards_note(result.changed_cards))
            note(changes_view.moved_note(moved))
    else:
        if rows:
            say(f"{report.heading(result)}\n")
            print_columns(rows)
            say("\n".join(report.notes(result)) + "\n" * bool(result.ours))
        if result.ours:
            changes_view.print_cards(result.changed_cards)
            changes_view.print_moved(moved)


def page(result: Result[Any]) -> str:
    """The page that plays the run, with the answer above it."""
    from cardreplay.page import log_page

    notes = [result.failure, *report.notes(result), *result.warnings]
    if result.ours:
        notes.append(changes_view.cards_note(result.changed_cards))
        notes.append(changes_view.moved_note(report.moved(result, result.units)))
    lead, table = "Connolly's decks of 1950, on the IBM 604.", report.table(result)
    return log_page(report.heading(result), lead, result.log, table, [*filter(None, notes)])


def write_html(result: Result[Any], path: str) -> None:
    from cardreplay.page.file import write_page

    write_page(path, page(result))


def conclude(result: Result[Any]) -> None:
    """The warnings, and then the failure if the decks have no answer."""
    for warning in result.warnings:
        warn(warning)
    if result.failure:
        raise NoSolution(result.failure)
