"""What the jobs `ptherm5` and `ziegler` share: a printout judged against the printed tables."""

import re
from collections.abc import Mapping
from dataclasses import replace
from importlib.resources import files

from cardreplay.comparison import Figure, Replay, Table, Verdict, compare, load_printed
from emulator.cdc6600 import Printout

_NOTE = (
    "The scan garbles many exponents (E400, 2+00 or E4Q0 for E+00). A figure counts as exact if "
    "every digit of its mantissa is intact and its repaired exponent agrees."
)
_E_FORMAT = re.compile(r"\.(\d+)E[-+]\d\d")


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
        replayed = {place: cell.text for place, cell in printout.tables[name].items()}
        values = columns.table(printout, name) if columns else None
        table = compare(printed, title, replayed, values)
        tables.append(Table(name, title, tuple(map(_by_mantissa, table.figures))))
    return Replay(tuple(tables), (*notes, _NOTE), printout.warnings)


def _by_mantissa(figure: Figure) -> Figure:
    """The shared rule counts digits, and so takes the 4 of "E400" for a changed digit."""
    number = _E_FORMAT.fullmatch(figure.printed)
    intact = number and figure.as_read[1:].startswith(number[1])
    if intact and figure.verdict is Verdict.DAMAGED and figure.printed == figure.replayed:
        return replace(figure, verdict=Verdict.EXACT)
    return figure
