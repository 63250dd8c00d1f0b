"""What a text deck as a whole shows about its overpunched digits."""

import re
from collections.abc import Iterator, Sequence

from emulator.errors import InputError

# A question mark or a bracket among figures, with no word before it on the line.
_NO_WORD = r"^(?:(?![A-Za-z]{3})[^\[\n])*?"
_SIGNED_ZEROS = {
    "650": ("?", re.compile(rf"{_NO_WORD}\d\?")),
    "1620": ("]", re.compile(rf"{_NO_WORD}(\d\]|\]\d)")),
}
# Each capital, the digit that it may stand for, what it is as punched, and its fellow overpunches.
_LOOKALIKES = (("O", "zero", "6 with a minus", "J-NP-R"), ("I", "one", "9 with a plus", "A-DF-H"))
_FIGURE = r"[\d.!&?]"


def evident_code(line: str) -> str | None:
    """The code whose signed zero a line has, if it is not the 026 Fortran code's.

    >>> evident_code("000000125?"), evident_code("]0012"), evident_code("WHY 1950?")
    ('650', '1620', None)
    """
    for name, (zero, pattern) in _SIGNED_ZEROS.items():
        if zero in line and pattern.match(line[:80]):
            return name
    return None


def doubtful_capitals(lines: Sequence[str]) -> Iterator[InputError]:
    """The first O and the first I among digits, where the deck has no other such overpunch.

    An O that ends a round number is doubted in any deck.
    """
    text = "".join([line[:80].rstrip("\n") + "\n" for line in lines])
    for letter, digit, punched, fellows in _LOOKALIKES:
        among = (
            rf"{letter}(?:(?<={_FIGURE}{{2}}.)(?![A-Za-z])|(?<![^\s\d.+-].)(?=\d\d|\d?\.\d)"
            rf"|(?<=[\s+-]\d.)(?![A-Za-z]))"
        )
        overpunched = re.search(rf"\d\d[{fellows}](?![A-Za-z]{{2}})", text)
        match = re.search(rf"{letter}(?<=0{{3}}O)" if overpunched else among, text)
        if match:
            before = text[: match.start()]
            yield InputError(
                f"the letter {letter} stands among digits, and is read as a {punched}; "
                f"if it means {digit}, retype it here and wherever else it does",
                card=before.count("\n") + 1,
                columns=len(before.rpartition("\n")[2]) + 1,
            )
