"""Named values in card storage: where each one is as it moves, and the punches that read it.

This is the thesis's punch index (Appendix III), counted by place in the deck, so that it holds
however the cards are numbered.
"""

from typing import NamedTuple

from emulator.errors import InputError
from emulator.ibm604.layout import GROUP_PUNCHES


class _Value(NamedTuple):
    name: str | None
    card: str  # the card that stored it
    result: bool  # False if it was key punched


class NamedStorage:
    """The eight groups of the current card, and the results on their way to the punch."""

    def __init__(self) -> None:
        self._groups: list[_Value | None] = [None] * 8
        self._coming: list[_Value | None] = [None, None]
        self._overwritten: dict[str, tuple[_Value, _Value]] = {}

    @property
    def names(self) -> tuple[str | None, ...]:
        """The name in each group of the current card."""
        return tuple(value and value.name for value in self._groups)

    def next_card(self) -> None:
        """Each group moves one to the right; a result takes the place of the one that wraps."""
        wrapped, result = self._groups.pop(), self._coming.pop(0)
        self._coming.append(None)
        self._groups.insert(0, wrapped)
        if result:
            self._enter(1, result)

    def key_punch(self, group: int, name: str | None, card: str) -> None:
        """The current card has a number in a group."""
        self._enter(group, _Value(name, card, result=False))

    def store(self, name: str | None, card: str) -> None:
        """The current card has punch 13."""
        self._coming[1] = _Value(name, card, result=True)

    def _enter(self, group: int, new: _Value) -> None:
        """An older value of the same name loses the name."""
        if (old := self._groups[group - 1]) and old.name:
            self._overwritten[old.name] = old, new
        self._groups = [
            value._replace(name=None) if value and new.name and value.name == new.name else value
            for value in self._groups
        ]
        self._groups[group - 1] = new

    def punches_for(self, name: str) -> tuple[int, ...]:
        """The code punches that read a value into B on the current card."""
        if (last := self._coming[0]) and last.name == name:
            raise InputError(
                f"{name} is not punched yet: card {last.card} stores it, and the third card after "
                "that is the first to read it; put two blank cards before this one"
            )
        if name not in self.names:
            raise InputError(self._why_missing(name))
        group = self.names.index(name) + 1
        if group not in GROUP_PUNCHES:
            raise InputError(
                f"{name} is in group {group} on this card, and only even groups can be read; "
                "put a blank card before this one"
            )
        return (*GROUP_PUNCHES[group], 12)

    def _why_missing(self, name: str) -> str:
        if name in self._overwritten:
            old, new = self._overwritten[name]
            if not new.result:
                return f"{name} is punched over by the storage of card {new.card}; change its group"
            return (
                f"{name}, from card {old.card}, has been overwritten by the result of card "
                f"{new.card}; put a blank card before card {new.card}, so that it takes the "
                "next place"
            )
        known = [each for each in self.names if each]
        stored = f", or read one of {', '.join(known)}" if known else ""
        return f"no earlier card stores {name}; add store={name} to one{stored}"
