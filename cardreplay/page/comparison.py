"""Printed figures beside replayed ones, as markup that needs no script."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from cardreplay.console.table import Marked
from cardreplay.page.document import Part, filled, text
from cardreplay.verdicts import Figure, Modern, Replay, Table, Verdict
from cardreplay.verdicts.columns import MARKER, Value, marked_values

_MODERN_KEY = (
    " <b>Reference</b> is the same equation solved to convergence in double precision, and "
    "<b>real fluid</b> is CoolProp's value."
)
_LINKS_KEY = " <b>Choose a figure</b> to go to the card that punched it."
_MOST_FIGURES_OPEN = 60


def numbered(result: Replay) -> Iterator[tuple[Table, list[tuple[int, Figure]]]]:
    """Each table's figures with the numbers by which a mark finds its row of the comparison."""
    start = 0
    for table in result.tables:
        yield table, list(enumerate(table.figures, start))
        start += len(table.figures)


def mark(number: int, figure: Figure, markup: str) -> str:
    """A figure in the color of its verdict, which can be chosen to see the rest."""
    tag = "span" if figure.verdict is Verdict.EXACT else "mark"
    return f'<{tag} class="{figure.verdict}" data-figure="{number}">{markup}</{tag}>'


def inspected(anchor: str, heading: str, lead: str, markup: str, result: Replay) -> Part:
    """Marked figures, beside a panel that tells of the chosen one."""
    counts = result.counts()
    del counts[Verdict.EXACT]
    body = filled("inspector.html", lead=text(lead), key=_badges(counts), marked=markup)
    return Part(anchor, heading, body, ("figures.css", "figures.js"))


def grids(result: Replay) -> list[Part]:
    """The tables in their printed shape, for a job that has no printer pages."""
    markup = "".join(_grid(table, figures) for table, figures in numbered(result))
    lead = "The published figures. Where the replay differs, its figure stands underneath."
    return [inspected("tables", "The tables", lead, markup, result)]


def _grid(table: Table, figures: list[tuple[int, Figure]]) -> str:
    columns = list(dict.fromkeys(figure.column for figure in table.figures))
    rows: dict[str, dict[str, str]] = {}
    for number, figure in figures:
        same = figure.verdict is Verdict.EXACT
        under = "" if same else f"<small>{text(figure.replayed or 'none')}</small>"
        cell = mark(number, figure, text(figure.printed) + under)
        rows.setdefault(figure.row, {})[figure.column] = cell
    body = "\n".join(
        f'<tr><th scope="row">{text(row)}</th>'
        + "".join(f"<td>{cells.get(column, '')}</td>" for column in columns)
        + "</tr>"
        for row, cells in rows.items()
    )
    return (
        f'<h3 data-place="{text(table.title)}">{text(table.title)}</h3>'
        f"{_table('grid', table.title, ['', *columns], body)}"
    )


def part(result: Replay, links: Mapping[str, str] | None = None) -> Part:
    """The verdicts, the notes, the tabulator's listing if there is one, and every figure.

    `links` has the address of the card that made a figure, by row, in the order of the listing.
    """
    links = links or {}
    counts = result.counts()
    modern = any(figure.modern for table in result.tables for figure in table.figures)
    notes = [*map(text, result.notes), *(f"<b>Warning:</b> {text(w)}" for w in result.warnings)]
    markup = filled(
        "comparison.html",
        exact=f"{counts[Verdict.EXACT]:,}",
        total=f"{counts.total():,}",
        modern=_MODERN_KEY * modern + _LINKS_KEY * bool(links),
        verdicts="".join(
            f"<tr><td>{counts[verdict]:,}</td><td>{_badge(verdict)}</td>"
            f"<td>{text(verdict.meaning)}</td></tr>"
            for verdict in Verdict
            if counts[verdict]
        ),
        notes="".join(f"<li>{note}</li>" for note in notes),
        listing=_listing(result.listing, [*links.values()]),
        tables="\n".join(_figures(*each, counts.total(), links) for each in numbered(result)),
    )
    return Part("comparison", "Printed and replayed", markup, ("figures.css",))


def _badge(verdict: Verdict, before: str = "") -> str:
    return f'<span class="badge {verdict}">{before}{verdict.replace("-", " ")}</span>'


def _badges(counts: Counter[Verdict]) -> str:
    return " ".join(_badge(each, f"{counts[each]:,} ") for each in Verdict if counts[each])


def _listing(lines: Sequence[str], addresses: Sequence[str]) -> str:
    if not lines:
        return ""
    # A figure's line ends with its card's number. The table has the same links for the keyboard.
    figures = [at for at, line in enumerate(lines) if re.search(r" \d{4}$", line.rstrip())]
    linked = dict(zip(figures, addresses, strict=True)) if len(figures) == len(addresses) else {}
    page = "\n".join(
        f'<a href="{linked[at]}" tabindex="-1">{text(line)}</a>' if at in linked else text(line)
        for at, line in enumerate(lines)
    )
    return (
        '<figure class="listing"><figcaption>The tabulator\'s listing, as replayed</figcaption>'
        f'<pre class="paper" tabindex="0">{page}</pre></figure>'
    )


def answer(rows: Sequence[Sequence[str]], notes: Sequence[str]) -> Part:
    """Results that have no printed figures beside them. The first row holds the headings."""
    headings, *others = rows
    body = "".join(
        f'<tr><th scope="row">{text(label)}</th>'
        + "".join(f"<td>{text(cell)}</td>" for cell in cells)
        + "</tr>"
        for label, *cells in others
    )
    table = _table("grid answer", "The answer", headings, body) if others else ""
    remarks = "".join(f"<li>{text(note)}</li>" for note in notes)
    markup = f'<div class="summary"><article>{table}</article><ul>{remarks}</ul></div>'
    return Part("comparison", "The answer", markup, ("figures.css",))


def _table(kind: str, title: str, headings: Sequence[str], body: str) -> str:
    head = "".join(f'<th scope="col">{text(heading)}</th>' for heading in headings)
    return (
        f'<div class="scroll" tabindex="0" role="group" aria-label="{text(title)}">'
        f'<table class="{kind}"><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>'
    )


def _figures(
    table: Table, figures: list[tuple[int, Figure]], in_job: int, links: Mapping[str, str]
) -> str:
    """One table, folded away in a long job so that the browser need not lay it out."""
    modern = [figure.modern for figure in table.figures if figure.modern]
    names = ["reference", "real_fluid"] if modern else []
    names += ["measured"] if any(each.measured is not None for each in modern) else []
    several = len({figure.column for figure in table.figures}) > 1
    body = "\n".join(
        _row(number, figure, names, several, links.get(figure.row)) for number, figure in figures
    )
    values = ["printed", "replayed", *(name.replace("_", " ") for name in names)]
    return (
        f"<details{' open' if in_job <= _MOST_FIGURES_OPEN else ''}>"
        f"<summary><b>{text(table.title)}</b> <span>{_badges(table.counts())}</span></summary>"
        f"{_table('figures', table.title, ['figure', *values, 'verdict', 'why'], body)}</details>"
    )


def _row(number: int, figure: Figure, names: list[str], with_column: bool, link: str | None) -> str:
    modern = figure.modern or Modern()
    values: list[Value] = [figure.printed, figure.replayed, *(getattr(modern, n) for n in names)]
    row = f"row {figure.row}" if figure.row.isdigit() else figure.row
    label = text(f"{row}, {figure.column}" if with_column else row)
    label = f'<a href="{link}">{label}</a>' if link else label
    remarks = (
        "a new mismatch, which the job's records do not list" if figure.new else "",
        f"the scan reads {figure.as_read or 'nothing'}" if figure.as_read != figure.printed else "",
        figure.evidence,
        modern.remark,
    )
    return (
        f'<tr id="f{number}"><th>{label}</th>'
        + "".join(f"<td>{_value(cell)}</td>" for cell in marked_values(values))
        + f"<td>{_badge(figure.verdict)}</td><td>{text('; '.join(filter(None, remarks)))}</td></tr>"
    )


def _value(cell: Marked) -> str:
    """Underlined from the first digit that differs from the value to its left."""
    if not cell.style:
        return text(cell.text)
    same, different = cell.text[: cell.start], cell.text[cell.start :].removeprefix(MARKER)
    return f"{text(same)}<u>{text(different)}</u>"
