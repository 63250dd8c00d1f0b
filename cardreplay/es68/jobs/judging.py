"""What the jobs `es68z` and `es68m` share: the report's deck, judged against its printout."""

from collections.abc import Mapping
from dataclasses import replace
from importlib.resources import files

from cardreplay.verdicts import Figure, Modern, Replay, Table, Verdict, compare, load_printed
from cardreplay.verdicts.printed import Place
from emulator.cdc6600 import Printout
from emulator.records import read_records
from fortran_ports import es68m, es68z

Names = Mapping[str, tuple[str, str]]
"""For each table of the port's printout, the printed table's name and title."""


def _named_printout(run: es68z.Run | es68m.Run, names: Names) -> Printout:
    """The run's printout, with its cells under the names of the printed tables."""
    if run.printout.stop:
        raise run.printout.stop
    cells = tuple(cell._replace(table=names[cell.table][0]) for cell in run.printout.cells)
    return replace(run.printout, cells=cells)


def judge(
    run: es68z.Run | es68m.Run, program: str, names: Names, notes: tuple[str, ...], modern: bool
) -> Replay:
    """Compare every cell that the scan has kept."""
    folder = files(f"fortran_ports.{program}") / "printed"
    printout = _named_printout(run, names)
    columns = _modern_columns(run) if modern else {}
    fitted = folder / "fitted.tsv"
    fits = read_records(fitted.read_text("utf-8")) if fitted.is_file() else []
    tables = []
    for own_name, (name, title) in names.items():
        texts = {place: cell.text for place, cell in printout.tables.get(name, {}).items()}
        table = compare(load_printed(folder, name), title, texts, columns.get(own_name))
        own_fits = [fit for fit in fits if fit["table"] == name]
        tables.append(Table(name, title, tuple(_fitted(each, own_fits) for each in table.figures)))
    return Replay(tuple(tables), notes, printout.warnings, printout=printout)


def _modern_columns(run: es68z.Run | es68m.Run) -> dict[str, dict[Place, Modern]]:
    from cardreplay.es68.modern import compare_run

    columns: dict[str, dict[Place, Modern]] = {}
    for section in compare_run(run):
        for each in section.comparisons:
            columns.setdefault(each.table, {})[each.row, each.column] = each.modern
    return columns


def _fitted(figure: Figure, fits: list[dict[str, str]]) -> Figure:
    """A figure that agrees because an input was chosen to make it agree is no match."""
    # A 9.3 flag, and the zero DIFF beside it, depend on no fitted digit.
    if figure.verdict is Verdict.EXACT and figure.replayed not in ("0.", "9.300"):
        for fit in fits:
            in_rows = fit["rows"] == "all" or figure.row in fit["rows"].split()
            if in_rows and figure.column in fit["columns"].split():
                return replace(figure, verdict=Verdict.FITTED, evidence=fit["evidence"])
    return figure
