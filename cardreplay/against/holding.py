"""A user's printout read, lined up with the run, and judged figure by figure."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from cardreplay import files
from cardreplay.against.judge import only_last_digit_differs, verdict_on
from cardreplay.against.lines import Lines, layout_of
from cardreplay.against.spelling import line_key
from cardreplay.against.words import Word, cut_to_match, words_of
from cardreplay.errors import InputError
from cardreplay.verdicts import Verdict
from emulator.cdc6600 import Cell, Printout
from emulator.cdc6600.printer import Origin

MOST_LINES = 100_000
MOST_COLUMNS = 1_000
_REAL = re.compile(r"[-+]?(\d+\.\d*|\.\d+)([ED][-+]?\d+)?", re.ASCII)
_ONLY_NUMBERS = re.compile(r"[-+.\dED\s]+", re.ASCII)


class Judged(NamedTuple):
    """A figure in `line` of the user's file. `record` is the run's line, an index from 0.

    A figure that the run does not print has "" for `replayed`, and no `word`.
    """

    line: int
    record: int | None
    word: Word | None
    printed: str
    verdict: Verdict
    origin: Origin | None = None
    name: str = ""

    @property
    def replayed(self) -> str:
        return self.word.text if self.word else ""


@dataclass(frozen=True)
class Held:
    """The verdicts, in the order of the user's file, and what could not be compared.

    `passed_over` are the numbers of the user's lines that were taken for headings.
    `not_shown` counts the run's figures that the user's printout lacks.
    """

    file: str
    lines: Mapping[int, str]
    printout: Printout
    figures: tuple[Judged, ...]
    passed_over: tuple[int, ...]
    not_shown: int

    def counts(self) -> Counter[Verdict]:
        return Counter(each.verdict for each in self.figures)

    @property
    def first_difference(self) -> Judged | None:
        return next((each for each in self.figures if each.verdict is Verdict.DIFFERENT), None)


def hold_against(printout: Printout, path: str | Path) -> Held:
    """Set a run beside the printout in a text file; "-" is standard input."""
    return hold(printout, read_printout(path), files.display_name(path))


def read_printout(path: str | Path) -> dict[int, str]:
    """The lines that are not blank, by their numbers."""
    name, lines = files.display_name(path), {}
    with files.open_lines(path) as stream:
        for number, line in enumerate(stream, 1):
            if len(line.rstrip()) > MOST_COLUMNS:
                problem = f"a printed line has at most {MOST_COLUMNS:,} characters; break it"
                raise InputError(problem, file=name, line=number)
            if line.strip():
                lines[number] = line.rstrip().replace("\f", "").expandtabs()
            if len(lines) > MOST_LINES or number > 10 * MOST_LINES:
                raise InputError(f"there are over {MOST_LINES:,} lines; give a part", file=name)
    if not lines:
        raise InputError("the printout is empty; check the file", file=name)
    return lines


def hold(printout: Printout, lines: Mapping[int, str], file: str) -> Held:
    records = [index for index, record in enumerate(printout.lines) if record[1:].strip()]
    texts = _without_carriage_control(lines, printout.lines)
    numbers, cells = list(texts), _cells_by_line(printout.cells)
    both = Lines(list(texts.values()), [printout.lines[index][1:] for index in records])
    record_of = {numbers[yours]: records[run] for yours, run in both.paired()}
    words = {index: words_of(printout.lines[index], cells[index]) for index in records}
    layouts = {layout_of(key) for key in both.run}
    figures: list[Judged] = []
    passed_over = []
    for number, text in texts.items():
        if (record := record_of.get(number)) is not None:
            origin = printout.origins[record] if printout.origins else None
            figures += _judged(number, text, record, words[record], origin)
        elif results := _results_in(text, layouts):
            figures += [Judged(number, None, None, each, Verdict.DIFFERENT) for each in results]
        else:
            passed_over.append(number)
    printed = sum(word.is_figure for line in words.values() for word in line)
    not_shown = printed - sum(each.word is not None for each in figures)
    return Held(file, lines, printout, _without_excuses(figures), tuple(passed_over), not_shown)


def _cells_by_line(cells: Iterable[Cell]) -> Mapping[int, list[Cell]]:
    by_line = defaultdict(list)
    for cell in cells:
        by_line[cell.line].append(cell)
    return by_line


def _without_carriage_control(lines: Mapping[int, str], records: Sequence[str]) -> dict[int, str]:
    """A listing that kept column 1 is known by it: without it, more lines begin as the run's do."""
    starts = {line_key(record[1:])[:6] for record in records}
    marked = [line for line in lines.values() if line[0] in "01+-"]
    kept = sum(line_key(line)[:6] in starts for line in marked)
    dropped = sum(line_key(line[1:])[:6] in starts or len(line) == 1 for line in marked)
    if dropped <= kept:
        return dict(lines)
    cut = {number: line[line[0] in "01+-" :] for number, line in lines.items()}
    return {number: line for number, line in cut.items() if line.strip()}


def _judged(
    line: int, text: str, record: int, words: Sequence[Word], origin: Origin | None
) -> Iterator[Judged]:
    cut, strays = cut_to_match(text, [word.text for word in words])
    figures = [pair for pair in zip(words, cut, strict=True) if pair[0].is_figure]
    for place, (word, printed) in enumerate(figures, 1):
        if printed:
            verdict, name = verdict_on(printed, word.text), word.name or f"figure {place}"
            yield Judged(line, record, word, printed, verdict, origin, name)
    for each in filter(_REAL.fullmatch, strays):
        yield Judged(line, record, None, each, Verdict.DIFFERENT, origin)


def _results_in(text: str, layouts: set[str]) -> list[str]:
    """The figures of a line that the run lacks, unless it looks like a heading or a page number."""
    figures = [word.text for word in words_of(f" {text}", ()) if word.is_figure]
    reals = [each for each in text.replace("=", " ").split() if _REAL.fullmatch(each.strip(","))]
    measured = [each for each in reals if sum(map(str.isdigit, each.partition(".")[2])) > 1]
    like_the_runs = layout_of(line_key(text)) in layouts and not text.strip(" -").isdigit()
    bare = _ONLY_NUMBERS.fullmatch(text) and (reals or len(text.strip(" -").split()) > 1)
    return figures if like_the_runs or bare or 2 * len(measured) >= len(figures) else []


def _without_excuses(figures: Sequence[Judged]) -> tuple[Judged, ...]:
    """Misreadings strike any place. If they crowd the last one, the two runs differ there."""
    misread = [each for each in figures if each.verdict is Verdict.LIKELY_MISREAD]
    digits = [each for each in misread if _REAL.fullmatch(each.printed)]
    last = {each for each in digits if only_last_digit_differs(each.printed, each.replayed)}
    if len(last) < 3 or 2 * len(last) <= len(digits):
        return tuple(figures)
    return tuple(
        each._replace(verdict=Verdict.DIFFERENT) if each in last else each for each in figures
    )
