"""Which file a unit number means. Unit n is TAPEn, unless the PROGRAM card makes it an alias."""

import re
from collections.abc import Iterable, Mapping

from emulator.cdc6600.tapes import Record, Room, Tape
from emulator.cdc6600.values import text_of, word_of
from emulator.errors import InputError

Unit = int | str
"""A number, a file's name, or a name in display code."""
LAST_UNIT = 99
PRINTER = "OUTPUT"
_FILE = re.compile("INPUT|OUTPUT|PUNCH|TAPE[1-9][0-9]?")
_CUSTOMARY = {"TAPE5": "INPUT", "TAPE6": PRINTER, "TAPE7": "PUNCH"}


class Units:
    """The printer is None. Any other file comes into being when it is first used."""

    def __init__(
        self, data: Tape, files: Mapping[str, str], given: Mapping[str, Iterable[Record]]
    ) -> None:
        self.data, self._room = data, Room()
        self._aliases = {key: file for key, file in _CUSTOMARY.items() if key not in given}
        self._aliases |= files
        self.tapes = {"INPUT": data, "PUNCH": Tape("PUNCH", self._room)}
        for name, records in given.items():
            if (file := self._file(name)) in ("INPUT", PRINTER):
                raise InputError(
                    f"{name} is {file} on the PROGRAM card, so it cannot be given a file of its own"
                )
            self.tapes[file] = Tape(file, self._room, records)

    def named(self, unit: Unit) -> Tape | None:
        file = self._file(unit if isinstance(unit, str) else _name(unit))
        if file not in self.tapes and file != PRINTER:
            self.tapes[file] = Tape(file, self._room)
        return self.tapes.get(file)

    def for_reading(self, unit: Unit) -> Tape:
        if not (tape := self.named(unit)):
            raise InputError(f"unit {unit} is the printer, which cannot be read; check the number")
        return tape

    def for_writing(self, unit: Unit) -> Tape | None:
        if (tape := self.named(unit)) is self.data:
            raise InputError(f"unit {unit} is the card reader, which cannot be written; check it")
        return tape

    def _file(self, name: str) -> str:
        for _ in self._aliases:  # an alias may name another, but a ring must end
            if (file := self._aliases.get(name, name)) == name:
                break
            name = file
        return name


def _name(unit: int) -> str:
    if 1 <= unit <= LAST_UNIT:
        return f"TAPE{unit:d}"
    name = text_of(word_of(unit)).strip()
    if _FILE.fullmatch(name):
        return name
    raise InputError(f"the unit number is {unit}; set it to one from 1 to {LAST_UNIT} before this")
