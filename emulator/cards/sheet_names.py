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


class NamedStorage:
    """The eight groups of the current card, and the results on their way to the punch."""

    def __init__(self) -> None:
        self._groups: list[_Value | None] = [None] * 8
        self._coming: list[_Value | None] = [None, None]
        self._overwritten: dict[str, str] = {}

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
            self.key_punch(1, *result)

    def key_punch(self, group: int, name: str | None, card: str) -> None:
        """A value enters a group. An older value of its name loses the name."""
        if (old := self._groups[group - 1]) and old.name:
            self._overwritten[old.name] = card
        self._groups = [
            value._replace(name=None) if value and value.name == name else value
            for value in self._groups
        ]
        self._groups[group - 1] = _Value(name, card)

    def store(self, name: str | None, card: str) -> None:
        """The current card has punch 13."""
        self._coming[1] = _Value(name, card)

    def punches_for(self, name: str) -> tuple[int, ...]:
        """The code punches that read a value into B on the current card."""
        if (last := self._coming[0]) and last.name == name:
            raise InputError(
                f"{name} is stored by card {last.card}, and so is not punched yet and is "
                "first readable three cards after that; put two blank cards before this one"
            )
        if name not in self.names:
            if name in self._overwritten:
                raise InputError(
                    f"{name} has been overwritten by the result of card {self._overwritten[name]}; "
                    "store that result one card earlier or later"
                )
            raise InputError(f"no earlier card stores {name}; add store={name} to one")
        group = self.names.index(name) + 1
        if group not in GROUP_PUNCHES:
            raise InputError(
                f"{name} is in group {group} on this card, and only even groups can be read; "
                "put a blank card before this one, or read it one card earlier or later"
            )
        return (*GROUP_PUNCHES[group], 12)
