"""The user's own numbers, with the digits that they were written to."""

import re
from collections.abc import Iterator, Sequence

from cardreplay.crosscheck.columns import ValueColumn
from cardreplay.files.csvfile import Row


def numbers(
    row: Row, columns: Sequence[ValueColumn]
) -> Iterator[tuple[ValueColumn, tuple[float, int]]]:
    """Each column that has a value in this row, with the value and its count of digits."""
    for each in columns:
        if not row.is_missing(each.column):
            mantissa = re.split(r"[A-Za-z(±]|\+/?-", row.text(each.column))[0]
            yield each, (row.number(each.column), len(re.sub(r"\D", "", mantissa).lstrip("0")))


def spelled(number: float, digits: int) -> str:
    """A number as Python spells it, with this many significant digits.

    >>> spelled(1200.5, 6), spelled(0.0123, 4), spelled(3, 1)
    ('1200.50', '0.01230', '3')
    """
    return f"{number:#.{min(max(digits, 1), 15)}g}".replace(".e", "e").removesuffix(".")
