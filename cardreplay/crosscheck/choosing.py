"""The method for a file: the one that was named, or else the one that suits it best."""

from dataclasses import replace
from typing import Any

from cardreplay import catalog
from cardreplay.crosscheck.method import Choices, Fit, Method
from cardreplay.crosscheck.substance import named_in
from cardreplay.files.csvfile import Table
from emulator.errors import InputError

METHODS = catalog.methods()
Kind = type[Method[Any]]


def candidates(name: str | None) -> list[Kind]:
    """The method of this name; without a name, all."""
    if name is None:
        return [catalog.load(code) for code in METHODS.values()]
    if name.lower() not in METHODS:
        raise InputError(f"there is no method {name!r}; choose from {', '.join(METHODS)}")
    return [catalog.load(METHODS[name.lower()])]


def set_up(kinds: list[Kind], table: Table, choices: Choices) -> Method[Any]:
    """The best of these for the table. Where none fits, the first one says what is missing."""
    kinds = [kind for kind in kinds if set(choices.made()) <= set(kind.takes)] or kinds
    best = max(kinds, key=lambda kind: kind.fit(table, choices))
    if not choices.names and best.fit(table, choices) is Fit.NONE and (name := named_in(table)):
        named = replace(choices, names=[name])
        other = max(kinds, key=lambda kind: kind.fit(table, named))
        if other.fit(table, named) is not Fit.NONE:
            method = other(table, named)
            method.warnings.append(f"{table.name}: the fluid is taken to be {name}, as it says")
            return method
    method = best(table, choices)
    if (own := getattr(method, "substance", "")) and (name := named_in(table)) not in (None, own):
        method.warnings.append(f"{table.name} speaks of {name}, but is compared with {own}")
    return method
