"""The verdicts of several jobs: counted by table, or the figures behind a count."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping

from cardreplay.console.output import Form, say, write_csv, write_json
from cardreplay.console.table import Marked, print_table
from cardreplay.jobs.view import count_record, figure_record, print_figures, write_figures_csv
from cardreplay.verdicts import Figure, Replay, Table, Verdict
from cardreplay.verdicts.figures import JOB_VERDICTS

Choice = Callable[[Figure], bool]
_HEADINGS = ["job", "table", "figures", *map(str, JOB_VERDICTS), "new"]


def _tables(results: Mapping[str, Replay]) -> Iterator[tuple[str, Table]]:
    return ((job, table) for job, result in results.items() for table in result.tables)


def _numbers(table: Table) -> list[int]:
    new = sum(figure.new for figure in table.figures)
    return [len(table.figures), *count_record(table.counts()).values(), new]


def _line(job: str, name: str, numbers: list[int], style: str = "") -> list[Marked]:
    texts = [job, name, *(f"{number:,}" if number else "-" for number in numbers)]
    return [Marked(text, "bold red" if numbers[-1] else style) for text in texts]


def print_counts(results: Mapping[str, Replay], by_job: bool) -> None:
    rows: dict[tuple[str, str], list[list[int]]] = {}
    for job, table in _tables(results):
        rows.setdefault((job, "all" if by_job else table.name), []).append(_numbers(table))
    sums = {key: [*map(sum, zip(*each, strict=True))] for key, each in rows.items()}
    lines = [_line(*key, numbers) for key, numbers in sums.items()]
    if len(lines) > 1:
        lines.append(_line("all", "", [*map(sum, zip(*sums.values(), strict=True))], "bold"))
    print_table(_HEADINGS, lines, "<<" + ">" * (len(_HEADINGS) - 2))


def print_chosen(results: Mapping[str, Replay], chosen: Choice) -> None:
    for job, table in _tables(results):
        if figures := list(filter(chosen, table.figures)):
            say(f"\n{job}, {table.name}: {table.title}\n")
            print_figures(figures)


def _table_record(table: Table, chosen: Choice) -> dict[str, object]:
    return {
        "name": table.name,
        "title": table.title,
        "counts": count_record(table.counts()),
        "new": _numbers(table)[-1],
        "figures": [figure_record(figure) for figure in filter(chosen, table.figures)],
    }


def show_verification(
    results: Mapping[str, Replay],
    skipped: Mapping[str, str],
    form: Form,
    chosen: Choice | None,
    by_job: bool,
) -> None:
    """The counts, and the chosen figures or else the new mismatches. CSV holds one or the other."""
    listed = chosen or (lambda figure: figure.new)
    if form is Form.JSON:
        jobs = [
            {"job": job, "tables": [_table_record(table, listed) for table in result.tables]}
            for job, result in results.items()
        ]
        counts = sum((result.counts() for result in results.values()), Counter[Verdict]())
        new = sum(len(result.new_mismatches()) for result in results.values())
        summary = {"ok": not new, "new": new, "counts": count_record(counts)}
        write_json({**summary, "jobs": jobs, "skipped": skipped})
    elif form is Form.TEXT:
        print_counts(results, by_job)
        print_chosen(results, listed)
    elif chosen:
        pairs = _tables(results)
        write_figures_csv(
            (*pair, each) for pair in pairs for each in pair[1].figures if chosen(each)
        )
    else:
        write_csv(_HEADINGS, ([job, t.name, *_numbers(t)] for job, t in _tables(results)))
