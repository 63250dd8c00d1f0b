"""A user's results beside the replayed, the reference's and the real fluid's."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cardreplay.console.messages import note, warn
from cardreplay.console.output import Form, paragraph, say, write_csv, write_json
from cardreplay.console.table import Marked, print_table
from cardreplay.crosscheck.results import SOURCES, CheckedRow, CrossCheck, Value
from cardreplay.verdicts.columns import LEGEND, mark, shown

_KINDS_SHOWN = 20
_ROW = ("line", "label", "state", "status", "failure", "remarks")
_NUMBERS = ("quantity", "unit", "yours", *SOURCES)
_DEVIATIONS = tuple(f"percent_from_{source}" for source in SOURCES)


class _Largest(NamedTuple):
    percent: float
    line: int


def _largest(rows: Sequence[CheckedRow]) -> dict[str, dict[str, _Largest]]:
    """By quantity and source, the user's largest deviation and its line."""
    largest: dict[str, dict[str, _Largest]] = {}
    for row in rows:
        for value in row.values:
            own = largest.setdefault(value.quantity, {})
            for source in SOURCES:
                percent = value.deviation(source)
                if percent is not None and (
                    source not in own or abs(percent) > abs(own[source].percent)
                ):
                    own[source] = _Largest(percent, row.line)
    return largest


def _fields(source: object, names: Sequence[str]) -> dict[str, object]:
    return {name: getattr(source, name) for name in names}


def _record(value: Value) -> dict[str, object]:
    deviations = zip(_DEVIATIONS, map(value.deviation, SOURCES), strict=True)
    return _fields(value, _NUMBERS) | dict(deviations)


def _write_json(check: CrossCheck) -> None:
    rows = (_fields(row, _ROW) | {"values": [*map(_record, row.values)]} for row in check.rows)
    largest = {
        quantity: {source: each._asdict() for source, each in sources.items()}
        for quantity, sources in _largest(check.rows).items()
    }
    about = _fields(check, ("method", "title", "rows", "notes", "warnings"))
    units = {value.quantity: value.unit for row in check.rows for value in row.values}
    write_json(about | {"rows": rows, "largest_deviations": largest, "units": units})


def _csv_lines(row: CheckedRow) -> Iterator[list[object]]:
    nothing: dict[str, object] = dict.fromkeys((*_NUMBERS, *_DEVIATIONS))
    remark = "; ".join(filter(None, (row.failure, *row.remarks)))
    for record in map(_record, row.values) if row.values else [nothing]:
        yield [row.line, row.label, row.state, *record.values(), row.status, remark]


def _cells(value: Value, sources: Sequence[str]) -> Iterator[Marked]:
    """The user's digits, then each value marked against the nearest one to its left."""
    left, like = value.digits, "" if value.places is None else f"{0:.{value.places}f}"
    yield Marked(left, "")
    for source in sources:
        text = shown(getattr(value, source), like)
        yield mark(text, left)
        left = text or left


def _text_lines(
    row: CheckedRow, sources: Sequence[str], notes: dict[str, str]
) -> Iterator[list[str | Marked]]:
    texts = filter(None, (row.failure, *row.remarks))
    keys = [notes.setdefault(text, f"[{len(notes) + 1}]") for text in texts]
    flag = Marked(" ".join([row.status.upper()] * bool(row.failure) + keys), "yellow")
    state = ": ".join(filter(None, (row.label, row.state)))
    lines: list[list[str | Marked]] = [
        [value.quantity, value.unit, *_cells(value, sources)] for value in row.values
    ]
    first, *others = lines or [[""] * (len(sources) + 3)]
    yield [str(row.line), state, *first, flag]
    yield from (["", "", *line, ""] for line in others)


def _print_text(check: CrossCheck) -> None:
    has_real = any(value.real_fluid is not None for row in check.rows for value in row.values)
    sources = SOURCES if has_real else SOURCES[:2]
    names = [source.replace("_", " ") for source in sources]
    notes: dict[str, str] = {}
    say(f"{check.title}\n")
    print_table(
        ["line", "state", "quantity", "unit", "yours", *names, ""],
        (line for row in check.rows for line in _text_lines(row, sources, notes)),
        "><<<>" + ">" * len(sources) + "<",
    )
    say()
    for text in (LEGEND, *check.notes, *(f"{key} {text}" for text, key in notes.items())):
        paragraph(text, "    ")
    if largest := {name: each for name, each in _largest(check.rows).items() if each}:
        say()
        print_table(
            ["yours, at worst", *(f"from {name}" for name in names)],
            (
                [quantity, *(_percent(each.get(source)) for source in sources)]
                for quantity, each in largest.items()
            ),
            "<" + ">" * len(sources),
        )


def _percent(largest: _Largest | None) -> str:
    if largest is None:
        return ""
    form = "+z.3f" if abs(largest.percent) < 1e4 else "+.2e"
    return f"{largest.percent:{form}}% (line {largest.line})"


def show_cross_check(check: CrossCheck, form: Form) -> None:
    """Write the comparison in the form chosen. JSON and CSV hold every digit, and no marks."""
    if form is Form.JSON:
        _write_json(check)
    elif form is Form.CSV:
        headings = ["line", "label", "state", *_NUMBERS, *_DEVIATIONS, "status", "remark"]
        write_csv(headings, (line for row in check.rows for line in _csv_lines(row)))
    else:
        _print_text(check)


def show_doubts(check: CrossCheck) -> None:
    """Warnings and failures, on standard error. Remarks that differ only in figures are one."""
    for warning in check.warnings:
        warn(warning)
    kinds: dict[str, tuple[str, dict[int, None]]] = {}
    for row in check.rows:
        for remark in row.remarks:
            kinds.setdefault(re.sub(r"[-+]?\d[\d.e+-]*", "", remark), (remark, {}))[1][row.line] = (
                None
            )
    for remark, lines in list(kinds.values())[:_KINDS_SHOWN]:
        others = f" and {len(lines) - 1:,} more like it" if len(lines) > 1 else ""
        warn(f"line {min(lines)}{others}: {remark}")
    if len(kinds) > _KINDS_SHOWN:
        warn(f"{len(kinds) - _KINDS_SHOWN} more kinds of remark stand beside their rows")
    if failed := [row for row in check.rows if row.failure]:
        first = failed[0]
        note(f"{len(failed)} of {len(check.rows)} rows failed; line {first.line}: {first.failure}")
