"""What the jobs `es68z` and `es68m` share: a deck, judged against the report's printout."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from importlib.resources import files

from cardreplay.es68 import report_deck
from cardreplay.es68.jobs.pairing import Pairing, Problem
from cardreplay.jobs import Options
from cardreplay.verdicts import Figure, Modern, Replay, Table, Verdict, compare, load_printed
from cardreplay.verdicts.printed import Place
from emulator.cards import Card
from emulator.records import read_records
from fortran_ports import es68m, es68z

Run = es68z.Run | es68m.Run
Names = Mapping[str, tuple[str, str]]
"""For each table that the report's deck gives, the printed table's name and title."""
Rename = Callable[[str, str], tuple[str, str]]
_GIVEN = {
    **dict.fromkeys(["T", "P"], "from the schedule cards"),
    **dict.fromkeys(["TR", "PR"], "from the schedule cards, since TC and PC are 1"),
}


def judge(
    program: str,
    run_deck: Callable[[Sequence[Card]], Run],
    names: Names,
    notes: tuple[str, ...],
    options: Options,
) -> Replay:
    """Compare every cell that the scan has kept."""
    report = run_deck(report_deck(program))
    run = report if options.deck is None else run_deck(options.deck)
    if run.printout.stop:
        raise run.printout.stop
    rename = _renaming(Pairing(_problems(run), _problems(report)), names)
    places = ((cell, rename(cell.table, cell.row)) for cell in run.printout.cells)
    cells = (cell._replace(table=table, row=row) for cell, (table, row) in places)
    printout = replace(run.printout, cells=tuple(cells))
    columns = _modern_columns(run, rename) if options.modern else {}
    folder = files(f"fortran_ports.{program}") / "printed"
    fitted = folder / "fitted.tsv"
    fits = read_records(fitted.read_text("utf-8")) if fitted.is_file() else []
    tables = []
    for name, title in names.values():
        texts = {place: cell.text for place, cell in printout.tables.get(name, {}).items()}
        echoed = _GIVEN if name.startswith("pitzer") else ("T", "P")
        given = {place: _GIVEN[place[1]] for place in texts if place[1] in echoed}
        table = compare(load_printed(folder, name), title, texts, columns.get(name), given=given)
        own_fits = [fit for fit in fits if fit["table"] == name]
        tables.append(Table(name, title, tuple(_fitted(each, own_fits) for each in table.figures)))
    return Replay(tuple(tables), notes, printout.warnings, printout=printout)


def _problems(run: Run) -> Sequence[Problem]:
    return run.problems if isinstance(run, es68z.Run) else run.compositions


def _renaming(pairing: Pairing, names: Names) -> Rename:
    """To the printed table and row. What the report does not have keeps its own."""

    def rename(table: str, row: str) -> tuple[str, str]:
        place = pairing.place(table, row)
        return (names[place[0]][0], place[1]) if place and place[0] in names else (table, row)

    return rename


def _modern_columns(run: Run, rename: Rename) -> dict[str, dict[Place, Modern]]:
    from cardreplay.es68.modern import compare_run

    columns: dict[str, dict[Place, Modern]] = {}
    for section in compare_run(run):
        for each in section.comparisons:
            table, row = rename(each.table, each.row)
            columns.setdefault(table, {})[row, each.column] = each.modern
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
