"""A card drawn in the terminal."""

import shutil
import sys

from cardreplay.console.messages import printable
from cardreplay.console.output import styled
from emulator.cards import COLUMNS, Card
from emulator.cards.codes import ROW_BIT, ROWS, Code

RULER = "".join(f"{column:.>10}" for column in range(10, COLUMNS + 1, 10))
NO_CHARACTER = "\N{WHITE SQUARE}"
_HOLE = "\N{FULL BLOCK}"
_FRAMED_WIDTH = COLUMNS + 7


def interpreted(card: Card, code: Code) -> str:
    """The 80 characters along a card's top edge, with a box for holes that spell none."""
    return "".join([code.characters.get(column, NO_CHARACTER) for column in card.columns])


def for_terminal(line: str) -> str:
    """A line with ASCII for the hole and the box, if standard output has nothing better."""
    try:
        (_HOLE + NO_CHARACTER).encode(sys.stdout.encoding or "ascii")
    except UnicodeEncodeError:
        return line.replace(_HOLE, "#").replace(NO_CHARACTER, "?")
    return line


def card_lines(card: Card, code: Code, *, framed: bool = True) -> list[str]:
    """The interpreted text, the twelve rows and a ruler: 87 wide with the frame, else 80."""
    columns = card.columns
    rows = [
        "".join([_HOLE if column & ROW_BIT[row] else _unpunched(row) for column in columns])
        for row in ROWS
    ]
    if not framed:
        return [interpreted(card, code), *rows, RULER]
    return [
        f"     {'_' * (COLUMNS + 1)}",
        f"    /{interpreted(card, code)} |",
        *(f"{row:>2} | {holes} |" for row, holes in zip(ROWS, rows, strict=True)),
        f"   |{'_' * (COLUMNS + 2)}|",
        f"     {RULER}",
    ]


def _unpunched(row: int) -> str:
    """Only the digit rows are printed on the stock."""
    return str(row) if row < 10 else " "


def print_card(card: Card, code: Code, caption: str) -> None:
    """Draw a card under its caption; a terminal shows it on buff stock."""
    narrow = sys.stdout.isatty() and shutil.get_terminal_size().columns < _FRAMED_WIDTH
    colour = styled()
    lines = card_lines(card, code, framed=not (narrow or colour))
    print(printable(caption))
    if colour:
        lines = _coloured(lines, labelled=not narrow)
    for line in lines:
        print(for_terminal(line))


def _coloured(lines: list[str], labelled: bool) -> list[str]:
    from rich.style import Style

    ink, faint = Style.parse("grey3 on wheat1"), Style.parse("light_goldenrod3 on wheat1")
    edge = ink.render(" ") if labelled else ""
    top, *rows, ruler = lines
    drawn = [("    " if labelled else "") + ink.render(top) + edge]
    for row, holes in zip(ROWS, rows, strict=True):
        stock = ink.render(_HOLE).join(faint.render(part) for part in holes.split(_HOLE))
        drawn.append((f"{row:>2} " if labelled else "") + edge + stock + edge)
    return [*drawn, ("    " if labelled else "") + ruler]
