"""The parts of a page that show a Fortran job: the cards it read and the pages it printed."""

from collections.abc import Iterator, Mapping, Sequence

from cardreplay.console.messages import printable
from cardreplay.page import comparison
from cardreplay.page.cards import CODE, spelled
from cardreplay.page.document import Part, filled, text
from cardreplay.verdicts import Figure, Replay
from emulator.cdc6600 import CardRead, Cell, Field, Printout, paginate

_Figures = Mapping[tuple[str, str, str], tuple[int, Figure]]

_NO_CARDS = "<p>This job reads no cards: all its data stand in the program.</p>"
_ORIGIN = (
    ' Where a card was never published, the notes under <a href="#comparison">Printed and '
    "replayed</a> say how it was made."
)
_LEAD = (
    "What the program prints today. A figure that is not an exact match with the printed page is "
    "marked. A gray one is not compared: the printed page lacks it, or it was not asked for."
)


def parts(printout: Printout, result: Replay, *, published: bool = False) -> list[Part]:
    pages = comparison.inspected("pages", "Printer pages", _LEAD, _pages(printout, result), result)
    return [cards(printout, _ORIGIN * published), pages]


def plain_parts(printout: Printout) -> list[Part]:
    """For a run that has no printed pages to be held against."""
    stop = [f"The program stopped: {printout.stop}"] if printout.stop else []
    remarks = [*stop, *(f"Warning: {warning}" for warning in printout.warnings)]
    alerts = "".join(f'<p class="alert">{text(remark)}</p>' for remark in remarks)
    paper = _paper([[text(line) for line in page] for page in paginate(printout.lines)])
    markup = f'{alerts}<div id="marked" tabindex="0">{paper or "Nothing was printed."}</div>'
    pages = Part("pages", "Printer pages", markup, ("figures.css",))
    return [cards(printout), pages] if printout.cards else [pages]


def cards(printout: Printout, origin: str = "") -> Part:
    if not printout.cards:
        return Part("cards", "Input cards", _NO_CARDS)
    data = {**CODE, "input": [_card(card) for card in printout.cards]}
    assets = ("card.css", "input.css", "input.js")
    return Part("cards", "Input cards", filled("input.html", origin=origin), assets, data)


def _card(read: CardRead) -> dict[str, object]:
    return {"kind": read.kind, "card": spelled(read.card), "fields": fields_of(read)}


def fields_of(read: CardRead) -> list[tuple[object, ...]]:
    """Each field's first and last column, name, meaning and value."""
    return [(*field[:-1], _as_read(field)) for field in read.fields]


def _as_read(field: Field) -> str:
    value = field.value
    return printable(str(value) if isinstance(value, str | int) else repr(float(value)))


def _pages(printout: Printout, result: Replay) -> str:
    figures = {
        (table.name, figure.row, figure.column): (number, figure)
        for table, own in comparison.numbered(result)
        for number, figure in own
    }
    titles = {table.name: table.title for table in result.tables}
    cells: dict[int, list[Cell]] = {}
    # Where a place is printed twice, it is the last that was compared.
    compared = [cell for table in printout.tables.values() for cell in table.values()]
    for cell in sorted(compared, key=lambda cell: cell.first):
        cells.setdefault(cell.line, []).append(cell)
    records: list[str] = []
    for index, line in enumerate(printout.lines):
        own = cells.get(index, [])
        begun = [titles.pop(cell.table) for cell in own if cell.table in titles]
        places = "".join(f'<span data-place="{text(title)}"></span>' for title in begun)
        markup = places + "".join(_marked(line, own, figures))
        if line[:1] == "+" and records:  # `paginate` would merge the markup letter by letter
            records[-1] = f'{records[-1][0]}<span class="over">{markup}</span>{records[-1][1:]}'
        else:
            records.append((line[:1] or " ") + markup)
    return _paper(paginate(records))


def _paper(pages: Sequence[Sequence[str]]) -> str:
    """Pages whose lines are markup."""
    return "".join(
        f'<p class="folio">page {number} of {len(pages)}</p><pre class="paper">\n{page}</pre>'
        for number, page in enumerate(map("\n".join, pages), 1)
    )


def _marked(line: str, cells: list[Cell], figures: _Figures) -> Iterator[str]:
    """A record after its carriage control."""
    done = 1
    for cell in cells:
        start = line.find(cell.text, max(cell.first - 1, done), cell.last)
        if start < 0 or not cell.text:
            continue
        yield text(line[done:start])
        figure = figures.get((cell.table, cell.row, cell.column))
        yield comparison.mark(*figure, text(cell.text)) if figure else f"<i>{text(cell.text)}</i>"
        done = start + len(cell.text)
    yield text(line[done:])
