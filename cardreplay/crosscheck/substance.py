"""The substance that a file names itself, in its title or in a column."""

import re
from collections.abc import Collection

from cardreplay.files.csvfile import Column, Row, Table
from cardreplay.quantities.names import find_substance

_HEADINGS = ("fluid", "substance", "compound", "component", "components", "species")
_FRACTION = re.compile(r"(?:[xyzw]|(?:mole?|mass)[ _]frac\w*(?: of)?)[ _(\[,:-]*(.+?)[)\]]?", re.I)


def _column(table: Table) -> Column | None:
    return next((each for each in table.columns if each.is_named(_HEADINGS)), None)


def named_in(table: Table) -> str | None:
    """The one substance in a column of fluids, or else in a title such as "Data for Methane"."""
    if column := _column(table):
        phrases = table.sample(column)[:1]
    else:
        title = "\n".join(line[:200] for line in table.title)
        phrases = re.split(r"[\n\t#:;,()=+/\"]| - |\b(?:for|of|at|and|from)\b", title, flags=re.I)
        # In prose, He or C1 is more likely something else.
        phrases = [each for each in phrases if len(each.strip()) > 2]
    found = {each.name for each in map(find_substance, phrases) if each}
    return found.pop() if len(found) == 1 else None


class SubstanceColumn:
    """A column that names each row's fluid, which must be the one that is being compared."""

    def __init__(self, table: Table, name: str) -> None:
        self.name, self.column = name, _column(table) if name else None

    def check(self, row: Row) -> None:
        if self.column is None:
            return
        text = row.text(self.column)
        phrases = [text, *re.split(r"__|[&+;(),]", text)]
        named = {each.name for each in map(find_substance, phrases) if each}
        if not row.is_missing(self.column) and named != {self.name}:
            raise row.error(f"{text[:40]!r} is not {self.name}; split the file", self.column)


def refuse_component_columns(table: Table, name: str, used: Collection[Column]) -> None:
    """A mixture's table must not be compared as if it were one substance's."""
    for column in table.columns:
        matches = filter(None, map(_FRACTION.fullmatch, (column.name, column.heading)))
        named = any(find_substance(each[1]) or each[1] in ("1", "2", "3") for each in matches)
        if named and column not in used and column.unit != "1":
            problem = f"{column.heading!r} is a component's fraction, but the fluid is pure {name}"
            raise table.error(f"{problem}; name the components, or remove the column", column)
