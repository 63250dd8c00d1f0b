"""What the jobs `ptherm5` and `ziegler` share: a printout judged against the printed tables."""

from collections.abc import Mapping
from importlib.resources import files

from cardreplay.verdicts import Replay, compare, load_printed
from emulator.cdc6600 import Printout

_NOTE = (
    "The scan garbles many exponents (E400, 2+00 or E4Q0 for E+00). A figure counts as exact if "
    "every digit of its mantissa is intact and its repaired exponent agrees."
)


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
        tables.append(compare(printed, title, replayed, values))
    return Replay(tuple(tables), (*notes, _NOTE), printout.warnings, printout=printout)
