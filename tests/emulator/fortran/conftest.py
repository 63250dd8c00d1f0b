import re
import textwrap

import pytest

from emulator.fortran.findings import DeckFaults
from emulator.fortran.program import translate
from emulator.fortran.run import run
from emulator.fortran.syntax.job import Deck


def punched(text):
    """Cards from free-form lines: "10 X = 1" gets its columns, and a long line is continued.

    A line that starts with "|" is a card as it stands.
    """
    cards = []
    for line in textwrap.dedent(text).strip("\n").split("\n"):
        if line.startswith("|"):
            cards.append(line[1:])
            continue
        label, statement = re.fullmatch(r" *(\d*) *(.*)", line).groups()
        pieces = [statement[at : at + 66] for at in range(0, len(statement) or 1, 66)]
        cards += [f"{label:>5} {pieces[0]}", *(f"     +{piece}" for piece in pieces[1:])]
    return Deck(cards, "p.f")


@pytest.fixture(scope="session")
def deck():
    return punched


@pytest.fixture(scope="session")
def ran():
    """The result of free-form source, with data cards as one text."""

    def result(source, data=None, stubs=(), **options):
        cards = None if data is None else Deck.of(data, "d")
        return run(translate([punched(source)], stubs), cards, **options)

    return result


@pytest.fixture(scope="session")
def printed(ran):
    """The words that a program prints, which must not stop at a fault."""

    def words(*arguments, **options):
        printout = ran(*arguments, **options).printout
        assert printout.stop is None
        return " ".join(" ".join(printout.lines).split())

    return words


@pytest.fixture(scope="session")
def faults():
    def found(source):
        with pytest.raises(DeckFaults) as caught:
            translate([punched(source)])
        return caught.value.faults

    return found
