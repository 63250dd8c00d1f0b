"""The one table of component names: synonyms, formulas, C1 and nC4, R numbers and CAS numbers."""

import re
import unicodedata
from collections.abc import Collection
from functools import cache
from pkgutil import get_data
from typing import NamedTuple

from emulator.errors import InputError
from emulator.records import read_records


class Substance(NamedTuple):
    """A pure substance: the name that results use, its CAS number, and its g/mol."""

    name: str
    cas: str
    molar_mass: float


def _key(name: str) -> str:
    text = unicodedata.normalize("NFKC", name).casefold().replace("sulph", "sulf")
    text = re.sub(
        r"^(cas(?=[\s:#]*\d)|(hc|hfc|hcfc|cfc|hfo)(?=-?\d))", lambda m: "r" * bool(m[2]), text
    )
    return re.sub(r"[\s_:#\u2010-\u2014\u2212-]", "", text)


@cache
def _substances() -> dict[str, Substance]:
    table = (get_data("cardreplay.quantities", "substances.tsv") or b"").decode()
    return {
        _key(name): Substance(row["name"], row["cas"], float(row["molar_mass"]))
        for row in read_records(table)
        for name in (row["name"], row["cas"], *row["also"].split(";"))
        if name
    }


def find_substance(text: str) -> Substance | None:
    """The substance that the whole text names, in any case and with or without hyphens.

    >>> [find_substance(text).name for text in ("CH4", "nC4", "R-290", "7727-37-9", "i-butane")]
    ['methane', 'n-butane', 'propane', 'nitrogen', 'isobutane']
    """
    return _substances().get(_key(text.strip())) if len(text) < 100 else None


def usual_name(text: str) -> str:
    """The table's name for a substance; any other text as it stands."""
    return found.name if (found := find_substance(text)) else text.strip()


def component_name(text: str, among: Collection[str], where: str = "Table VII") -> str:
    """Which of `among` the text names. The error tells another substance from an unknown name."""
    found = find_substance(text)
    if found and found.name in among:
        return found.name
    is_known = found and _key(found.name) != _key(text)
    what = f"{text!r} is {found.name}, which" if found and is_known else repr(text[:60])
    raise InputError(f"{what} is not a component of {where}; choose from {', '.join(among)}")
