import pytest

from emulator.cards import Card
from emulator.cards.codes import holes_of
from emulator.cdc6600 import Format, Job
from emulator.cdc6600.jobdeck import split_job

MARKS = {"789": holes_of(7, 8, 9), "6789": holes_of(6, 7, 8, 9)}


def deck(*texts):
    return [Card.from_columns([MARKS[t]]) if t in MARKS else Card.from_text(t) for t in texts]


@pytest.mark.parametrize(
    "control",
    [
        ["ZRUN,T20.", "GET,LGO=ES68Z.", "LGO."],
        ["JOB(CM60000,T100) SMITH", "USER(A1,B2)", "* A REMARK", "FTN(R=3)", "LGO."],
        ["NGO, 7, 100, 50000. 123456", "RUN(S)", "LGO.", "EXIT."],
        ["AB12 SITE CARD 99", "LGO."],
    ],
)
@pytest.mark.parametrize("separator", [["~eor"], ["/EOR"], ["7/8/9", "7/8/9"], []])
def test_control_cards_are_told_from_the_data(control, separator):
    job = split_job([*control, *separator, " 1", " 2", " 3", " 4", "6-7-8-9", ""])
    start = len(control + separator)
    assert job == (control, False, range(start, start + 4), False)


@pytest.mark.parametrize(
    "cards",
    [
        ["METHANE."],
        ["METHANE, PURE.", " 190.6", " 45.4", "~eor"],
        ["C(1) IS SET.", "C(2) TOO.", "      END", "~eor", " 1"],
    ],
)
def test_data_and_source_are_not_taken_for_control_cards(cards):
    assert not split_job(cards).control


def test_a_port_skips_control_cards_and_source_and_counts_cards_in_the_file():
    cards = deck("JOB.", "RUN(S)", "789", "      PROGRAM Z", "      END", "789", " X", "6789")
    printout = Job(cards).run(lambda job: job.read(Format("(I2)"), "card", ("N", "")))
    assert printout.stop.card == 7
    assert printout.warnings == (
        "cards 1-6, the job's control cards (JOB. RUN(S)) and a FORTRAN program, are skipped; "
        "the data begin at card 7",
    )
