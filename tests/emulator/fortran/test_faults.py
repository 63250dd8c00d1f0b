import os
import random

import pytest

from emulator.errors import InputError
from emulator.fortran.program import translate
from emulator.fortran.run import run
from emulator.fortran.syntax.job import Deck

TRIES = int(os.environ.get("CARDREPLAY_TRIES", 150))


@pytest.mark.parametrize(
    ("source", "card", "columns", "words"),
    [
        ("X = (1 + 2", 1, (17, 17), "')' is needed"),
        ("X = 1 + * 2", 1, (15, 15), "'*' stands where"),
        ("|      X = 1 +\n|     1  2 ) ", 2, (11, 11), "closes nothing"),
        ("|X = 1", 1, (1, 5), "column 7"),
        ("|\tX = 1", 1, (1, 1), "tab"),
        ("X = 1\nDIMENSOIN A(3)", 2, (7, 20), "is DIMENSION meant"),
        ("TOOLONGNAME = 1", 1, (7, 17), "7 characters"),
        ("X = 70HAB", 1, (11, 13), "correct the count"),
        ("GO TO 7", 1, (13, 13), "number 7"),
        ("GO TO 7\n7 FORMAT(I5)", 1, (13, 13), "not executed"),
        ("7 PRINT 7", 1, (13, 13), "no FORMAT"),
        ("7 FORMAT(I5,Q3)", 1, (17, 17), "'Q'"),
        ("1 X = 1\n1 Y = 2", 2, (1, 5), "card 1 too"),
        ("DO 1 I=1,2\nDO 2 J=1,2\n1 X=1\n2 X=2", 2, (10, 10), "end it first"),
        ("DO 1 I=1,2", 1, (10, 10), "1 CONTINUE"),
        ("X = 1\nA(2) = 1", 2, (7, 10), "DIMENSION"),
        ("DIMENSION A(2)\nA(1,2) = 1", 2, (7, 12), "fewer subscripts"),
        ("DIMENSION A(N)", 1, (19, 19), "punch a number"),
        ("DIMENSION A(9000,9000)", 1, (17, 28), "8,000,000 words"),
        ("X = SQRT(2)", 1, (16, 16), "takes REAL"),
        ("IF (X) Y = 1", 1, (11, 11), "logical value"),
        ("COMMON A /B/ C\nEQUIVALENCE (A,C)", 2, (22, 22), "two COMMON blocks"),
        ("COMMON A\nDIMENSION B(2)\nEQUIVALENCE (A,B(2))", 3, (22, 25), "before the start"),
        ("DIMENSION A(2)\nDATA A(3)/1./", 2, (12, 15), "outside its array"),
        ("CALL PLOT(1.)", 1, (12, 15), "--stub PLOT"),
        ("OVERLAY(A,0,0)", 1, (7, 14), "overlays are out of scope"),
        ("END\n|          IDENT  GET\n|          SA1 B1", 2, None, "COMPASS"),
    ],
)
def test_a_fault_has_its_card_columns_and_remedy(faults, source, card, columns, words):
    [fault] = faults(f"{source}\nEND")
    assert (fault.file, fault.card, fault.columns) == ("p.f", card, columns)
    assert words in fault.problem


@pytest.mark.parametrize(
    "statement",
    [
        "IF (X.GT.0) THEN",
        "ELSE",
        "END IF",
        "CHARACTER*8 A",
        "PARAMETER (N=5)",
        "OPEN(1,FILE='A')",
        "SAVE",
        "IMPLICIT NONE",
        "DIMENSION A(0:5)",
        "WRITE(*,*) X",
        "WRITE(UNIT=6,FMT=1) X",
        "PRINT '(I5)', I",
        "DO I=1,5",
        "DO 1 WHILE (X.GT.0)",
        "DO 1 I=5,1,-1\n1 CONTINUE",
        "I = NINT(X)",
        "X = 'A' // 'B'",
    ],
)
def test_fortran_77_is_refused_by_name(faults, statement):
    [fault] = faults(f"X = 1\n{statement}\nEND")
    assert "FORTRAN 77" in fault.problem


def test_all_faults_come_in_one_run_without_echoes(faults):
    source = "DIMENSION A(3\nA(1) = A(2)\n5 X = )\nGO TO 5\nGO TO 6\nCALL S\nCALL S\nEND"
    assert [fault.card for fault in faults(source)] == [1, 3, 5, 6]


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("Y = 1./X", "division by zero"),
        ("I = 1/J", "division by zero"),
        ("Y = SQRT(X-1.)", "not positive"),
        ("Y = ASIN(X+2.)", "arc sine"),
        ("Y = EXP(X+1000.)", "too large"),
        ("I = 10**(J+30)", "too large"),
        ("A(J+9999999) = 1.", "outside the program's storage"),
        ("A(J-9999) = 1.", "outside the program's storage"),
        ("Y = A(J-9999)+1.", "outside the program's storage"),
        ("DO 1 I=1,2,J", "step of this DO is 0"),
        ("GO TO J", "ASSIGN"),
        ("READ *, Y, Y $ READ *, Y", "past the end"),
        ("CALL X", "not a routine"),
        ("2 GO TO 2", "time limit of 0.05 s"),
        ("DO 1 I=1,999999999999", "time limit"),
    ],
)
def test_a_stop_names_the_card_and_the_callers_and_keeps_the_pages(ran, statement, words):
    source = "PRINT *,7\nCALL S\nEND\nSUBROUTINE S\nCALL T(0.)\nEND\nSUBROUTINE T(X)\n"
    source += f"DIMENSION A(2)\n{statement}\n1 CONTINUE\nEND"
    printout = ran(source, time_limit=0.05 if "time" in words else 60).printout
    assert [line.strip() for line in printout.lines] == ["7"]
    assert printout.stop.card == 9
    assert words in printout.stop.problem
    assert "in T, called from S at card 5, called from MAIN at card 2" in printout.stop.problem


def test_recursion_is_stopped_when_it_happens(ran):
    source = "CALL S(0)\nCALL S(1)\nEND\nSUBROUTINE S(I)\nPRINT *,I\nIF (I.GT.0) CALL T\nEND\n"
    printout = ran(source + "SUBROUTINE T\nCALL S(0)\nEND").printout
    assert len(printout.lines) == 2
    assert "still running" in printout.stop.problem


def test_bad_data_is_placed_on_its_own_card(ran):
    stop = ran("X=1\nREAD 1,I\n1 FORMAT(I3)\nEND", "1O2").printout.stop
    assert (stop.file, stop.card) == ("d", 1)
    assert "MAIN at card 2 of p.f" in stop.problem


def test_a_check_reports_what_the_machine_let_pass(ran):
    source = """
        DIMENSION A(3), B(2)
        DO 1 I=1,5
        1 A(I) = X
        CALL S(A, 3)
        CALL S(A, 4)
        PRINT *, A(1)
        END
        SUBROUTINE S(C, N)
        DIMENSION C(1)
        C(N) = 1.
        END
    """
    checked = ran(source, check=True)
    assert [(each.card, each.columns) for each in checked.findings] == [
        (3, (14, 14)),
        (3, (7, 10)),
        (10, (7, 10)),
    ]
    unset, bounds, passed = (each.problem for each in checked.findings)
    assert "X is used before it is set" in unset
    assert "A(4)" in bounds
    assert "C(4)" in passed
    assert checked.printout.lines == ran(source).printout.lines
    assert not ran(source).printout.warnings


def damaged(lines, chance):
    lines = list(lines)
    for _ in range(chance.choice([1, 1, 2, 4])):
        at, other = chance.randrange(len(lines)), chance.choice(lines)
        line = lines[at]
        column, cut = chance.randrange(len(line) + 1), chance.randrange(len(other) + 1)
        mark = chance.choice("()=,.*/+-$'\" 019AEHINX\t\0é")
        lines[at : at + 1] = chance.choice(
            [
                [],
                [line, other],
                [line[:column]],
                [line[:column] + other[cut:]],
                [line[:column] + mark + line[column:]],
                [line[:column] + mark + line[column + 1 :]],
                [line[:column] + line[column + 1 :]],
            ]
        )
    return lines


MEDLEY = """
    PROGRAM M(INPUT,OUTPUT,TAPE5=INPUT,TAPE1)
    IMPLICIT LOGICAL (L)
    DOUBLE PRECISION D(2)
    COMPLEX Z
    COMMON /B/ A(3,2), N, Z
    DIMENSION K(4), F(2)
    EQUIVALENCE (K(1), A(2,1))
    EXTERNAL SIN
    NAMELIST /OUT/ A, N, D, Z, L
    DATA F /12H(1X,2E12.3) /, (D(I),I=1,2) /2*1.D0/, Z /(1.,2.)/
    P(X,I) = X**I + 1
    N = J = 2 $ L = N.GT.1 .AND. .NOT.L
    ASSIGN 3 TO M
    DO 2 I = 1, N
    2 A(I,J) = P(1.5,I) + G(SIN,A,N)
    GO TO M, (3,4)
    3 IF (A(1,2)) 4,4,5
    4 GO TO (5,6), N
    5 ENCODE(10,9,B) N
    DECODE(10,9,B) J
    6 WRITE(1) D, Z, (K(I),I=1,2)
    REWIND 1
    READ(1) D, Z
    IF (L) CALL H(K(2).AND.77B, 3HABC), RETURNS(7)
    7 WRITE(6,OUT)
    PRINT F, Z*D(1), DSQRT(D(2))
    9 FORMAT(I10)
    END
    FUNCTION G(Q,V,N)
    DIMENSION V(N,1)
    G = Q(V(1,2))
    ENTRY G2
    END
    SUBROUTINE H(I,T), RETURNS(M)
    PRINT *, I, "TEXT", T
    RETURN M
    END
"""


def test_random_damage_gives_a_message_and_never_a_traceback(deck, root):
    good = [deck(MEDLEY).lines, (root / "examples/fortran/vapor.f").read_text().splitlines()]
    data = Deck.of((root / "examples/fortran/vapor.dat").read_text())
    assert all(run(translate([Deck(lines)]), data).printout.stop is None for lines in good)
    ran = 0
    for seed in range(TRIES):
        chance = random.Random(seed)
        try:
            program = translate([Deck(damaged(chance.choice(good), chance))])
        except InputError:
            continue
        arithmetic = chance.choice(["double", "cdc6600"])
        result = run(program, data, arithmetic=arithmetic, check=seed % 4 == 0, time_limit=0.05)
        assert "cannot be carried out" not in str(result.printout.stop), seed
        ran += 1
    assert TRIES / 10 < ran < TRIES
