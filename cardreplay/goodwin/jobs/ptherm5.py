"""Goodwin's PTHERM5 beside those of its tables that survive in the scan."""

from collections.abc import Sequence

from cardreplay.goodwin.jobs.judging import judge
from cardreplay.jobs import Options
from cardreplay.verdicts import Replay
from emulator.cards import Card
from emulator.cdc6600 import Printout
from fortran_ports.ptherm5.program import default_deck, run_ptherm5

TITLES = {
    "check-values": "Check values in Appendix C, and the headings and summaries of the tables",
    "table-7": "Table 7: coefficients of the equation of state",
    "table-11": "Table 11: ideal-gas functions",
    "table-15": "Table 15: comparison with Ernst's specific heats",
    "table-16": "Table 16: comparison with Yesavage's specific heats",
    "table-17": "Table 17: comparisons with speeds of sound",
    "table-26": "Table 26: isochores",
    "table-27": "Table 27: isotherms",
    "table-28": "Table 28: the Joule-Thomson inversion locus",
    "table-29": "Table 29: the saturated liquid",
}
_NOTES = (
    "The data cards were never printed. They are reconstructed from the given values in Tables "
    "15-17 and 27.",
    "The scan has lost Tables 8, 21 and 30; `cardreplay run ptherm5` prints them.",
)


def deck() -> list[Card]:
    return default_deck()


def printout(arithmetic: str = "double", cards: Sequence[Card] | None = None) -> Printout:
    """The job's cards and pages. `tables[name][row, column]` is where a compared figure stands."""
    numbered = [name.removeprefix("table-") for name in TITLES if name.startswith("table-")]
    return run_ptherm5(cards, tables=["points", *numbered], arithmetic=arithmetic)


def replay(options: Options) -> Replay:
    notes: tuple[str, ...] = _NOTES
    if options.modern:
        from cardreplay.goodwin.modern import ENERGY_NOTE

        notes = (*notes, ENERGY_NOTE)
    pages = printout(options.arithmetic, options.deck)
    return judge(pages, "fortran_ports.ptherm5", TITLES, notes, modern=options.modern)
