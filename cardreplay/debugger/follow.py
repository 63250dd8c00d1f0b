"""One stored value on its way along the deck."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cardreplay.debugger.passes import Pass
from cardreplay.debugger.storage import Held
from emulator.errors import InputError
from emulator.ibm604.layout import GROUP_PUNCHES

_BY_CARD = re.compile(r"(#?\d{1,9})(?::([1-8]))?", re.ASCII)
_NAMES_SHOWN = 12


class Sighting(NamedTuple):
    """A value on the card at `place`, from 0. It has no group before it is punched, or after."""

    place: int
    group: int | None
    what: str


def _values(deck: Pass) -> list[Held]:
    return list(dict.fromkeys(held for groups in deck.storage for held in groups if held))


def values_called(deck: Pass, wanted: str) -> list[Held]:
    """The values of this name, those that a card stores, or as `CARD:GROUP` the one found there."""
    match = _BY_CARD.fullmatch(wanted)
    if match is None:
        return [held for held in _values(deck) if held.name and held.name == wanted]
    places = deck.places(match[1])
    if match[2]:
        found = (deck.storage[place][int(match[2]) - 1] for place in places)
        return list(dict.fromkeys(held for held in found if held))
    return [held for held in _values(deck) if held.origin in places]


def nothing_to_follow(passes: Sequence[Pass], wanted: str) -> InputError:
    """The error for a value that none of these passes stores."""
    names = (
        held.name or deck.cards[held.origin].cycle.label
        for deck in passes
        for held in _values(deck)
    )
    known = sorted(dict.fromkeys(names), key=len)
    if not known:
        return InputError("this deck stores nothing; a card with punch 13 needs two cards after it")
    choice = ", ".join(known[:_NAMES_SHOWN]) + (" and more" if len(known) > _NAMES_SHOWN else "")
    return InputError(
        f"no stored value is called {wanted!r}; give a name or the card that stores it: {choice}"
    )


def sightings(deck: Pass, held: Held) -> Iterator[Sighting]:
    """From the card that stores a value to the one on which it is gone."""
    first = held.origin
    if held.group is None:
        yield Sighting(first, None, "punch 13: the counter is rounded, to be punched")
        yield Sighting(first + 1, None, "this card has passed the punches already")
        first += 2
    for place in range(first, len(deck.cards)):
        group = (place - first + (held.group or 1) - 1) % 8 + 1
        if (other := deck.storage[place][group - 1]) and other != held:
            how = "the result" if other.group is None else "the storage"
            label = deck.cards[other.origin].cycle.label
            yield Sighting(place, None, f"overwritten by {how} of card {label}")
            return
        words = ["key punched" if held.group else "punched"] if place == first else []
        if deck.cards[place].cycle.wiring.reads_b == group:
            words.append("read into B")
        elif group in GROUP_PUNCHES:
            words.append(f"readable with {' '.join(map(str, GROUP_PUNCHES[group]))} 12")
        yield Sighting(place, group, ", ".join(words))
