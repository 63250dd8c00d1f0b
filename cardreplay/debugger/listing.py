"""The deck's listing in the debugger, around the current card."""

from rich.text import Text

from cardreplay.connolly.tracing import Traced
from cardreplay.console.messages import printable
from cardreplay.debugger.session import Session
from cardreplay.debugger.trace_rows import fraction
from cardreplay.debugger.trace_view import cell
from emulator.ibm604 import layout

# Each column with its width, and the least room in which it is shown. The last takes what is left.
_COLUMNS = {
    "card": (5, 0),
    "factor": (9, 0),
    "punches": (22, 0),
    "counter": (15, 90),
    "meaning": (44, 140),
    "": (0, 48),
}


def one_line(text: str) -> str:
    return printable(text).replace("\n", " ")


def listing_lines(session: Session, width: int, height: int) -> list[Text]:
    """Headings, then a card a line. > marks the current card, and * a breakpoint."""
    deck, current = session.place
    count = min(height - 1, len(deck.fed))
    first = min(max(current - count // 2, 0), len(deck.fed) - count)
    widths = {name: own for name, (own, least) in _COLUMNS.items() if width >= least}
    headings = {name: name or ("term" if deck.cards[-1].term else "comment") for name in widths}
    lines = [Text(f"  {_line(headings, widths)}", "bold")]
    for place in range(first, first + count):
        done = place < current + session.finished
        marks = f"{'*' if session.stops_at(place) else ' '}{'>' if place == current else ' '}"
        style = "reverse" if place == current else "" if done else "dim"
        lines.append(Text(marks + _line(_cells(deck.cards[place], done), widths), style))
    return lines


def _cells(each: Traced, done: bool) -> dict[str, str]:
    """A card that has yet to run shows no counter."""
    status = f"[{each.source.status}] " if each.source and each.remark else ""
    return {
        "card": each.cycle.label,
        "punches": cell("punches", layout.punches_of(each.fed)),
        "factor": layout.field_text(each.fed, *layout.FACTOR),
        "counter": fraction(each.cycle.after.counter, 13) if done else "",
        "meaning": each.cycle.wiring.words(),
        "": status + (each.term.term if each.term else one_line(each.comment)),
    }


def _line(cells: dict[str, str], widths: dict[str, int]) -> str:
    return " ".join(cells[name].ljust(width) for name, width in widths.items()).rstrip()
