"""The cards and figures in which a user's run differs from ours."""

from collections.abc import Sequence
from dataclasses import replace

from cardreplay.console.output import say
from cardreplay.console.table import Marked, print_table
from cardreplay.jobs.changes import ChangedReplay, Moved
from cardreplay.verdicts import Replay, Verdict
from cardreplay.verdicts.columns import mark
from emulator.changes import CardChange

_NO_CARD = "(no card)"
_MOST_IN_A_NOTE = 20


def cards_headline(cards: Sequence[CardChange]) -> str:
    if len(cards) > 1:
        return f"{len(cards):,} cards differ from ours"
    return f"{len(cards) or 'No'} card differs from ours"


def moved_headline(moved: Sequence[Moved]) -> str:
    return (
        f"{len(moved):,} figures changed" if moved[1:] else f"{len(moved) or 'No'} figure changed"
    )


def print_cards(cards: Sequence[CardChange]) -> None:
    """The 604's cards side by side, and data cards one above the other."""
    say(cards_headline(cards) + (":\n" if cards else "."))
    rows = [(*each[:2], each.ours or _NO_CARD, each.yours or _NO_CARD) for each in cards]
    if cards and cards[0].table:
        print_table(["table", "card", "ours: punches | sort | factor", "yours"], rows, "<<<<")
        return
    for _, card, ours, yours in rows:
        say(f"{card:<10}ours   {ours}\n{'':<10}yours  {yours}")


def print_moved(moved: Sequence[Moved]) -> None:
    """A column that is empty, or the same in every row where it names a place, is left out."""
    say(f"\n{moved_headline(moved)}" + (":\n" if moved else "."))
    if not moved:
        return
    one_table = len({each.table for each in moved}) == 1 and moved[0].column in ("", "value")
    hidden = ("table", "column") if one_table else ()
    columns = enumerate(zip(Moved._fields, zip(*moved, strict=True), strict=True))
    shown = {n: name for n, (name, cells) in columns if any(cells) and name not in hidden}
    rows = ([cells[n] for n in shown] for cells in map(_cells, moved))
    print_table([*shown.values()], rows, "".join("<<<>>><<"[n] for n in shown))


def _cells(each: Moved) -> list[str | Marked]:
    style = "bold red" if each.lost else "green" if each.verdict == Verdict.EXACT else ""
    return [*each[:5], mark(each.yours, each.ours), each.was, Marked(each.verdict, style)]


def change_records(cards: Sequence[CardChange], moved: Sequence[Moved]) -> dict[str, object]:
    """The keys that a user's deck adds to a JSON document."""
    return {
        "changed_cards": [each._asdict() for each in cards],
        "changed_figures": [each._asdict() for each in moved],
    }


def cards_note(cards: Sequence[CardChange]) -> str:
    """The cards that differ, in a sentence."""
    items = [
        f"card {each.card} is [{each.yours or _NO_CARD}] for our [{each.ours or _NO_CARD}]"
        for each in cards
    ]
    return _sentence(cards_headline(cards), items)


def moved_note(moved: Sequence[Moved]) -> str:
    """The figures that changed, in a sentence."""
    figures = [
        f"{each.row} {each.column}".removesuffix(" value").strip()
        + f" from {each.ours or 'nothing'} to {each.yours or 'nothing'}"
        for each in moved
    ]
    return _sentence(moved_headline(moved), figures)


def change_notes(result: ChangedReplay) -> list[str]:
    return [cards_note(result.cards), moved_note(result.moved)]


def lost_note(result: ChangedReplay) -> str:
    """Why the exit status is 1; "" if it is not."""
    lost = len(result.lost)
    return f"figures that are exact with our deck but not with yours: {lost:,}" if lost else ""


def with_change_notes(result: Replay) -> Replay:
    """For a view that knows only of notes."""
    if not isinstance(result, ChangedReplay):
        return result
    return replace(result, notes=(*change_notes(result), *result.notes))


def _sentence(headline: str, items: Sequence[str]) -> str:
    more = [f"and {len(items) - _MOST_IN_A_NOTE:,} more"] * (len(items) > _MOST_IN_A_NOTE)
    return f"{headline}{': ' * bool(items)}{'; '.join([*items[:_MOST_IN_A_NOTE], *more])}."
