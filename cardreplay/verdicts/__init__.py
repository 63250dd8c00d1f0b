"""Printed figures beside replayed ones, with one verdict each."""

from cardreplay.verdicts.figures import Figure, Modern, Replay, Table, Verdict
from cardreplay.verdicts.judge import compare
from cardreplay.verdicts.printed import PrintedTable, load_printed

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
