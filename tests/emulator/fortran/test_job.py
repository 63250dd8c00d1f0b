import pytest

from emulator.fortran.findings import DeckFaults
from emulator.fortran.program import translate
from emulator.fortran.run import run
from emulator.fortran.syntax.job import Deck, is_source

MAIN = "      PROGRAM P(INPUT,OUTPUT)\n      READ *, I\n      CALL S(I)\n      END\n"
SUB = "      SUBROUTINE S(I)\n      PRINT *, I\n      END\n"
CONTROL = "JOB,T10.\nFTN.\nLGO.\n"


def outcome(text, data=None):
    printout = run(translate([Deck.of(text, "p")]), data and Deck.of(data, "d")).printout
    assert printout.stop is None
    assert [line.strip() for line in printout.lines] == ["7"]
    return printout.warnings


@pytest.mark.parametrize(
    "text",
    [
        f"{CONTROL}~eor\n{MAIN}{SUB}~eor\n7\n~eoi\n",
        f"{CONTROL}7/8/9\n{MAIN}7/8/9\n{SUB}7/8/9\n7\n",
        f"{CONTROL}{MAIN}{SUB}~eor\n7\n",
        f"{MAIN}{SUB}~eor\n7\n".lower().replace("\n", "\r\n"),
        "".join(f"{line:72}S1041{n:9}\n" for n, line in enumerate((MAIN + SUB).splitlines()))
        + "~eor\n7",
        "".join(f"{line:72}*QRT{n:04}\n" for n, line in enumerate((MAIN + SUB).splitlines()))
        + "~eor\n7",
        f"*COMDECK H\n      SUBROUTINE S(I)\n*DECK P\n{MAIN}*CALL H\n{SUB[22:]}~eor\n7",
    ],
)
def test_a_job_is_split_without_a_word(text):
    assert not outcome(text)


@pytest.mark.parametrize(
    ("text", "data", "words"),
    [
        (f"{MAIN}{SUB}7\n", None, "p, card 8: the cards from here on follow the last END"),
        (f"LAR-1\n{MAIN}{SUB}", "7", "p, card 1: this is not FORTRAN"),
        (f"{MAIN}{SUB}", f"{CONTROL}7", "d, card 4: the data begin here"),
        (f"{MAIN}{SUB}~eor\n8", "7", "p, card 9: the data from here on are not read"),
        (MAIN + SUB.replace("*, I", f"*, I{' ' * 56}+1"), "7", "card 6, columns 73-74"),
    ],
)
def test_a_guess_is_told(text, data, words):
    [warning] = outcome(text, data)
    assert words in warning


def test_a_last_routine_without_its_end_is_not_data():
    with pytest.raises(DeckFaults, match="S has no END"):
        translate([Deck.of(MAIN + SUB[:-10])])


def test_source_is_told_from_data():
    texts = [SUB, f"C\n{MAIN}", "TITLE\n    1\n      END\n", ""]
    assert [is_source(Deck.of(text)) for text in texts] == [True, True, False, False]
