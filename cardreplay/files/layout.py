"""Where a table's headings are, and what parts its cells."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from typing import NamedTuple

from cardreplay.files import records
from cardreplay.files.headings import Column
from cardreplay.files.records import BLANKS, SEPARATORS, Blanks, Delimited, Token
from cardreplay.quantities.measures import is_unit
from emulator.errors import InputError

_TITLE_LINES = 100
_SAMPLE_ROWS = 12
_RUN_TOGETHER = re.compile(r"\d[,;|]$|^[|]$|\d,? [-+]?\.?\d")  # so blanks do not part these cells
_BEGINS_A_NAME = re.compile(r"(?i)[xyk]|liquid|vapou?r|mass|molar|sound|speed( of)?|.* in")
_PHASE_WORD = re.compile(r"(?i)(sat\w*\.? )?(liq(uid)?|vap(ou?r)?|gas)\.?( phase)?")


class Layout(NamedTuple):
    """The headings, the lines that they begin and end on, and how the rows below are split.

    `fit` is 2 if one separator parts both headings and rows alike, and 1 if they at least have as
    many cells.
    """

    line: int
    last: int
    headings: list[str]
    splitter: Delimited | Blanks
    fit: int


def find_layout(lines: list[str], expect: Sequence[str], name: str) -> Layout:
    """The row with most expected names. Of equal ones, the last above the first data is taken."""
    names = "|".join(re.escape(each) for each in expect)
    mentions = re.compile(rf"(?<![a-z])(?:{names})", re.IGNORECASE)
    is_data = [records.is_data(line) for line in lines[: _TITLE_LINES + _SAMPLE_ROWS]]
    best, best_score, data_since = None, (-1, 0, 0), False
    for index, line in enumerate(lines[:_TITLE_LINES]):
        if not line.strip(BLANKS + SEPARATORS + '"'):
            continue
        if best is None or mentions.search(line) or (best_score[0] == 0 and not is_data[index]):
            below = (lines[n] for n in range(index + 1, len(is_data)) if is_data[n])
            layouts = _layouts(lines, index, list(islice(below, _SAMPLE_ROWS)))
            scored = [
                (_score(each, expect, mentions), each)
                for each in layouts
                if "=" not in each.headings
            ]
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
    return _with_phases(best, lines)


def _score(
    layout: Layout, expect: Sequence[str], mentions: re.Pattern[str]
) -> tuple[int, int, int]:
    likely = (cell for cell in layout.headings if mentions.search(cell[:20]))
    named = sum(Column.parse(cell, 0).is_named(expect) for cell in islice(likely, 200))
    return named, layout.fit, sum(map(bool, layout.headings))


def _layouts(lines: list[str], index: int, rows: list[str]) -> Iterator[Layout]:
    """The ways to read a line as headings, the likeliest first."""
    line, number = lines[index], index + 1
    parted = []
    for splitter in map(Delimited, SEPARATORS):
        if cells := splitter.cells(islice(lines, index, None)):
            parted.append(cells)
            last = number + sum(cell.count("\n") for cell in cells)
            yield Layout(number, last, cells, splitter, 2 * _fits(cells, splitter.cells(rows)))
    if not rows:
        return
    # numpy.savetxt writes whatever it is given behind a #, whatever parts the numbers.
    bare = records.uncommented(line)
    if found := _by_blanks(bare, rows, parted, may_have_index=bare == line):
        cells, blanks = found
        below = [each.text for each in records.by_gaps(lines[index + 1])]
        # pandas writes the name of its index on a line of its own.
        named_index = not cells[0] and len(below) == 1 and lines[index + 1][0].isalpha()
        cells[:1] = below if named_index else cells[:1]
        yield Layout(number, number + named_index, cells, blanks, 1)
    for splitter in map(Delimited, SEPARATORS if bare != line else ""):
        width = len(splitter.cells(rows))
        if width > 1 and (cells := _counted(bare, [width])):
            yield Layout(number, number, cells, splitter, 1)


def _fits(headings: list[str], cells: list[str]) -> bool:
    """Tabs that only line the columns up put values under no heading."""
    headed = all(heading or not cell for heading, cell in zip_longest(headings[1:], cells[1:]))
    return len(cells) > 1 and headed


def _by_blanks(
    line: str, rows: list[str], parted: list[list[str]], may_have_index: bool
) -> tuple[list[str], Blanks] | None:
    """Headings as many as the rows' cells; or failing that, headings by where they stand."""
    words = records.words(line)
    splits = (records.by_gaps, records.words, records.with_units)
    tries = []
    for blanks in (Blanks.of(rows, tokens) for tokens in splits):
        first, *others = blanks.sample
        if words and others and not any(_RUN_TOGETHER.search(each.text) for each in blanks.sample):
            # pandas and R number the rows, in a first column that has no heading.
            numbered = first.text.isdigit() and (words[0].start >= first.end or line[0] == '"')
            is_index = numbered or (words[0].start >= first.end and rows[0][0] != " ")
            tries.append((blanks, may_have_index and is_index))
    for blanks, indexed in tries:
        width = len(blanks.sample)
        filled = ([cell for cell in cells if cell] for cells in parted)
        cells = next((each for each in filled if len(each) == width), [])
        if cells := cells or _counted(line, [width - indexed, width]):
            return [""] * (width - len(cells)) + cells, blanks
    for blanks, indexed in tries if "\t" not in line else ():
        cells = _right_aligned(words, blanks.sample) or blanks.placed(words) * blanks.is_aligned
        if cells and all(cells[indexed:]):
            return cells, blanks
    return None


def _counted(line: str, counts: Sequence[int]) -> list[str]:
    for tokens in (records.by_gaps, records.with_units, records.to_brackets):
        if len(found := tokens(line)) in counts:
            return [each.text for each in found]
    joined: list[str] = []
    for word in (each.text for each in records.with_units(line)):
        if joined and (_BEGINS_A_NAME.fullmatch(joined[-1]) or is_unit(word) or word == "in"):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    return joined if len(joined) in counts else []


def _right_aligned(words: Sequence[Token], sample: Sequence[Token]) -> list[str]:
    """Headings that each end where their numbers end."""
    cells, own, ends = [], [], {each.end for each in sample}
    for word in words:
        own.append(word.text)
        if word.end in ends:
            cells.append(" ".join(own))
            own = []
    return [] if own or len(cells) < len(sample) - 1 else [""] * (len(sample) - len(cells)) + cells


def _phase_row(layout: Layout, lines: list[str]) -> list[str]:
    """The cells of a line, if it has words such as "Liquid" for the headings next to it."""
    splitter = layout.splitter
    if not lines or records.is_comment(lines[0]):
        return []
    if isinstance(splitter, Blanks):
        cells = splitter.placed(records.words(lines[0])) * splitter.is_aligned
    else:
        cells = splitter.cells(lines)
    is_one = any(map(_PHASE_WORD.fullmatch, cells[1:])) and not records.has_number(cells)
    return cells if is_one else []


def _with_phases(layout: Layout, lines: list[str]) -> Layout:
    """REFPROP writes "Liquid" above "Density". Books write "Density" once, above both phases."""
    if above := _phase_row(layout, lines[max(layout.line - 2, 0) : layout.line - 1]):
        pairs = zip_longest(above[: len(layout.headings)], layout.headings, fillvalue="")
        return layout._replace(headings=[own and f"{word} {own}".strip() for word, own in pairs])
    below = _phase_row(layout, lines[layout.last : layout.last + 1])
    if not below or not all(map(_PHASE_WORD.fullmatch, filter(None, below))):
        return layout
    headings, left = [], ""
    for word, own in zip_longest(below, layout.headings, fillvalue=""):
        left = own or left
        headings.append(f"{word} {left}" if word else own)
    return layout._replace(headings=headings, last=layout.last + 1)
