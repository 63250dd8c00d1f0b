"""Goodwin's ZIEGLER beside its two tables."""

from cardreplay.goodwin.jobs.judging import judge
from cardreplay.jobs import Options
from cardreplay.verdicts import Replay
from emulator.cdc6600 import Printout
from fortran_ports.ziegler.program import run_ziegler

TITLES = {
    "check-values": "The vapor at the boiling point, in the headings of Tables 24 and 25",
    "table-24": "Table 24: derived coexistence data, for 18,780 J/mol at the boiling point",
    "table-25": "Table 25: derived coexistence data, for 18,864 J/mol at the boiling point",
}
_NOTES = ("The search for P makes 15 halvings, so the last of its five digits is not converged.",)
_SIXTY_BITS = (
    "Near the triple point the density is the small difference of a square root and 1, so in 60 "
    "bits a last digit can turn on the library's SQRT, which is only modelled."
)


def printout(arithmetic: str = "double") -> Printout:
    """The job's pages. `tables[name][row, column]` is where a compared figure stands."""
    return run_ziegler(tables=["24", "25"], arithmetic=arithmetic)


def replay(options: Options) -> Replay:
    pages = printout(options.arithmetic)
    notes = _NOTES if options.arithmetic == "double" else (*_NOTES, _SIXTY_BITS)
    return judge(pages, "fortran_ports.ziegler", TITLES, notes, modern=options.modern)
