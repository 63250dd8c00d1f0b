"""`cardreplay trace`."""

from collections.abc import Iterator, Sequence
from typing import Annotated

import typer

from cardreplay.connolly.tracing import bare_table
from cardreplay.console.messages import warn
from cardreplay.console.options import AsCsv, AsJson, Html, at_most_one
from cardreplay.console.output import Form, write_csv, write_json
from cardreplay.console.table import print_table
from cardreplay.debugger import trace_view as view
from cardreplay.debugger.follow import nothing_to_follow, sightings, values_called
from cardreplay.debugger.options import Subject, WhichPass, with_subject
from cardreplay.debugger.passes import Chosen, Pass, choose_passes, no_such_card
from cardreplay.debugger.trace_rows import Row, card_row, sighting_row, step_rows
from cardreplay.debugger.watching import watched
from cardreplay.debugger.why_figure import why_in
from cardreplay.debugger.why_view import show_why
from emulator.errors import InputError

_WARNINGS_SHOWN = 20


@with_subject
def command(
    subject: Subject,
    cards: Annotated[
        str | None,
        typer.Option(metavar="RANGES", help="Only these: 0271-0281, 6391,6664, or by place #3-#5."),
    ] = None,
    steps: Annotated[
        bool, typer.Option("--steps", help="A line for each of Table I's programs.")
    ] = False,
    follow: Annotated[
        str | None,
        typer.Option(
            metavar="VALUE",
            help="One stored value: its name, the card that stores it, or CARD:GROUP.",
        ),
    ] = None,
    why: Annotated[
        str | None,
        typer.Option(
            metavar="FIGURE",
            help="How a figure came about: its name, as `replay` shows it, or a card that punches.",
        ),
    ] = None,
    every_card: Annotated[
        bool, typer.Option("--every-card", help="With --why: list each card that had a part.")
    ] = False,
    columns: Annotated[
        str | None, typer.Option(metavar="NAMES", help="Only these, as in card,counter,term.")
    ] = None,
    which: WhichPass = None,
    passes: Annotated[bool, typer.Option("--passes", help="List the passes instead.")] = False,
    html: Html = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """List a 604 run, one line a card: its punches, their meaning, and the registers after it.

    C is the counter, A and B are factor storage, and G is general storage. A deck of the thesis
    also shows the term that the counter holds, and its value. "-" is standard input.

    \b
    Examples:
      cardreplay trace examples/polynomial.sheet
      cardreplay trace examples/polynomial.sheet --cards 2 --steps
      cardreplay trace examples/square_root.sheet --follow half
      cardreplay trace --pass 3 --cards 0271-0281
      cardreplay trace --why "VAP PHASE DENS MPCF"
      cardreplay trace methane -T 300K -P 50bar --passes
      cardreplay trace --html table-viii.html
    """
    form = Form.chosen(as_json, as_csv)
    at_most_one(steps=steps, follow=follow, why=why, passes=passes, html=html)
    at_most_one(why=why, passes=passes, cards=cards)
    at_most_one(why=why, passes=passes, html=html, columns=columns)
    at_most_one(html=html, json=as_json, csv=as_csv)
    if every_card and why is None:
        raise InputError("--every-card is for --why; name a figure, or leave it out")
    run = watched(subject)
    decks = choose_passes(run.passes, which)
    if passes:
        _list_passes(decks, form)
    elif why is not None:
        show_why(why_in(run, decks, why), run.title, form, every_card)
    elif html is not None:
        from cardreplay.debugger.trace_page import write_trace_page

        chosen = _chosen(decks, cards)
        write_trace_page(html, run, None if cards is None and which is None else chosen)
        _warn(chosen)
    else:
        _warn(_show(_chosen(decks, cards), steps, follow, columns, form))
    run.report()


def _chosen(decks: Sequence[Pass], cards: str | None) -> Chosen:
    if cards is None:
        return [(deck, range(len(deck.fed))) for deck in decks]
    places: list[set[int]] = [set() for _ in decks]
    for text in cards.split(","):
        found = [deck.places(text) for deck in decks]
        if not any(found):
            raise no_such_card(decks, text.strip())
        places = [old.union(new) for old, new in zip(places, found, strict=True)]
    return [(deck, sorted(own)) for deck, own in zip(decks, places, strict=True) if own]


def _show(chosen: Chosen, steps: bool, follow: str | None, names: str | None, form: Form) -> Chosen:
    """Write the trace, and return the passes that it shows."""
    kind = view.SIGHTINGS if follow is not None else view.STEPS if steps else view.CARDS
    columns = view.choose_columns(kind, names, form, chosen)
    if follow is None:
        sections = [view.Section(deck, _rows(deck, places, steps)) for deck, places in chosen]
    else:
        decks = [deck for deck, _ in chosen]
        if not (chosen := [each for each in chosen if values_called(each[0], follow)]):
            raise nothing_to_follow(decks, follow)
        sections = [view.Section(each[0], _followed(*each, follow)) for each in chosen]
    view.show_trace(kind, sections, columns, form)
    return chosen


def _rows(deck: Pass, places: Sequence[int], steps: bool) -> Iterator[Row]:
    for each in (deck.cards[place] for place in places):
        yield from step_rows(deck, each) if steps else [card_row(deck, each)]


def _followed(deck: Pass, places: Sequence[int], wanted: str) -> Iterator[Row]:
    shown = set(places)
    for held in values_called(deck, wanted):
        seen = (sighting for sighting in sightings(deck, held) if sighting.place in shown)
        yield from (sighting_row(deck, held, sighting) for sighting in seen)


def _list_passes(decks: Sequence[Pass], form: Form) -> None:
    records = [view.pass_record(deck) for deck in decks]
    headings, rows = list(records[0]), [list(record.values()) for record in records]
    if form is Form.JSON:
        write_json({"passes": records})
    elif form is Form.CSV:
        write_csv(headings, rows)
    else:
        print_table(headings, ([str(value) for value in row] for row in rows), "><><")


def _warn(chosen: Chosen) -> None:
    """An event on a card that is not shown may still bear on a later one that is."""
    events = [
        f"{f'pass {deck.number}' if deck.table else deck.what}, {event}"
        for deck, places in chosen
        if deck.table or not bare_table(deck.fed)
        for each in deck.cards[: places[-1] + 1]
        for event in each.cycle.events
    ]
    for event in events[:_WARNINGS_SHOWN]:
        warn(event)
    if len(events) > _WARNINGS_SHOWN:
        warn(f"{len(events) - _WARNINGS_SHOWN:,} more events; the column `events` has them all")
