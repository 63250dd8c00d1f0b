"""Connolly's tables card by card: its provenance, and whether the printout vouches for it."""

from collections.abc import Callable
from typing import NamedTuple

from cardreplay.connolly.jobs.figures import listed_places
from cardreplay.connolly.jobs.sheets import table_sheet
from cardreplay.connolly.tracing import ASSUMED, pass_sources
from cardreplay.debugger.lineage import cards_behind
from cardreplay.verdicts import Replay, Verdict
from decks.restoration import restored, terms
from emulator.cards import Card


class FiledTable(NamedTuple):
    """A restored table. `replay` runs the job whose printout may vouch for its cards."""

    name: str
    replay: Callable[[], Replay]

    @property
    def cards(self) -> list[Card]:
        return [each.card() for each in restored(self.name)]

    @property
    def sheet(self) -> str:
        return table_sheet(self.name)

    def records(self) -> list[dict[str, object]]:
        return _records(self.name, self.replay())


def _records(table: str, result: Replay) -> list[dict[str, object]]:
    """`exact_figures` are those of the job's `result` that are computed from what the card does.

    `assumed_factor` is the one that the job runs in place of the printed `factor`.
    """
    places = listed_places(result.log)
    exact = [each.row for each in result.tables[0].figures if each.verdict is Verdict.EXACT]
    behind = cards_behind(result.log, {row: (*places[row], 1) for row in exact})
    passes = (operation for operation in result.log if operation.machine == "604")
    sources = (source for operation in passes for source in pass_sources(operation) if source)
    assumed = {each.number: each.factor for each in sources if each.status == ASSUMED}
    return [
        {
            "card": f"{each.number:04d}",
            "deck": each.deck,
            "punches": " ".join(map(str, each.punches)),
            "sort": each.sort,
            "factor": each.factor,
            "term": terms()[each.number].term,
            "status": each.status,
            "as_read": each.as_read,
            "evidence": each.evidence,
            "assumed_factor": assumed.get(each.number),
            "exact_depends": "yes" if any(each.number in own for own in behind.values()) else "no",
            "exact_figures": "; ".join(row for row in exact if each.number in behind[row]),
        }
        for each in restored(table)
    ]
