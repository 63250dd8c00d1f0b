"""A watched run as a page for a browser."""

from cardreplay.connolly.view import write_html
from cardreplay.debugger.passes import Chosen
from cardreplay.debugger.watching import Watched
from cardreplay.jobs import DEFAULT_JOB
from cardreplay.jobs.changes_view import with_change_notes
from cardreplay.page import deck_page, job_page, log_page
from cardreplay.page.file import write_page
from cardreplay.page.machine import MOST_CARDS
from emulator.errors import InputError

_STOPPED = "The job stops before its end with this deck. Press Play to watch how far it gets."


def write_trace_page(path: str, run: Watched, chosen: Chosen | None) -> None:
    """The whole run, or the cards that were chosen of one pass."""
    if run.result and not chosen:
        write_html(run.result, path)
        return
    if chosen or not run.log:
        page = _part(run, chosen or [(run.passes[0], range(len(run.passes[0].fed)))])
    elif run.replay:
        page = job_page(DEFAULT_JOB, with_change_notes(run.replay))
    else:
        page = log_page(run.title, _STOPPED, run.log, notes=[run.failure, *run.notes])
    write_page(path, page)


def _part(run: Watched, chosen: Chosen) -> str:
    (deck, places), *others = chosen
    if others:
        numbers = ", ".join(str(each.number) for each, _ in chosen)
        raise InputError(f"a page shows all passes or one; add --pass with one of {numbers}")
    if len(places) > MOST_CARDS:
        raise InputError(
            f"a page shows at most {MOST_CARDS:,} cards, not {len(places):,}; "
            f"choose some, as with --cards '#1-#{MOST_CARDS}'"
        )
    title = f"{run.title}; {deck.title}" if run.log else run.title
    return deck_page(title, [deck.cards[place] for place in places])
