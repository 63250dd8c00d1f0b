"""The ports, line by line and column by column, beside a gfortran build of the listings."""

import re
from pathlib import Path

import pytest

from emulator.cards import Card
from fortran_ports import es68m, es68z

PROGRAMS = {
    "es68z": es68z.run,
    "es68m-1969": lambda deck: es68m.run(deck, edition=1969),
    "es68m-1970": lambda deck: es68m.run(deck, edition=1970),
}
CASE = re.compile(r"== deck\n(.*?)== printed\n(.*?)(== fault\n)?(?=== (?:deck|end))", re.DOTALL)


def cases():
    for name in PROGRAMS:
        text = (Path(__file__).parent / "independent" / f"{name}.txt").read_text()
        for number, case in enumerate(CASE.findall(text), 1):
            yield pytest.param(name, *case, id=f"{name}-{number}")


def without_dialect(line):
    """gfortran has no blank minus zero, and prints zeros where the 6600 left blanks."""
    if re.search(r"^ +(NO +T|TM|H P) ", line):  # the scan has lost the spacing of words
        return " ".join(line.split())
    line = re.sub(r" +(NO CONV|BEYOND)", r" \1", line)
    line = re.sub(r"-0(?!\.\d)", " 0", line)
    return line.replace("-0.", " -.").replace("0", " ").rstrip()


@pytest.mark.parametrize(("name", "deck", "printed", "fault"), list(cases()))
def test_a_random_deck_prints_what_the_listing_prints(name, deck, printed, fault):
    printout = PROGRAMS[name]([Card.from_text(line) for line in deck.splitlines()]).printout
    expected = [without_dialect(line) for line in printed.splitlines()]
    assert [without_dialect(line) for line in printout.lines] == expected
    assert bool(printout.stop) == bool(fault)
