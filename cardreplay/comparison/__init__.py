"""Printed figures beside replayed ones, with one verdict each."""

from cardreplay.comparison.figures import Figure, Modern, Replay, Table, Verdict
from cardreplay.comparison.judge import compare
from cardreplay.comparison.printed import PrintedTable, load_printed

__all__ = [
    "Figure",
    "Modern",
    "PrintedTable",
    "Replay",
    "Table",
    "Verdict",
    "compare",
    "load_printed",
]
