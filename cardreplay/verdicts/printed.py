"""Printed tables as stored: the transcription as read, and its records apart from it.

A job's folder holds tab-separated files, in which a line that begins with "#" is a comment:

NAME.tsv        one table as read. The first column, `row`, names the row. A heading that begins
                with "@" marks a given value, which is not compared. An empty cell is not printed.
repairs.tsv     table, row, column, as_read, restored, status, evidence
mismatches.tsv  table, row, column, replayed, verdict, evidence: each known difference, with the
                replayed text that was judged. It makes nothing a match.
"""

from dataclasses import dataclass
from importlib.resources.abc import Traversable
from typing import NamedTuple

from cardreplay.verdicts.figures import Verdict
from emulator.records import read_records

Place = tuple[str, str]


class PrintedCell(NamedTuple):
    as_read: str
    text: str
    status: str = "as-read"
    evidence: str = ""


class KnownMismatch(NamedTuple):
    replayed: str
    verdict: Verdict
    evidence: str


@dataclass(frozen=True)
class PrintedTable:
    """Cells by (row, column), in printed order."""

    name: str
    cells: dict[Place, PrintedCell]
    mismatches: dict[Place, KnownMismatch]

    @property
    def rows(self) -> list[str]:
        return list(dict.fromkeys(row for row, _ in self.cells))

    def text(self, row: str, column: str) -> str:
        """A cell after its repair; empty if nothing is printed there."""
        cell = self.cells.get((row, column))
        return cell.text if cell else ""


def load_printed(folder: Traversable, name: str) -> PrintedTable:
    """The table `name` of a job's folder, with its repairs applied."""
    cells = {
        (record["row"], column): PrintedCell(text, text)
        for record in read_records((folder / f"{name}.tsv").read_text("utf-8"))
        for column, text in record.items()
        if column != "row"
    }
    for repair in _records(folder, "repairs.tsv", name):
        place = repair["row"], repair["column"]
        if cells[place].as_read != repair["as_read"] or not repair["evidence"]:
            raise ValueError(f"{name} {place}: a repair must quote its cell and give evidence")
        cells[place] = PrintedCell(
            repair["as_read"], repair["restored"], repair["status"], repair["evidence"]
        )
    mismatches = {
        (known["row"], known["column"]): KnownMismatch(
            known["replayed"], Verdict(known["verdict"]), known["evidence"]
        )
        for known in _records(folder, "mismatches.tsv", name)
    }
    return PrintedTable(name, {at: cell for at, cell in cells.items() if cell.text}, mismatches)


def _records(folder: Traversable, file: str, table: str) -> list[dict[str, str]]:
    path = folder / file
    records = read_records(path.read_text("utf-8")) if path.is_file() else []
    return [record for record in records if record["table"] == table]
