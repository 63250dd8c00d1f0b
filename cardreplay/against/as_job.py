"""A held printout in the form of a replayed job, for the views and the page that jobs have."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, groupby

from cardreplay.against.holding import Held, Judged
from cardreplay.verdicts import Figure, Replay, Table
from emulator.cdc6600 import Cell

_NOT_PRINTED = "the run prints nothing here"


def as_replay(held: Held, notes: Sequence[str] = ()) -> Replay:
    """A table for each of the run's pages, with the run's cells named to match."""
    pages = list(accumulate(record[:1] == "1" for record in ("1", *held.printout.lines[1:])))
    tables, cells, page = defaultdict(list), [], 1
    for line, judged in groupby(held.figures, key=lambda each: each.line):
        seen: Counter[str] = Counter()
        for each in judged:
            page = page if each.record is None else pages[each.record]
            seen[each.name] += 1
            again = f" ({seen[each.name]})" if seen[each.name] > 1 else ""
            place = f"page-{page}", f"line {line}", f"{each.name or 'figure'}{again}"
            tables[page].append(_figure(each, *place[1:]))
            if each.word and each.record is not None:
                columns = each.word.first + 1, each.word.first + len(each.replayed)
                cells.append(Cell(*place, each.replayed, each.replayed, each.record, *columns))
    return Replay(
        tuple(Table(f"page-{n}", f"Page {n} of the run", (*own,)) for n, own in tables.items()),
        tuple(notes),
        held.printout.warnings,
        printout=replace(held.printout, cells=cells),
    )


def _figure(each: Judged, row: str, column: str) -> Figure:
    evidence = f"printed by {each.origin}" if each.origin else ""
    texts = each.printed, each.printed, "as-read", each.replayed
    return Figure(row, column, *texts, each.verdict, evidence if each.word else _NOT_PRINTED)
