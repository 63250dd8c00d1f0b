"""Where a table's headings are, and what parts its cells."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from typing import NamedTuple

from cardreplay.files import records
from cardreplay.files.headings import Column
from cardreplay.files.records import BLANKS, NUMERIC, SEPARATORS, Blanks, Delimited, Token
from emulator.errors import InputError

TITLE_LINES = 100
_SAMPLE_ROWS = 12
_PHASE_WORD = re.compile(r"(?i)(sat\w*\.? )?(liq(uid)?|vap(ou?r)?|gas)\.?( phase)?")


class Layout(NamedTuple):
    """The headings, the lines that they begin and end on, and how the rows below are split.

    `fits` is whether the rows have a cell for each heading.
    """

    line: int
    last: int
    headings: list[str]
    splitter: Delimited | Blanks
    fits: bool


def find_layout(lines: list[str], expect: Sequence[str], name: str) -> Layout:
    """The row with most expected names. Of equal ones, the last above the first data is taken."""
    names = "|".join(re.escape(each) for each in expect)
    mentions = re.compile(rf"(?<![a-z])(?:{names})", re.IGNORECASE)
    is_data = [records.is_data(line) for line in lines[: TITLE_LINES + _SAMPLE_ROWS]]
    best, best_score, data_since = None, (-1, False, 0), False
    for index, line in enumerate(lines[:TITLE_LINES]):
        if not line.strip(BLANKS + SEPARATORS + '"'):
            continue
        if best is None or mentions.search(line) or (best_score[0] == 0 and not is_data[index]):
            below = (lines[n] for n in range(index + 1, len(is_data)) if is_data[n])
            layouts = _layouts(lines, index, list(islice(below, _SAMPLE_ROWS)))
            scored = [(_score(each, expect, mentions), each) for each in layouts]
            score, layout = max(scored, key=lambda pair: pair[0], default=(best_score, None))
            wins = score > best_score or (score == best_score and score[0] and not data_since)
            if layout and wins and (score[0] or best is None or not is_data[index]):
                best, best_score, data_since = layout, score, False
                continue
        data_since |= is_data[index]
        if data_since and best_score[0] > 1 and best_score[1]:
            break
    if best is None:
        raise InputError("there is no table here; give a row of headings, then the data", file=name)
    return _with_row_above(best, lines)


def _score(
    layout: Layout, expect: Sequence[str], mentions: re.Pattern[str]
) -> tuple[int, bool, int]:
    likely = (cell for cell in layout.headings if mentions.search(cell[:20]))
    named = sum(Column.parse(cell, 0).is_named(expect) for cell in islice(likely, 200))
    return named, layout.fits, sum(map(bool, layout.headings))


def _layouts(lines: list[str], index: int, rows: list[str]) -> Iterator[Layout]:
    """The ways to read a line as headings, the likeliest first."""
    line, number = lines[index], index + 1
    parted = []
    for splitter in map(Delimited, SEPARATORS):
        if cells := splitter.cells(islice(lines, index, None)):
            parted.append(cells)
            last = number + sum(cell.count("\n") for cell in cells)
            yield Layout(number, last, cells, splitter, _fits(cells, splitter.cells(rows)))
    if not rows:
        return
    # numpy.savetxt writes whatever it is given behind a #, whatever parts the numbers.
    bare = re.sub(r"^(\s*)[#%]", r"\1 ", line)
    for tokens in (records.words, records.with_units, records.by_gaps):
        blanks = Blanks.of(rows, tokens)
        width = len(blanks.sample)
        if width > 1 and not any(each.text[-1:] in ",;|" for each in blanks.sample[:-1]):
            filled = ([cell for cell in cells if cell] for cells in parted)
            cells = next((each for each in filled if len(each) == width), [])
            if cells := cells or _blank_headings(bare, blanks, may_have_index=bare == line):
                yield Layout(number, number, cells, blanks, True)
    for splitter in map(Delimited, SEPARATORS if bare != line else ""):
        width = len(splitter.cells(rows))
        if width > 1 and (cells := _headings_counted(bare, [width])):
            yield Layout(number, number, cells, splitter, True)


def _fits(headings: list[str], cells: list[str]) -> bool:
    """Tabs that only line the columns up put values under no heading."""
    headed = all(heading or not cell for heading, cell in zip_longest(headings[1:], cells[1:]))
    return len(cells) > 1 and headed


def _headings_counted(line: str, counts: Sequence[int]) -> list[str]:
    for tokens in (records.by_gaps, records.with_units, records.to_brackets):
        if len(found := tokens(line)) in counts:
            return [each.text for each in found]
    return []


def _blank_headings(line: str, blanks: Blanks, may_have_index: bool) -> list[str]:
    """pandas and R number the rows, in a first column that has no heading."""
    words, width = records.words(line), len(blanks.sample)
    first = blanks.sample[0]
    clear = words and (words[0].start >= first.end or line.startswith('"'))
    indexed = may_have_index and clear and first.text.isdigit()
    if cells := _headings_counted(line, [width - 1, width] if indexed else [width]):
        return [""] * (width - len(cells)) + cells
    cells = _right_aligned(words, blanks.sample) or blanks.placed(words) * blanks.is_aligned
    return cells if all(cells[bool(indexed) :]) else []


def _right_aligned(words: Sequence[Token], sample: Sequence[Token]) -> list[str]:
    """Headings that each end where their numbers end."""
    cells, own, ends = [], [], {each.end for each in sample}
    for word in words:
        own.append(word.text)
        if word.end in ends:
            cells.append(" ".join(own))
            own = []
    return [] if own or len(cells) < len(sample) - 1 else [""] * (len(sample) - len(cells)) + cells


def _with_row_above(layout: Layout, lines: list[str]) -> Layout:
    """REFPROP writes "Liquid" or "Vapor" on a line of its own, above "Density"."""
    above, splitter = lines[max(layout.line - 2, 0) : layout.line - 1], layout.splitter
    if not above or records.is_comment(above[0]):
        return layout
    if isinstance(splitter, Blanks):
        cells = splitter.placed(records.words(above[0])) * splitter.is_aligned
    else:
        cells = splitter.cells(above)
    if any(map(NUMERIC.match, cells)) or not any(map(_PHASE_WORD.fullmatch, cells[1:])):
        return layout
    pairs = zip(layout.headings, [*cells, *[""] * len(layout.headings)], strict=False)
    return layout._replace(
        headings=[f"{upper} {own}".strip() if own else "" for own, upper in pairs]
    )
