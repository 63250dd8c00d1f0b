"""The machines around the calculator: sorter, reproducer, collator and tabulator."""

from emulator.unit_record.collator import match, merge, select
from emulator.unit_record.reproducer import reproduce
from emulator.unit_record.sorter import REJECT, sort, sort_column
from emulator.unit_record.tabulator import Field, Line, tabulate

__all__ = [
    "REJECT",
    "Field",
    "Line",
    "match",
    "merge",
    "reproduce",
    "select",
    "sort",
    "sort_column",
    "tabulate",
]
