"""Which value lies in which storage group, on every card of a recorded run."""

from collections.abc import Sequence
from typing import NamedTuple

from cardreplay.connolly.tracing import Traced
from emulator.ibm604.layout import GROUPS, group_columns

# What a lead card holds, by the card that follows it (headings of Tables III, IV and VI).
_FRACTIONS = {1: "n3", 2: "n2", 3: "n1"}
_START = {2: "d1", 4: "s", 6: "P", 7: "T"}
_LEADS = {"2001": _FRACTIONS, "3001": _FRACTIONS, "0002": _START, "6002": _START, "6284": {1: "T"}}


class Held(NamedTuple):
    """A stored value. `origin` is the index of the card with its punch 13 or, if it was key
    punched into a `group`, of the card that brought it. `name` may be ""."""

    origin: int
    group: int | None
    name: str


Groups = tuple[Held | None, ...]


def stored_values(cards: Sequence[Traced]) -> list[Groups]:
    """A value has its name from the sheet, or else from the thesis's term.

    Where cards are left out of the run, nothing is known of what passed through them.
    """
    groups: list[Held | None] = [None] * 8
    storage, start = [], 0
    for index, each in enumerate(cards):
        if index and each.cycle.position != cards[index - 1].cycle.position + 1:
            groups, start = [None] * 8, index
        groups = [groups[-1], *groups[:-1]]
        if index - 2 >= start and (source := cards[index - 2]).cycle.wiring.punches:
            groups[0] = Held(index - 2, None, each.names[0] or _term(source))
        if not each.fed.is_blank(17, 80):
            lead = _lead_names(cards) if index == 0 else {}
            for group in GROUPS:
                if not each.fed.is_blank(*group_columns(group)):
                    name = each.names[group - 1] or lead.get(group, "")
                    groups[group - 1] = Held(index, group, name)
        storage.append(tuple(groups))
    return storage


def _term(each: Traced) -> str:
    return each.term.term if each.term else ""


def _lead_names(cards: Sequence[Traced]) -> dict[int, str]:
    return _LEADS.get(cards[1].cycle.label, {}) if len(cards) > 1 and cards[1].term else {}
