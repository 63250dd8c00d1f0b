"""Which line of a user's printout is which line of the run.

As in a patience diff, lines that something rare ties together are paired first, and cut the two
texts into stretches. A short stretch is then paired as a whole, for the greatest likeness.
"""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache

from cardreplay.against.spelling import line_key, overlap, pieces, shape

Pair = tuple[int, int]  # a line of the user's, and one of the run

_MOST_PAIRS_TRIED = 50_000
_RARE_PIECE = 8
_LEAST_LIKENESS = 0.33
_LIKENESS_OF_ANCHORS = 0.6
_DIGITS = re.compile(r"[9+]+")


class Lines:
    """The two texts, in the forms in which their lines are compared."""

    def __init__(self, yours: Sequence[str], run: Sequence[str]) -> None:
        self.yours, self.run = [*map(line_key, yours)], [*map(line_key, run)]
        self._features = cache(_features)

    def likeness(self, yours: int, run: int) -> float:
        """From 0 to 1. The layout alone gives 0.4, so that a row of wrong figures finds its own."""
        (text, layout, size), (run_text, run_layout, run_size) = (
            self._features(self.yours[yours]),
            self._features(self.run[run]),
        )
        same_text = overlap(text, run_text)
        # A line of which only some columns were typed is still that line.
        contained = len(text & run_text) / len(text) if len(text) > 5 else 0
        sizes = min(size, run_size) / max(size, run_size)
        whole = 0.6 * same_text + 0.4 * overlap(layout, run_layout) * sizes**0.5
        return max(whole, 0.6 * contained)

    def paired(self) -> list[Pair]:
        """In the order of both texts."""
        pairs: list[Pair] = []
        stretches = [(range(len(self.yours)), range(len(self.run)))]
        while stretches:
            yours, run = stretches.pop()
            if not yours or not run:
                continue
            anchors = self._tied(yours, run, lambda key: [key])
            if not anchors and len(yours) * len(run) > _MOST_PAIRS_TRIED:
                anchors = self._tied(yours, run, lambda key: pieces(key, _RARE_PIECE))
            if anchors:
                pairs += anchors
                stretches += _between(anchors, yours, run)
            else:
                pairs += self._piecewise(yours, run)
        return sorted(pairs)

    def _tied(self, yours: range, run: range, marks: Callable[[str], Iterable[str]]) -> list[Pair]:
        """The longest rising chain of lines that share a mark which no other line has."""
        own = _only_once((mark, n) for n in yours for mark in marks(self.yours[n]))
        found = _only_once((mark, n) for n in run for mark in marks(self.run[n]) if mark in own)
        votes = Counter((own[mark], n) for mark, n in found.items())
        best = {pair[0]: pair for pair, _ in reversed(votes.most_common())}
        alike = (pair for pair in best.values() if self.likeness(*pair) >= _LIKENESS_OF_ANCHORS)
        return _rising(sorted(alike))

    def _piecewise(self, yours: range, run: range) -> Iterator[Pair]:
        """A stretch with nothing rare in it is paired from its start, a part at a time."""
        while yours and run:
            if (
                self.yours[yours[0]] == self.run[run[0]]
                and len(yours) * len(run) > _MOST_PAIRS_TRIED
            ):
                yield yours[0], run[0]
                yours, run = yours[1:], run[1:]
                continue
            whole = len(yours) * len(run) <= _MOST_PAIRS_TRIED or len(yours) <= 20
            part, window = (yours, run[:20_000]) if whole else (yours[:20], run[:50])
            pairs = self._likeliest(part, window)
            yield from pairs
            last = pairs[-1][1] + 1 if pairs else run.start
            yours, run = yours[len(part) :], range(last, run.stop)

    def _likeliest(self, yours: range, run: range) -> list[Pair]:
        """Needleman and Wunsch's alignment. Of equal choices it takes the earliest lines."""
        scores = [[0.0] * (len(run) + 1)]
        for line in yours:
            above, row = scores[-1], [0.0]
            for place, other in enumerate(run):
                gain = self.likeness(line, other) - _LEAST_LIKENESS
                row.append(max(row[-1], above[place + 1], above[place] + gain))
            scores.append(row)
        pairs, i, j = [], len(yours), len(run)
        while i and j:
            if scores[i][j] == scores[i][j - 1]:
                j -= 1
            elif scores[i][j] == scores[i - 1][j]:
                i -= 1
            else:
                i, j = i - 1, j - 1
                pairs.append((yours[i], run[j]))
        return pairs[::-1]


def layout_of(key: str) -> str:
    """What is left of a line when its figures change: its words, points and exponents.

    >>> layout_of("X=-12.50E+03")
    'X=.9E9'
    """
    return _DIGITS.sub("9", shape(key)).replace("9.", ".")


def _features(key: str) -> tuple[frozenset[str], frozenset[str], int]:
    return pieces(key, 3), pieces(f" {layout_of(key)} ", 2), max(len(key), 1)


def _only_once(marked: Iterable[tuple[str, int]]) -> dict[str, int]:
    lines: dict[str, int] = {}
    for mark, line in marked:
        lines[mark] = -1 if mark in lines else line
    return {mark: line for mark, line in lines.items() if line >= 0}


def _rising(pairs: Sequence[Pair]) -> list[Pair]:
    """The longest chain in which the run's lines rise too, by patience sorting."""
    tops: list[Pair] = []
    before: dict[Pair, Pair | None] = {}
    for pair in pairs:
        pile = bisect_left(tops, pair[1], key=lambda top: top[1])
        before[pair] = tops[pile - 1] if pile else None
        tops[pile : pile + 1] = [pair]
    chain, link = [], tops[-1] if tops else None
    while link:
        chain.append(link)
        link = before[link]
    return chain[::-1]


def _between(anchors: Sequence[Pair], yours: range, run: range) -> Iterator[tuple[range, range]]:
    starts = [(yours.start - 1, run.start - 1), *anchors]
    for (i, j), (next_i, next_j) in zip(starts, [*anchors, (yours.stop, run.stop)], strict=True):
        yield range(i + 1, next_i), range(j + 1, next_j)
