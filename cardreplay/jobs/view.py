"""A replayed job beside its printout: as tables, or a figure a line."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, astuple, fields

from cardreplay.console.output import Form, paragraph, say, write_csv, write_json
from cardreplay.console.table import Marked, print_table
from cardreplay.jobs.changes import ChangedReplay
from cardreplay.jobs.changes_view import change_records, print_cards, print_moved
from cardreplay.verdicts import Figure, Modern, Replay, Table, Verdict
from cardreplay.verdicts.columns import LEGEND, Value, marked_values, shown
from cardreplay.verdicts.figures import JOB_VERDICTS

_VALUES = ("printed", "replayed", "reference", "real fluid", "measured")
_STYLES = {Verdict.EXACT: "green", Verdict.UNEXPLAINED: "red", Verdict.DIFFERENT: "red"}
_WIDEST_GRID = 14
_FIGURE_FIELDS = [each.name for each in fields(Figure) if each.name != "modern"]
_MODERN_FIELDS = [each.name for each in fields(Modern)]


class _Footnotes(dict[str, str]):
    """Texts that are too long for a cell, each with its number."""

    def key(self, text: str) -> str:
        return self.setdefault(text, f"[{len(self) + 1}]") if text else ""

    def show(self) -> None:
        if self:
            say()
        for text, key in self.items():
            paragraph(f"{key} {text}", " " * (len(key) + 1))


def tally(counts: Counter[Verdict]) -> str:
    """
    >>> tally(Counter({Verdict.SLIP: 1, Verdict.EXACT: 1200}))
    '1,201 figures: 1,200 exact, 1 slip'
    """
    each = ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in Verdict if counts[verdict])
    return f"{counts.total():,} figures: {each}"


def _values(figure: Figure) -> list[Value]:
    today = figure.modern or Modern()
    return [figure.printed, figure.replayed, today.reference, today.real_fluid, today.measured]


def _present(figures: Sequence[Figure]) -> list[int]:
    """Which of the five values some figure has."""
    columns = zip(*map(_values, figures), strict=True)
    return [index for index, column in enumerate(columns) if index < 2 or any(map(shown, column))]


def _cells(figure: Figure, present: Sequence[int]) -> list[Marked]:
    values = _values(figure)
    cells = [*marked_values(values[:-1]), Marked(shown(values[-1], digits=4), "")]
    return [cells[index] for index in present]


def _verdict(figure: Figure) -> Marked:
    if figure.new:
        return Marked(f"{figure.verdict}, NEW", "bold red")
    return Marked(figure.verdict, _STYLES.get(figure.verdict, "yellow"))


def _remark(figure: Figure) -> str:
    return figure.modern.remark if figure.modern else ""


def _scan(figure: Figure) -> str:
    return f"scan: {figure.as_read or 'nothing'}" if figure.as_read != figure.printed else ""


def print_figures(figures: Sequence[Figure]) -> None:
    """A figure a line, with the evidence for its verdict below."""
    present, notes = _present(figures), _Footnotes()
    one_column = all(figure.column == "value" for figure in figures)
    print_table(
        ["row", *["column"] * (not one_column), *(_VALUES[n] for n in present), "verdict", ""],
        (
            [
                figure.row,
                *[figure.column] * (not one_column),
                *_cells(figure, present),
                _verdict(figure),
                " ".join(
                    filter(
                        None,
                        (notes.key(figure.evidence), notes.key(_remark(figure)), _scan(figure)),
                    )
                ),
            ]
            for figure in figures
        ),
        "<" * (2 - one_column) + ">" * len(present) + "<<",
    )
    notes.show()


def _print_grid(figures: Sequence[Figure], columns: Sequence[str]) -> None:
    """The table as printed, with each row's other values in the lines below it."""
    rows: dict[str, dict[str, Figure]] = {}
    for figure in figures:
        rows.setdefault(figure.row, {})[figure.column] = figure
    notes = _Footnotes()
    lines = (line for row in rows.items() for line in _grid_lines(*row, columns, notes))
    print_table(["row", "", *columns, ""], lines, "<<" + ">" * len(columns) + "<")
    notes.show()


def _grid_lines(
    name: str, row: dict[str, Figure], columns: Sequence[str], notes: _Footnotes
) -> Iterator[list[str | Marked]]:
    figures = list(row.values())
    present = _present(figures)
    cells = {column: _cells(figure, present) for column, figure in row.items()}
    verdicts: dict[str, list[str]] = {}
    for figure in figures:
        if figure.verdict is not Verdict.EXACT:
            verdicts.setdefault(_verdict(figure).text, []).append(figure.column)
    asides = {
        1: "; ".join(f"{verdict}: {', '.join(where)}" for verdict, where in verdicts.items()),
        present[-1] if len(present) > 2 else 0: " ".join(
            filter(None, dict.fromkeys(notes.key(_remark(figure)) for figure in figures))
        ),
    }
    for line, index in enumerate(present):
        values = (cells[column][line] if column in cells else "" for column in columns)
        yield [name * (line == 0), _VALUES[index], *values, Marked(asides.get(index, ""), "yellow")]


def _print_table(table: Table, cells: bool) -> None:
    say(f"{table.title}\n")
    columns = list(dict.fromkeys(figure.column for figure in table.figures))
    if cells or not 1 < len(columns) <= _WIDEST_GRID:
        print_figures(table.figures)
    else:
        _print_grid(table.figures, columns)
    say(f"\n{table.name}, {tally(table.counts())}\n")


def figure_record(figure: Figure) -> dict[str, object]:
    """A figure for JSON. Printed and replayed values stay text, so that their places are kept."""
    record = {name: getattr(figure, name) for name in _FIGURE_FIELDS}
    return record | (asdict(figure.modern) if figure.modern else {})


def count_record(
    counts: Counter[Verdict], verdicts: Iterable[Verdict] = JOB_VERDICTS
) -> dict[str, int]:
    return {str(verdict): counts[verdict] for verdict in verdicts}


def write_figures_csv(figures: Iterable[tuple[str, Table, Figure]], modern: bool = False) -> None:
    write_csv(
        ["job", "table", *_FIGURE_FIELDS, *_MODERN_FIELDS * modern],
        (
            [
                job,
                table.name,
                *(getattr(figure, name) for name in _FIGURE_FIELDS),
                *astuple(figure.modern or Modern()) * modern,
            ]
            for job, table, figure in figures
        ),
    )


def _write_json(job: str, result: Replay) -> None:
    tables = [
        {
            "name": table.name,
            "title": table.title,
            "counts": count_record(table.counts()),
            "figures": [figure_record(figure) for figure in table.figures],
        }
        for table in result.tables
    ]
    record = {"job": job, "tables": tables, "notes": result.notes, "warnings": result.warnings}
    changed = (
        change_records(result.cards, result.moved) if isinstance(result, ChangedReplay) else {}
    )
    write_json(record | changed)


def show_replay(job: str, result: Replay, form: Form, *, cells: bool = False) -> None:
    """Write a job in the form chosen."""
    if form is Form.JSON:
        _write_json(job, result)
    elif form is Form.CSV:
        figures = [(job, table, figure) for table in result.tables for figure in table.figures]
        write_figures_csv(figures, any(figure.modern for *_, figure in figures))
    else:
        for table in result.tables:
            _print_table(table, cells)
        if len(result.tables) > 1:
            say(f"In all, {tally(result.counts())}\n")
        for text in (LEGEND, *result.notes):
            paragraph(text, "  ")
        if isinstance(result, ChangedReplay):
            say()
            print_cards(result.cards)
            print_moved(result.moved)
