"""Cards drawn as SVG, in the proportions of the real card."""

from collections.abc import Callable, Sequence
from functools import cache
from html import escape

from cardreplay.console.card import NO_CHARACTER, interpreted
from emulator.cards import COLUMNS, Card
from emulator.cards.codes import FORTRAN_026, ROW_BIT, ROWS, Code

# Thousandths of an inch.
_WIDTH, _HEIGHT, _MARGIN = 7375, 3250, 100
_FIRST_COLUMN, _COLUMN_PITCH, _ROW_PITCH = 251, 87, 250
_HOLE_WIDTH, _HOLE_HEIGHT = 55, 125
_SMALL_DIGIT = 32  # the width of a digit in the column numbers
_OUTLINE = (
    f"M200 0H{_WIDTH - 125}q125 0 125 125V{_HEIGHT - 125}q0 125-125 125H125q-125 0-125-125V350z"
)


def _x(column: int) -> int:
    return _FIRST_COLUMN + (column - 1) * _COLUMN_PITCH


def _y(row: int) -> int:
    return (ROWS.index(row) + 1) * _ROW_PITCH


def _lettering(texts: Sequence[str], y: int) -> str:
    """One text centred on each column."""
    return "".join(
        f'<text x="{_x(column)}" y="{y}">{escape(text)}</text>'
        for column, text in enumerate(texts, 1)
        if text != " "
    )


def _digit_row(numbers: Sequence[str], y: int) -> str:
    """The same as one element, which a browser lays out sooner, but some viewers cannot."""
    places = [
        _x(column) + _SMALL_DIGIT * (2 * at + 1 - len(number)) // 2
        for column, number in enumerate(numbers, 1)
        for at in range(len(number))
    ]
    return f'<text x="{" ".join(map(str, places))}" y="{y}">{"".join(numbers)}</text>'


def _stock(lettering: Callable[[Sequence[str], int], str]) -> str:
    """A blank card with its printed digits and column numbers."""
    digits = "".join(lettering(str(row) * COLUMNS, _y(row) + 36) for row in range(10))
    numbers = [str(column) for column in range(1, COLUMNS + 1)]
    rulers = lettering(numbers, _y(0) + 142) + lettering(numbers, _y(9) + 150)
    return (
        f'<g id="stock"><path d="{_OUTLINE}" fill="#f3e6c4" stroke="#b8a577" stroke-width="8"/>'
        f'<g fill="#8a7a55"><g font-size="100">{digits}</g><g font-size="52">{rulers}</g></g></g>'
    )


def _punched(card: Card, code: Code, top: int) -> str:
    holes = "".join(
        f"M{_x(column) - _HOLE_WIDTH // 2} {_y(row) - _HOLE_HEIGHT // 2}"
        f"h{_HOLE_WIDTH}v{_HOLE_HEIGHT}h-{_HOLE_WIDTH}z"
        for column, punched in enumerate(card.columns, 1)
        for row in ROWS
        if punched & ROW_BIT[row]
    )
    text = _lettering(interpreted(card, code).replace(NO_CHARACTER, " "), 135)
    return (
        f'<g transform="translate({_MARGIN} {top})"><use xlink:href="#stock"/>'
        f'<g font-size="120" fill="#1d1a14">{text}</g><path d="{holes}" fill="#1d1a14"/></g>'
    )


def cards_svg(cards: Sequence[Card], code: Code) -> str:
    """A picture of cards, one below the other, that needs no other file."""
    return _picture(cards, code, _stock(_lettering))


@cache
def background_svg() -> str:
    """One blank card, for a web page."""
    return _picture([Card()], FORTRAN_026, _stock(_digit_row))


def _picture(cards: Sequence[Card], code: Code, stock: str) -> str:
    step = _HEIGHT + _MARGIN
    width, height = _WIDTH + 2 * _MARGIN, len(cards) * step + _MARGIN
    title = "; ".join(interpreted(card, code).strip() or "blank" for card in cards[:3])
    return "\n".join(
        [
            '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'viewBox="0 0 {width} {height}" width="{width / 8:.0f}" height="{height / 8:.0f}" '
            'role="img" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" '
            'text-anchor="middle">',
            f"<title>Punched cards: {escape(title)}</title>",
            f"<defs>{stock}</defs>",
            *(_punched(card, code, _MARGIN + place * step) for place, card in enumerate(cards)),
            "</svg>\n",
        ]
    )
