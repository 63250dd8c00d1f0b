"""Which components a table is about, and its columns for each of them."""

import math
import re
from collections.abc import Sequence

from cardreplay.connolly.posing import named_numbers, table_names
from cardreplay.connolly.tabular.headings import FRACTIONS, Heading, read_heading
from cardreplay.connolly.tabular.swept import sweep_extras
from cardreplay.files.csvfile import Row, Table
from cardreplay.quantities.names import find_substance
from cardreplay.quantities.numerals import readings
from decks.constants import COMPONENTS
from emulator.errors import InputError

_MOST_COLUMNS = 500
_ROUNDING = 0.02  # by which printed fractions may miss a sum of one
_ALIKE = 1.5  # columns within this factor of each other are two values of one quantity


def headings_of(table: Table, names: Sequence[str] = ()) -> list[Heading]:
    """The columns that may be one component's. For one named fluid, a bare x is its quality."""
    extras = sweep_extras(table)
    found = (read_heading(each) for each in table.columns[:_MOST_COLUMNS] if each not in extras)
    kept = [each for each in found if each and not each.is_remark and not _is_text(table, each)]
    return [each for each in kept if each.name or each.others or len(names) != 1]


def _is_text(table: Table, heading: Heading) -> bool:
    cells = [cell for cell in table.sample(heading.column) if cell.strip("-")]
    return bool(heading.others and cells) and not any(map(readings, cells))


def numbered_in_title(table: Table) -> list[str]:
    """The substances of a title such as "Methane (1) + propane (2)", in order."""
    title = " ".join(line[:300] for line in table.title)
    pairs = re.findall(r"([^\W_][\w-]*) ?\(([123])\)", title)
    named = {number: found.name for text, number in pairs if (found := find_substance(text))}
    return [named[key] for key in sorted(named)] if {*named} == {*"123"[: len(named)]} else []


class ComponentColumns:
    """`names` are the components: those that the user named, or else those of the headings.

    `fixed` has the fractions that came with the names, as in methane=0.9.
    """

    def __init__(self, table: Table, names: Sequence[str]) -> None:
        self.table, headings = table, headings_of(table, names)
        self.names = table_names(
            [each.partition("=")[0] for each in names] or numbered_in_title(table)
        )
        typed = named_numbers([each for each in names if "=" in each], "the mixture")
        self.fixed = dict(zip(table_names([*typed]), typed.values(), strict=True))
        if len(set(self.names)) < len(self.names):
            raise InputError(f"{', '.join(names)} names a component twice; name each once")
        self._named = bool(self.names)
        self.given: dict[tuple[str, str], Heading] = {}  # as `sweep` marks its states
        self.columns: dict[tuple[str, str], Heading] = {}
        understood = [each for each in headings if not each.others]
        for each in sorted(understood, key=lambda each: (each.computed, not each.name.isalpha())):
            self._add(each)
        for each in headings:
            if each.others:
                self._refuse_stranger(each)

    def _add(self, heading: Heading) -> None:
        column, symbol = heading.column, heading.symbol
        if heading.by_mass and any(each in FRACTIONS for each, _ in self.columns) and symbol == "w":
            return
        if heading.by_mass or (symbol == "K" and heading.size != 1):
            wanted = "no unit" if symbol == "K" else "a mole fraction or mol%"
            raise self.table.error(f"{column.heading!r} cannot be used; give {wanted}", column)
        name = self._name(heading)
        place = self.given if "given" in heading.words else self.columns
        if (symbol, name) in place:
            if heading.computed or not heading.name:
                return
            raise self.table.error(
                f"this is a second column of {symbol}_{name}; remove one", column
            )
        if symbol in FRACTIONS and name in self.fixed:
            raise self.table.error(
                f"{name}'s fraction is given after the file too; keep one", column
            )
        if symbol in FRACTIONS:
            self._refuse_percentages(heading)
        place[symbol, name] = heading._replace(name=name)

    def _name(self, heading: Heading) -> str:
        """A bare x or y is the first component's, as is usual for a binary."""
        column, error = heading.column, self.table.error
        if heading.name.isdecimal() or not heading.name:
            number = int(heading.name or 1)
            if not self._named:
                advice = "name the components after the file, in their order"
                raise error(f"{column.heading!r} names no component; {advice}", column)
            if not 1 <= number <= len(self.names) or (not heading.name and len(self.names) > 2):
                among = ", ".join(self.names)
                raise error(f"{column.heading!r} is none of {among}; name its component", column)
            return self.names[number - 1]
        try:
            [name] = table_names([heading.name])
        except InputError as fault:
            raise error(f"in {column.heading!r}, {fault.problem}", column) from None
        if name not in self.names:
            if self._named:
                raise error(f"{name} is not among {', '.join(self.names)}; name it too", column)
            self.names.append(name)
        return name

    def _sample(self, heading: Heading) -> list[float]:
        """A column's first numbers, with NaN for a cell that has none or could be read two ways."""
        found = (readings(cell) for cell in self.table.sample(heading.column))
        return [min(each.values(), key=abs) * heading.size if each else math.nan for each in found]

    def _refuse_percentages(self, heading: Heading) -> None:
        """One such cell among fractions is a slip, and costs only its row."""
        values = [value for value in self._sample(heading) if value > 0]
        above = [value for value in values if value > 1 + _ROUNDING]
        if 2 * len(above) >= len(values) > 0 and heading.size == 1:
            raise self.table.error(_too_large(above[0], heading), heading.column)

    def _refuse_stranger(self, heading: Heading) -> None:
        """A column such as y_mine is left out only if its numbers show that it is no component."""
        own = self._sample(heading)
        same = [self._sample(h) for (s, _), h in self.columns.items() if s == heading.symbol]
        rows = [row for row in zip(own, *same, strict=False) if not math.isnan(sum(row))]
        complete = all(abs(sum(known) - 1) < abs(sum(known) + one - 1) for one, *known in rows)
        alike = any(
            all(row[at] / _ALIKE <= row[0] <= row[at] * _ALIKE for row in rows)
            for at in range(1, len(same) + 1)
        )
        adds_up = bool(rows) and all(abs(sum(row) - 1) < 1e-3 < row[0] for row in rows)
        if same and (alike or (complete and heading.symbol != "K")) and not adds_up:
            return
        if heading.name in self.names or (heading.symbol == "K" and not same):
            return
        raise self.table.error(
            f"{heading.column.heading!r} seems to be a component that Table VII lacks; it has "
            f"{', '.join(COMPONENTS)}. Rename the column, or remove it if it is none",
            heading.column,
        )

    def of(self, symbol: str) -> dict[str, Heading]:
        """By component. In a file from `sweep`, the given ones stand for all."""
        given = {name: each for (own, name), each in self.given.items() if own == symbol}
        return given or {name: each for (own, name), each in self.columns.items() if own == symbol}

    def has_pure_rows(self, symbol: str) -> bool:
        columns = [self._sample(each) for each in self.of(symbol).values()]
        all_but_one = len(columns) == len(self.names) - 1
        return any(
            1 in row or (all_but_one and not any(row)) for row in zip(*columns, strict=False)
        )

    def is_pure(self, symbol: str) -> bool:
        return all(value == 1 for each in self.of(symbol).values() for value in self._sample(each))

    def check(self, row: Row) -> None:
        """Refuse a row with a mole fraction that is none."""
        for symbol in FRACTIONS:
            self.read(row, symbol)

    def read(self, row: Row, symbol: str) -> dict[str, float]:
        """The fractions that a row has."""
        found = {}
        for name, each in self.of(symbol).items():
            if not row.is_missing(each.column):
                value = round(row.number(each.column) * each.size, 14)
                if not 0 <= value <= 1:
                    raise row.error(_too_large(value, each), each.column)
                found[name] = value
        return found

    def composition(self, row: Row, symbol: str) -> dict[str, float]:
        """The fractions that a row gives or implies. If that is all of them, their sum is one."""
        found = self.fixed | self.read(row, symbol)
        missing, total = [name for name in self.names if name not in found], sum(found.values())
        if total > 1 + _ROUNDING or (not missing and total < 1 - _ROUNDING):
            advice = "is a component missing?" if total < 1 else "check them"
            raise row.error(f"the fractions {symbol} add up to {total:.6g}, not 1; {advice}")
        if total < 1 and missing:
            return found | ({} if missing[1:] else {missing[0]: round(1 - total, 12)})
        return {name: round(found.get(name, 0) / total, 12) for name in self.names}


def _too_large(value: float, heading: Heading) -> str:
    problem = f"{value / heading.size:.10g} is not a mole fraction, which is 0 to 1"
    if heading.size != 1:
        return f"{value / heading.size:.10g} is not a mol%, which is 0 to 100"
    if 1 < value <= 100:
        return f"{problem}; for percentages, head the column '{heading.column.heading} (mol%)'"
    return problem
