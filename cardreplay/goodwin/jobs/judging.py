"""What the jobs `ptherm5` and `ziegler` share: a printout judged against the printed tables."""

from collections.abc import Mapping
from importlib.resources import files

from cardreplay.verdicts import Replay, compare, load_printed
from emulator.cdc6600 import Printout

_NOTE = (
    "The scan garbles many exponents (E400, 2+00 or E4Q0 for E+00). A figure counts as exact if "
    "every digit of its mantissa is intact and its repaired exponent agrees."
)
# Each fitted curve ends on constants of the listing, and returns them there.
_TRIPLE, _BOILING, _CRITICAL = "85.47 K", "231.071 K", "369.8 K"
_ENDS = {
    (_TRIPLE, "P,EQN"): "the listing's pressure at the triple point",
    (_TRIPLE, "Q,EQN"): "the listing's heat of vaporization at the triple point",
}
_GIVEN = {
    "table-24": _ENDS,
    "table-25": _ENDS,
    "table-29": {
        **dict.fromkeys([(_TRIPLE, "P"), (_TRIPLE, "P (page 2)")], _ENDS[_TRIPLE, "P,EQN"]),
        **dict.fromkeys([(_BOILING, "P"), (_BOILING, "P (page 2)")], "one atmosphere"),
        (_TRIPLE, "DEN"): "the listing's density at the triple point",
        (_CRITICAL, "DEN"): "the listing's critical density",
    },
}


def judge(
    printout: Printout,
    package: str,
    titles: Mapping[str, str],
    notes: tuple[str, ...],
    *,
    modern: bool,
) -> Replay:
    """Compare the tables that `titles` names with those in the port's folder `printed`."""
    if printout.stop:
        raise printout.stop
    columns = None
    if modern:
        from cardreplay.goodwin.modern import DATUM_NOTE, ModernColumns

        columns, notes = ModernColumns(), (*notes, DATUM_NOTE)
    tables = []
    for name, title in titles.items():
        printed = load_printed(files(package) / "printed", name)
        replayed = {place: cell.text for place, cell in printout.tables.get(name, {}).items()}
        values = columns.table(printout, name) if columns else None
        tables.append(compare(printed, title, replayed, values, given=_GIVEN.get(name)))
    return Replay(tuple(tables), (*notes, _NOTE), printout.warnings, printout=printout)
