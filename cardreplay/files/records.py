"""Lines to cells: parted by a separator, or by blanks."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from cardreplay.quantities.numerals import plain
from emulator.errors import InputError

SEPARATORS = ",;\t|"
BLANKS = " \t\n\0\xa0\u2009\u202f\u3000\u200b"
Record = tuple[int, list[str]]

NUMERIC = re.compile(r"[-+\u2212\u2013]?[.,]?\d")
_COMMENT = re.compile(r'\s*"?(?:[#%](?!\d)|!|//|```)')
_RULE = re.compile(r"[-=_+:|\s\u2500-\u257f]*")


def is_comment(text: str) -> bool:
    """Or the code fence that came along from a web page. "#1" is a label."""
    return bool(_COMMENT.match(text))


def uncommented(line: str) -> str:
    """A line with a blank for the # or % that begins it."""
    return re.sub(r"^(\s*)[#%]", r"\1 ", line)


def has_number(cells: Iterable[str]) -> bool:
    return any(NUMERIC.match(plain(cell)) for cell in cells)


def is_data(line: str) -> bool:
    """Whether a line has numbers enough to be a row of a table, whatever parts its cells."""
    words = re.findall(r'[^\s,;|"]+', line[:2000])
    count = sum(bool(NUMERIC.match(word)) for word in words)
    enough = count > 1 or (count and len(words) <= 3)
    return bool(enough) and not is_comment(line) and not re.search(r"=\s*[-+.\d]", line)


class Delimited(NamedTuple):
    """Cells parted by one character, and quoted as in CSV."""

    separator: str

    def records(self, lines: Iterable[str], name: str, first: int) -> Iterator[Record]:
        """Rows that are not empty, without their empty cells at the end. `first` numbers line 1."""
        source = _Watched(lines)
        reader = csv.reader(source, delimiter=self.separator, skipinitialspace=True)
        line = first
        with suppress(csv.Error):
            for record in reader:
                if source.ended:
                    break
                cells = [cell.strip(BLANKS) for cell in record]
                while cells and not cells[-1]:
                    cells.pop()
                if cells:
                    yield line, cells
                line = first + reader.line_num
            else:
                return
        raise InputError('a quote (") is not closed; close or remove it', file=name, line=line)

    def cells(self, lines: Iterable[str]) -> list[str]:
        """The row that begins on the first of these lines; nothing if there is none."""
        with suppress(InputError):
            line, cells = next(self.records(lines, "", 1), (1, []))
            return cells if line == 1 else []
        return []


class _Watched:
    """Lines that know when they have run out: a row that ends only then has an open quote."""

    def __init__(self, lines: Iterable[str]) -> None:
        self.lines, self.ended = lines, False

    def __iter__(self) -> Iterator[str]:
        yield from self.lines
        self.ended = True


class Token(NamedTuple):
    """A piece of a line, and where it stands."""

    text: str
    start: int
    end: int


def _tokenizer(pattern: str) -> Callable[[str], list[Token]]:
    compiled = re.compile(rf'"[^"]*"(?!\S)|{pattern}')

    def tokens(line: str) -> list[Token]:
        found = compiled.finditer(line.replace("\t", " \t").expandtabs().replace("\0", " "))
        return [Token(each[0].strip('"'), *each.span()) for each in found]

    return tokens


_WORD = r"(?:[(\[][^()\[\]]{0,40}(?:\([^()]{0,40}\)[^()\[\]]{0,40})?[)\]]|\S)+"
words = _tokenizer(_WORD)
by_gaps = _tokenizer(r"\S+(?: \S+)*")
with_units = _tokenizer(rf"{_WORD}(?:(?: +(?=[(\[/±])|(?<=[/,±]) ){_WORD})*")
to_brackets = _tokenizer(rf"{_WORD}(?:(?:(?<![)\]]) | (?=[(\[/])){_WORD})*")


@dataclass(frozen=True)
class Blanks:
    """Cells parted by blanks. `sample` is a full row, which shows where the columns stand."""

    sample: Sequence[Token]

    @classmethod
    def of(cls, rows: Sequence[str], tokens: Callable[[str], list[Token]]) -> "Blanks":
        split = [tokens(row) for row in rows]
        counts = Counter(map(len, split))
        return cls(max(split, key=lambda each: (counts[len(each)] > len(rows) / 4, len(each))))

    @property
    def is_aligned(self) -> bool:
        """Cells with single blanks between them stand wherever the ones before them end."""
        ends = [0, *(each.end for each in self.sample)]
        return any(each.start - end > 1 for each, end in zip(self.sample, ends, strict=False))

    def placed(self, tokens: Iterable[Token]) -> list[str]:
        """Each piece in the column that it overlaps most, or is nearest to."""
        cells, index = [""] * len(self.sample), 0
        for token in tokens:
            while index + 1 < len(cells) and self._overlap(token, index + 1) > self._overlap(
                token, index
            ):
                index += 1
            cells[index] = f"{cells[index]} {token.text}".strip()
        return cells

    def _overlap(self, token: Token, index: int) -> int:
        return min(token.end, self.sample[index].end) - max(token.start, self.sample[index].start)

    def records(self, lines: Iterable[str], name: str, first: int) -> Iterator[Record]:
        """Rows that are not empty. Comments and other text are left whole."""
        begun = False
        for number, line in enumerate(lines, first):
            cells = line.split()
            if len(cells) == len(self.sample) and NUMERIC.match(cells[0]) and '"' not in line:
                begun = True
            elif _RULE.fullmatch(line.strip(BLANKS)):
                continue
            elif is_data(line) and (row := self._row(line, name, number)):
                begun, cells = True, row
            else:
                cells = self._text(line, begun)
            yield number, cells

    def _whole(self, line: str) -> list[str] | None:
        splits = (tokens(line) for tokens in (words, with_units, by_gaps))
        found = next((each for each in splits if len(each) == len(self.sample)), None)
        return [each.text for each in found] if found else None

    def _row(self, line: str, name: str, number: int) -> list[str] | None:
        """None for a sentence with numbers in it."""
        if cells := self._whole(line):
            return cells
        tokens = with_units(line)
        if NUMERIC.match(self.sample[0].text) and not NUMERIC.match(tokens[0].text):
            return None
        edges = {each.start for each in self.sample}, {each.end for each in self.sample}
        points = {each.start + each.text.find(".") for each in self.sample}
        in_line = all(
            each.start in edges[0]
            or each.end in edges[1]
            or each.start + each.text.find(".") in points
            for each in tokens
            if NUMERIC.match(each.text)
        )
        if self.is_aligned and in_line:
            return self.placed(tokens)
        raise InputError(
            f"the row has {len(tokens)} cells and the others {len(self.sample)}; "
            "write - for a missing value, and put quotes round a cell with a blank",
            file=name,
            line=number,
        )

    def _text(self, line: str, begun: bool) -> list[str]:
        """Above the data it may be a row of units, and below it other headings."""
        bare = line if begun else uncommented(line)
        if is_comment(bare) or re.search(r"(?:^|[\s\[])[-+]?\.?\d|=", bare.replace(" 1 ", " ")):
            return [line.strip(BLANKS)]
        if begun:
            return [each.text for each in with_units(line)]
        cells = self._whole(bare) or self.placed(words(bare))
        return cells if bare == line else [f"# {cells[0]}", *cells[1:]]
