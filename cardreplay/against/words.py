"""A printed line cut into words and figures, and a user's line cut to match it."""

import heapq
import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from cardreplay.against.spelling import distance, folded, shape
from emulator.cdc6600 import Cell

_WORD = re.compile(
    r"(?P<figure>[-+]?(?:\d+\.?\d*|\.\d+)(?:[ED][-+]?\d\d+)?)|[A-Za-z][A-Za-z0-9]*|(\S)\2*"
)
# Costs, in wrong characters of a word's shape.
_WRONG_DIGIT, _LOST_BLANK, _STRAY_BLANK, _LOST_WORD, _STRAY_WORD = 0.3, 0.3, 0.6, 1.2, 1.4
_SLACK = 3  # characters by which a figure may be longer or shorter, where no blank ends it


class Word(NamedTuple):
    """`first` is its index in the record. `name` is that of the value, if the printer knew it."""

    text: str
    first: int
    is_figure: bool
    name: str = ""


def words_of(record: str, cells: Sequence[Cell]) -> list[Word]:
    """The printer's cells part the figures that touch. Carriage control is left out."""
    words, done = [], 1
    for cell in sorted(cells, key=lambda cell: cell.first):
        first = record.find(cell.text, max(cell.first - 1, done), cell.last)
        if cell.text and first >= 0 and not isinstance(cell.value, str):
            words += [*_found(record, done, first), Word(cell.text, first, True, cell.column)]
            done = first + len(cell.text)
    return [*words, *_found(record, done, len(record))]


def _found(record: str, start: int, end: int) -> Iterator[Word]:
    for match in _WORD.finditer(record, start, end):
        yield Word(match[0], match.start(), bool(match["figure"]))


def cut_to_match(line: str, words: Sequence[str]) -> tuple[list[str], list[str]]:
    """What a user's line has for each word, "" if nothing; and what it has besides.

    >>> cut_to_match("X=1.25-0.5O  7 !", ["X", "=", "1.25", "-.50", "3.000", "7"])
    (['X', '=', '1.25', '-0.5O', '', '7'], ['!'])
    """
    own = line.split()
    if own == list(words):
        return own, []
    text, blanks = "".join(own), [0, *accumulate(map(len, own))]
    cut, strays = [""] * len(words), []
    for (word, start), (next_word, end) in _cheapest_path(text, blanks, words):
        if next_word > word:
            cut[word] = text[start:end]
        else:
            strays.append(text[start:end])
    return cut, strays[::-1]


_Place = tuple[int, int]  # words and characters that are dealt with


def _cheapest_path(
    text: str, blanks: Sequence[int], words: Sequence[str]
) -> Iterator[tuple[_Place, _Place]]:
    """Dijkstra's search, which on a line that is nearly right goes nearly straight."""
    # A character that grows in upper case would shift the places.
    key = "".join(folded(each)[:1] for each in text)
    wanted, goal = [*map(folded, words)], (len(words), len(text))
    queue: list[tuple[float, _Place, _Place]] = [(0.0, (0, 0), (0, 0))]
    before: dict[_Place, _Place] = {}
    while goal not in before:
        cost, place, source = heapq.heappop(queue)
        if place not in before:
            before[place] = source
            for price, target in _steps(key, blanks, wanted, *place):
                if target not in before:
                    heapq.heappush(queue, (cost + price, target, place))
    while goal != (0, 0):
        yield before[goal], goal
        goal = before[goal]


def _steps(
    key: str, blanks: Sequence[int], wanted: Sequence[str], word: int, start: int
) -> Iterator[tuple[float, _Place]]:
    ahead = blanks[(at := bisect_right(blanks, start)) : at + 3]
    if ahead:
        inside = start != blanks[at - 1]  # what is left of a word is dearer than a word apart
        yield _STRAY_WORD + (0.2 + inside) * (ahead[0] - start), (word, ahead[0])
    if word == len(wanted):
        return
    want = wanted[word]
    yield _LOST_WORD + 0.2 * len(want), (word + 1, start)
    near = range(start + max(len(want) - _SLACK, 1), min(start + len(want) + _SLACK, len(key)) + 1)
    for end in {*near, *ahead}:
        strays = bisect_right(blanks, end - 1) - at
        price = _STRAY_BLANK * strays + _LOST_BLANK * (end not in ahead)
        price += _unlikeness(key[start:end], want)
        # Whatever stands in a word's place is its reading, and not one word lost and another added.
        if ahead and (start, end) == (blanks[at - 1], ahead[0]):
            price = min(price, _LOST_WORD + _STRAY_WORD + 0.2 * (len(want) + end - start) - 0.1)
        yield price, (word + 1, end)


def _unlikeness(have: str, want: str) -> float:
    if have == want:
        return 0.0
    if "." in want and have.replace("0.", ".", 1) == want:
        return 0.05
    digits = sum(map(str.__ne__, reversed(have), reversed(want)))
    # The whole part may grow or shrink; the FORMAT fixes only what follows the point.
    (whole, point, rest), (own_whole, own_point, own_rest) = (
        shape(each).partition(".") for each in (want, have)
    )
    if point and own_point and not own_whole.lstrip("+").strip("9"):
        form = 0.3 * distance(whole, own_whole) + distance(rest, own_rest)
    else:
        form = distance(shape(have), shape(want))
    return form + _WRONG_DIGIT * min(digits, 4)
